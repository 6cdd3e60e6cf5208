"""Publishing replaces only what a build wrote, and all of it or none."""

import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pytest

from burden.errors import StudyError
from burden.publishing.files import PARQUET_MARK
from burden.publishing.ownership import survey
from tests.support.studies import grid, write_study
from tests.support.warehouse import build

DEATHS = 2 * 38


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    tables = {"deaths": grid(cause="C34", deaths=2), "population": grid(population=1000)}
    return build(write_study(tmp_path_factory.mktemp("study"), **tables))


@pytest.fixture(scope="module")
def first_results(warehouse, tmp_path_factory):
    warehouse.publish(out := tmp_path_factory.mktemp("first"))
    shutil.rmtree(out / ".build")
    return out


@pytest.fixture
def out(first_results, tmp_path):
    return shutil.copytree(first_results, tmp_path / "out")


def published(out):
    files = (path for path in out.rglob("*") if path.is_file() and ".build" not in path.parts)
    return {path: (path.stat().st_ino, path.read_bytes()) for path in files}


def value(database, sql="select sum(deaths) from mortality"):
    with duckdb.connect(database, read_only=True) as reader:
        return reader.sql(sql).fetchall()[0][0]


@contextmanager
def client(out, sql):
    """Another program, which opens the results for writing and never closes them."""
    script = (
        "import duckdb, sys; c = duckdb.connect(sys.argv[1]); c.execute(sys.argv[2]); "
        "print(flush=True); input()"
    )
    command = [sys.executable, "-c", script, out / "burden.duckdb", sql]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline()
        try:
            yield
        finally:
            process.kill()


def test_a_full_disk(warehouse, out):
    resource = pytest.importorskip("resource")
    before, limits = published(out), resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, limits[1]))
    try:
        with pytest.raises(StudyError, match="could not be written"):
            warehouse.publish(out)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert published(out) == before

    warehouse.publish(out)
    assert value(out / "burden.duckdb") == DEATHS


@pytest.mark.parametrize("name", ["mortality.parquet", "report.html"])
def test_a_file_that_the_system_will_not_replace(warehouse, out, monkeypatch, name):
    with client(out, "update mortality set deaths = 0"):
        pass
    before, replace = published(out), Path.replace

    def refusing(source, target):
        if Path(target).name == name:
            raise PermissionError("open in another program")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    with pytest.raises(StudyError, match="could not be replaced"):
        warehouse.publish(out)
    assert published(out) == before
    assert value(out / ".build/staged/burden.duckdb") == DEATHS


def test_the_users_files_among_the_results_stay_and_a_dropped_table_goes(warehouse, out):
    folder = out / "parquet"
    (folder / "mine").mkdir()
    (folder / "mine" / "notes.txt").write_text("mine")
    (folder / "broken.parquet").write_text("mine")
    shutil.copy(folder / "mortality.parquet", folder / "mortality_2019.parquet")
    before = published(out)
    mark = f"kv_metadata {{{PARQUET_MARK}: 'dropped'}}"
    duckdb.sql(f"copy (select 1) to '{folder / 'dropped.parquet'}' ({mark})")

    warehouse.publish(out)
    after = published(out)
    assert after.keys() == before.keys()
    unchanged = {path.name for path in before if before[path] == after[path]}
    assert unchanged == {"notes.txt", "broken.parquet", "mortality_2019.parquet"}


def test_each_file_in_the_way_is_named_and_publishing_works_once_it_is_moved(warehouse, out):
    names = ["burden.duckdb", "parquet/population.parquet", "quality.html", "report.html"]
    (out / "burden.duckdb").unlink()
    with duckdb.connect(out / "burden.duckdb") as own:
        own.execute("create table run_info as select 1 as mine")
        own.execute(f"copy run_info to '{out / names[1]}'")
    for page in names[2:]:
        (out / page).write_text("<title>My burden of disease</title>")
    before = published(out)
    with pytest.raises(StudyError, match=f"no build wrote .*: {', '.join(names)}. Build into"):
        warehouse.publish(out)
    assert published(out) == before

    for name in names:
        (out / name).rename(out / f"{name}.mine")
    warehouse.publish(out)
    assert value(out / "burden.duckdb") == DEATHS


def test_links_are_neither_replaced_nor_followed(warehouse, first_results, tmp_path):
    before = published(first_results)
    (tmp_path / "parquet").symlink_to(first_results / "parquet")
    (tmp_path / "burden.duckdb").symlink_to(first_results / "burden.duckdb")
    (tmp_path / "report.html").symlink_to("nowhere")
    with pytest.raises(StudyError, match=r"burden.duckdb, parquet, report.html"):
        warehouse.publish(tmp_path)
    assert published(first_results) == before and (tmp_path / "report.html").is_symlink()


def test_results_from_before_parquet_files_were_marked_are_replaced(warehouse, out):
    with duckdb.connect(out / "burden.duckdb", read_only=True) as reader:
        for file in list((out / "parquet").iterdir()):
            reader.execute(f"copy {file.stem} to '{file}'")
    before = published(out)
    warehouse.publish(out)
    assert not before.items() & published(out).items()


def test_an_old_log_is_not_replayed_onto_the_new_database(warehouse, out):
    with client(out, "update mortality set deaths = 0"):
        assert (out / "burden.duckdb.wal").exists()
        with pytest.raises(StudyError, match="Another program is writing"):
            warehouse.publish(out)
    warehouse.publish(out)
    assert list(out.rglob("*.wal")) == []
    assert value(out / "burden.duckdb") == DEATHS


def test_a_client_that_could_write_but_only_reads_does_not_stop_a_build(warehouse, out):
    before = published(out)
    with client(out, "from mortality"):
        warehouse.publish(out)
    assert not before.items() & published(out).items()


def test_tables_that_the_user_added_are_kept(warehouse, out):
    (out / "burden-edited-1.duckdb").write_text("from an earlier time")
    with client(out, "create table notes as select 7 as seven"):
        pass
    warehouse.publish(out)
    assert value(out / "burden-edited-2.duckdb", "from notes") == 7
    assert (out / "burden-edited-1.duckdb").read_text() == "from an earlier time"
    assert list(out.rglob("*.wal")) == []


def test_an_unsuppressed_copy_is_never_kept_beside_suppressed_results(out):
    tables = {file.stem for file in (out / "parquet").iterdir()}
    assert survey(out, tables, is_suppressed=True) == set()
    with client(out, "create view notes as from mortality"):
        pass
    with pytest.raises(StudyError, match=r"\(notes\), which `suppress_below` cannot protect"):
        survey(out, tables, is_suppressed=True)
    (out / "burden.duckdb").rename(out.with_name("mine.duckdb"))
    assert survey(out, tables, is_suppressed=True) == set()
