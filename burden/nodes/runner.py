"""Takes this project's plain nodes past dbt's templates.

dbt still selects, orders, logs and reports them. But it spends 40 ms a node on Jinja, whatever the
SQL, and has no setting that leaves a node out once a run has begun. So this wraps one method of its
runners, which is a reason why pyproject.toml holds dbt to one minor version.
"""

import threading
import time
from typing import Any

from dbt.artifacts.schemas.results import RunStatus, TestStatus, collect_timing_info
from dbt.task.base import BaseRunner
from dbt.task.run import ModelRunner
from dbt.task.seed import SeedRunner
from dbt.task.test import TestRunner

from burden.nodes import plain
from burden.nodes.turn import Run, Study, Turn

_WAYS = {SeedRunner: Turn.seed, ModelRunner: Turn.model, TestRunner: Turn.test}

_compile_and_execute = BaseRunner.compile_and_execute


def _result(runner: Any, message: str) -> Any:
    is_test = runner.node.resource_type == "test"
    status, failures = (TestStatus.Pass, 0) if is_test else (RunStatus.Success, None)
    return runner._build_run_result(
        runner.node, time.time(), status, [], message or None, failures=failures
    )


def run_nodes_directly(study: Study) -> None:
    """From now on, in this process."""
    runs: list[Run] = []
    opening = threading.Lock()

    def run_of(runner: Any, manifest: Any) -> Run:
        """A program may run dbt several times in one process."""
        with opening:
            if not runs or runs[0].manifest is not manifest:
                runs[:] = [Run(runner, manifest, study)]
            return runs[0]

    def compile_and_execute(runner: Any, manifest: Any, context: Any) -> Any:
        node, way = runner.node, _WAYS.get(type(runner))
        if not way or not plain.is_ours(node) or node.resource_type == "unit_test":
            return _compile_and_execute(runner, manifest, context)
        with (
            runner.adapter.connection_named(node.unique_id, node),
            collect_timing_info("execute", context.timing.append),
        ):
            turn = Turn(runner, run_of(runner, manifest))
            if (message := way(turn)) is not None:
                return _result(runner, message)
        context.timing.clear()
        result = _compile_and_execute(runner, manifest, context)
        if node.resource_type == "model" and result:
            with runner.adapter.connection_named(node.unique_id, node):
                turn.note_built()
        return result

    BaseRunner.compile_and_execute = compile_and_execute
