"""Whole `dbt build`s: time, peak memory and the slowest nodes, beside a bare dbt run.

python -m benchmarks.builds [example] [argentina] [argentina_x10] [places_3000]
    [countries_204] [certificates]
"""

import json
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import duckdb
import psutil

from burden.paths import EXAMPLE_STUDY, PROJECT_DIR
from tests.support.project import dbt_command, dbt_environment

_SHARED = Path(os.environ.get("BURDEN_SHARED", PROJECT_DIR.parent / "shared")).resolve()
_ARGENTINA = _SHARED / "studies" / "argentina"
_SECONDS_BETWEEN_SAMPLES = 0.2


def _ten_argentinas(folder: Path) -> Path:
    """Ten copies of every province, under one country."""
    shutil.copytree(_ARGENTINA, folder, copy_function=shutil.copyfile)
    folder.chmod(0o755)
    for name in ("deaths.csv.gz", "population.csv", "exposure.csv", "locations.csv"):
        duckdb.sql(
            """select given.* replace (
                if(location = 'Argentina', location, location || ' ' || copy) as location
            )
            from read_csv($file, all_varchar = true) as given, range(10) as copies (copy)
            where location != 'Argentina' or copy = 0""",
            params={"file": str(_ARGENTINA / name)},
        ).write_csv(str(folder / name))
    return folder


def _copied_regions(folder: Path, copies: int, parents: int, years: str, settings: str) -> Path:
    """Copies of the example's four regions, each with its own exposure, under one top place.

    `years` is SQL for the list of years that a region's row of the example's `year` is copied to.
    """
    folder.mkdir()
    for name in ("deaths", "population", "exposure", "survey"):
        own = ", respondent || ' ' || copy as respondent" if name == "survey" else ""
        duckdb.sql(
            f"""select given.* replace (
                if(location = 'Veloria', location, location || ' ' || copy) as location,
                unnest(if(location = 'Veloria', [year], {years})) as year {own}
            )
            from (from read_csv($file, all_varchar = true) select * replace (year::int as year))
                as given, range({copies}) as copies (copy)
            where location != 'Veloria' or (copy = 0 and $is_survey)""",
            params={
                "file": str(EXAMPLE_STUDY / f"{name}.csv"),
                "is_survey": name in ("exposure", "survey"),
            },
        ).write_csv(str(folder / f"{name}.csv"))
    duckdb.sql(
        f"""select region || ' ' || copy as location, 'State ' || copy % {parents} as parent
        from unnest(['North', 'Coast', 'Capital', 'Highlands']) as regions (region),
            range({copies}) as copies (copy)
        union all
        select 'State ' || state, 'Veloria' from range({parents}) as states (state)"""
    ).write_csv(str(folder / "locations.csv"))
    (folder / "study.yml").write_text(f"simulated: true\n{settings}")
    return folder


def _many_places(folder: Path) -> Path:
    """3,000 places in 2022, in 30 states."""
    return _copied_regions(folder, 750, 30, "if(year = 2022, [year], [])", "")


def _many_countries(folder: Path) -> Path:
    """204 places in 1994-2023, of which the first ten years repeat the next, projected to 2050."""
    years = "if(year < 2014, [year - 10, year], [year])"
    return _copied_regions(folder, 51, 7, years, "projection: {until: 2050}\nmemory_limit_gb: 8\n")


def _certificates(folder: Path) -> Path:
    """3,000,000 certificates: Brazil's, repeated over 27 made-up places and ten years."""
    folder.mkdir()
    duckdb.sql(
        """select given.* replace (
            'P' || hash(copy, given) % 27 as UF, 2010 + hash(given, copy, 1) % 10 as ANO
        )
        from read_csv($file, all_varchar = true) as given, range(19) as copies (copy)
        limit 3000000""",
        params={"file": str(_SHARED / "data" / "brazil-sim" / "sim_causes_only.csv.gz")},
    ).write_csv(str(folder / "certificates.csv"))
    duckdb.sql(
        """select 'P' || place as location, year, sex, age_start,
            nullif(age_start + 5, 90) as age_end, 100000 as population
        from range(27) as places (place), range(2010, 2020) as years (year),
            unnest(['male', 'female']) as sexes (sex), range(0, 90, 5) as ages (age_start)"""
    ).write_csv(str(folder / "population.csv"))
    return folder


_STUDIES: dict[str, Callable[[Path], Path]] = {
    "example": lambda _: EXAMPLE_STUDY,
    "argentina": lambda _: _ARGENTINA,
    "argentina_x10": _ten_argentinas,
    "places_3000": _many_places,
    "countries_204": _many_countries,
    "certificates": _certificates,
}


def _resident_bytes(process: psutil.Process) -> int:
    """Of dbt and its helper processes together. Shared libraries count once for each."""
    total = 0
    with suppress(psutil.NoSuchProcess):
        for each in (process, *process.children(recursive=True)):
            total += each.memory_info().rss
    return total


def _measure(out: Path, study: Path, *arguments: str) -> tuple[float, float, float]:
    """A dbt run's seconds on the clock and of CPU, and its peak memory in GB."""
    started, peak_bytes = time.perf_counter(), 0
    process = psutil.Popen(
        dbt_command(*arguments, "--quiet"), cwd=PROJECT_DIR, env=dbt_environment(out, study)
    )
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        peak_bytes = max(peak_bytes, _resident_bytes(process))
        time.sleep(_SECONDS_BETWEEN_SAMPLES)
    _, status, usage = ended
    if status:
        sys.exit(f"dbt failed on {study}")
    # The system knows the largest single process's peak, which sampling may miss.
    peak_gb = max(peak_bytes, usage.ru_maxrss * 1024) / 1e9
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak_gb


def main(names: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        baseline, *_ = _measure(scratch / "parse", EXAMPLE_STUDY, "parse")
        print(f"dbt parse, the baseline: {baseline:.0f} s")
        for name in names:
            out = scratch / f"{name}_out"
            seconds, cpu, peak_gb = _measure(out, _STUDIES[name](scratch / name), "build")
            print(f"{name}: {seconds:.0f} s ({seconds / baseline:.1f} x), ", end="")
            print(f"{cpu:.0f} s of CPU, {peak_gb:.1f} GB")
            nodes = json.loads((out / ".build/target/run_results.json").read_text())["results"]
            for node in sorted(nodes, key=lambda node: -node["execution_time"])[:12]:
                print(f"  {node['execution_time']:5.1f} s  {node['unique_id'].split('.')[2]}")


if __name__ == "__main__":
    main(sys.argv[1:] or ["example", "argentina"])
