"""Fixtures that every test can use."""

import gc
import os
import shutil
from collections import Counter
from pathlib import Path

import duckdb
import pytest
from hypothesis import settings
from playwright.sync_api import sync_playwright

from burden.paths import PROJECT_DIR
from tests.support.browser import Report
from tests.support.project import exclusively, run_dbt
from tests.support.warehouse import Warehouse

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")
# As in a build: collecting among the libraries' lasting objects is a waste.
gc.set_threshold(100_000)

# The user's own cache is left alone.
os.environ["BURDEN_CACHE"] = str(PROJECT_DIR / "target" / "for_tests" / "cache")

_SHARED = Path(os.environ.get("BURDEN_SHARED") or PROJECT_DIR.parent / "shared").resolve()
# Any one part will do, so that a test fails, and does not skip, where its own part is missing.
_HAS_SHARED = any((_SHARED / part).is_dir() for part in ("cases", "released", "studies", "tables"))


def pytest_collection_modifyitems(items):
    """The two shared builds start at once, so that no worker waits for the other's."""
    first = {
        next((item.path for item in items if build in item.fixturenames), None)
        for build in ("example_out", "argentina_out")
    }
    items.sort(key=lambda item: item.path not in first)


def pytest_terminal_summary(terminalreporter):
    """One line for each reason to skip, where pytest would give one for each test."""
    skipped = terminalreporter.stats.get("skipped", [])
    reasons = Counter(report.longrepr[2].removeprefix("Skipped: ") for report in skipped)
    for reason, count in reasons.most_common():
        terminalreporter.line(f"{count} skipped: {reason}", yellow=True)


@pytest.fixture(scope="session")
def require():
    """Skips a test whose needs are not met. CI with the shared folder must run every test."""
    is_full_run = _HAS_SHARED and os.environ.get("CI")

    def require(is_met, reason):
        if not is_met:
            (pytest.fail if is_full_run else pytest.skip)(reason)

    return require


@pytest.fixture(scope="session")
def shared(require):
    """The folder of outside cases and real data, which is not part of the project."""
    require(_HAS_SHARED, f"no outside cases or real data at {_SHARED} (see CONTRIBUTING.md)")
    return _SHARED


def _built_once(tmp_path_factory, name, study=None, **options):
    """The output folder of a real `dbt build`, which all of pytest's workers share."""
    base = tmp_path_factory.getbasetemp()
    out = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    log, database = out / "dbt.log", out / "burden.duckdb"
    with exclusively(out):
        if not log.exists():
            run = run_dbt("build", out=out, study=study, **options)
            log.write_text(f"{run.stdout}\nexit {run.returncode}")
    assert log.read_text().endswith("exit 0") and database.exists(), log.read_text()[-5000:]
    return out


@pytest.fixture(scope="session")
def example_out(tmp_path_factory):
    return _built_once(tmp_path_factory, "example", borrows_parse=False, BURDEN_UNIT_TESTS="1")


@pytest.fixture(scope="session")
def argentina_out(tmp_path_factory, shared):
    return _built_once(tmp_path_factory, "argentina", shared / "studies" / "argentina")


@pytest.fixture(scope="session")
def example(example_out):
    """The example study's published file, through a plain connection."""
    return Warehouse(duckdb.connect(example_out / "burden.duckdb", read_only=True))


@pytest.fixture(scope="session")
def argentina(argentina_out):
    """Argentina's published file, through a plain connection."""
    return Warehouse(duckdb.connect(argentina_out / "burden.duckdb", read_only=True))


@pytest.fixture(scope="module")
def browser(require):
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    require(chromium, "Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def open_report(browser):
    """Opens reports, and fails the test if one logs an error, shows a dialog or asks for a URL."""
    opened = []

    def open_report(file, **options):
        opened.append(Report(browser, file, **options))
        return opened[-1]

    yield open_report
    for report in opened:
        report.page.close()
        assert report.problems == []
