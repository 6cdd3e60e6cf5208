"""Writes the published database and its Parquet copy."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import duckdb

DATABASE_FILE = "burden.duckdb"
PARQUET_DIR = "parquet"
REPORT_FILE = "report.html"
# Each Parquet file names its table under this key, by which a later build knows it.
PARQUET_MARK = "burden_warehouse_table"

# BI drivers embed older engines, which cannot open the current format.
_STORAGE_VERSION = "v1.0.0"


@dataclass(frozen=True)
class Mart:
    name: str
    comment: str
    column_comments: Mapping[str, str]
    # What to publish, where that is not the whole mart.
    query: str | None = None
    schema: str = "main"

    @property
    def source(self) -> str:
        return f"{sql_name(self.schema)}.{sql_name(self.name)}"

    @classmethod
    def from_node(cls, node: Mapping[str, Any]) -> Self:
        """From a model node of dbt's manifest."""
        columns = {name: column["description"] for name, column in node["columns"].items()}
        return cls(node["alias"], node["description"], columns, schema=node["schema"])


def sql_text(value: object) -> str:
    return "'" + str(value).replace("'", "''") + "'"


def sql_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _copy(connection: duckdb.DuckDBPyConnection, mart: Mart, source: str) -> None:
    table = f"published.main.{sql_name(mart.name)}"
    connection.execute(f"create table {table} as from {source}")
    comments = {f"table {table}": mart.comment} | {
        f"column {table}.{sql_name(name)}": text for name, text in mart.column_comments.items()
    }
    connection.execute(
        ";".join(f"comment on {on} is {sql_text(text.strip())}" for on, text in comments.items())
    )


def write_database(
    connection: duckdb.DuckDBPyConnection, marts: Sequence[Mart], path: Path
) -> None:
    def copy_beside(mart: Mart) -> None:
        with connection.cursor() as cursor:
            _copy(cursor, mart, f"{sql_name(database)}.{mart.source}")

    ((database,),) = connection.execute("select current_database()").fetchall()
    # The file is of no use until it is whole, so it needs no log to recover from.
    options = f"storage_version '{_STORAGE_VERSION}', recovery_mode no_wal_writes"
    connection.execute(f"attach {sql_text(path)} as published ({options})")
    try:
        # A query may read this connection's temporary tables.
        for mart in (mart for mart in marts if mart.query):
            _copy(connection, mart, f"({mart.query})")
        # One table of a usual study is too small to keep two cores busy.
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(copy_beside, (mart for mart in marts if not mart.query)))
        connection.execute("checkpoint published")
    finally:
        connection.execute("detach database if exists published")


def write_parquet(database: Path, folder: Path) -> None:
    folder.mkdir()
    with duckdb.connect(database, read_only=True) as published:
        for (name,) in published.execute("select table_name from duckdb_tables()").fetchall():
            file = folder / f"{name}.parquet"
            mark = f"kv_metadata {{{PARQUET_MARK}: {sql_text(name)}}}"
            published.execute(f'copy "{name}" to {sql_text(file)} ({mark})')
