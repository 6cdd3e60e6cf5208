"""A damaged study gives the clean one's result, a refusal, or a warning that names the cause."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from burden.errors import StudyError
from tests.support.reading import read
from tests.support.registers import findings
from tests.support.tables import (
    KEY,
    as_files,
    cells_of,
    clean_tables,
    margin,
    rates_of,
    split,
    warnings_of,
)
from tests.support.warehouse import build

CHECKS = ["checks_missing_deaths", "checks_death_rates"]
LABELS = st.text("bcgjkqvzøłжθ合", min_size=4, max_size=9)


def scope(draw, deaths, *columns):
    """All the rows, or those of one value in some of these columns."""
    is_in = pd.Series(True, deaths.index)
    for column in draw(st.sets(st.sampled_from(columns))):
        is_in &= deaths[column] == draw(st.sampled_from(sorted({*deaths[column]})))
    return is_in


def total_under_a_label(draw, deaths, people, random):
    column, label = draw(st.sampled_from([*KEY, "extra"])), draw(LABELS)
    if column == "extra":
        shares = random.dirichlet([3] * draw(st.integers(2, 5)))
        deaths = split(deaths, column, dict(zip("abcde", shares, strict=False)))
    covered = deaths[scope(draw, deaths, *sorted({"location", "year"} - {column}))]
    return [deaths, margin(covered, column, label)], {"undeclared_sum": label}


def pasted_block(draw, deaths, people, random):
    start = draw(st.integers(0, len(deaths) - 20))
    block = deaths[start : start + draw(st.integers(20, len(deaths)))]
    return [deaths, block], {"repeated_rows": "repeat earlier rows"}


def dropped_sex(draw, deaths, people, random):
    sex = draw(st.sampled_from(["male", "female"]))
    is_lost = scope(draw, deaths, "location", "year") & (deaths.sex == sex)
    return [deaths[~is_lost]], {"sex_without_deaths": sex}


def rate_rows(draw, deaths, people, random):
    header, label = draw(LABELS), draw(LABELS)
    rates = rates_of(deaths[scope(draw, deaths, "year")], people, draw(st.integers(0, 2)))
    blocks = [deaths.assign(**{header: "1"}), rates.assign(**{header: label})]
    return blocks, {"refusal": label, "undeclared_sum": label}


def rate_column(draw, deaths, people, random):
    return [deaths.assign(**{draw(LABELS): rates_of(deaths, people, 1).deaths})], {}


def truncated_year(draw, deaths, people, random):
    year, share = draw(st.sampled_from([2017, 2018, 2019])), draw(st.integers(20, 77)) / 100
    counts = deaths.deaths.mask(deaths.year == year, random.binomial(deaths.deaths, share))
    return [deaths.assign(deaths=counts)], {"incomplete_years": str(year)}


def said_of(folder):
    warehouse = build(folder, CHECKS)
    return findings(warehouse, CHECKS)


def test_the_clean_study_gives_no_warning(tmp_path):
    deaths, people = clean_tables()
    assert warnings_of(read(tmp_path, as_files(deaths=deaths, population=people))) == {}
    assert said_of(tmp_path) == {}


@pytest.mark.parametrize(
    "damage",
    [total_under_a_label, pasted_block, dropped_sex, rate_rows, rate_column, truncated_year],
)
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=12)
@given(st.data(), st.integers(0, 9999))
def test_damage_is_undone_or_named(tmp_path, damage, data, seed):
    deaths, people = clean_tables(seed)
    clean = cells_of(read(tmp_path, as_files(deaths=deaths, population=people)))
    blocks, causes = damage(data.draw, deaths, people, np.random.default_rng(seed))
    damaged = pd.concat(blocks)
    if data.draw(st.booleans()):
        damaged = damaged.sample(frac=1, random_state=seed)
    try:
        study = read(tmp_path, as_files(deaths=damaged, population=people))
    except StudyError as error:
        said = {"refusal": str(error)}
    else:
        if cells_of(study) == clean:
            return
        said = warnings_of(study) or said_of(tmp_path)
    assert any(words in said.get(check, "") for check, words in causes.items()), said
