"""The private part of an output folder, which one build uses at a time."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from filelock import FileLock, Timeout

from burden.errors import StudyError
from burden.paths import QUALITY_FILE
from burden.publishing.ownership import COPY_PREFIX, holds_a_build

BUILD_FILE = "build.duckdb"
SEEDS_DIR = "seeds"
KEPT_DIR = "kept"
STAGED_DIR = "staged"
SPILL_DIR = f"{BUILD_FILE}.tmp"
LOGS_DIR = "logs"
TARGET_DIR = "target"
SAVED_PARSE_FILE = "partial_parse.msgpack"
SAVED_SQL_FILE = "saved_sql.json"
RESULTS_FILE = "run_results.json"
ELSEWHERE = "elsewhere"
JOINED_PROJECT = "joined-project"
_TEMPORARY_PREFIX = "burden-build-"
# Marks the folder as a build's. Earlier releases left only their lock files.
_MARK = "burden-warehouse.txt"
_MARK_TEXT = "Burden Warehouse works here. Not for release; safe to delete between builds.\n"

# What a build leaves in its folder, as patterns.
INPUT = (
    BUILD_FILE,
    f"{BUILD_FILE}.wal*",
    SPILL_DIR,
    SEEDS_DIR,
    ELSEWHERE,
    f"{COPY_PREFIX}*",
    JOINED_PROJECT,
)
FINDINGS = (QUALITY_FILE, KEPT_DIR, f"{LOGS_DIR}/dbt.log*", f"{TARGET_DIR}/{RESULTS_FILE}")

Holder = Literal["command", "dbt"]


def _require_usable(build_dir: Path, holder: Holder) -> None:
    if "\\" in build_dir.resolve().as_posix():
        raise StudyError(
            f"DuckDB cannot open a file under {build_dir.parent}, as it takes the backslash for "
            "the end of a folder's name. Name another folder."
        )
    if any((build_dir / name).exists() for name in (_MARK, "command.lock", "dbt.lock")):
        return
    # By the time dbt gets here, it has written to its own two.
    names = [SEEDS_DIR, KEPT_DIR, STAGED_DIR, QUALITY_FILE, ELSEWHERE, JOINED_PROJECT]
    names += [LOGS_DIR, TARGET_DIR] if holder == "command" else []
    names += [] if holds_a_build(build_dir / BUILD_FILE) else [BUILD_FILE]
    for name in names:
        if os.path.lexists(build_dir / name):
            raise StudyError(
                f"No build made {build_dir}, and this one would replace its `{name}`. Move the "
                "folder, or build into another."
            )


@contextmanager
def claim(build_dir: Path, holder: Holder, wait_seconds: float = 0) -> Iterator[None]:
    """Hold the folder. The system lets go when the process ends, however it ends.

    The `burden` command and the dbt process under it each hold a lock of their own.
    """
    try:
        _require_usable(build_dir, holder)
        build_dir.mkdir(parents=True, exist_ok=True)
        if not (build_dir / _MARK).exists():
            (build_dir / _MARK).write_text(_MARK_TEXT, encoding="utf-8")
        lock = FileLock(build_dir / f"{holder}.lock", timeout=wait_seconds, thread_local=False)
        lock.acquire()
    except Timeout:
        raise StudyError(
            f"Another build is writing to {build_dir.parent}. Wait for it to end, or build into "
            "another folder."
        ) from None
    except OSError as error:
        raise StudyError(
            f"{build_dir.parent} cannot be written to: {error.strerror}. Name another folder."
        ) from None
    try:
        yield
    finally:
        lock.release()


def database_dir(build_dir: Path) -> Path:
    """Where DuckDB can write: the folder itself, or else a temporary one that it links to.

    DuckDB takes all that follows a ? for options, and then cannot place its log.
    """
    if "?" not in str(build_dir):
        return build_dir
    link = build_dir / ELSEWHERE
    if not link.is_dir():
        link.unlink(missing_ok=True)
        link.symlink_to(tempfile.mkdtemp(prefix=_TEMPORARY_PREFIX))
    return link.resolve()


def remove(build_dir: Path, *patterns: str) -> None:
    """For the folder's holder. Of links, only the build's own is followed."""
    for path in [path for pattern in patterns for path in build_dir.glob(pattern)]:
        if path.name == ELSEWHERE and path.resolve().name.startswith(_TEMPORARY_PREFIX):
            shutil.rmtree(path.resolve(), ignore_errors=True)
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
