"""Saved SQL and direct runs give what dbt's own templates would."""

import json
import shutil

import duckdb
import pytest

from burden.command.saved_project import saved_project
from burden.nodes.saved_sql import is_steady
from burden.paths import PROJECT_DIR
from burden.publishing.folder import SAVED_SQL_FILE
from burden.quality.late_imports import postponed
from tests.support.project import run_dbt
from tests.support.warehouse import model_nodes

MACROS = {
    "outer": ["{% macro outer() %}{{ inner() }}{% endmacro %}"],
    "inner": ["{% macro inner() %}{{ run_started_at }}{% endmacro %}"],
    "twice": ["{% macro twice(x) %}2 * {{ x }}{{ twice(x) if false }}{% endmacro %}"],
}


@pytest.mark.parametrize(
    ("template", "expected"),
    [
        ("select {{ twice('n') }} from {{ ref('a') }} -- adapter", True),
        ("select '{{ 'graph' | outer }}'", True),
        ("select '{{ outer() }}'", False),
        ("select '{{ package.outer() }}'", False),
        ("select '{{ env_var('A') }}'", False),
        ("select '{{ context['run_' ~ 'started_at'] }}'", False),
        ("{% set rows = adapter.execute('from a') %}", False),
    ],
)
def test_only_sql_that_cannot_change_is_saved(template, expected):
    assert is_steady(template, MACROS) == expected


def test_every_model_of_the_example_is_built_once_and_saved(example_out):
    (saved,) = json.loads((example_out / ".build/target" / SAVED_SQL_FILE).read_bytes()).values()
    results = json.loads((example_out / ".build/target/run_results.json").read_bytes())["results"]
    ran = {one["unique_id"] for one in results if one["message"] != "NOT USED"}
    # dbt times its own compiling, so a node that it had to build after all would show.
    by_dbt = {one["unique_id"] for one in results if len(one["timing"]) > 1}
    in_sql = {node["unique_id"] for node in model_nodes() if node["language"] == "sql"}
    assert in_sql & by_dbt == {"model.burden_warehouse.quality_gate"}
    # The gate has a hook.
    plain = [n for n in model_nodes() if n["language"] == "sql" and n["name"] != "quality_gate"]
    expected = {node["unique_id"]: node["compiled_code"] for node in plain}
    assert {key: saved.get(key) for key in ran & expected.keys()} == {
        key: expected[key] for key in ran & expected.keys()
    }


def test_edits_reach_the_next_run_and_dbt_still_words_each_failure(tmp_path):
    """In a project of a few nodes, whose parse is quick."""
    project, out = tmp_path / "project", tmp_path / "out"
    for name in ("macros/build", "macros/sql"):
        shutil.copytree(PROJECT_DIR / name, project / name)
    shutil.copy(PROJECT_DIR / "profiles.yml", project)
    files = {
        "dbt_project.yml": "name: burden_warehouse\nprofile: burden_warehouse",
        "macros/answer.sql": "{% macro answer() %}1{% endmacro %}",
        "models/staging/steady.sql": "select {{ answer() }} as n",
        "models/staging/moving.sql": "select '{{ invocation_id }}' as run",
        "models/marts/promised.sql": "select n from {{ ref('steady') }}",
        "models/marts/promised.yml": "models: [{name: promised, config: {contract: "
        "{enforced: true}}, columns: [{name: n, data_type: integer}]}]",
        "models/marts/lacking.sql": "select 'a' as text, 1 as n{{ answer() | length }}",
        "models/marts/lacking.yml": "models: [{name: lacking, config: {materialized: table, "
        "contract: {enforced: true}}, columns: [{name: n1, data_type: integer}, "
        "{name: text, data_type: varchar}]}]",
        "tests/is_one.sql": "from {{ ref('steady') }} where n != 1",
    }
    for name, text in files.items():
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text(text)

    def run(*arguments):
        ran = run_dbt(*arguments, out=out, cwd=project, borrows_parse=False, PYTHONPATH=PROJECT_DIR)
        with duckdb.connect(out / ".build/build.duckdb", read_only=True) as build:
            return ran, *build.sql("from steady, moving").fetchall()[0]

    (first, n, first_id), (_, _, second_id) = run("build"), run("build")
    assert first.returncode == 0 and n == 1 and first_id != second_id, first.stdout
    with duckdb.connect(out / ".build/build.duckdb", read_only=True) as build:
        assert build.table("lacking").columns == ["n1", "text"]

    (project / "macros/answer.sql").write_text("{% macro answer() %}2::bigint{% endmacro %}")
    (project / "tests/is_one.sql").write_text(
        "from {{ ref('steady') }}, {{ ref('moving') }} where n != 1"
    )
    edited, n, _ = run("build")
    assert edited.returncode != 0 and n == 2
    for words in ("data type mismatch", "missing in definition", "Got 1 result"):
        assert words in edited.stdout, edited.stdout


def test_a_new_folder_is_lent_the_saved_project_and_needs_none(tmp_path, monkeypatch):
    monkeypatch.setenv("BURDEN_CACHE", str(tmp_path / "cache"))
    with saved_project(first := tmp_path / "first"):
        first.mkdir()
        (first / SAVED_SQL_FILE).write_text("saved")
        (first / "run_results.json").write_text("findings")
    with saved_project(second := tmp_path / "second"):
        assert {file.name: file.read_text() for file in second.iterdir()} == {
            SAVED_SQL_FILE: "saved"
        }

    monkeypatch.setenv("BURDEN_CACHE", str(first / SAVED_SQL_FILE / "no folder"))
    with saved_project(second):
        (second / SAVED_SQL_FILE).write_text("newer")
    assert (second / SAVED_SQL_FILE).read_text() == "newer"


def test_a_postponed_module_is_imported_when_it_is_first_used(tmp_path, monkeypatch, capsys):
    (tmp_path / "slow_to_import.py").write_text("print('imported')\nANSWER = 42")
    monkeypatch.syspath_prepend(tmp_path)
    with postponed("slow_to_import"):
        import slow_to_import
    assert capsys.readouterr().out == ""
    assert slow_to_import.ANSWER == 42 and capsys.readouterr().out == "imported\n"
