"""The command, killed at random moments or refused room on the disk, over earlier results.

`BURDEN_SLOW_TESTS` tries many more moments and sizes.
"""

import os
import random
import shutil
import signal
import subprocess
import time
from contextlib import suppress

import duckdb
import psutil
import pytest

from burden.paths import PROJECT_DIR
from tests.backbone.test_private_files import BURDEN
from tests.backbone.test_rebuilding import checksums
from tests.support.project import assert_all_end
from tests.support.risk_studies import EXPOSURE, risk_study

IS_THOROUGH = bool(os.environ.get("BURDEN_SLOW_TESTS"))
SHARES_OF_A_BUILD = [
    round(random.Random(seed).uniform(0.2, 1), 3) for seed in range(24 if IS_THOROUGH else 1)
]
LARGEST_FILES_KB = [100, 400, 1000, 2000, 4000, 8000] if IS_THOROUGH else [2000]


def study_of(folder, name, **settings):
    exposure = f"{EXPOSURE}mean,mean_se,sd,unit\nsbp,A,2020,both,30,,130,2,15,mmHg"
    return risk_study(folder, settings={"name": name, "draws": 100, **settings}, exposure=exposure)


def start(study, out, **options):
    return psutil.Popen(
        [*BURDEN, "build", study, "--out", out],
        env=os.environ | {"PYTHONPATH": str(PROJECT_DIR)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )


def finish(study, out, **options):
    with start(study, out, **options) as process:
        return process.communicate()[0], process.returncode


def study_name(out):
    """Of the published files, each of which must open, and agree with the others."""
    with duckdb.connect(out / "burden.duckdb", read_only=True) as published:
        for file in out.glob("parquet/*"):
            difference = f"from '{file}' except all from {file.stem}"
            assert published.sql(difference).fetchall() == [], file
        ((name,),) = published.sql("select study_name from run_info").fetchall()
    assert name in (page := (out / "report.html").read_text()) and "</html>" in page[-20:]
    return name


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    """Results, and the seconds that they took."""
    folder, started = tmp_path_factory.mktemp("earlier"), time.monotonic()
    log, status = finish(study_of(folder / "study", "Earlier study"), folder / "out")
    assert status == 0, log
    return folder / "out", time.monotonic() - started


@pytest.fixture
def out(earlier, tmp_path):
    return shutil.copytree(earlier[0], tmp_path / "out")


@pytest.mark.parametrize("share", SHARES_OF_A_BUILD)
def test_a_killed_build_leaves_whole_results(earlier, out, tmp_path, share):
    before = checksums(out)
    with start(study_of(tmp_path / "study", "Later study", seed=2), out) as process:
        with suppress(psutil.TimeoutExpired):
            process.wait(share * earlier[1])
        processes = process.children(recursive=True) if process.is_running() else []
        for each in (*processes, process):
            with suppress(psutil.NoSuchProcess):
                each.kill()
    assert_all_end(processes)
    assert checksums(out) == before or study_name(out) == "Later study"


@pytest.mark.parametrize("kilobytes", LARGEST_FILES_KB)
def test_a_build_without_room_fails_and_changes_nothing(out, tmp_path, kilobytes):
    resource = pytest.importorskip("resource")

    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000 * kilobytes,) * 2)

    before = checksums(out)
    study = study_of(tmp_path / "study", "Later study", seed=2)
    log, status = finish(study, out, preexec_fn=limit_files)
    assert status == 1 and "File too large" in log and "Traceback" not in log, log
    assert checksums(out) == before


def test_a_rebuild_reuses_the_draws_unless_counts_are_suppressed(out, tmp_path):
    def limits():
        query = "select location, sex, risk, cause, columns('^(paf|attributable_deaths)_[lu]')"
        query += " from attributable_burden order by all"
        with duckdb.connect(out / "burden.duckdb", read_only=True) as published:
            return published.sql(query).fetchall()

    before = limits()
    log, status = finish(study_of(tmp_path / "study", "Later study"), out)
    assert status == 0 and "reused the draws of attribution" in log, log
    assert study_name(out) == "Later study" and limits() == before != []

    log, status = finish(study_of(tmp_path / "study", "Later study", suppress_below=5), out)
    assert status == 0 and "reused" not in log, log
    assert not (out / ".build/kept").exists()
