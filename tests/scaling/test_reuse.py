"""A rebuild reuses draws and fits, and equals a clean build."""

import copy
import os
import shutil

import duckdb
import numpy as np
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from burden.nodes.kept import KeptResults
from burden.nodes.lineage import Lineage, Step
from tests.scaling.studies import BANDS, LOWER_PRESSURE, MARTS
from tests.structure.studies import assert_same_rows
from tests.support.risk_studies import IHD
from tests.support.studies import grid, write_study
from tests.support.warehouse import build, model_nodes

IS_THOROUGH = bool(os.environ.get("BURDEN_SLOW_TESTS"))
PLACES, YEARS = "AB", range(2015, 2021)
ATTRIBUTION, SCENARIOS = "int_attribution__results", "int_scenarios__results"
FITS = {"int_projection__figures", "projection_backtest", "smoothed_summary"}
OF_RISKS = {ATTRIBUTION, SCENARIOS, "int_scenarios__partial_cells", "int_outlook__results"}
YLDS = "int_disability__draws"
ALL = {*FITS, *OF_RISKS, YLDS}

STUDY = {
    "settings": {
        "draws": 60,
        "projection": {"until": 2022, "backtest_years": 1},
        "scenarios": {"years": [2020], "premature_cuts": [0.1]},
        "outlook": {"target_year": 2022},
        "smoothing": {},
    },
    "locations": [{"location": place, "parent": "Nation"} for place in PLACES],
    "deaths": [
        row
        for cause in ("I21", "I50", "C34")
        for row in grid(
            PLACES, YEARS, bands=BANDS, cause=cause, deaths=lambda row: 2040 - row["year"]
        )
    ],
    "population": grid(PLACES, range(2015, 2023), bands=BANDS, population=10_000),
    "disease_prevalence": grid(
        PLACES, [2020], bands=BANDS, cause="low_back_pain", health_state="half", prevalence=0.1
    ),
    "disability_weights": [
        {"health_state": "half", "weight": 0.5, "weight_lower": 0.3, "weight_upper": 0.7}
    ],
    "exposure": grid(
        PLACES, [2020], bands=[(30, None)], risk="sbp", mean=130, mean_se=2, sd=15, unit="mmHg"
    ),
    "extra_relative_risks": [
        {"risk": "sbp", "cause": IHD, "sex": "both", "age_start": 30, "age_end": None}
        | {"rr": 1.4, "rr_lower": 1.1, "rr_upper": 1.8, "per_units": 10, "unit": "mmHg"}
    ],
    "scenarios": [LOWER_PRESSURE],
}
CELLS = [
    ("deaths", "deaths"),
    ("population", "population"),
    ("disease_prevalence", "prevalence"),
    ("disability_weights", "weight"),
    ("exposure", "mean"),
    ("exposure", "mean_se"),
    ("extra_relative_risks", "rr"),
    ("scenarios", "value"),
]
SETTINGS = [
    {"name": "Renamed"},
    {"seed": 2},
    {"draws": 80},
    {"standard_population": "segi"},
    {"redistribution": "none"},
    {"redistribution_error": 0.1},
    {"premature_formula": "exponential"},
    {"yll_life_table": "observed"},
    {"shock_years": [2018]},
    {"locations": ["A"]},
    {"projection": {"until": 2022, "backtest_years": 1, "exclude_years": [2016]}},
    {"scenarios": {"years": [2019], "premature_cuts": [0.2]}},
    {"outlook": {"target_year": 2022, "target_cut": 0.1}},
    {"smoothing": {"method": "moments"}},
]
EDITS = st.sampled_from(SETTINGS) | st.tuples(st.sampled_from(CELLS), st.integers(0, 999))


def edited(study, edit):
    """A setting is set, or one cell of a table grows by a tenth."""
    study = copy.deepcopy(study)
    if isinstance(edit, dict):
        study["settings"] |= edit
    else:
        (table, column), row = edit
        study[table][row % len(study[table])][column] *= 1.1
    return study


def built(folder, study, kept_in=None):
    return build(write_study(folder, **study), MARTS, kept_in=kept_in)


@pytest.fixture(scope="module")
def first_kept(tmp_path_factory):
    kept = tmp_path_factory.mktemp("kept")
    assert built(tmp_path_factory.mktemp("study"), STUDY, kept).reused == set()
    assert {file.name.split(".")[0] for file in kept.iterdir()} == ALL
    return kept


def assert_rebuild_is_clean(folder, study, kept):
    """Returns the models that were reused."""
    rebuilt, clean = built(folder, study, kept), built(folder, study)
    for table in (*MARTS, *ALL - {SCENARIOS}):
        assert_same_rows(rebuilt, clean, table)
    return rebuilt.reused


@settings(
    max_examples=25 if IS_THOROUGH else 2,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@given(edits=st.lists(EDITS, min_size=1 + IS_THOROUGH, max_size=1 + IS_THOROUGH))
def test_a_rebuild_after_any_edits_equals_a_clean_build(first_kept, tmp_path_factory, edits):
    folder, study = tmp_path_factory.mktemp("edited"), STUDY
    kept = shutil.copytree(first_kept, folder / "kept")
    for edit in edits:
        assert_rebuild_is_clean(folder / "study", study := edited(study, edit), kept)


@pytest.mark.parametrize(
    ("edit", "reused"),
    [
        ((("scenarios", "value"), 0), {*FITS, YLDS, ATTRIBUTION}),
        ((("exposure", "mean"), 0), {*FITS, YLDS}),
    ],
)
def test_an_edit_repeats_only_what_it_reaches(first_kept, tmp_path, edit, reused):
    kept = shutil.copytree(first_kept, tmp_path / "kept")
    assert assert_rebuild_is_clean(tmp_path / "study", edited(STUDY, edit), kept) == reused


def test_every_model_with_draws_is_kept_and_tested_here():
    kept = {node["name"] for node in model_nodes() if node["config"]["meta"].get("kept")}
    in_python = {node["name"] for node in model_nodes() if node["language"] == "python"}
    assert in_python - kept == {"expectations"}
    assert {name for name in kept if "certificates" not in name} == ALL


@pytest.fixture
def connection():
    connection = duckdb.connect()
    connection.execute("create table result as select range as n, [{'x': 0.1 * n}] from range(9)")
    return connection


def test_a_damaged_or_outdated_file_is_not_used(connection, tmp_path, monkeypatch):
    kept = KeptResults(tmp_path / "it's [kept]")
    kept.keep("result", "one", "result", connection.execute)
    stored = connection.sql(kept.query("result", "one")).fetchall()
    assert stored == connection.table("result").fetchall()
    assert kept.query("result", "another") is None
    with monkeypatch.context() as patch:
        patch.setattr("burden.nodes.kept._code_digest", lambda: "a later release")
        assert kept.query("result", "one") is None

    (file,) = tmp_path.glob("*/*")
    damaged = np.fromfile(file, np.uint8)
    damaged[40] ^= 1
    damaged.tofile(file)
    assert kept.query("result", "one") is None


def test_a_type_that_parquet_would_change_is_not_kept(connection, tmp_path):
    connection.execute("create table wide as select 2::hugeint ** 0 as n, 1::hugeint as m")
    KeptResults(tmp_path).keep("wide", "one", "wide", connection.execute)
    assert list(tmp_path.iterdir()) == []


def test_a_model_whose_ancestors_are_unknown_has_no_fingerprint(connection):
    connection.execute("create table sums as select 0.1::double as total")
    lineage, step = Lineage(), Step("table", "drawn", "from sums", ["sums"])
    assert lineage.fingerprint(step, connection.execute) is None
    lineage.add("sums", Step("opaque", "sums"))
    assert lineage.fingerprint(step, connection.execute) is None
    lineage.add("sums", Step("table", "sums", "select 0.1"))
    assert lineage.fingerprint(step, connection.execute)


@pytest.mark.parametrize(
    ("sql", "is_moved"),
    [
        ("select (select value from settings where setting = 'seed')", False),
        ("select (select value from settings where setting = 'draws')", True),
        ("select (select value from settings where setting = 'seed' or true)", True),
        ("select (select value from settings where setting = 'seed') from settings", True),
    ],
)
def test_a_setting_counts_unless_the_sql_cannot_read_it(connection, sql, is_moved):
    def fingerprint(draws):
        rows = f"values ('seed', 1), ('draws', {draws})"
        connection.execute(f"create or replace table settings (setting, value) as {rows}")
        lineage, seed = Lineage(), "seed.burden_warehouse.settings"
        lineage.add(seed, Step("seed", "settings", rows))
        return lineage.fingerprint(Step("table", "drawn", sql, [seed]), connection.execute)

    assert (fingerprint(10) != fingerprint(20)) == is_moved
