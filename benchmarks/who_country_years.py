"""Builds every country of the WHO Mortality Database that has ICD-10 codes and a population.

    python -m benchmarks.who_country_years DEATHS.zip POPULATION.zip [COUNTRY_CODE ...]

Each country is a study of its own. Its deaths in `mortality` are held, year by year, against a
plain sum of the file's column of deaths at all ages. Its warnings are listed, to be read for
false alarms.
"""

import sys
import tempfile
from pathlib import Path

import pandas as pd

from burden.errors import StudyError
from tests.support.reading import save
from tests.support.warehouse import build

_WARNINGS = """
    select check_name, failures, examples from quality_checks
    where severity = 'warning' and not passed
"""


def expected_deaths(deaths_file: Path, population_file: Path) -> pd.Series:
    deaths = pd.read_csv(deaths_file, dtype=str).query("List != '101' and Cause != 'AAA'")
    populations = pd.read_csv(population_file, dtype=str)[["Country", "Year"]].drop_duplicates()
    usable = deaths.merge(populations).astype({"Year": int, "Deaths1": int})
    return usable.groupby(["Country", "Year"])["Deaths1"].sum()


def main(deaths_file: Path, population_file: Path, countries: list[str]) -> int:
    expected = expected_deaths(deaths_file, population_file)
    files = {"deaths.zip": deaths_file.resolve(), "population.zip": population_file.resolve()}
    failures = 0
    for country in countries or expected.index.unique("Country"):
        by_year = expected[country]
        settings = {"locations": [country], "years": by_year.index.tolist(), "draws": 0}
        with tempfile.TemporaryDirectory() as folder:
            try:
                warehouse = build(save(Path(folder), files, settings))
            except StudyError as error:
                print(country, "refused:", error)
                failures += len(by_year)
                continue
        built = dict(warehouse.rows("select year, sum(deaths) from mortality group by year"))
        at_birth = "select year, life_expectancy from life_tables where age_start = 0 and sex = ?"
        lives = dict(warehouse.rows(at_birth, "both"))
        for year, deaths in by_year.items():
            is_conserved = abs(built.get(year, 0) - deaths) <= 1e-9 * deaths
            failures += not is_conserved
            verdict = "conserved" if is_conserved else f"but {built.get(year, 0):,.1f} built"
            print(f"{country} {year} {deaths:>9,} deaths {verdict}; e0 {lives.get(year) or 0:.1f}")
        for check, findings, examples in warehouse.rows(_WARNINGS):
            print(f"  {check} ({findings}): {examples.splitlines()[0]}")
    print(f"{failures} country-years failed")
    return failures


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:]) > 0)
