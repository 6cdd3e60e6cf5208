"""What an early open age band does to years of life lost and to life expectancy.

    python -m benchmarks.open_band HMD_FOLDER [WHO_DEATHS.zip WHO_POPULATION.zip]

Each year and sex is closed at 65, 70 ... 85 and held against its own finest ages.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from burden.tables import table_specs
from python_udfs.life_expectancy import estimate
from python_udfs.open_band import ages_at_death
from python_udfs.types import Floats

OPEN_AGES = (65, 70, 75, 80, 85)
_STRATUM = ["location", "year", "sex"]
_COUNTS = ["deaths", "population"]


def _hmd_file(path: Path) -> pd.Series:
    table = pd.read_csv(path, skiprows=2, sep=r"\s+", na_values=".").rename(columns=str.lower)
    table["age"] = table["age"].str.extract(r"(\d+)").astype(int)
    long = table.melt(["year", "age"], ["female", "male"], "sex")
    return long.set_index(["year", "sex", "age"])["value"]


def hmd_cells(folder: Path, country: str) -> pd.DataFrame:
    """France in single years, or Canada in five-year bands, to 110+."""
    if country == "France":
        population = _hmd_file(folder / "FRA/FRAExposures_1x1.txt.gz")
        deaths = population * _hmd_file(folder / "FRA/FRAMx_1x1.txt.gz")
    else:
        deaths = _hmd_file(folder / "CAN/Deaths_5x1.txt")
        population = deaths / _hmd_file(folder / "CAN/Mx_5x1.txt")
    cells = pd.DataFrame({"deaths": deaths, "population": population})
    return cells.fillna(0).reset_index().assign(location=country)


def who_cells(deaths_file: Path, population_file: Path) -> pd.DataFrame:
    """The countries whose deaths and population both reach 95+, with over 2,000 deaths of a sex."""
    ages = [0, 1, 2, 3, 4, *range(5, 100, 5)]

    def counts(table: pd.DataFrame, prefix: str) -> pd.Series:
        table = table.query("Admin1.isna() and SubDiv.isna() and Sex < 3")
        table = table[table[f"{prefix}25"] > 0].set_index(["Country", "Year", "Sex"])
        wide = table[[f"{prefix}{column}" for column in range(2, 26)]].set_axis(ages, axis=1)
        return pd.Series(wide.stack()).rename_axis([*_STRATUM, "age"])

    deaths = pd.read_csv(deaths_file, low_memory=False, dtype={"Cause": str})
    columns = {
        "deaths": counts(deaths.query("Cause == 'AAA'"), "Deaths"),
        "population": counts(pd.read_csv(population_file, low_memory=False), "Pop"),
    }
    cells = pd.concat(columns, axis=1, join="inner").fillna(0).reset_index()
    return cells[cells.groupby(_STRATUM)["deaths"].transform("sum") > 2000]


def _reference_years(age: Floats) -> Floats:
    table = pd.read_csv(table_specs()["reference_life_tables"].shipped_file)
    return np.asarray(np.interp(age, table["age"], table["life_expectancy"]))


def _by_age(cells: pd.DataFrame) -> tuple[pd.Index, Floats, Floats, Floats]:
    """The strata, the bands' starts, and deaths and population shaped (strata, bands)."""
    deaths, people = (cells.pivot_table(name, _STRATUM, "age") for name in _COUNTS)
    return deaths.index, deaths.columns.to_numpy(float), deaths.to_numpy(), people.to_numpy()


def yll_errors_percent(cells: pd.DataFrame, open_age: int) -> pd.DataFrame:
    """The error in each stratum's YLL at all ages: with the model, and with start + 5."""
    strata, ages, deaths, people = _by_age(cells)
    # The finest bands take their middle, and the last of them three years.
    yll = deaths * _reference_years(ages + np.diff(ages, append=ages[-1] + 6) / 2)
    is_open, is_below = ages >= open_age, (ages >= open_age - 5) & (ages < open_age)
    dying = deaths @ is_open
    modelled = ages_at_death(
        open_age, dying, people @ is_open, 5, deaths @ is_below, people @ is_below
    )
    per_death = {
        "modelled": _reference_years(modelled).mean(axis=1),
        "five_years": _reference_years(np.array(open_age + 5.0)),
    }
    errors = {name: dying * years - yll @ is_open for name, years in per_death.items()}
    return pd.DataFrame(errors, strata).div(yll.sum(axis=1) / 100, axis=0)


def life_expectancy_errors_years(cells: pd.DataFrame, open_age: int) -> pd.Series:
    def at_birth(table: pd.DataFrame) -> pd.Series:
        strata, ages, deaths, people = _by_age(table)
        width, fraction = np.diff(ages, append=np.nan), np.where(ages == 0, 0.1, 0.5)
        found = estimate(deaths, people, width, fraction)
        return pd.Series(found.table.life_expectancy[:, 0], strata)

    closed = cells.assign(age=cells["age"].clip(upper=open_age))
    return at_birth(closed.groupby([*_STRATUM, "age"], as_index=False).sum()) - at_birth(cells)


def main(hmd_folder: Path, *who_files: Path) -> None:
    sets = {
        name: hmd_cells(hmd_folder, name).query("year >= 1950") for name in ("France", "Canada")
    }
    if who_files:
        sets["WHO"] = who_cells(*who_files)
    print("lowest, median and highest error")
    for name, cells in sets.items():
        for open_age in OPEN_AGES:
            errors = yll_errors_percent(cells, open_age)
            errors["life_expectancy"] = life_expectancy_errors_years(cells, open_age)
            spread = errors.quantile([0, 0.5, 1]).round(1).to_dict("list")
            print(f"{name} ({len(errors)} strata) {open_age}+: {spread}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
