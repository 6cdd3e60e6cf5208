"""Runs dbt as users do, and compiles the project once for the quick builds."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, nullcontext, suppress
from functools import cache
from pathlib import Path

import psutil
from filelock import FileLock

from burden.command.saved_project import saved_project
from burden.paths import PROJECT_DIR

_COMPILED = PROJECT_DIR / "target" / "for_tests"
_TARGET = Path(".build", "target")
_SAVED_PARSE = _TARGET / "partial_parse.msgpack"


def dbt_environment(out, study=None):
    return os.environ | {
        "BURDEN_STUDY": str(study or ""),
        "BURDEN_OUT": str(out),
        "DBT_TARGET_PATH": str(out / _TARGET),
        "DBT_LOG_PATH": str(out / ".build" / "logs"),
        "DBT_USE_COLORS": "false",
    }


def dbt_command(*arguments):
    return [str(Path(sys.executable).with_name("dbt")), *arguments]


def save_parse_in(out):
    """As an earlier build would have, which spares dbt half of its start-up."""
    compiled_nodes()
    (out / _TARGET).mkdir(parents=True, exist_ok=True)
    shutil.copy(_COMPILED / _SAVED_PARSE, out / _SAVED_PARSE)


def run_dbt(*arguments, out, study=None, cwd=PROJECT_DIR, borrows_parse=True, **environment):
    if borrows_parse:
        save_parse_in(out)
    with saved_project(out / _TARGET) if borrows_parse else nullcontext():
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


def _digests():
    """Of each file that dbt compiles from. A seed's rows are in no SQL."""
    folders = ("models", "macros", "seeds", "analyses", "tests/dbt")
    files = [path for folder in folders for path in (PROJECT_DIR / folder).rglob("*.*")]
    return {
        str(path): "" if path.suffix == ".csv" else hashlib.sha256(path.read_bytes()).hexdigest()
        for path in (PROJECT_DIR / "dbt_project.yml", *files)
        if path.suffix != ".pyc"
    }


def _compile(*arguments):
    options = ("--quiet", "--no-populate-cache", *arguments)
    run = run_dbt("compile", *options, out=_COMPILED, borrows_parse=False)
    assert run.returncode == 0, run.stdout
    return json.loads((_COMPILED / _TARGET / "manifest.json").read_bytes())["nodes"]


def _recompile(before, changed_files):
    """Only the edited nodes, if no other node's SQL can have changed."""

    def names(nodes):
        return {key: node["relation_name"] for key, node in nodes.items()}

    edited = {
        key: node["original_file_path"]
        for key, node in before.items()
        if str(PROJECT_DIR / node["original_file_path"]) in changed_files
        and node["original_file_path"].endswith((".sql", ".py"))
    }
    if len(edited) == len(changed_files):
        nodes = _compile("--select", *(f"path:{file}" for file in edited.values()))
        if names(nodes) == names(before) and all(nodes[key].get("compiled") for key in edited):
            return before | {key: nodes[key] for key in edited}
    return _compile()


@cache
def compiled_nodes():
    """The nodes of dbt's manifest, with their SQL, which is the same for every study."""
    file, digests = _COMPILED / "nodes.json", _digests()
    with exclusively(_COMPILED):
        old, nodes = json.loads(file.read_bytes()) if file.exists() else ({}, {})
        if changed := {path for path, _ in digests.items() ^ old.items()}:
            nodes = _recompile(nodes, changed)
            (aside := file.with_suffix(".new")).write_text(json.dumps([digests, nodes]))
            aside.replace(file)
        return nodes
