"""Tells what a build wrote in an output folder from what the user put there.

The evidence is in the files themselves, so it survives copying the folder or deleting `.build`.
"""

import os
import shutil
import tempfile
from collections.abc import Collection
from itertools import count
from pathlib import Path

import duckdb

from burden import FORMAT_VERSION
from burden.errors import StudyError
from burden.paths import BUILD_DIR, QUALITY_FILE
from burden.publishing.earlier_workbook import refuse_unprotected_workbooks
from burden.publishing.files import DATABASE_FILE, PARQUET_DIR, PARQUET_MARK, REPORT_FILE, sql_text
from burden.publishing.views import view_names

COPY_PREFIX = f"{DATABASE_FILE}.copy-"

_PAGE_MARKS = {
    REPORT_FILE: b"<p>Made with Burden Warehouse ",
    QUALITY_FILE: b"<title>Input checks</title>\n<style>\nbody { font: 15px/1.4 system-ui",
}
# DuckDB replays these onto whatever file has the database's name.
_LOG_SUFFIXES = (".wal", ".wal.checkpoint", ".wal.recovery")
_PUBLISHED_MARK = ("run_info", "input_checksums")
_MOST_NAMED = 5


def _listing(names: Collection[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(sorted(names)[:_MOST_NAMED]) + more


def _is_plain_file(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()


def _logs(database: Path) -> list[Path]:
    logs = (database.with_name(database.name + suffix) for suffix in _LOG_SUFFIXES)
    return [log for log in logs if log.is_file()]


def _columns(database: Path) -> set[tuple[str, str]]:
    """Of every table and view, with the name of its schema unless that is `main`."""
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as connection:
        connection.execute(f"attach {sql_text(database)} as found (type duckdb, read_only)")
        return set(
            connection.execute("""
                select concat_ws('.', nullif(schema_name, 'main'), table_name), column_name
                from duckdb_columns() where database_name = 'found' and not internal
            """).fetchall()
        )


def holds_a_build(build_file: Path) -> bool:
    try:
        columns = _columns(build_file) if _is_plain_file(build_file) else set()
    except duckdb.Error:
        return False
    return bool({_PUBLISHED_MARK, ("main_input.settings", "setting")} & columns)


def _published_columns(database: Path) -> set[tuple[str, str]]:
    """A file that is locked, or whose log is damaged, is read from a copy."""
    try:
        return _columns(database)
    except duckdb.Error as error:
        is_locked = "Could not set lock" in str(error)
    try:
        if is_locked and _logs(database):
            raise PermissionError
        with tempfile.TemporaryDirectory(
            prefix=COPY_PREFIX, dir=database.parent / BUILD_DIR
        ) as folder:
            return _columns(Path(shutil.copyfile(database, Path(folder) / database.name)))
    except PermissionError:
        raise StudyError(
            f"Another program is writing to {database}, or it may not be read. Close that program "
            "and build again, or build into another folder."
        ) from None
    except duckdb.Error:
        return set()


def _parquet_mark(file: Path) -> str | None:
    """The table that it was written as; empty if DuckDB wrote it with no mark; else None."""
    # Imported late: the command needs no Arrow to start dbt.
    import pyarrow as pa
    import pyarrow.parquet as pq

    if not _is_plain_file(file):
        return None
    try:
        metadata = pq.read_metadata(file)
    except (pa.ArrowException, OSError):
        return None
    if not (metadata.created_by or "").startswith("DuckDB"):
        return None
    return bytes((metadata.metadata or {}).get(PARQUET_MARK.encode(), b"")).decode(errors="replace")


def _foreign_parquet(folder: Path, tables: Collection[str]) -> list[Path]:
    import pyarrow.parquet as pq

    if os.path.lexists(folder) and (folder.is_symlink() or not folder.is_dir()):
        return [folder]
    table, column = _PUBLISHED_MARK
    run_info = folder / f"{table}.parquet"
    # Earlier releases marked no file.
    is_unmarked = _parquet_mark(run_info) == "" and column in pq.read_schema(run_info).names
    return [
        file
        for name in tables
        if os.path.lexists(file := folder / f"{name}.parquet")
        and _parquet_mark(file) not in ((name, "") if is_unmarked else (name,))
    ]


def _dropped_parquet(out_dir: Path, tables: Collection[str]) -> list[Path]:
    return [
        file
        for file in (out_dir / PARQUET_DIR).glob("*.parquet")
        if file.stem not in tables and _parquet_mark(file) == file.stem
    ]


def _is_our_page(page: Path) -> bool:
    if not _is_plain_file(page):
        return False
    return _PAGE_MARKS[page.name] in page.read_bytes().replace(b"\r\n", b"\n")


def require_our_page(page: Path) -> None:
    if os.path.lexists(page) and not _is_our_page(page):
        raise StudyError(f"No build wrote {page}, so it was left as it is. Move it away.")


def require_published(database: Path) -> Path:
    """The database, if a build wrote it in a format that this release reads."""
    if not database.is_file():
        raise StudyError(
            f"{database.parent} has no {database.name}. Name the folder that a build published to."
        )
    try:
        with duckdb.connect(database, read_only=True) as connection:
            ((version,),) = connection.sql("select max(format_version) from run_info").fetchall()
    except duckdb.Error as error:
        raise StudyError(
            f"{database} cannot be read as a build's results. Close any program that has it open "
            f"for writing, or build again. {str(error).splitlines()[0]}"
        ) from None
    if version > FORMAT_VERSION:
        raise StudyError(f"A later release wrote {database}. Upgrade Burden Warehouse to read it.")
    return database


def survey(out_dir: Path, tables: Collection[str], is_suppressed: bool) -> set[str]:
    """Refuses if a user's file is in the way. Returns the tables they added to the database."""
    database = out_dir / DATABASE_FILE
    columns = _published_columns(database) if _is_plain_file(database) else set()
    foreign = _foreign_parquet(out_dir / PARQUET_DIR, tables)
    if os.path.lexists(database) and _PUBLISHED_MARK not in columns:
        foreign.append(database)
    pages = (out_dir / name for name in _PAGE_MARKS)
    foreign += [page for page in pages if os.path.lexists(page) and not _is_our_page(page)]
    if foreign:
        names = _listing([path.relative_to(out_dir).as_posix() for path in foreign])
        raise StudyError(
            f"The results would replace what no build wrote in {out_dir}: {names}. Build into "
            "another folder, or move what is in the way."
        )
    if is_suppressed:
        refuse_unprotected_workbooks(out_dir)
    # A user's model that is no longer published has left its marked copy.
    dropped = {file.stem for file in _dropped_parquet(out_dir, tables)}
    added = {table for table, _ in columns} - {*tables, *dropped, *view_names()}
    if added and is_suppressed:
        raise StudyError(
            f"{database} holds tables or views that no build wrote ({_listing(added)}), which "
            "`suppress_below` cannot protect. Build into another folder, or move that file."
        )
    return added


def keep_edited_database(out_dir: Path, staged: Path, added: Collection[str]) -> str:
    """Stages the earlier database under a free name, with its log folded in, and says so."""
    names = (f"burden-edited-{number}.duckdb" for number in count(1))
    name = next(name for name in names if not any(out_dir.glob(f"{name}*")))
    database = out_dir / DATABASE_FILE
    for file in (database, *_logs(database)):
        shutil.copyfile(file, staged / file.name.replace(DATABASE_FILE, name))
    if _logs(database):
        with duckdb.connect(staged / name) as copy:
            copy.execute("checkpoint")
    return (
        f"The earlier {DATABASE_FILE} held tables or views that no build wrote "
        f"({_listing(added)}), so it was kept as {out_dir / name}."
    )


def outdated_files(out_dir: Path, tables: Collection[str]) -> list[Path]:
    """What belongs to the earlier results, and has no successor among the new ones."""
    return [*_logs(out_dir / DATABASE_FILE), *_dropped_parquet(out_dir, tables)]
