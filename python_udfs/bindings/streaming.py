"""Hands a kernel's results to DuckDB as they come, so that it can spill them to disk.

A UDF would have to take and return a year at once, which for thousands of places is gigabytes.
"""

from collections.abc import Iterable

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from python_udfs.errors import InputError


def scheduler_in(settings: DuckDBPyRelation) -> str | None:
    ((scheduler,),) = settings.filter("setting = 'dask_scheduler'").project("value").fetchall()
    return str(scheduler) if scheduler else None


def into_table(
    connection: DuckDBPyConnection, name: str, blocks: Iterable[pa.Table], results: str, rows: str
) -> DuckDBPyRelation:
    """A temporary table of the query `rows` on each `block` of years and `results`, a SQL type."""
    nothing = f"with block as (select 0 as year, null::{results} as results where false)"
    connection.execute(f"create or replace temp table {name} as {nothing} {rows}")
    try:
        for block in blocks:
            connection.register("block", block)
            connection.execute(f"insert into {name} {rows}")
            connection.unregister("block")
    except (InputError, ConnectionError, ChildProcessError) as error:
        connection.execute(f"delete from {name}")
        _report(connection, str(error))
    return connection.table(name)


def _report(connection: DuckDBPyConnection, problem: str) -> None:
    """dbt would bury an exception in a traceback, so a materialization can ask to raise it."""
    ((is_asked,),) = connection.sql("select getvariable('problem') is not null").fetchall()
    connection.execute("set variable problem = ?" if is_asked else "select error(?)", [problem])
