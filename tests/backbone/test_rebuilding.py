"""Real dbt runs into a folder that already holds results."""

import hashlib
import json
import os
import shutil
import subprocess
import time
from contextlib import suppress

import duckdb
import psutil
import pytest

from burden.paths import PROJECT_DIR
from tests.support.project import assert_all_end, dbt_command, dbt_environment, run_dbt
from tests.support.risk_studies import EXPOSURE, risk_study
from tests.support.studies import grid, write_study
from tests.support.warehouse import model_nodes

PLACES = ["O'Higgins", "{{ x }}", "007"]


def checksums(out):
    files = [out / "burden.duckdb", *out.glob("*.html"), *out.glob("parquet/*")]
    return {file: hashlib.sha256(file.read_bytes()).hexdigest() for file in files}


def small_study(folder, deaths):
    return write_study(
        folder,
        deaths=grid(PLACES, cause="C34", deaths=deaths),
        population=grid(PLACES, population=1000),
    )


@pytest.fixture(scope="module")
def out(tmp_path_factory, example_out):
    """The example's results and its build file."""
    out = tmp_path_factory.mktemp("rebuilding") / 'it\'s [an] "out" #2 {{ z }} 5%'
    shutil.copytree(example_out, out)
    return out


def test_failed_build_names_the_value_and_changes_nothing(out, tmp_path):
    before = checksums(out)
    run = run_dbt("build", out=out, study=small_study(tmp_path, deaths=-2))
    assert run.returncode != 0
    assert 'deaths.csv, row 2, value "-2"' in run.stdout
    assert "Traceback" not in run.stdout
    assert checksums(out) == before


def test_a_refusal_in_a_worker_process_fails_the_build_and_its_rerun(out, tmp_path):
    before = checksums(out)
    study = risk_study(
        tmp_path,
        settings={"workers": 3},
        exposure=f"{EXPOSURE}mean,sd,unit\nsbp,A,2020,both,30,,130,15,mmHg",
        scenarios="scenario,risk,change,value,threshold\nmore,sbp,scale_above_threshold,9,130",
    )
    run = run_dbt("build", "--select", "+int_scenarios__results", out=out, study=study)
    assert run.returncode != 0
    assert "scenarios.csv, row 2: scale_above_threshold by 9" in run.stdout
    assert "Traceback" not in run.stdout
    assert checksums(out) == before
    with duckdb.connect(out / ".build/build.duckdb", read_only=True) as build:
        tables = {name for (name,) in build.sql("show tables").fetchall()}
    assert "int_scenarios__plans" in tables and "int_scenarios__results" not in tables

    # A run that starts after the gate still keeps to the setting `workers`.
    command = dbt_command("run", "--select", "int_scenarios__results")
    workers = set()
    with psutil.Popen(command, cwd=PROJECT_DIR, env=dbt_environment(out, study)) as rerun:
        while rerun.poll() is None:
            for child in rerun.children():
                with suppress(psutil.NoSuchProcess):
                    workers |= {child.pid} if "serve()" in "".join(child.cmdline()) else set()
            time.sleep(0.05)
    assert rerun.returncode != 0 and len(workers) == 3


def test_partial_run_of_another_study_publishes_nothing(out, tmp_path):
    before = checksums(out)
    study = small_study(tmp_path, deaths=2)
    chosen = ["+stg_deaths", "int_outlook__results"]
    run = run_dbt("build", "--store-failures", "--select", *chosen, out=out, study=study)
    assert run.returncode == 0, run.stdout
    assert "NOT USED" in run.stdout
    assert "Nothing was published" in run.stdout
    assert checksums(out) == before


def test_the_gate_checks_the_loaded_values_where_the_seeds_are_not_selected(out, tmp_path):
    with duckdb.connect(out / ".build/build.duckdb") as build:
        build.execute("update main_input.population set population = '1O' where rowid = 0")
    study = small_study(tmp_path, deaths=2)
    run = run_dbt("build", "--select", "expectations", "quality_gate", out=out, study=study)
    assert run.returncode != 0 and 'value "1O"' in run.stdout, run.stdout


def kill_at(moment, out, study):
    with subprocess.Popen(
        dbt_command("build"),
        cwd=PROJECT_DIR,
        env=dbt_environment(out, study),
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        if moment == "publishing":
            assert any("quality_checks" in line for line in process.stdout)
            while not (out / ".build/staged/parquet").exists():
                assert process.poll() is None
                time.sleep(0.01)
        else:
            assert any(moment in line for line in process.stdout)
        helpers = psutil.Process(process.pid).children()
        process.kill()
    assert_all_end(helpers)


def test_killed_build_changes_nothing_and_the_next_succeeds_under_a_reader(out, tmp_path):
    before = checksums(out)
    study = small_study(tmp_path / 'Bob\'s "study" {{ y }}', deaths=2)
    # Each moment costs most of a build.
    later = ["main.expectations ", "main.mortality ", "publishing"]
    for moment in ["main.stg_deaths ", *(later if os.environ.get("BURDEN_SLOW_TESTS") else [])]:
        kill_at(moment, out, study)
        assert checksums(out) == before, moment

    with duckdb.connect(out / "burden.duckdb", read_only=True) as reader:
        project = ["--project-dir", PROJECT_DIR, "--profiles-dir", PROJECT_DIR]
        run = run_dbt("build", *project, out=out, study=study, cwd=tmp_path, PYTHONPATH=PROJECT_DIR)
        assert run.returncode == 0, run.stdout
        assert reader.sql("select is_simulated from run_info").fetchall() == [(True,)]

    with duckdb.connect(out / "burden.duckdb", read_only=True) as reader:
        places = reader.sql("select location, sum(deaths) from mortality group by all").fetchall()
        assert dict(places) == dict.fromkeys(PLACES, 2 * 38)
        # Nothing of the example's is left, or used in place of a missing table.
        assert reader.sql("select is_simulated from run_info").fetchall() == [(False,)]
        assert reader.sql("from paf").fetchall() == []

    # The study has two files, so dbt ran no optional topic but the one that codes bring.
    topics = {node["unique_id"]: node["config"]["meta"].get("topic") for node in model_nodes()}
    optional = {model for model, topic in topics.items() if topic not in (None, "avoidable")}
    results = json.loads((out / ".build/target/run_results.json").read_bytes())["results"]
    unused = {r["unique_id"] for r in results if r["message"] == "NOT USED"}
    assert {
        node for node in unused if not node.startswith("test.burden_warehouse.unique_key")
    } == optional
    with duckdb.connect(out / ".build/build.duckdb", read_only=True) as built:
        left = built.sql(
            "select table_name, estimated_size from duckdb_tables() where table_name ^@ 'int_attr'"
        )
        # A data test reads this one.
        assert left.fetchall() == [("int_attribution__categorical_pairs", 0)]
