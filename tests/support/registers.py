"""A small country with human death rates, for tests that damage or coarsen it."""

import math

import pandas as pd

from tests.support.studies import ABRIDGED, grid, write_study

KEYS = ["location", "year", "sex", "age_start", "age_end"]


def _rate(row):
    age = 89 if row["age_end"] is None else (row["age_start"] + row["age_end"]) / 2
    adult = (2e-4 + 1.2e-5 * math.exp(0.105 * age)) * (1.3 if row["sex"] == "male" else 0.9)
    return 0.004 if age < 1 else adult


def register(people=None, years=(2017, 2018, 2019), bands=ABRIDGED):
    """Cells with `population` and `deaths`. `people` gives each place's births a year and sex."""
    people = people or {"A": 4000, "B": 2000}

    def population(row):
        width = (row["age_end"] or row["age_start"] + 7) - row["age_start"]
        return round(people[row["location"]] * width * math.exp(-((row["age_start"] / 75) ** 4)))

    cells = grid(
        people,
        years,
        bands=bands,
        population=population,
        deaths=lambda row: round(row["population"] * _rate(row)),
    )
    return pd.DataFrame(cells).astype({"deaths": float, "population": float})


def scaled(cells, where, column, factor):
    """A copy with `column` multiplied in the rows that the query `where` picks."""
    return cells.assign(**{column: cells[column].mask(cells.eval(where), cells[column] * factor)})


def merged(cells, where, start, end=None):
    """A copy with the rows that `where` picks, from `start` to `end`, added up as one band."""
    inside = cells.eval(where) & (cells.age_start >= start) & (cells.age_start < (end or 999))
    keys = [name for name in cells if name not in ("age_start", "age_end", "deaths", "population")]
    whole = cells[inside].groupby(keys, as_index=False)[["deaths", "population"]].sum()
    return pd.concat([cells[~inside], whole.assign(age_start=start, age_end=end or math.nan)])


def write_register(folder, deaths, population=None, settings=None, **tables):
    """Rows without deaths are left out, as registers leave them."""
    population = deaths if population is None else population
    if "cause" not in deaths:
        deaths = deaths.assign(cause="all_causes")
    return write_study(
        folder,
        {"draws": 0} | (settings or {}),
        deaths=deaths.query("deaths > 0")[[*KEYS, "cause", "deaths"]],
        population=population[[*KEYS, "population"]],
        **tables,
    )


def findings(warehouse, models):
    """The findings of every check in these models that has any, by the check's name."""
    sql = "select check_name, examples from {} where failures > 0"
    return {name: text for model in models for name, text in warehouse.rows(sql.format(model))}
