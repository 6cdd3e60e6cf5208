"""The `burden` command beside the first release's, on the same studies in the same run.

python -m benchmarks.first_release [small] [argentina] [example] [suppressed] [places_3000]

Each release has built another study into its folder before, so dbt's parse is saved, as it is
for a user who builds again after a change. No draws can be reused from it, unless a row says
what alone has changed.
"""

import io
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks import studies
from benchmarks.processes import Cost, cost_of
from burden.paths import PROJECT_DIR
from tests.support.project import dbt_command, dbt_environment

_FIRST_RELEASE = "dabc0f9"
_COMMAND = "import sys; from burden.command import main; sys.exit(main())"
_BAD_ROW = "a bad row is reported"


class _Work(NamedTuple):
    name: str
    study: Path
    action: str = "build"
    runs: int = 1
    # The study as this release is given it, if that differs.
    study_now: Path | None = None


def _unpack_first_release(folder: Path) -> Path:
    command = ["git", "archive", "--format", "zip", _FIRST_RELEASE]
    with zipfile.ZipFile(io.BytesIO(subprocess.check_output(command, cwd=PROJECT_DIR))) as files:
        files.extractall(folder)
    return folder


def _run(release: Path, scratch: Path, action: str, study: Path) -> Cost:
    out = ["--out", f"{'now' if release == PROJECT_DIR else 'then'}_out"] * (action == "build")
    command = [sys.executable, "-P", "-c", _COMMAND, action, str(study), *out]
    own = {"PYTHONPATH": str(release), "BURDEN_CACHE": str(scratch / "cache")}
    return cost_of(command, scratch, os.environ | own)


def _with_more(study: Path, file: str, text: str) -> Path:
    with (study / file).open("a") as opened:
        opened.write(text)
    return study


def _work(name: str, scratch: Path, example: Path) -> Iterator[_Work]:
    folder = scratch / name
    if name == "small":
        changed = studies.two_files(folder, example, "deaths::int + 1")
        yield _Work("two small files", changed, runs=3)
        yield _Work("`burden check` on them", changed, "check", runs=3)
        bad = "if(row_number() over () = 9, '-1', deaths)"
        yield _Work(_BAD_ROW, studies.two_files(scratch / "bad", example, bad), runs=3)
    elif name == "argentina":
        yield _Work("Argentina", studies.argentina(folder))
        edited = _with_more(folder, "study.yml", "trends: {first_year: 2012}\n")
        yield _Work("Argentina, with other years for its trends", edited)
    elif name == "suppressed":
        yield _Work("Argentina, suppressed", studies.argentina(folder, "suppress_below: 5"))
    elif name == "example":
        yield _Work("the first release's example", shutil.copytree(example, folder))
        last = (folder / "scenarios.csv").read_text().splitlines()[-1]
        yield _Work(
            "with one more scenario", _with_more(folder, "scenarios.csv", f"other_{last}\n")
        )
    elif name == "places_3000":
        # The first release runs out of memory under such a limit, so it keeps the default.
        limited = shutil.copytree(studies.many_places(folder, example), scratch / "limited")
        _with_more(limited, "study.yml", "memory_limit_gb: 1.4\n")
        yield _Work("3,000 places", folder, study_now=limited)
    else:
        sys.exit(__doc__)


def _compare(work: _Work, releases: tuple[Path, Path], scratch: Path) -> None:
    """Short work is run several times in turn, and the pair with the middle ratio is given."""

    def cost(release: Path) -> Cost:
        study = work.study_now if release == PROJECT_DIR and work.study_now else work.study
        found = _run(release, scratch, work.action, study)
        if found.has_failed != (work.name == _BAD_ROW):
            sys.exit(f"{work.name}: not the exit status expected of {release}, {found}")
        return found

    pairs = [(cost(releases[1]), cost(releases[0])) for _ in range(work.runs)]
    now, then = sorted(pairs, key=lambda pair: pair[0].seconds / pair[1].seconds)[work.runs // 2]
    print(
        f"| {work.name} | {then.seconds:.1f}, {now.seconds:.1f} "
        f"| {now.seconds / then.seconds:.2f} | {now.cpu_seconds / then.cpu_seconds:.2f} "
        f"| {then.peak_gb:.1f}, {now.peak_gb:.1f} |",
        flush=True,
    )


def _floor_seconds(scratch: Path) -> float:
    """Of a dbt build that has its parse saved, and selects no node."""
    command = dbt_command("build", "--no-write-json", "--select", "tag:none")
    environment = dbt_environment(scratch / "now_out")
    return median(cost_of(command, PROJECT_DIR, environment).seconds for _ in range(3))


def main(names: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        releases = _unpack_first_release(scratch / "first"), PROJECT_DIR
        example = releases[0] / "seeds" / "study"
        print("| work | seconds, then and now | ratio | of CPU time | GB, then and now |")
        earlier = studies.two_files(scratch / "earlier", example)
        _compare(_Work("two small files, just after installing", earlier), releases, scratch)
        print(f"| dbt with nothing to build | {_floor_seconds(scratch):.1f} |")
        if set(names) - {"small"}:
            # A rebuild finds the SQL of its topics saved, too.
            every_topic = shutil.copytree(example, scratch / "every_topic")
            _run(PROJECT_DIR, scratch, "build", _with_more(every_topic, "study.yml", "draws: 0\n"))
        for name in names:
            for work in _work(name, scratch, example):
                _compare(work, releases, scratch)


if __name__ == "__main__":
    main(sys.argv[1:] or ["small", "argentina", "example", "suppressed", "places_3000"])
