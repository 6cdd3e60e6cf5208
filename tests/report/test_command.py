"""The `burden` command. One test builds for real, from a wheel."""

import io
import json
import re
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pytest

from burden.command import main
from burden.command.dbt_process import _lack_of_room, follow
from burden.command.progress import Progress
from burden.paths import EXAMPLE_STUDY
from burden.publishing.folder import claim
from burden.settings import load_settings
from tests.report.own_project import write_own_project
from tests.support.reading import save
from tests.support.studies import grid, write_study
from tests.support.wheel import install_wheel, run_installed
from tests.support.workbook import Sheets


def test_init_writes_the_example_with_every_setting_ready_to_uncomment(tmp_path):
    study = tmp_path / "new" / "study"
    assert main(["init", str(study)]) == 0
    assert (study / "deaths.csv").read_bytes() == (EXAMPLE_STUDY / "deaths.csv").read_bytes()

    file = study / "study.yml"
    assert "\n#draws: 1000\n" in file.read_text(encoding="utf-8")
    uncommented = re.sub(r"(?m)^#(?= *\w+:)", "", file.read_text(encoding="utf-8"))
    file.write_text(uncommented, encoding="utf-8")
    assert load_settings(study) == load_settings(EXAMPLE_STUDY)


def test_init_leaves_a_used_folder_alone(tmp_path, capsys):
    (tmp_path / "deaths.csv").write_text("mine")
    assert main(["init", str(tmp_path)]) == 1
    assert "not empty" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_missing_study_is_refused_before_anything_is_written(tmp_path, capsys):
    assert main(["build", str(tmp_path / "absent"), "--out", str(tmp_path / "out")]) == 1
    assert "is not a folder" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("holder", ["command", "dbt"])
def test_a_second_build_is_refused_and_touches_nothing(tmp_path, capsys, holder):
    with claim(tmp_path / ".build", holder):
        in_use = tmp_path / ".build" / "build.duckdb"
        in_use.write_text("the first build's")
        assert main(["build", str(EXAMPLE_STUDY), "--out", str(tmp_path)]) == 1
    assert "Another build is writing to" in capsys.readouterr().err
    assert in_use.read_text() == "the first build's"


def test_a_crash_outside_dbts_log_is_passed_on():
    event = json.dumps({"info": {"name": "MainReportVersion", "msg": "dbt"}, "data": {}})
    lines = [event, "Traceback (most recent call last):\n", "MemoryError\n"]
    assert follow(lines, Progress(io.StringIO(), is_verbose=False))[-1] == "MemoryError"


def test_a_hooks_message_and_a_notice_come_without_dbts_wrapping():
    def event(name, message):
        return json.dumps({"info": {"name": name, "msg": message}, "data": {}})

    lines = [
        "Note: a file was kept.\n",
        event("RunResultFailure", "Failure in operation burden_warehouse-on-run-start-0"),
        event("RunResultError", "hook failed, error:\n Invalid Input Error: \nMove it."),
    ]
    with Progress(screen := io.StringIO(), is_verbose=False) as progress:
        assert follow(lines, progress) == ["Move it."]
    assert screen.getvalue() == "Note: a file was kept.\n"


def test_a_full_disk_is_named_even_where_duckdb_does_not(tmp_path, monkeypatch):
    unclear = ["Could not read enough bytes from file"]
    assert _lack_of_room(tmp_path, unclear) == ""
    assert "disk is full" in _lack_of_room(tmp_path, ["Failed to commit: No space left on device"])
    monkeypatch.setattr("shutil.disk_usage", lambda folder: SimpleNamespace(free=8192))
    assert "disk is full" in _lack_of_room(tmp_path, unclear)


def test_a_terminals_line_is_redrawn_without_escape_codes():
    screen = io.StringIO()
    screen.isatty = lambda: True
    with Progress(screen, is_verbose=False) as progress:
        progress.detail("a long line")
        progress.detail("short")
    assert screen.getvalue() == "\r  a long line\r  short      \n"


def test_check_names_the_bad_value_and_leaves_nothing_behind(tmp_path, capsys, monkeypatch):
    deaths = grid(cause="I21", deaths=lambda row: -7 if row["age_start"] == 5 else 1)
    study = write_study(tmp_path / "study", deaths=deaths, population=grid(population=1000))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DBT_TARGET", "another_projects_target")
    assert main(["check", "study"]) == 1
    message = capsys.readouterr().err
    assert 'deaths.csv, row 4, value "-7"' in message
    assert "Invalid Input Error" not in message
    assert list(tmp_path.iterdir()) == [study]


def files_in(folder):
    """Python's own bytecode cache aside."""
    paths = (path for path in folder.rglob("*") if "__pycache__" not in path.parts)
    return {path: path.stat().st_mtime_ns for path in paths if path.is_file()}


NOTEBOOK = """
import burden
results = burden.open("results")
print(results.table("spending").euros_per_death[0], len(results.chart("trends").html) > 1e5)
results.export()
"""


def test_the_installed_wheel_builds_a_study_in_any_folder(tmp_path):
    install_wheel(installation := tmp_path / "[my] #1 {{ x }} é 5%?")
    before = files_in(installation)
    work = tmp_path / "Año 2020's work? #2"
    deaths = [*grid(cause="I21", deaths=9), *grid(sexes=["female"], cause="C61", deaths=1)]
    write_study(work / "study", deaths=deaths, population=grid(population=1000))
    write_own_project(work / "mine")
    rows = {
        "type": "expect_table_row_count_to_equal",
        "kwargs": {"value": 1},
        "severity": "warning",
    }
    save(work / "study", {"expectations/deaths.json": json.dumps({"expectations": [rows]})})

    run = partial(run_installed, installation, cwd=work)
    built = run("burden", "build", "study", "--out", "results", "--dbt", "mine")
    assert re.search(r"(\d+) of \1 steps", built.stderr)
    assert "Warning in test spending_is_high" in built.stderr
    assert "Needs a look" in built.stdout and "C61" in built.stdout
    assert "own_deaths_1 (1 found)" in built.stdout
    assert "Found: 57" in (work / "results" / "quality.html").read_text(encoding="utf-8")
    report = Path(re.search("Report: +(.*)", built.stdout)[1])
    assert report == work / "results" / "report.html" and report.is_file()
    with duckdb.connect(report.with_name("burden.duckdb"), read_only=True) as published:
        deaths = published.sql("select sum(deaths) from mortality").fetchall()
        assert published.sql("from budget").fetchall() == [("A", "007", 7220)]
        assert published.sql("from as_built").fetchall() == [("Euros a death.", 1)]
        assert ("private",) not in published.sql("show tables").fetchall()
    assert deaths == [(pytest.approx(19 * (2 * 9 + 1)),)]
    assert run("python", "-c", NOTEBOOK).stdout.split() == ["10.0", "True"]
    run("burden", "export", "results")
    assert Sheets(work / "results" / "results.xlsx").frame("Spending")["Euros per death"][0] == 10
    assert "Import dashboards" in run("burden", "dashboard", "results", "--seen-at", "/a.db").stdout
    assert list((work / "results" / ".build").rglob("*.duckdb*")) == []
    assert not (work / "results" / ".build" / "joined-project").exists()
    assert sorted(path.name for path in work.iterdir()) == ["mine", "results", "study"]
    assert files_in(installation) == before


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (None, "has no folder of `models`"),
        ("name: burden_warehouse", "a `name` of its own"),
        ("{name: mine, model-paths: ['.']}", "does not hold the results"),
    ],
)
def test_a_folder_that_is_no_dbt_project_is_refused(tmp_path, capsys, project, message):
    if project:
        (tmp_path / "dbt_project.yml").write_text(project)
    options = ["--out", str(tmp_path / "out"), "--dbt", str(tmp_path)]
    assert main(["build", str(EXAMPLE_STUDY), *options]) == 1
    assert message in capsys.readouterr().err
