"""How the optional topics' time grows, from a simulated study to one with ten times its places.

python -m benchmarks.topics

A topic's time is that of its own models, in memory on one thread of DuckDB.
"""

import json
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from tests.support.studies import grid, write_study
from tests.support.warehouse import build, model_nodes

_YEARS = range(2013, 2023)
_CAUSES = ["I21", "I50", "I63", "C34", "C50", "C00-C14", "E11", "J18", "J44", "V89", "X70", "R99"]
_SEQUELAE = ["low_back_pain", "migraine", "anxiety_disorders", "major_depressive_disorder"]
_ADULTS = [(start, start + 10) for start in range(30, 70, 10)] + [(70, None)]
_OF_COUNTS = {
    *("corrections", "code_groups", "revisions", "shocks", "avoidable", "pooling", "areas"),
    *("smoothing", "groups", "disability", "health_expectancy", "survey", "smoking_impact"),
}


def _counts(places: list[str], random: np.random.Generator) -> dict[str, pd.DataFrame]:
    people = pd.DataFrame(grid(places, range(2013, 2031), population=20_000))
    deaths = people[people.year.isin(_YEARS)].merge(pd.DataFrame({"cause": _CAUSES}), "cross")
    rate = 1e-5 * np.exp(0.085 * deaths.age_start) * np.where(deaths.year == 2020, 1.3, 1)
    deaths["deaths"] = random.poisson(rate * deaths.pop("population"))
    return {"population": people, "deaths": deaths}


def _square(number: int, place: str) -> dict[str, object]:
    x, y = divmod(number, 6)
    ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]
    geometry = {"type": "Polygon", "coordinates": [ring]}
    return {"type": "Feature", "properties": {"location": place}, "geometry": geometry}


def _with_most_topics(folder: Path, places: list[str]) -> Path:
    random = np.random.default_rng(1)
    cells = pd.DataFrame(grid(places, [2022]))
    people = pd.DataFrame(grid(places, [2022], bands=_ADULTS)).sample(
        200 * len(places), replace=True, random_state=1, ignore_index=True
    )
    write_study(
        folder,
        {
            "simulated": True,
            "pool_years": 3,
            "smoothing": {},
            "smoking_method": "lung_cancer",
            "revision_changes": [2017],
            "groups": {"fifth": {"order": [1, 2, 3, 4, 5]}},
        },
        **_counts(places, random),
        locations={"location": places, "parent": "Nation", "fifth": np.arange(len(places)) % 5 + 1},
        completeness=grid(
            places, _YEARS, bands=[(0, None)], completeness=0.9, completeness_se=0.02
        ),
        disease_prevalence=cells.merge(pd.DataFrame({"cause": _SEQUELAE}), "cross").assign(
            health_state="some", prevalence=0.05, prevalence_se=0.005
        ),
        disability_weights="health_state,weight,weight_lower,weight_upper\nsome,0.2,0.1,0.3",
        health_status=cells.assign(prevalence=0.2, sample_size=300),
        survey=people[["location", "year", "sex"]].assign(
            respondent=people.index,
            age=people.age_start + 5,
            risk="sbp",
            value=random.normal(130, 15, len(people)).round(),
            unit="mmHg",
        ),
    )
    features = [_square(number, place) for number, place in enumerate(places)]
    outlines = {"type": "FeatureCollection", "features": features}
    (folder / "locations.geojson").write_text(json.dumps(outlines))
    return folder


def _with_outlook(folder: Path, places: list[str]) -> Path:
    return write_study(
        folder,
        {"simulated": True, "projection": {"until": 2030}, "outlook": {"target_year": 2030}},
        **_counts(places, np.random.default_rng(1)),
        locations={"location": places, "parent": "Nation"},
        exposure=grid(
            places, [2022], bands=_ADULTS, risk="sbp", mean=135, mean_se=1, sd=15, unit="mmHg"
        ),
        scenarios="scenario,risk,change,value\nlower,sbp,shift_mean,-5",
    )


def _seconds(
    study: Callable[[Path, list[str]], Path], count: int, topics: set[str]
) -> Counter[str]:
    topic_of = {node["name"]: node["config"]["meta"].get("topic") for node in model_nodes()}
    models = [name for name, topic in topic_of.items() if topic in topics]
    with tempfile.TemporaryDirectory() as folder:
        warehouse = build(study(Path(folder), [f"P{n}" for n in range(count)]), models)
    seconds: Counter[str] = Counter()
    for name in models:
        seconds[topic_of[name]] += warehouse.seconds.get(name, 0)
    return seconds


def main() -> None:
    print("| topic | places | seconds | with ten times the places |")
    for study, count, topics in (
        (_with_most_topics, 24, _OF_COUNTS),
        (_with_outlook, 4, {"projection", "scenarios", "outlook"}),
    ):
        # The first build pays for imports.
        _, usual, tenfold = (_seconds(study, size, topics) for size in (count, count, 10 * count))
        for topic in sorted(topics):
            times = f"{tenfold[topic] / usual[topic]:.1f} times" if usual[topic] else "not run"
            print(f"| {topic} | {count} | {usual[topic]:.2f} | {times} |", flush=True)


if __name__ == "__main__":
    main()
