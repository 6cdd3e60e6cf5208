"""Reads the study into the Parquet files that the seed nodes load, ahead of dbt where it can."""

from collections.abc import Callable
from concurrent.futures import Future
from pathlib import Path
from typing import Any

# Runs a function in another process, after whatever that was given before.
Submit = Callable[..., "Future[Any]"]

_helpers: list[Submit] = []
# In the helper: the tables, or why there are none.
_read_ahead: list[Any] = []


def read_ahead(study: Path, submit: Submit) -> None:
    """While dbt starts. The input stays in memory until dbt is ready to see it removed again."""
    _helpers.append(submit)
    submit(_read, study)


def stage_seeds(study: Path, folder: Path) -> dict[str, bool]:
    """Returns the topics in use."""
    if _helpers:
        return dict(_helpers.pop()(_write, study, folder).result())
    return _write(study, folder)


def _read(study: Path) -> None:
    # Imported late, so that dbt's own process is spared the readers.
    from burden.loading import seed_tables

    try:
        _read_ahead.append(seed_tables(study))
    except Exception as error:
        _read_ahead.append(error)


def _write(study: Path, folder: Path) -> dict[str, bool]:
    import pyarrow.parquet as pq

    from burden.settings import load_settings
    from burden.topics import topics_in_use

    if not _read_ahead:
        _read(study)
    if isinstance(tables := _read_ahead.pop(), Exception):
        raise tables
    for name, table in tables.items():
        pq.write_table(table, folder / f"{name}.parquet")
    return topics_in_use(tables, load_settings(study))
