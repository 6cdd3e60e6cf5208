"""Keeps dbt's parse and compiled SQL for the user's next folder, which then starts as a rebuild.

Both describe the project alone, and hold nothing of any study. Each says which files it was made
from, so one that is out of date is not used.
"""

import hashlib
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from platformdirs import user_cache_path

from burden.caching import draft_of
from burden.paths import PROJECT_DIR
from burden.publishing.folder import SAVED_PARSE_FILE, SAVED_SQL_FILE

_FILES = (SAVED_PARSE_FILE, SAVED_SQL_FILE)


def _cache_dir() -> Path:
    """One for each installation, since dbt's parse holds its path."""
    named = os.environ.get("BURDEN_CACHE")
    base = Path(named).resolve() if named else user_cache_path("burden-warehouse", appauthor=False)
    return Path(base, hashlib.sha256(os.fsencode(PROJECT_DIR)).hexdigest()[:16])


def _copy_newer(source: Path, target: Path) -> None:
    for name in _FILES:
        with draft_of(target / name) as draft:
            changed = (source / name).stat().st_mtime_ns
            if not (target / name).exists() or (target / name).stat().st_mtime_ns < changed:
                target.mkdir(mode=0o700, parents=True, exist_ok=True)
                shutil.copy2(source / name, draft)
                draft.replace(target / name)


def _times(folder: Path) -> list[int]:
    return [(folder / name).stat().st_mtime_ns for name in _FILES if (folder / name).exists()]


@contextmanager
def saved_project(target_dir: Path) -> Iterator[None]:
    """Lends dbt's folder what is kept, and keeps what dbt then writes there."""
    if not (cache_dir := _cache_dir()).is_absolute():
        # The user has no home folder.
        yield
        return
    _copy_newer(cache_dir, target_dir)
    lent = _times(target_dir)
    try:
        yield
    finally:
        if _times(target_dir) != lent:
            _copy_newer(target_dir, cache_dir)
