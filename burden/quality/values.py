"""A Great Expectations suite for each table that a study supplies, by its columns' kinds."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import duckdb
import pandas as pd
from duckdb import DuckDBPyConnection

from burden.quality.rules import FILLED, Rule, rules_for
from burden.quality.validator import Expected, FindsRows
from burden.tables import TableSpec, table_specs

_SEED_SCHEMA = "main_input"
_ROWS_PER_FRAME = 200_000
_EXAMPLES = 50


def _rules(table: TableSpec) -> list[tuple[str, Rule]]:
    return [(column.name, rule) for column in table.columns for rule in rules_for(column)]


def own_rows(table: TableSpec) -> str:
    return f'(select rowid, * from {_SEED_SCHEMA}."{table.name}" where not is_shipped)'


def _frames(connection: DuckDBPyConnection, table: TableSpec) -> Iterator[pd.DataFrame]:
    """Enough rows to hold every distinct value, so a frame stays small for a large study."""
    rules, rows = _rules(table), own_rows(table)
    # Most tables have none, and the query below is slow to plan.
    if not connection.execute(f"select true from {rows} limit 1").fetchall():
        return
    witnesses = " union ".join(
        f'select min(rowid) from {rows} group by "{column}"{" is null" if rule is FILLED else ""}'
        for column, rule in rules
    )
    texts = [f'"{column}"' for column in dict.fromkeys(column for column, _ in rules)]
    numbers = [f'try_cast("{c}" as double) as "{c} (number)"' for c, r in rules if r.on_number]
    query = f"select {', '.join(texts + numbers)} from {rows} where rowid in ({witnesses})"
    for batch in connection.sql(query).to_arrow_table().to_batches(_ROWS_PER_FRAME):
        if batch.num_rows:
            yield batch.to_pandas()


def _bad_values(
    connection: DuckDBPyConnection, validator: FindsRows, table: TableSpec
) -> dict[tuple[str, Rule], set[str | None]]:
    bad: dict[tuple[str, Rule], set[str | None]] = defaultdict(set)
    for part, frame in enumerate(_frames(connection, table), 1):
        suite = [
            (column, rule, Expected(name, column + suffix, arguments))
            for column, rule in _rules(table)
            for suffix, expectations in (("", rule.on_text), (" (number)", rule.on_number))
            for name, arguments in expectations.items()
            if rule is FILLED or frame[column].notna().any()
        ]
        name = table.name if part == 1 else f"{table.name}, part {part}"
        found = validator.unexpected_rows(name, frame, [expected for *_, expected in suite])
        for (column, rule, _), rows in zip(suite, found, strict=True):
            for value in frame.loc[rows, column]:
                bad[column, rule].add(None if pd.isna(value) else value)
    return bad


def check_values(connection: DuckDBPyConnection, validator: FindsRows) -> pd.DataFrame:
    """One row for each kind of check, over all tables."""
    failures: Counter[str] = Counter()
    findings: dict[str, list[str]] = defaultdict(list)
    for table in table_specs().values():
        for (column, rule), values in _bad_values(connection, validator, table).items():
            places = connection.execute(
                f"""
                select source_file, min(source_row), "{column}", count(*)
                from {own_rows(table)}
                semi join (select unnest(?::varchar[]) as bad_value)
                    on "{column}" is not distinct from bad_value
                group by all
                order by all
                """,
                [list(values)],
            ).fetchall()
            failures[rule.check_name] += sum(count for *_, count in places)
            for file, row, value, count in places[:_EXAMPLES]:
                shown = "" if value is None else f', value "{value}"'
                others = f" It stands in {count} rows." if count > 1 else ""
                finding = f"{file}, row {row}{shown}: `{column}` {rule.advice}{others}"
                findings[rule.check_name].append(finding)

    every_rule = (rule for table in table_specs().values() for _, rule in _rules(table))
    return pd.DataFrame(
        {
            "check_name": name,
            "severity": "error",
            "description": description,
            "failures": failures[name],
            "examples": "\n".join(findings[name][:_EXAMPLES]) or None,
        }
        for name, description in {rule.check_name: rule.description for rule in every_rule}.items()
    )


def check_values_of(
    queries: Mapping[str, str], config: Mapping[str, str], validator: FindsRows
) -> pd.DataFrame:
    """The same, from the query of each seed's Parquet file. `config` is DuckDB's."""
    with duckdb.connect(config={"threads": 1, **config}) as connection:
        connection.execute(f"create schema {_SEED_SCHEMA}")
        for name, query in queries.items():
            rows = f"select file_row_number as rowid, * {query}"
            connection.execute(f'create view {_SEED_SCHEMA}."{name}" as {rows}')
        return check_values(connection, validator)
