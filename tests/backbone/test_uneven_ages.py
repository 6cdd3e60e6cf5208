"""Places and years whose age bands differ, and deaths at ages where nobody lives."""

import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from burden.errors import StudyError
from tests.support.registers import findings, merged, register, scaled, write_register
from tests.support.warehouse import build

CHECKS = ["checks_ages", "checks_population", "checks_missing_deaths", "checks_death_rates"]
CLEAN = register()
FIGURES = """select location, year, sex, life_expectancy, asr_per_100k, yll, life_tables.note
    from life_tables join mortality_summary using (location, year, sex)
    where age_start = 0 and cause = 'all_causes' order by all"""


def built(folder, deaths, population=None, **tables):
    study = write_register(folder, deaths, population, **tables)
    return build(study, [*CHECKS, "life_tables", "mortality_summary"])


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return built(tmp_path_factory.mktemp("clean"), CLEAN).frame(FIGURES)


@pytest.mark.parametrize(
    ("where", "start", "tables", "warns"),
    [
        ("year == 2019", 0, "deaths", True),
        ("location == 'B'", 0, "deaths", True),
        ("location == 'B'", 75, "deaths population", False),
        ("year == 2017", 50, "population", True),
    ],
)
def test_a_coarse_part_leaves_the_rest_as_it_was(tmp_path, clean, where, start, tables, warns):
    coarse = merged(CLEAN, where, start)
    warehouse = built(
        tmp_path, *(coarse if name in tables else CLEAN for name in ("deaths", "population"))
    )
    found, is_coarse = warehouse.frame(FIGURES), clean.eval(where)
    numbers = list(clean)[:-1]
    pd.testing.assert_frame_equal(found[~is_coarse][numbers], clean[~is_coarse][numbers], rtol=1e-9)
    assert found[~is_coarse].note.isna().all()
    # Every part has the same rates, so the assumed ages should be nearly the true ones.
    pd.testing.assert_frame_equal(found[numbers], clean[numbers], rtol=0.01)
    assert found[is_coarse].note.str.contains("were assumed").all()
    expected = {"split_ages", "uneven_ages"} if warns else {"split_ages"}
    assert set(findings(warehouse, CHECKS)) == expected


def test_a_place_without_any_age_follows_the_others_pattern(tmp_path, clean):
    deaths = merged(CLEAN, "location == 'B'", 0)
    deaths["age_start"] = deaths.age_start.mask(deaths.location == "B")
    found = built(tmp_path, deaths, CLEAN).frame(FIGURES)
    assert found.life_expectancy.tolist() == pytest.approx(clean.life_expectancy.tolist(), abs=0.2)


def test_a_villages_chance_is_not_imposed_on_a_city(tmp_path, clean):
    village = register({"V": 20}, [2019])
    village["deaths"] = np.isin(village.age_start, [75, 85]) * 3.0
    city = CLEAN.query("location == 'A'")
    deaths = pd.concat([merged(city, "year > 0", 65, 85), village])
    found = built(tmp_path, deaths, pd.concat([city, village])).frame(FIGURES)
    assert found.life_expectancy[:9].tolist() == pytest.approx(clean.life_expectancy[:9], abs=0.5)


def test_each_cause_is_spread_over_its_own_ages(tmp_path):
    cells = register({"A": 4000}, [2018, 2019])
    young = cells.query("15 <= age_start < 30").assign(cause="V89", deaths=40.0)
    deaths = merged(pd.concat([cells.assign(cause="I21"), young]), "year == 2019", 0)
    share = build(write_register(tmp_path, deaths, cells), ["mortality"]).value(
        """select sum(deaths_reported) filter (age_start between 15 and 25) / sum(deaths_reported)
        from mortality where year = 2019 and cause != 'ischemic_heart_disease'"""
    )
    assert share > 0.97


EDGES = st.lists(st.sampled_from(range(5, 90, 5)), max_size=5, unique=True).map(sorted)


@settings(max_examples=5)
@given(st.lists(EDGES, min_size=4, max_size=4))
def test_any_bands_keep_every_death_and_person(tmp_path_factory, edges):
    cells = register({"A": 4000, "B": 2000, "C": 500}, [2019])
    tables = [cells, cells]
    for (table, place), starts in zip(itertools.product([0, 1], "AB"), edges, strict=True):
        for start, end in itertools.pairwise([0, *starts, None]):
            tables[table] = merged(tables[table], f"location == '{place}'", start, end)
    warehouse = built(tmp_path_factory.mktemp("any"), *tables)
    found = warehouse.frame(
        """select location, sum(deaths) as deaths, sum(population) as population
        from life_tables where sex != 'both' group by all order by all"""
    )
    expected = cells.groupby("location", as_index=False)[["deaths", "population"]].sum()
    pd.testing.assert_frame_equal(found, expected, rtol=1e-9, check_dtype=False)
    assert not {"deaths_without_population", "merged_ages"} & set(findings(warehouse, CHECKS))


@pytest.mark.parametrize("age_start", [0, np.nan], ids=["all ages", "unknown"])
def test_one_band_gives_no_life_expectancy_or_standardised_rate(tmp_path, age_start):
    warehouse = built(tmp_path, merged(CLEAN, "year > 0", 0).assign(age_start=age_start), CLEAN)
    assert warehouse.frame(FIGURES)[["life_expectancy", "asr_per_100k"]].isna().all(axis=None)
    assert warehouse.value(
        """select bool_and(crude_rate_per_100k > 0 and note like '%one band for all ages%')
        from mortality_summary where cause = 'all_causes'"""
    )
    assert "no standardised rates" in findings(warehouse, CHECKS)["coarse_ages"]


def test_uneven_estimates_merge_the_study_and_say_so(tmp_path):
    estimates = merged(CLEAN, "year == 2019", 70).drop(columns="population")
    estimates = estimates.rename(columns={"deaths": "value"}).assign(cause="stroke", measure="ylds")
    warehouse = built(tmp_path, CLEAN, health_loss=estimates)
    assert "wider than others of health_loss" in findings(warehouse, CHECKS)["uneven_ages"]
    assert warehouse.value("select max(age_start) from life_tables") == 70


def test_a_last_band_whose_people_are_counted_below_it_is_still_merged(tmp_path):
    population = scaled(merged(CLEAN, "year == 2017", 75), "age_start == 85", "population", 0)
    warehouse = built(tmp_path, CLEAN, population)
    assert "deaths_without_population" not in findings(warehouse, CHECKS)
    assert warehouse.value("select max(age_start) from life_tables") == 80


@pytest.mark.parametrize(("age", "nearest"), [(85, 80), (30, 25), (0, 1)])
def test_a_death_at_an_empty_age_joins_the_nearest(tmp_path, age, nearest):
    cells = register({"V": 4}, [2019]).query("sex == 'male'")
    cells = scaled(cells, f"age_start == {age}", "population", 0)
    cells["deaths"] = cells.age_start.map({age: 1, 70: 2, 80: 1}).fillna(0)
    warehouse = built(tmp_path, cells)
    assert set(findings(warehouse, CHECKS)) == {"deaths_at_empty_ages"}
    deaths = dict(warehouse.rows("select age_start, deaths from life_tables"))
    assert (deaths[age], deaths[nearest], sum(deaths.values())) == (0, 1 + (nearest == 80), 4)
    assert warehouse.frame(FIGURES).note.str.contains("pooled with the nearest age").all()


def test_a_missing_population_is_refused_until_it_is_added(tmp_path):
    population = scaled(CLEAN, "age_start == 85 or age_start == 5", "population", 0)
    with pytest.raises(StudyError, match=r"(?s)age 5-9.*age 85\+.*Add the population"):
        build(write_register(tmp_path, CLEAN, population), ["quality_gate"])
    mended = build(write_register(tmp_path, CLEAN), ["quality_gate", "mortality"])
    assert mended.value("select sum(deaths) from mortality") == pytest.approx(CLEAN.deaths.sum())
