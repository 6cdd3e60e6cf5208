"""Runs dbt in a process of its own, which lets go of the build file when it ends."""

import errno
import json
import os
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from pathlib import Path

from burden.command.progress import Progress
from burden.command.saved_project import saved_project
from burden.command.signals import StopRequest
from burden.errors import StudyError
from burden.paths import PROJECT_DIR
from burden.publishing import NOTICE_PREFIX
from burden.publishing.folder import JOINED_PROJECT, LOGS_DIR, TARGET_DIR
from burden.stopping import SECONDS_TO_FINISH
from python_udfs.runtime.partitions import PROGRESS_PREFIX

_START = "from burden.command.dbt_start import main; main()"
# -P keeps the working folder off the import path.
_DBT = (sys.executable, "-P", "-c", _START)
_SECONDS_TO_STOP = SECONDS_TO_FINISH + 5
_FEWEST_FREE_BYTES = 1_000_000
# Windows has no signals: a process that it ends has a status from here up.
_WINDOWS_ERRORS = 0xC0000000
_NODE_RESULTS = {"LogSeedResult", "LogModelResult", "LogTestResult"}
_FAILURES = {"RunResultError", "RunResultFailure", "MainEncounteredError"}
# Of a user's own tests.
_WARNINGS = {"RunResultWarning", "RunResultWarningMessage"}
# A hook's name means nothing to the user, and its message follows.
_HOOK_HEADING = "Failure in operation"
# What dbt and DuckDB put before a message that was written for the user.
_WRAPPING = re.compile(r"\A.*?Invalid Input Error:\s*", re.DOTALL)


def _environment(study: Path, build_dir: Path) -> dict[str, str]:
    """Settings meant for the user's other dbt projects are left out."""
    joined = build_dir / JOINED_PROJECT
    return {name: value for name, value in os.environ.items() if not name.startswith("DBT_")} | {
        "BURDEN_STUDY": str(study),
        "BURDEN_OUT": str(build_dir.parent),
        "DBT_PROJECT_DIR": str(joined if joined.is_dir() else PROJECT_DIR),
        "DBT_PROFILES_DIR": str(PROJECT_DIR),
        "DBT_TARGET_PATH": str(build_dir / TARGET_DIR),
        "DBT_LOG_PATH": str(build_dir / LOGS_DIR),
        "DBT_LOG_FORMAT": "json",
        "DBT_LOG_FORMAT_FILE": "text",
        "DBT_USE_COLORS": "false",
        "DBT_USE_COLORS_FILE": "false",
        "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
        "DBT_USE_FAST_TEST_EDGES": "true",
        "PYTHONUTF8": "1",
    }


def follow(log: Iterable[str], progress: Progress) -> list[str]:
    """Show progress from dbt's JSON log, and return what went wrong."""
    problems, stray_lines = [], []
    for line in log:
        try:
            event = json.loads(line)
            name, message, data = event["info"]["name"], event["info"]["msg"], event["data"]
        except (ValueError, KeyError, TypeError):
            if line.startswith(PROGRESS_PREFIX):
                progress.detail(line.removeprefix(PROGRESS_PREFIX).rstrip())
            elif line.startswith(NOTICE_PREFIX):
                progress.notice(line.rstrip())
            else:
                stray_lines.append(line.rstrip())
                progress.log(line.rstrip())
            continue
        progress.log(message)
        if name in _NODE_RESULTS:
            progress.advance(data.get("total") or data["num_models"])
        elif name in _WARNINGS:
            progress.notice(message)
        elif name in _FAILURES and not message.startswith(_HOOK_HEADING):
            problems.append(_WRAPPING.sub("", message).strip())
    return list(dict.fromkeys(problems)) or stray_lines[-20:]


def _stop(process: "subprocess.Popen[str]") -> None:
    """dbt stops when its input ends, which it also does if this process is killed."""
    assert process.stdin
    process.stdin.close()
    last_resort = threading.Timer(_SECONDS_TO_STOP, process.kill)
    last_resort.daemon = True
    last_resort.start()


def _failure(status: int, problems: Sequence[str]) -> str:
    if not 0 <= status < _WINDOWS_ERRORS:
        return "The system stopped the build. The usual reason is lack of memory."
    if any("Out of Memory Error" in problem for problem in problems):
        return "DuckDB ran out of memory. Raise `memory_limit_gb` in study.yml."
    return "\n".join(problems) or f"dbt ended with status {status}."


def _lack_of_room(build_dir: Path, problems: Sequence[str]) -> str:
    """DuckDB does not always name the cause."""
    is_named = any(os.strerror(errno.ENOSPC) in problem for problem in problems)
    if is_named or shutil.disk_usage(build_dir).free < _FEWEST_FREE_BYTES:
        return "\nThe disk is full. Make room on it, or build into a folder on another."
    return ""


def run_dbt(
    arguments: Sequence[str], study: Path, build_dir: Path, is_verbose: bool, stop: StopRequest
) -> None:
    """Everything that dbt writes goes under `build_dir`. Raises StudyError if it fails."""
    is_joined = (build_dir / JOINED_PROJECT).is_dir()
    with (
        nullcontext() if is_joined else saved_project(build_dir / TARGET_DIR),
        Progress(sys.stderr, is_verbose) as progress,
        subprocess.Popen(
            [*_DBT, *arguments],
            cwd=build_dir,
            env=_environment(study, build_dir),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        stop.then(lambda: _stop(process))
        try:
            # The workers write here too, so the log ends only when they all have.
            problems = follow(process.stdout or (), progress)
        except BaseException:
            _stop(process)
            raise
        process.wait()
    if process.returncode:
        stop.raise_if_asked()
        raise StudyError(
            _failure(process.returncode, problems) + _lack_of_room(build_dir, problems)
        )
