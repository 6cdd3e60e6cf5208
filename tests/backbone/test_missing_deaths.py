"""Warnings of deaths that were left out, lack details, or are on another scale."""

import numpy as np
import pandas as pd
import pytest

from tests.support.registers import findings, register, scaled, write_register
from tests.support.warehouse import build

MODELS = [
    "checks_missing_deaths",
    "checks_death_rates",
    "checks_assumed_details",
    "checks_life_tables",
]
CLEAN = register()
EXTRACT = {"covers_all_causes": False}
TREE = "location,parent\nA,top\nB,top"


def warnings(folder, deaths, population=None, settings=None, **tables):
    study = write_register(folder, deaths, population, settings, **tables)
    return findings(build(study, MODELS), MODELS)


def without(where):
    return scaled(CLEAN, where, "deaths", 0)


@pytest.mark.parametrize(
    ("where", "check", "value"),
    [
        ("sex == 'female'", "sex_without_deaths", "top, all years, female"),
        ("sex == 'male' and year == 2018", "sex_without_deaths", "top, 2018, male"),
        ("sex == 'male' and location == 'B'", "sex_without_deaths", "B, all years, male"),
        ("age_start >= 75", "ages_without_deaths", "top, all years, age 75+"),
        ("age_start == 0", "ages_without_deaths", "top, all years, age 0"),
        (
            "50 <= age_start < 65 and location == 'A' and year == 2019 and sex == 'male'",
            "ages_without_deaths",
            "A, 2019, male, age 50-64",
        ),
    ],
)
def test_a_blank_is_named_once_at_its_widest(tmp_path, where, check, value):
    found = warnings(tmp_path, without(where), locations=TREE)
    (line,) = found[check].splitlines()
    assert f'"{value}"' in line
    assert len({"sex_without_deaths", "ages_without_deaths"} & set(found)) == 1


@pytest.mark.parametrize("where", ["sex == 'female'", "age_start >= 85"])
def test_removing_the_population_as_advised_ends_the_warning(tmp_path, where):
    assert warnings(tmp_path, CLEAN.query(f"not ({where})")) == {}


def test_villages_raise_no_alarm_but_their_common_blank_does(tmp_path):
    cells = register({f"village {n}": 1000 for n in range(40)})
    cells["population"] = np.ceil(cells.population / 200)
    cells["deaths"] = np.random.default_rng(1).poisson(cells.deaths / 200)
    assert warnings(tmp_path / "clean", cells) == {}
    found = warnings(tmp_path / "cut", scaled(cells, "age_start >= 80", "deaths", 0))
    assert '"all places, all years, age 80+"' in found["ages_without_deaths"]


def test_an_extract_is_judged_only_against_itself(tmp_path):
    cells = without("sex == 'female' or age_start < 50").assign(cause="C61")
    assert warnings(tmp_path / "whole", cells, settings=EXTRACT) == {}
    cut = scaled(cells, "year == 2019 and age_start >= 80", "deaths", 0)
    assert list(warnings(tmp_path / "cut", cut, settings=EXTRACT)) == ["ages_without_deaths"]


def test_deaths_filed_under_the_parent_are_not_missing_from_its_parts(tmp_path):
    deaths = CLEAN.assign(location=CLEAN.location.mask(CLEAN.age_start >= 60, "top"))
    deaths = deaths.groupby(list(CLEAN)[:5], dropna=False, as_index=False).sum()
    assert warnings(tmp_path, deaths, CLEAN, locations=TREE) == {}


def test_unknown_ages_and_sexes_are_warned_of_and_noted(tmp_path):
    ageless = CLEAN.query("year == 2019").groupby(["location", "year", "sex"], as_index=False).sum()
    sexless = CLEAN.query("year == 2018 and location == 'A' and sex == 'male'")
    deaths = pd.concat(
        [
            CLEAN.query("year < 2019"),
            ageless.assign(age_start=np.nan, age_end=np.nan),
            sexless.assign(sex="unknown", deaths=sexless.deaths // 2),
        ]
    )
    warehouse = build(write_register(tmp_path, deaths, CLEAN), [*MODELS, "mortality_summary"])
    found = findings(warehouse, MODELS)
    assert set(found) == {"deaths_of_unknown_age", "deaths_of_unknown_sex"}
    assert found["deaths_of_unknown_age"].count("(100%) have no age") == 2
    assert '"A, 2018"' in found["deaths_of_unknown_sex"]
    for table in ("life_tables", "mortality_summary"):
        noted = f"select distinct location, year from {table} where note like ? order by all"
        assert warehouse.rows(noted, "%ages were assumed%") == [("A", 2019), ("B", 2019)]
        assert warehouse.rows(noted, "%unknown sex%") == [("A", 2018)]


@pytest.mark.parametrize(
    ("factors", "short"),
    [
        ({2017: 1, 2018: 1, 2019: 0.77}, [2019]),
        ({2016: 1, 2017: 0.8, 2018: 1}, [2017]),
        ({2019: 1, 2020: 1.3, 2021: 1.4, 2022: 1}, []),
        ({2020: 1.4, 2021: 1}, []),
        ({2021: 1.3, 2022: 1.17, 2023: 1}, []),
        ({2022: 1, 2023: 0.77}, [2023]),
        ({1967: 1, 1968: 1.3, 1969: 1}, []),
    ],
)
def test_a_partial_year_but_not_the_fall_after_an_epidemic(tmp_path, factors, short):
    cells = register({"A": 4000}, factors)
    cells["deaths"] = (cells.deaths * cells.year.map(factors)).round()
    text = warnings(tmp_path, cells).get("incomplete_years", "")
    assert [year for year in factors if f'"A, {year}"' in text] == short


@pytest.mark.parametrize(
    ("column", "factor", "hint"),
    [
        ("population", 0.001, "in thousands"),
        ("deaths", 3, "several years"),
        ("population", 3, "population counted twice"),
        ("deaths", 0.301, "rates or percentages"),
    ],
)
def test_counts_on_another_scale_get_the_hint_that_fits(tmp_path, column, factor, hint):
    found = warnings(tmp_path, scaled(CLEAN, "year > 0", column, factor))
    assert hint in found["implausible_death_rates"]
    assert ("thousands" in found["implausible_death_rates"]) == (factor == 0.001)
    if factor != 3 or column == "population":
        side = "below" if factor == 0.001 else "above"
        assert f"{side} any country's" in found["implausible_life_expectancy"]
