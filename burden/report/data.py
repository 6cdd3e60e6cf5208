"""The report's data: one pack for the whole study, and one for each cause and detailed place.

Each query under `queries/` becomes a dataset of the same name. A pack is gzipped JSON of datasets,
column by column, so the page unpacks only the place and the cause that it shows.
"""

import base64
import gzip
import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from duckdb import DuckDBPyConnection

_QUERIES = Path(__file__).parent / "queries"


def _columns_as_json(connection: DuckDBPyConnection, sql: str, key: str) -> list[tuple[str, str]]:
    """For each value of `key`, its rows in sorted order as a JSON object of columns."""
    relation = connection.sql(sql)
    fields = [
        f'"{name}" := ' + (f'brief("{name}")' if str(kind) == "DOUBLE" else f'"{name}"')
        for name, kind in zip(relation.columns, relation.types, strict=True)
        if name != key
    ]
    lists = [f"'{name}', [r.\"{name}\" for r in rows]" for name in relation.columns if name != key]
    return connection.execute(
        f"""
        select key, json_object({", ".join(lists)})
        from (
            select {key} as key, list_sort(list(struct_pack({", ".join(fields)}))) as rows
            from ({sql})
            group by key
        )
        """
    ).fetchall()


def _queries(folder: str) -> Iterator[tuple[str, str]]:
    for path in sorted((_QUERIES / folder).glob("*.sql")):
        yield path.stem, path.read_text(encoding="utf-8")


def _pack(datasets: Mapping[str, str]) -> str:
    text = "{" + ",".join(f'"{name}":{columns}' for name, columns in datasets.items()) + "}"
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=4, mtime=0)).decode()


def _packs(connection: DuckDBPyConnection, folder: str, key: str, listed_in: str) -> dict[str, str]:
    """A pack of the folder's datasets for each `key` that the table `listed_in` has."""
    datasets: dict[str, dict[str, str]] = defaultdict(dict)
    for name, sql in _queries(folder):
        for value, columns in _columns_as_json(connection, sql, key):
            datasets[value][name] = columns
    packs = connection.execute(f"select {key}, pack from {listed_in} order by pack").fetchall()
    with ThreadPoolExecutor(2) as pool:
        packed = pool.map(_pack, [datasets[value] for value, _ in packs])
        return dict(zip((pack for _, pack in packs), packed, strict=True))


def packed_data(connection: DuckDBPyConnection, settings: Mapping[str, str]) -> dict[str, str]:
    """Each pack as base64, by the id of the element that holds it."""
    connection.execute(
        "set variable first_places = ?::varchar[]", [json.loads(settings["report.locations"])]
    )
    connection.execute("set variable place_years = ?", [int(settings["report.max_place_years"])])
    connection.execute((_QUERIES / "scope.sql").read_text(encoding="utf-8"))

    study = {
        name: columns
        for name, sql in _queries("study")
        for _, columns in _columns_as_json(connection, sql, "null")
    }
    return (
        {"study": _pack(study)}
        | _packs(connection, "place", key="location", listed_in="detailed")
        | _packs(connection, "cause", key="cause", listed_in="explored")
    )
