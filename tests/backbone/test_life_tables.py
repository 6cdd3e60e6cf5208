import itertools

import numpy as np
import pandas as pd
import pytest

from python_udfs.life_expectancy import analytic_limits, estimate
from tests.support.studies import ABRIDGED, grid, write_study
from tests.support.warehouse import build

LIMITS = ["life_expectancy", "life_expectancy_lower", "life_expectancy_upper"]
EXPECTED = ["exp_ex", "exp_lower95", "exp_upper95"]


def life_tables(folder, cells, **settings):
    cells = pd.DataFrame(cells).assign(cause="all_causes")
    study = write_study(
        folder,
        settings,
        deaths=cells.drop(columns="population"),
        population=cells.drop(columns=["deaths", "cause"]),
    )
    return build(study, ["life_tables"]).frame("from life_tables order by all")


@pytest.fixture(scope="module")
def phe(shared, tmp_path_factory):
    cases = pd.concat(
        [
            pd.read_csv(shared / "cases/le_phe_published.csv").assign(case="published"),
            pd.read_csv(shared / "cases/le_phe_edges.csv"),
        ]
    ).rename(columns={"case": "location"})
    # The gate refuses these two: negative deaths, and deaths where nobody lives.
    cases = cases[~cases.location.isin(["negative_deaths", "zero_pop_band"])]
    cases["age_end"] = cases.groupby("location").age_start.shift(-1)
    cells = cases.drop(columns=EXPECTED).assign(year=2020, sex="female")
    tables = life_tables(tmp_path_factory.mktemp("phe"), cells)
    return cases.merge(tables, on=["location", "age_start"], validate="1:1")


def test_published_table_of_public_health_england(phe):
    rows = phe[phe.location == "published"]
    assert len(rows) == 20
    np.testing.assert_allclose(rows[LIMITS], rows[EXPECTED], rtol=0, atol=1e-4)


def test_edge_cases_of_public_health_england(phe):
    # Their open bands give e(90) = 45 and 311 years, which no published table may rest on.
    is_past_belief = phe.location.isin(["fractional_deaths", "wide_ci"])
    rows = phe[(phe.location != "published") & (phe.exp_ex > 0) & ~is_past_belief]
    assert rows.location.nunique() >= 2
    np.testing.assert_allclose(rows[LIMITS], rows[EXPECTED], rtol=0, atol=1e-8)
    assert phe[phe.location == "fractional_deaths"][LIMITS].isna().all(axis=None)
    assert phe[is_past_belief].note.str.contains("too few deaths").all()

    for _, case in phe[is_past_belief].groupby("location"):
        counts = case[["deaths_x", "population_x"]].to_numpy().T
        width = np.diff(case.age_start, append=np.nan)
        found = estimate(*counts, width, np.where(case.age_start == 0, 0.1, 0.5))
        figures = np.column_stack([found.table.life_expectancy, *analytic_limits(found)])
        is_given = case.exp_ex > 0
        np.testing.assert_allclose(figures[is_given], case[is_given][EXPECTED], rtol=0, atol=1e-8)


def test_what_public_health_england_withholds_is_flagged_or_null(phe):
    rows = phe[phe.exp_ex.isna() & (phe.location != "deaths_gt_pop")]
    assert len(rows) > 40
    assert rows.note.notna().all()


def rate(row):
    return 2e-4 + 3e-5 * np.exp(0.1 * row["age_start"])


SPARSE = {
    "ordinary": lambda row: 1e4 * rate(row),
    "high_rate": lambda row: 6000 if row["age_start"] == 75 else 1e4 * rate(row),
    "empty_closed_band": lambda row: 0 if row["age_start"] == 10 else 1e4 * rate(row),
    "empty_open_band": lambda row: 0 if row["age_start"] == 85 else 1e4 * rate(row),
    "thin_open_band": lambda row: 50 if row["age_start"] == 85 else 1e4 * rate(row),
    "one_young_death": lambda row: int(row["age_start"] == 20),
    "no_deaths": lambda row: 0,
}


@pytest.fixture(scope="module")
def sparse(tmp_path_factory):
    cells = grid(
        SPARSE, sexes=["male"], population=1e4, deaths=lambda row: SPARSE[row["location"]](row)
    )
    tables = life_tables(tmp_path_factory.mktemp("sparse"), cells)
    return {name: table.set_index("age_start") for name, table in tables.groupby("location")}


def test_ordinary_table_and_zero_deaths_in_a_closed_band_are_unflagged(sparse):
    assert not sparse["ordinary"].is_flagged.any()
    assert not sparse["empty_closed_band"].is_flagged.any()
    assert sparse["empty_closed_band"].death_probability[10] == 0
    assert sparse["ordinary"].survivors[0] == 100_000


def test_rate_of_60_percent_is_capped_and_flagged(sparse):
    table = sparse["high_rate"]
    assert table.death_probability[75] == 1
    assert "capped" in table.note[75]
    assert (table.survivors >= 0).all()
    assert (table.life_expectancy > 0).all()


def test_open_band_without_deaths_is_merged_and_flagged(sparse):
    table = sparse["empty_open_band"]
    assert table.life_expectancy[80] == pytest.approx(2e4 / table.deaths[80])
    assert table.note.str.contains("from 80 share one rate").all()


@pytest.mark.parametrize("name", ["one_young_death", "no_deaths"])
def test_blank_estimate_has_blank_limits_and_a_reason(sparse, name):
    assert sparse[name][LIMITS].isna().all(axis=None)
    assert sparse[name].note.str.startswith("No life table").all()


@pytest.mark.parametrize("starts", [[0, 1, *range(5, 85, 5)], range(101)], ids=["80+", "single"])
def test_constant_rate_gives_its_inverse_in_any_bands(tmp_path, starts):
    bands = list(itertools.pairwise([*starts, None]))
    table = life_tables(tmp_path, grid(bands=bands, population=1e4, deaths=500))
    assert len(table) == 3 * len(bands)
    assert table.life_expectancy.to_numpy() == pytest.approx(20)


def test_bootstrap_limits_are_close_to_analytic_and_ignore_other_places(tmp_path, sparse):
    def limits(folder, places):
        cells = grid(places, sexes=["male"], population=1e4, deaths=SPARSE["ordinary"])
        table = life_tables(tmp_path / folder, cells, life_expectancy_limits="bootstrap")
        return table.query("location == 'B' and age_start == 0")[LIMITS].iloc[0].to_numpy()

    alone, analytic = limits("alone", ["B"]), sparse["ordinary"][LIMITS].loc[0].to_numpy()
    assert alone == pytest.approx(analytic, abs=0.15)
    assert alone[1] != analytic[1]
    assert (alone == limits("beside", ["A", "B"])).all()


def test_closed_last_band_gives_no_table(tmp_path):
    table = life_tables(tmp_path, grid(bands=ABRIDGED[:-1], population=1e4, deaths=50))
    assert table.life_expectancy.isna().all()
    assert table.note.str.contains("not open-ended").all()


def test_extract_has_no_life_tables(tmp_path):
    assert life_tables(tmp_path, grid(population=1e4, deaths=5), covers_all_causes=False).empty


def test_open_band_with_too_few_deaths_is_merged_like_one_with_none(sparse):
    table = sparse["thin_open_band"]
    assert table.life_expectancy[80] == pytest.approx(2e4 / (table.deaths[80] + 50))
    assert table.deaths[85] == 50
    assert table.note.str.contains("too few deaths, so ages from 80 share").all()


@pytest.mark.parametrize("limits", ["analytic", "bootstrap"])
def test_no_village_outlives_the_longest_life_on_record(tmp_path, limits):
    random = np.random.default_rng(1)
    cells = grid(
        [f"village {n}" for n in range(60)],
        sexes=["female"],
        bands=list(itertools.pairwise([*range(0, 115, 5), None])),
        population=lambda row: 12 if row["age_start"] < 90 else 0,
        deaths=lambda row: random.poisson(row["population"] * rate(row) / 2),
    )
    table = life_tables(tmp_path, cells, life_expectancy_limits=limits, draws=100)
    assert table[LIMITS].add(table.age_start, axis=0).max(axis=None) == pytest.approx(122)
    assert table.note.str.contains("cut at age 122").any()
    assert 0.3 < table.life_expectancy.notna().mean() < 1


def test_early_open_band_is_flagged(tmp_path):
    table = life_tables(tmp_path, grid(bands=[(0, 65), (65, None)], population=1e4, deaths=500))
    assert table.note.str.contains("starts at 65, which overstates").all()
