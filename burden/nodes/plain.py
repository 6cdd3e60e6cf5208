"""Which nodes ask for nothing but a relation or a count of rows, and the SQL that gives it."""

from collections.abc import Mapping, Sequence
from typing import Any

import duckdb

_PACKAGE = "burden_warehouse"
_LAYERS = ("staging", "intermediate", "quality", "marts")
_DESCRIPTIVE = {"enabled", "alias", "schema", "meta", "tags", "docs", "access", "contract"}
# What dbt fills in where nothing is asked for.
_DEFAULTS = {
    "lookback": 1,
    "on_schema_change": "ignore",
    "on_configuration_change": "apply",
    "delimiter": ",",
    "severity": "ERROR",
    "fail_calc": "count(*)",
    "warn_if": "!= 0",
    "error_if": "!= 0",
}


def is_ours(node: Any) -> bool:
    return bool(node.package_name == _PACKAGE)


def is_plain(node: Any) -> bool:
    """Hooks, indexes, constraints, a test's thresholds and the like are left to dbt."""
    if node.resource_type == "model" and (node.fqn[1] not in _LAYERS or node.all_constraints):
        return False
    asked = {
        key: value
        for key, value in node.config.to_dict().items()
        if value and key not in _DESCRIPTIVE and value != _DEFAULTS.get(key)
    }
    return len(asked) == 1 and asked.get("materialized") in ("table", "view", "seed", "test")


def keeps_contract(description: Sequence[Any], column_types: Mapping[str, str]) -> bool:
    """`description` is a cursor's. dbt would plan the whole query once more to find it."""
    promised = {name: duckdb.sqltype(data_type) for name, data_type in column_types.items()}
    return {name: kind for name, kind, *_ in description} == promised


def in_order_of(column_types: Mapping[str, str], sql: str) -> str:
    """As dbt orders a table with a contract. Any further column is kept, to be refused."""
    names = ", ".join(f'"{name}"' for name in column_types)
    return f"select {names}, * exclude ({names}) from ({sql}\n)"


def unused_query(column_types: Mapping[str, str], sql: str) -> str:
    """No rows, in the columns that a model declares, or else in those that its SQL gives."""
    if not column_types:
        return f"from ({sql}\n) limit 0"
    columns = (f'null::{data_type} as "{name}"' for name, data_type in column_types.items())
    return f"select {', '.join(columns)} limit 0"


def is_read_when_unused(fqn: list[str], column_types: Mapping[str, str]) -> bool:
    """From outside its topic: by the gate's checks, or by whatever relies on its columns."""
    return bool(column_types) or "input" in fqn
