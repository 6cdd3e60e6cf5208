"""Installs this checkout with Windows' Python and pip under Wine, and uses it as a user would.

python -m tests.windows.under_wine FOLDER

Needs Wine, MinGW's binutils and micromamba; see docs/windows.md. FOLDER keeps the downloads and
the installation, so that a second run is quicker.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import duckdb
from packaging.requirements import Requirement

from burden.paths import PROJECT_DIR
from tests.support.studies import grid, write_study

# Later ones crash in a WMI query under Wine 8.
PYTHON = "3.11"
MARKERS = {
    "os_name": "nt",
    "sys_platform": "win32",
    "platform_system": "Windows",
    "python_version": PYTHON,
    "python_full_version": f"{PYTHON}.0",
}
# A step that takes this long has hung.
MOST_SECONDS = 1800
OUT = "résultats #2 [50%]"


class Windows:
    def __init__(self, folder):
        self.folder, self.work = folder, folder / "work"
        self.scripts = folder / "venv" / "Scripts"
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "PIP_"))}
        self.environment = inherited | {
            "WINEPREFIX": str(folder / "wine"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml=;ucrtbase=n,b",
            # conda-forge keeps Python's own libraries here.
            "WINEPATH": f"Z:{folder / 'python'};Z:{folder / 'python' / 'Library' / 'bin'}",
            "LC_ALL": "C.UTF-8",
        }

    def start(self, *command):
        """Windows' Python needs pipes for its standard streams under Wine, not files."""
        return subprocess.Popen(
            ["wine", *command],
            cwd=self.work,
            env=self.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="cp1252",
            errors="replace",
        )

    def run(self, *command, status=0):
        process = self.start(*command)
        output, _ = process.communicate(timeout=MOST_SECONDS)
        assert process.returncode == status, f"status {process.returncode}:\n{output}"
        return output

    def burden(self, *arguments, status=0):
        return self.run(self.scripts / "burden.exe", *arguments, status=status)

    def close(self):
        """Ends what still runs in this script's own Wine prefix."""
        subprocess.run(["wineserver", "--kill"], env=self.environment, check=False)


@contextmanager
def step(name):
    started = time.monotonic()
    print(f"{name} ...", end=" ", flush=True)
    yield
    print(f"ok, {time.monotonic() - started:.0f} s", flush=True)


def prepare_wine(windows):
    folder = windows.folder
    if not (folder / "python" / "python.exe").exists():
        create = ["micromamba", "create", "--yes", "--quiet", "--prefix", folder / "python"]
        choice = ["--platform", "win-64", "--channel", "conda-forge", f"python={PYTHON}"]
        subprocess.run([*create, *choice], check=True)
    # Wheels built with Rust need this library, which Wine 8 lacks.
    library = folder / "wine/drive_c/windows/system32/bcryptprimitives.dll"
    if not library.exists():
        windows.run("winecfg", "-v", "win10")
    if not library.exists():
        exports = folder / "bcryptprimitives.def"
        exports.write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
        link = ["x86_64-w64-mingw32-ld", "--dll", "--entry", "0", "-o", library, exports]
        subprocess.run(link, check=True)


def download_wheels(folder):
    """This machine's pip fetches the pins, since it knows the way to the index."""
    lines = (PROJECT_DIR / "requirements.txt").read_text().splitlines()
    pins = (Requirement(line) for line in lines if not line.startswith("#"))
    wanted = [f"{p.name}{p.specifier}" for p in pins if not p.marker or p.marker.evaluate(MARKERS)]
    platform = ["--platform", "win_amd64", "--python-version", PYTHON, "--only-binary", ":all:"]
    download = [sys.executable, "-m", "pip", "download", "-qq", "--no-deps", "--dest", folder]
    subprocess.run([*download, *platform, *wanted], check=True)


def install(windows):
    """Windows' own pip resolves pyproject.toml, so a pin that Windows lacks fails here."""
    if not windows.scripts.exists():
        windows.run(windows.folder / "python" / "python.exe", "-m", "venv", "../venv")
    pip = [windows.scripts / "python.exe", "-m", "pip"]
    windows.run(*pip, "install", "--no-index", "--find-links", "../wheels", f"Z:{PROJECT_DIR}")
    windows.run(*pip, "check")


def checksums(out):
    files = (path for path in out.rglob("*") if path.is_file() and ".build" not in path.parts)
    return {path: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def total_deaths(out):
    with duckdb.connect(out / "burden.duckdb", read_only=True) as published:
        return round(published.sql("select sum(deaths) from mortality").fetchall()[0][0])


def assert_no_input(out):
    assert [*out.glob(".build/*.duckdb*"), *out.glob(".build/seeds")] == []


def use(windows):
    work, out = windows.work, windows.work / OUT
    with step("init"):
        windows.burden("init", "my study")
    with step("check"):
        assert "passes the quality gate" in windows.burden("check", "my study")
    with step("build"):
        windows.burden("build", "my study", "--out", OUT)
        given = duckdb.read_csv(work / "my study" / "deaths.csv").sum("deaths").fetchall()
        assert [(total_deaths(out),)] == given
        assert_no_input(out)
        shutil.copyfile(out / "burden.duckdb", work / "example.duckdb")

    for name, deaths in (("small", 2), ("bad", -7)):
        tables = {"deaths": grid(cause="C34", deaths=deaths), "population": grid(population=1000)}
        write_study(work / name, settings={"suppress_below": 5} if name == "bad" else {}, **tables)
    (out / "parquet" / "mine.txt").write_text("mine")
    before = checksums(out)
    with step("a refusal"):
        assert 'value "-7"' in windows.burden("build", "bad", "--out", OUT, status=1)
        assert checksums(out) == before and not (out / ".build/logs/dbt.log").exists()
        assert_no_input(out)
    with step("a report that another program holds open"):
        hold = "import sys; file = open(sys.argv[1]); print(flush=True); sys.stdin.read()"
        with windows.start(windows.scripts / "python.exe", "-c", hold, f"{OUT}/report.html") as one:
            assert one.stdout.readline()
            assert "close it and build" in windows.burden("build", "small", "--out", OUT, status=1)
        assert checksums(out) == before
    with step("a command that is killed"):
        with windows.start(windows.scripts / "python.exe", "-c", KILL_MIDWAY, OUT) as killed:
            # The output ends when the last process that shares it has.
            output, _ = killed.communicate(timeout=MOST_SECONDS)
        assert killed.returncode == 0, output
        assert checksums(out) == before
    with step("a rebuild into the same folder"):
        windows.burden("build", "small", "--out", OUT)
        assert total_deaths(out) == 2 * 38 and (out / "parquet" / "mine.txt").exists()
        assert_no_input(out)


KILL_MIDWAY = """
import pathlib, subprocess, sys
burden = pathlib.Path(sys.executable).with_name('burden.exe')
command = [burden, 'build', 'small', '--verbose', '--out', sys.argv[1]]
process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
assert any(b'OK loaded seed' in line for line in process.stdout)
process.kill()
process.communicate()
"""


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="a new folder, or that of an earlier run")
    windows = Windows(parser.parse_args().folder.resolve())
    if windows.work.exists() and (windows.folder / "wine").exists():
        shutil.rmtree(windows.work)
    windows.work.mkdir(parents=True)
    try:
        with step("Wine and Python"):
            prepare_wine(windows)
        with step("wheels"):
            download_wheels(windows.folder / "wheels")
        with step("pip install"):
            install(windows)
        use(windows)
    finally:
        windows.close()


if __name__ == "__main__":
    main()
