"""Deaths and population by year, in which someone who knows the data sees a doubling at once."""

import math
from collections.abc import Mapping
from pathlib import Path

import duckdb

Yearly = Mapping[int, float | None]

# From the summary rather than the facts, which are withheld where small numbers are suppressed.
_PUBLISHED = """
    select
        year,
        if(count(deaths) = count(*), sum(deaths), null) as deaths,
        sum(population) as population
    from mortality_summary
    semi join (from locations where parent is null) using (location)
    where cause = 'all_causes' and sex = (select min(sex) from mortality_summary)
    group by year
"""


def figure(number: float | None) -> str:
    return "-" if number is None or math.isnan(number) else f"{number:,.0f}"


def yearly_text(deaths: Yearly, population: Yearly) -> str:
    """One line for each year with deaths or, in a study that has none, with a population."""
    lines = [f"{'Year':<6}{'Deaths':>14}{'Population':>16}{'Per 1,000':>12}"]
    for year in sorted(deaths or population):
        dead, people = deaths.get(year), population.get(year)
        rate = f"{1000 * dead / people:.1f}" if dead is not None and dead >= 0 and people else "-"
        lines.append(f"{year:<6}{figure(dead):>14}{figure(people):>16}{rate:>12}")
    return "\n".join(lines)


def published_yearly_text(database: Path) -> str:
    with duckdb.connect(database, read_only=True) as connection:
        rows = connection.execute(_PUBLISHED).fetchall()
        people = connection.execute("select year, sum(population) from population group by year")
        population = dict(people.fetchall()) | {year: people for year, _, people in rows}
    return yearly_text({year: deaths for year, deaths, _ in rows}, population)
