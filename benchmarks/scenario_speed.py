"""Each of the example's scenarios, beside attributing only the risks that it touches.

python -m benchmarks.scenario_speed
"""

import shutil
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import pandas as pd
import yaml

from benchmarks.timing import best_of_three
from burden.paths import EXAMPLE_STUDY, PROJECT_DIR
from python_udfs.bindings import blocks
from python_udfs.bindings.attribution_run import attribute
from python_udfs.bindings.scenario_run import outcomes
from tests.support.warehouse import build


def one_scenario(folder: Path, rows: pd.DataFrame) -> Path:
    """The example, with this scenario alone."""
    shutil.copytree(EXAMPLE_STUDY, folder)
    settings = yaml.safe_load((folder / "study.yml").read_text())
    del settings["projection"], settings["scenarios"]["ready"]
    (folder / "study.yml").write_text(yaml.safe_dump(settings))
    rows.to_csv(folder / "scenarios.csv", index=False)
    return folder


def cpu_seconds(kernel: Callable[..., Iterator[object]], *inputs: object) -> float:
    def from_cold() -> None:
        # Fractions that are remembered from the last repeat would cost nothing.
        blocks._unpickled.cache_clear()
        list(kernel(*inputs))

    return best_of_three(from_cold)[1]


def compare(name: str, folder: Path, risks: list[str]) -> None:
    inputs = ["int_attribution__study", "int_scenarios__strata", "int_scenarios__plans"]
    sql = build(folder, inputs).connection
    sql.execute("create table plans as from int_scenarios__plans")
    sql.execute("create table given as from int_scenarios__strata")
    given = [sql.table(name) for name in ("int_attribution__study", "given", "plans")]
    seconds = cpu_seconds(outcomes, *given)

    touched = sql.sql(
        """select * replace (struct_update(
            stratum, sources := list_filter(stratum.sources, lambda s: s.risk in $risks)
        ) as stratum)
        from given""",
        params={"risks": risks},
    )
    touched.create("touched")
    baseline = cpu_seconds(attribute, sql.table("int_attribution__study"), sql.table("touched"))
    print(f"{name}: {seconds:.2f} s of CPU, {seconds / baseline:.2f} x attribution of its risks")


if __name__ == "__main__":
    files = EXAMPLE_STUDY / "scenarios.csv", PROJECT_DIR / "seeds/reference/ready_scenarios.csv"
    scenarios = pd.concat(map(pd.read_csv, files)).drop(columns=["source", "note"])
    with tempfile.TemporaryDirectory() as scratch:
        for name, rows in scenarios.groupby("scenario"):
            compare(name, one_scenario(Path(scratch, name), rows), rows.risk.unique().tolist())
