"""The last build's draws and fits, a Parquet file for each model whose `meta` has `kept`."""

import glob
import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from dbt_common.exceptions import DbtRuntimeError

from burden.caching import draft_of
from burden.publishing.files import sql_text
from python_udfs.runtime.source import source_digest

_LIBRARIES = ("duckdb", "numpy", "pandas", "pyarrow", "scipy")


def file_digest(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()


def parquet_query(file: Path) -> str:
    """Of that file alone, whatever characters its folder has."""
    return f"from read_parquet({sql_text(glob.escape(str(file)))}, hive_partitioning = false)"


@cache
def _code_digest() -> str:
    """Of what turns a model's inputs into its rows, beyond the model's own code."""
    return repr([source_digest(), source_digest(Path(__file__).parent), *map(version, _LIBRARIES)])


class KeptResults:
    """A file's name holds a digest of its making and of its bytes, so a damaged one is not used."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _prefix(self, model: str, fingerprint: str) -> str:
        return f"{model}.{hashlib.sha256((fingerprint + _code_digest()).encode()).hexdigest()[:32]}"

    def query(self, model: str, fingerprint: str) -> str | None:
        """For its rows, if they are here."""
        for file in self._folder.glob(f"{self._prefix(model, fingerprint)}.*.parquet"):
            with suppress(OSError):
                if file.suffixes[-2] == f".{file_digest(file)[:32]}":
                    return parquet_query(file)
        return None

    def forget(self, model: str) -> None:
        for file in self._folder.glob(f"{model}.*"):
            with suppress(OSError):
                file.unlink()

    def keep(self, model: str, fingerprint: str, table: str, execute: Callable[[str], Any]) -> None:
        """In place of any earlier result."""
        with draft_of(self._folder / model) as draft, suppress(DbtRuntimeError):
            self._folder.mkdir(exist_ok=True)
            self.forget(model)
            execute(f"copy {table} to {sql_text(draft)} (format parquet)")
            # Parquet lacks a few of DuckDB's types.
            stored = execute(f"{parquet_query(draft)} limit 0").description
            if stored == execute(f"from {table} limit 0").description:
                name = f"{self._prefix(model, fingerprint)}.{file_digest(draft)[:32]}.parquet"
                draft.replace(self._folder / name)
