"""The dbt-duckdb plugin through which macros load a study and publish its results."""

import atexit
import gc
import glob
import json
import shutil
import threading
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import Any

import pyarrow.parquet as pq
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from burden.errors import StudyError
from burden.loading import seed_tables
from burden.paths import study_dir
from burden.publishing import Mart, publish
from burden.publishing.folder import claim
from burden.quality.aside import validator_ahead
from burden.settings import load_settings
from python_udfs.bindings import import_kernels
from python_udfs.partitions import cluster, local_processes, usable_cores, warm_up


def _problem(step: Callable[[], None]) -> str:
    """What went wrong, or nothing. An exception would reach the user wrapped in a traceback."""
    try:
        step()
    except (StudyError, OSError) as error:
        return f"\n{error}"
    return ""


@cache
def _hold_until_exit(build_dir: Path) -> None:
    held = ExitStack()
    held.enter_context(claim(build_dir, "dbt"))
    atexit.register(held.close)


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self._build_dir = Path(self.creds.path).absolute().parent
        self._seed_dir = self._build_dir / "seeds"
        self._rows_read: dict[str, int] = {}
        self._helpers = ExitStack()
        atexit.register(self._helpers.close)
        self._lock = threading.Lock()
        # Collecting among dbt's lasting objects would cost seconds.
        gc.freeze()
        gc.set_threshold(100_000)

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        try:
            _hold_until_exit(self._build_dir)
        except StudyError as error:
            raise DbtRuntimeError(str(error)) from None

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self._connection = conn
        functions: dict[str, Callable[..., str]] = {
            "burden_allow_workers": self._allow_workers,
            "burden_start_validator": self._start_validator,
            "burden_start_workers": self._start_workers,
            "burden_read_study": self._read_study,
            "burden_stage_seed": self._stage_seed,
            "burden_publish": self._publish,
        }
        for name, function in functions.items():
            conn.create_function(name, function, side_effects=True)

    def _write_seeds(self) -> None:
        with self._lock:
            if self._rows_read:
                return
            self._seed_dir.mkdir(exist_ok=True)
            atexit.register(shutil.rmtree, self._seed_dir, ignore_errors=True)
            tables = seed_tables(study_dir())
            for name, table in tables.items():
                pq.write_table(table, self._seed_dir / f"{name}.parquet")
            self._rows_read = {name: len(table) for name, table in tables.items()}

    def _prepare(self) -> None:
        settings = load_settings(study_dir())
        if settings.dask_scheduler:
            # A scheduler that is not there is found now, and not minutes into the build.
            with cluster(settings.dask_scheduler):
                pass
        with self._connection.cursor() as cursor:
            cursor.execute(f"set global memory_limit = '{settings.memory_limit_gb * 1000:.0f}MB'")
        self._write_seeds()

    def _start_validator(self) -> str:
        """Reading and loading the study take one core, so the gate gets ready on another."""
        self._helpers.enter_context(validator_ahead())
        return ""

    def _allow_workers(self) -> str:
        def open_pool() -> None:
            count = load_settings(study_dir()).workers or usable_cores()
            self._helpers.enter_context(local_processes(count))

        return _problem(open_pool)

    def _start_workers(self) -> str:
        """They get ready while deaths are redistributed."""
        settings, rows = load_settings(study_dir()), self._rows_read
        has_draws = rows.get("exposure") or rows.get("survey") or settings.projection
        if has_draws and not settings.dask_scheduler:
            warm_up(import_kernels)
        return ""

    def _read_study(self) -> str:
        if problem := _problem(self._prepare):
            self._helpers.close()
        return problem

    def _stage_seed(self, name: str) -> str:
        """A pattern that matches only the seed's file, whatever characters its folder has."""
        self._write_seeds()
        return glob.escape(str(self._seed_dir / f"{name}.parquet"))

    def _publish(self, nodes_json: str) -> str:
        self._helpers.close()
        marts = [Mart.from_node(node) for node in json.loads(nodes_json)]
        with self._connection.cursor() as cursor:
            return _problem(lambda: publish(cursor, marts, self._build_dir.parent))
