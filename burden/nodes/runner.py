"""Takes this project's plain nodes past dbt's templates.

dbt still selects, orders, logs and reports them. But it spends 40 ms a node on Jinja, whatever the
SQL, and has no setting that leaves a node out once a run has begun. So this wraps one method of its
runners, which is a reason why pyproject.toml holds dbt to one minor version.
"""

import atexit
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from dbt.artifacts.schemas.results import RunStatus, TestStatus, collect_timing_info
from dbt.flags import get_flags
from dbt.task.base import BaseRunner
from dbt.task.run import ModelRunner
from dbt.task.seed import SeedRunner
from dbt.task.test import TestRunner

from burden.nodes import plain
from burden.nodes.saved_sql import SavedSql
from burden.publishing.folder import SAVED_SQL_FILE

_NOT_USED = "NOT USED"
# Each makes dbt compile or run a node in another way.
_UNUSUAL_FLAGS = ("EMPTY", "SAMPLE", "DEFER", "STORE_FAILURES", "SHOW")
_RELATIONS = """
    select table_schema, table_name, if(table_type = 'VIEW', 'view', 'table')
    from information_schema.tables where table_catalog = current_database()
"""

_compile_and_execute = BaseRunner.compile_and_execute
_opening = threading.Lock()


class Study(NamedTuple):
    """What the nodes ask about the study."""

    is_unused: Callable[[str], bool]
    seed_query: Callable[[str], str]


class _Run:
    """What the nodes of one run share."""

    def __init__(self, runner: Any, manifest: Any, study: Study) -> None:
        self.manifest, self.study = manifest, study
        self.saved = SavedSql(Path(runner.config.project_target_path, SAVED_SQL_FILE), manifest)
        atexit.register(self.saved.write)
        _, found = runner.adapter.connections.add_query(_RELATIONS, auto_begin=False)
        self.relations = {(schema, name): kind for schema, name, kind in found.fetchall()}


class _Turn:
    """One node's turn. Each way to take it gives a message, or None to leave the node to dbt."""

    def __init__(self, runner: Any, run: _Run) -> None:
        self.runner, self.run, self.node, self.adapter = runner, run, runner.node, runner.adapter

    def is_left_out(self, node: Any) -> bool:
        topic = plain.is_ours(node) and node.config.meta.get("topic")
        return bool(topic) and self.run.study.is_unused(topic)

    def sql(self) -> str:
        node, config = self.node, self.runner.config
        if (sql := self.run.saved.get(node)) is None:
            self.run.saved.add(self.runner.compile(self.run.manifest))
        else:
            node.compiled_code, node.compiled, node.extra_ctes_injected = sql, True, True
            node.compiled_path = node.get_target_write_path(config.target_path, "compiled")
            # dbt's errors point there.
            if not Path(config.project_root, node.compiled_path).exists():
                node.write_node(config.project_root, node.compiled_path, sql)
        return str(node.compiled_code)

    def execute(self, sql: str) -> Any:
        """Through dbt's connection, so that dbt logs it, can cancel it, and words its errors."""
        _, cursor = self.adapter.connections.add_query(sql, auto_begin=False)
        return cursor

    def relation(self, kind: str) -> Any:
        return self.adapter.Relation.create_from(self.runner.config, self.node, type=kind)

    def drop(self) -> None:
        """An earlier study's rows may be in the build file. Nobody reads it during a build."""
        node = self.node
        # Asking dbt would take it through every relation.
        if kind := self.run.relations.pop((node.schema, node.alias), None):
            self.execute(f"drop {kind} {node.relation_name}")
            self.adapter.cache_dropped(self.relation(kind))

    def create(self, kind: str, query: str) -> str:
        self.drop()
        cursor = self.execute(f"create {kind} {self.node.relation_name} as (\n{query}\n)")
        self.run.relations[self.node.schema, self.node.alias] = kind
        self.adapter.cache_added(self.relation(kind))
        return " ".join(["OK", *(str(count) for (count,) in cursor.fetchall())])

    def seed(self) -> str | None:
        query = self.run.study.seed_query(self.node.name)
        return self.create("table", query) if query else None

    def model(self) -> str | None:
        node = self.node
        column_types = {name: column.data_type for name, column in node.columns.items()}
        if self.is_left_out(node):
            if plain.is_read_when_unused(node.fqn, column_types):
                sql = "" if column_types else self.sql()
                self.create("table", plain.unused_query(column_types, sql))
            else:
                self.drop()
            return _NOT_USED
        if node.language != "sql" or not plain.is_plain(node):
            return None
        message = self.create(node.config.materialized, self.sql())
        if node.config.contract.enforced:
            built = self.execute(f"from {node.relation_name} limit 0")
            if not plain.keeps_contract(built.description, column_types):
                self.drop()
                return None
        return message

    def test(self) -> str | None:
        """dbt runs a failing test again, and says what it found."""
        node = self.node
        is_key_test = getattr(getattr(node, "test_metadata", None), "name", None) == "unique_key"
        # An empty table repeats no key.
        if is_key_test and self.is_left_out(self.run.manifest.nodes[node.attached_node]):
            return _NOT_USED
        if not plain.is_plain(node):
            return None
        ((failures,),) = self.execute(f"select count(*) from (\n{self.sql()}\n)").fetchall()
        return None if failures else ""


_WAYS = {SeedRunner: _Turn.seed, ModelRunner: _Turn.model, TestRunner: _Turn.test}


def run_nodes_directly(study: Study) -> None:
    """From now on, in this process."""
    runs: list[_Run] = []

    def run_of(runner: Any, manifest: Any) -> _Run:
        """A program may run dbt several times in one process."""
        with _opening:
            if not runs or runs[0].manifest is not manifest:
                runs[:] = [_Run(runner, manifest, study)]
            return runs[0]

    def compile_and_execute(runner: Any, manifest: Any, context: Any) -> Any:
        node, way = runner.node, _WAYS.get(type(runner))
        is_unusual = any(getattr(get_flags(), name, None) for name in _UNUSUAL_FLAGS)
        if way and plain.is_ours(node) and node.resource_type != "unit_test" and not is_unusual:
            with (
                runner.adapter.connection_named(node.unique_id, node),
                collect_timing_info("execute", context.timing.append),
            ):
                message = way(_Turn(runner, run_of(runner, manifest)))
            if message is not None:
                is_test = node.resource_type == "test"
                status, failures = (TestStatus.Pass, 0) if is_test else (RunStatus.Success, None)
                return runner._build_run_result(
                    node, time.time(), status, [], message or None, failures=failures
                )
        return _compile_and_execute(runner, manifest, context)

    BaseRunner.compile_and_execute = compile_and_execute
