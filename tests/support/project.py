"""Runs dbt as users do, and compiles the project once for the quick builds."""

import hashlib
import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import psutil
from filelock import FileLock

from burden.paths import PROJECT_DIR

_COMPILED = PROJECT_DIR / "target" / "for_tests"


def dbt_environment(out, study=None):
    return os.environ | {
        "BURDEN_STUDY": str(study or ""),
        "BURDEN_OUT": str(out),
        "DBT_TARGET_PATH": str(out / ".build" / "target"),
        "DBT_LOG_PATH": str(out / ".build" / "logs"),
        "DBT_USE_COLORS": "false",
    }


def dbt_command(*arguments):
    return [str(Path(sys.executable).with_name("dbt")), *arguments]


def run_dbt(*arguments, out, study=None, cwd=PROJECT_DIR, **environment):
    return subprocess.run(
        dbt_command(*arguments),
        cwd=cwd,
        env=dbt_environment(out, study) | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def assert_all_end(processes, seconds=60):
    """One that has ended stays listed, as a zombie, where nothing collects orphans."""
    deadline = time.monotonic() + seconds
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            # While another thread replaces the program, the main one shows as a zombie too.
            while process.num_threads() > 1 or process.status() != psutil.STATUS_ZOMBIE:
                assert time.monotonic() < deadline, f"{process} lives on"
                time.sleep(0.02)


@contextmanager
def exclusively(folder):
    """Keeps pytest's other workers out of `folder`."""
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / ".lock"):
        yield


def _fingerprint():
    digest = hashlib.sha256((PROJECT_DIR / "dbt_project.yml").read_bytes())
    for folder in ("models", "macros", "seeds", "analyses", "tests/dbt"):
        for path in sorted((PROJECT_DIR / folder).rglob("*.*")):
            digest.update(str(path).encode())
            if path.suffix not in (".csv", ".pyc"):
                digest.update(path.read_bytes())
    return digest.hexdigest()


@cache
def compiled_nodes():
    """The nodes of dbt's manifest, with their SQL, which is the same for every study."""
    stamp, fingerprint = _COMPILED / "fingerprint", _fingerprint()
    with exclusively(_COMPILED):
        if not stamp.exists() or stamp.read_text() != fingerprint:
            stamp.unlink(missing_ok=True)
            run = run_dbt("compile", "--quiet", "--no-populate-cache", out=_COMPILED)
            assert run.returncode == 0, run.stdout
            stamp.write_text(fingerprint)
        return json.loads((_COMPILED / ".build/target/manifest.json").read_bytes())["nodes"]
