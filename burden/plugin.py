"""The dbt-duckdb plugin through which macros load a study and publish its results."""

import atexit
import gc
import json
import logging
import os
import shutil
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from burden import dbt_log, stopping
from burden.errors import StudyError
from burden.nodes.kept import KeptResults, parquet_query
from burden.nodes.runner import run_nodes_directly
from burden.nodes.turn import Study
from burden.paths import BUILD_DIR, out_dir, study_dir
from burden.publishing import NOTICE_PREFIX, Mart, folder, publish
from burden.publishing.own_nodes import require_distinct_names
from burden.publishing.ownership import survey
from burden.quality.aside import validator_ahead
from burden.settings import load_settings
from burden.staging_seeds import stage_seeds
from burden.tables import table_specs
from python_udfs.bindings import import_kernels
from python_udfs.runtime.partitions import (
    local_processes,
    require_same_kernels,
    usable_cores,
    warm_up,
)

# As profiles.yml has it. Any other path is the user's own choice.
_PATH_TO_FILL = f"BURDEN_OUT/{BUILD_DIR}/{folder.BUILD_FILE}"


def _problem(step: Callable[[], object]) -> str:
    """What went wrong, or nothing. An exception would reach the user wrapped in a traceback."""
    try:
        step()
    except (StudyError, OSError) as error:
        return f"\n{error}"
    return ""


def _memory_limit() -> str:
    return f"{load_settings(study_dir()).memory_limit_gb * 1000:.0f}MB"


@cache
def _hold_until_exit(build_dir: Path) -> None:
    held = ExitStack()
    held.enter_context(folder.claim(build_dir, "dbt"))
    held.callback(folder.remove, build_dir, folder.ELSEWHERE)
    atexit.register(held.close)


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self._build_file = Path(self.creds.path).absolute()
        if self.creds.path == _PATH_TO_FILL:
            out = out_dir(Path(get_flags().PROJECT_DIR))
            self._build_file = out / BUILD_DIR / folder.BUILD_FILE
        self._build_dir = self._build_file.parent
        self._seed_dir = self._build_dir / folder.SEEDS_DIR
        # Empty until the study is read.
        self._topics_in_use: dict[str, bool] = {}
        self._kept: KeptResults | None = None
        self._helpers = ExitStack()
        atexit.register(self._helpers.close)
        self._lock = threading.Lock()
        # Collecting among dbt's lasting objects would cost seconds.
        gc.freeze()
        gc.set_threshold(100_000)
        gc.enable()
        # DuckDB asks for Python's lock many times in a query, and would wait 5 ms for each.
        sys.setswitchinterval(0.0005)
        dbt_log.drop_unread_events()
        # As in the workers. NumPy's BLAS is loaded by now, and SciPy's may be yet to come.
        os.environ["OPENBLAS_NUM_THREADS"] = "1"
        threadpool_limits(1, "blas")

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        try:
            _hold_until_exit(self._build_dir)
        except StudyError as error:
            raise DbtRuntimeError(str(error)) from None
        if stopping.is_command_waiting():
            # The command removes the build file, and publishing flushes what is to last.
            config |= {"fsync_mode": "none", "checkpoint_threshold": "256MB"}
        creds.path = str(folder.database_dir(self._build_dir) / self._build_file.name)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self._connection = conn
        functions: dict[str, Callable[..., str]] = {
            "burden_allow_workers": self._allow_workers,
            "burden_start_validator": self._start_validator,
            "burden_check_values": self._check_values,
            "burden_start_workers": self._start_workers,
            "burden_survey_out": self._survey_out,
            "burden_read_study": self._read_study,
            "burden_seed_query": self._seed_query,
            "burden_publish": self._publish,
            "burden_out_dir": self._out_dir,
        }
        for name, function in functions.items():
            conn.create_function(name, function, side_effects=True)
        run_nodes_directly(Study(self._is_unused, self._seed_file, lambda: self._kept))

    def configure_cursor(self, cursor: DuckDBPyConnection) -> None:
        # No other hook of a plugin is sure to run on the main thread.
        stopping.stop_on_signals()

    def _keep_private(self) -> None:
        """From before the study is read, see to what must not outlast this run."""
        is_suppressed = bool(load_settings(study_dir()).suppress_below)
        private = (*folder.INPUT, *folder.FINDINGS) if is_suppressed else folder.INPUT
        stopping.remove_if_stopped(self._build_dir, *private, folder.STAGED_DIR)
        folder.remove(self._build_dir, folder.STAGED_DIR)
        if is_suppressed or getattr(get_flags(), "FULL_REFRESH", False):
            folder.remove(self._build_dir, folder.KEPT_DIR)
        if is_suppressed:
            dbt_log.stop_logging_to_file()
        else:
            self._kept = KeptResults(folder.database_dir(self._build_dir) / folder.KEPT_DIR)
        atexit.register(self._leave, private, is_suppressed)

    def _leave(self, private: tuple[str, ...], is_suppressed: bool) -> None:
        """The `burden` command clears up for itself, once it has read what it needs."""
        if stopping.is_command_waiting() or not (is_suppressed or stopping.was_asked()):
            return
        # Windows removes no file that is open.
        self._connection.close()
        logging.shutdown()
        folder.remove(self._build_dir, *private)
        if is_suppressed:
            flags = get_flags()
            target = Path(flags.PROJECT_DIR) / (flags.TARGET_PATH or folder.TARGET_DIR)
            folder.remove(target, folder.RESULTS_FILE)

    def _write_seeds(self) -> None:
        with self._lock:
            if self._topics_in_use:
                return
            self._keep_private()
            self._seed_dir.mkdir(exist_ok=True)
            atexit.register(shutil.rmtree, self._seed_dir, ignore_errors=True)
            self._topics_in_use = stage_seeds(study_dir(), self._seed_dir)

    def _prepare(self) -> None:
        settings = load_settings(study_dir())
        if settings.dask_scheduler:
            # A scheduler that is not there is found now, and not minutes into the build.
            require_same_kernels(settings.dask_scheduler)
        with self._connection.cursor() as cursor:
            cursor.execute(f"set global memory_limit = '{_memory_limit()}'")
        self._write_seeds()

    def _start_validator(self) -> str:
        """Reading and loading the study take one core, so the gate gets ready on another."""
        self._validator = self._helpers.enter_context(validator_ahead())
        return ""

    def _check_values(self, selected_json: str) -> str:
        """Ahead of the gate, unless a seed keeps what an earlier run loaded."""
        selected = set(json.loads(selected_json))
        if all(f"seed.burden_warehouse.{name}" in selected for name in table_specs()):
            self._validator.start_on_values(
                {name: self._seed_query(name) for name in table_specs()},
                {"memory_limit": _memory_limit(), "temp_directory": str(self._seed_dir / "spill")},
            )
        return ""

    def _allow_workers(self) -> str:
        def open_pool() -> None:
            count = load_settings(study_dir()).workers or usable_cores()
            self._helpers.enter_context(local_processes(count))

        return _problem(open_pool)

    def _start_workers(self) -> str:
        """They get ready while deaths are redistributed."""
        has_draws = self._topics_in_use.get("exposure") or self._topics_in_use.get("projection")
        if has_draws and not load_settings(study_dir()).dask_scheduler:
            warm_up(import_kernels)
        return ""

    def _is_unused(self, topic: str) -> bool:
        """`dbt run` reads no study, and so leaves nothing out."""
        return bool(self._topics_in_use) and not self._topics_in_use[topic]

    def _survey_out(self, tables_json: str) -> str:
        """A file in the way is found now, and not minutes into the build."""

        def look() -> None:
            is_suppressed = bool(load_settings(study_dir()).suppress_below)
            tables = json.loads(tables_json)
            require_distinct_names(tables)
            survey(self._build_dir.parent, set(tables), is_suppressed)

        return _problem(look)

    def _read_study(self) -> str:
        if problem := _problem(self._prepare):
            self._helpers.close()
        return problem

    def _seed_file(self, name: str) -> Path | None:
        """None for a seed that is not one of the study's tables."""
        self._write_seeds()
        file = self._seed_dir / f"{name}.parquet"
        return file if file.exists() else None

    def _seed_query(self, name: str) -> str:
        return parquet_query(file) if (file := self._seed_file(name)) else ""

    def _publish(self, nodes_json: str) -> str:
        # The audit of suppressed cells needs the workers, and other studies their memory.
        if not load_settings(study_dir()).suppress_below:
            self._helpers.close()
        marts = [Mart.from_node(node) for node in json.loads(nodes_json)]

        def publish_marts() -> None:
            with self._connection.cursor() as cursor:
                if notice := publish(cursor, marts, self._build_dir.parent):
                    print(f"{NOTICE_PREFIX}{notice}", file=sys.stderr, flush=True)

        with self._helpers:
            problem = _problem(publish_marts)
        if stopping.is_command_waiting():
            # dbt ends with a checkpoint of the database in use, but ours is about to be removed.
            self._connection.execute("attach ':memory:' as finished; use finished")
        return problem

    def _out_dir(self) -> str:
        return str(self._build_dir.parent)
