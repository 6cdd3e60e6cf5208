"""Builds a study in memory from dbt's compiled SQL, without dbt's seconds of start-up."""

import time
from dataclasses import dataclass, field
from functools import cache
from graphlib import TopologicalSorter
from unittest.mock import patch

import duckdb

from burden.errors import StudyError
from burden.loading import seed_tables
from burden.nodes import plain
from burden.nodes.kept import KeptResults
from burden.nodes.lineage import Lineage, Step
from burden.publishing import Mart, publish
from burden.settings import load_settings
from burden.topics import topics_in_use
from python_udfs.plugin import register_udfs
from tests.support.project import compiled_nodes
from tests.support.validator import RememberingValidator

_GATE = "model.burden_warehouse.quality_gate"


@dataclass
class Warehouse:
    """Relations go by their alias: `population` is the mart, `main_input.population` the seed."""

    connection: duckdb.DuckDBPyConnection
    seconds: dict = field(default_factory=dict)
    reused: set = field(default_factory=set)

    def frame(self, sql, *parameters):
        return self.connection.execute(sql, parameters).df()

    def rows(self, sql, *parameters):
        return self.connection.execute(sql, parameters).fetchall()

    def value(self, sql, *parameters):
        ((value,),) = self.rows(sql, *parameters)
        return value

    def findings(self, check_name):
        """A check's findings as text; empty if it passed."""
        return (
            self.value("select examples from quality_checks where check_name = ?", check_name) or ""
        )

    def publish(self, out_dir):
        publish(self.connection, [Mart.from_node(node) for node in mart_nodes()], out_dir)


def model_nodes():
    return [node for node in compiled_nodes().values() if node["resource_type"] == "model"]


def mart_nodes():
    return [node for node in model_nodes() if node["fqn"][1] == "marts"]


def ancestors(names, stop_at=None):
    """The named models, and every node that they depend on other than through `stop_at`."""
    nodes = compiled_nodes()
    found, waiting = set(), [f"model.burden_warehouse.{name}" for name in names]
    while waiting:
        if (key := waiting.pop()) not in found and key != stop_at:
            found.add(key)
            waiting += nodes[key]["depends_on"].get("nodes", [])
    return found


def _marts_within_reach(chosen):
    """The marts that need no further model, so that their data tests run on these studies too."""
    if not any("core" in compiled_nodes()[key]["fqn"] for key in chosen):
        return set()
    built = chosen | {_GATE}
    return {n["unique_id"] for n in mart_nodes() if built.issuperset(n["depends_on"]["nodes"])}


# Every build runs the same statements, and parsing is a tenth of their cost.
_statements = cache(duckdb.extract_statements)


def _execute(connection, sql):
    for statement in _statements(sql):
        connection.execute(statement)
    return connection


def _first_rows(connection, query):
    return _execute(connection, f"from ({query}\n) limit 3").fetchall()


def _column_types(node):
    return {name: column["data_type"] for name, column in node["columns"].items()}


def _run_model(connection, node):
    if node["language"] == "python":
        module = {}
        exec(node["compiled_code"], module)
        with patch("burden.quality.aside.Validator", RememberingValidator):
            frame = module["model"](module["dbtObj"](connection.table), connection)
        connection.register("returned", frame)
        connection.execute(f"create table {node['relation_name']} as from returned")
    else:
        # Tests damage marts to see that a data test fails, and a view cannot be updated.
        kind = "table" if node["fqn"][1] == "marts" else node["config"]["materialized"]
        _execute(connection, f"create {kind} {node['relation_name']} as {node['compiled_code']}")
    if node["columns"]:
        built = connection.sql(f"from {node['relation_name']}")
        assert plain.keeps_contract(built.description, _column_types(node)), node["name"]


def _run_or_reuse(warehouse, node, lineage, kept):
    """As `burden.nodes.turn` does."""
    connection, name, relation = warehouse.connection, node["name"], node["relation_name"]
    parents = node["depends_on"]["nodes"]
    step = Step(node["config"]["materialized"], relation, node["compiled_code"], parents)
    is_kept = kept and node["config"]["meta"].get("kept")
    fingerprint = is_kept and lineage.fingerprint(step, connection.execute)
    if fingerprint and (query := kept.query(name, fingerprint)):
        connection.execute(f"create table {relation} as {query}")
        warehouse.reused.add(name)
    else:
        _run_model(connection, node)
        if fingerprint:
            kept.keep(name, fingerprint, relation, connection.execute)
    lineage.add(node["unique_id"], step)


def _leave_unused(connection, node):
    column_types = _column_types(node)
    if plain.is_read_when_unused(node["fqn"], column_types):
        query = plain.unused_query(column_types, node["compiled_code"])
        _execute(connection, f"create table {node['relation_name']} as {query}")


def assert_grain(connection, node):
    """An intermediate model has one row for each value of the `grain` in its YAML."""
    if grain := ", ".join(node["config"]["meta"].get("grain", [])):
        repeated = f"select {grain} from {node['relation_name']} group by all having count(*) > 1"
        assert _first_rows(connection, repeated) == [], f"{node['name']}: {grain}"


def build(study, select=None, threads=1, runs_unused=False, added_rows=None, kept_in=None):
    """Build the `select`ed models (or all) with their ancestors, and run the data tests on them.

    Raises StudyError where `dbt build` would stop on the study, with the message that users see.
    The gate is half the cost, so it runs only for a whole build or if a `quality_` model is named.
    `runs_unused` runs the topics that the study does not use, too. `added_rows` has, for some
    models, a query whose rows are added to their own. `kept_in` is a folder of draws to reuse.
    """
    nodes = dict(compiled_nodes())
    for name, query in (added_rows or {}).items():
        node = nodes[f"model.burden_warehouse.{name}"]
        sql = f"({node['compiled_code']}\n) union all by name ({query})"
        nodes[node["unique_id"]] = node | {"compiled_code": sql}
    models = [node["name"] for node in model_nodes()]
    is_gated = bool({"quality_gate", "quality_checks"} & set(select or models))
    chosen = ancestors(select or models, stop_at=None if is_gated else _GATE)
    chosen |= _marts_within_reach(chosen)
    connection = duckdb.connect(config={"threads": threads, "preserve_insertion_order": False})
    connection.execute("attach ':memory:' as build; use build; create schema main_input")
    register_udfs(connection)
    tables = seed_tables(study)
    lineage = Lineage()
    lineage.add(_GATE, Step("unused", "a gate that is passed, or left out"))
    for name, table in tables.items():
        connection.from_arrow(table).create(f"main_input.{name}")
        if kept_in:
            key = f"seed.burden_warehouse.{name}"
            lineage.add(key, Step("seed", nodes[key]["relation_name"], repr(table.to_pydict())))
    in_use = topics_in_use(tables, load_settings(study))
    unused = set() if runs_unused else {topic for topic in in_use if not in_use[topic]}

    warehouse = Warehouse(connection)
    graph = {
        key: [node for node in nodes[key]["depends_on"].get("nodes", []) if node in chosen]
        for key in sorted(chosen)
    }
    for key in TopologicalSorter(graph).static_order():
        if nodes[key]["config"]["meta"].get("topic") in unused:
            _leave_unused(connection, nodes[key])
            lineage.add(key, Step("unused", nodes[key]["relation_name"]))
        elif nodes[key]["resource_type"] == "model":
            started = time.perf_counter()
            try:
                _run_or_reuse(warehouse, nodes[key], lineage, kept_in and KeptResults(kept_in))
            except duckdb.InvalidInputException as error:
                raise StudyError(str(error)) from error
            except duckdb.Error as error:
                raise AssertionError(f"{key}: {error}") from None
            warehouse.seconds[nodes[key]["name"]] = time.perf_counter() - started

    for node in nodes.values():
        needed = set(node["depends_on"].get("nodes", []))
        if node["resource_type"] == "test" and needed <= chosen:
            assert _first_rows(connection, node["compiled_code"]) == [], node["name"]
        # Until the gate has passed, the input may well repeat itself.
        elif is_gated and node["name"] in warehouse.seconds:
            assert_grain(connection, node)
    return warehouse
