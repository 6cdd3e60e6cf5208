"""One node's turn in a dbt run: it is left out, reused, or built from its SQL."""

import atexit
import sys
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError

from burden.nodes import plain
from burden.nodes.kept import KeptResults, file_digest, parquet_query
from burden.nodes.lineage import Lineage, Step
from burden.nodes.saved_sql import SavedSql
from burden.publishing.folder import SAVED_SQL_FILE
from python_udfs.runtime.partitions import PROGRESS_PREFIX

_NOT_USED = "NOT USED"
# Each makes dbt compile or run a node in another way.
_UNUSUAL_FLAGS = ("EMPTY", "SAMPLE", "DEFER", "STORE_FAILURES", "SHOW")
_RELATIONS = """
    select table_schema, table_name, if(table_type = 'VIEW', 'view', 'table')
    from information_schema.tables where table_catalog = current_database()
"""


class Study(NamedTuple):
    """What the nodes ask about the study."""

    is_unused: Callable[[str], bool]
    seed_file: Callable[[str], Path | None]
    # None where results may not be kept.
    kept: Callable[[], KeptResults | None]


class Run:
    """What the nodes of one run share."""

    def __init__(self, runner: Any, manifest: Any, study: Study) -> None:
        self.manifest, self.study, self.lineage = manifest, study, Lineage()
        self.is_usual = not any(getattr(get_flags(), name, None) for name in _UNUSUAL_FLAGS)
        self.saved = SavedSql(Path(runner.config.project_target_path, SAVED_SQL_FILE), manifest)
        atexit.register(self.saved.write)
        # Asking dbt for one would take it through them all.
        _, found = runner.adapter.connections.add_query(_RELATIONS, auto_begin=False)
        self.relations = {(schema, name): kind for schema, name, kind in found.fetchall()}


class Turn:
    """`seed`, `model` and `test` give dbt's message, or None to leave the node to dbt."""

    def __init__(self, runner: Any, run: Run) -> None:
        self._runner, self._run, self._node = runner, run, runner.node

    def seed(self) -> str | None:
        node = self._node
        if not self._run.is_usual or not (file := self._run.study.seed_file(node.name)):
            return None
        message = self._create("table", parquet_query(file))
        self._run.lineage.add(node.unique_id, Step("seed", node.relation_name, file_digest(file)))
        return message

    def model(self) -> str | None:
        node = self._node
        column_types = {name: column.data_type for name, column in node.columns.items()}
        if self._is_left_out(node):
            if plain.is_read_when_unused(node.fqn, column_types):
                sql = "" if column_types else self._sql
                self._create("table", plain.unused_query(column_types, sql))
            else:
                self._drop()
            self._run.lineage.add(node.unique_id, Step("unused", node.relation_name))
            if node.config.meta.get("kept") and (kept := self._run.study.kept()):
                kept.forget(node.name)
            return _NOT_USED
        if not self._is_plain:
            return None
        if self._kept and (query := self._kept[0].query(node.name, self._kept[1])):
            self._create("table", query)
            self._run.lineage.add(node.unique_id, self._step)
            what = node.config.meta["kept"]
            print(
                f"{PROGRESS_PREFIX}reused {what} from the last build", file=sys.stderr, flush=True
            )
            return "REUSED"
        if node.language != "sql":
            return None
        if not node.config.contract.enforced:
            message: str | None = self._create(node.config.materialized, self._sql)
        elif not (message := self._create_as_promised(column_types)):
            return None
        self.note_built()
        return message

    def test(self) -> str | None:
        """dbt runs a failing test again, and says what it found."""
        node = self._node
        is_key_test = getattr(getattr(node, "test_metadata", None), "name", None) == "unique_key"
        # An empty table repeats no key.
        if is_key_test and self._is_left_out(self._run.manifest.nodes[node.attached_node]):
            return _NOT_USED
        if not self._is_plain:
            return None
        ((failures,),) = self._execute(f"select count(*) from (\n{self._sql}\n)").fetchall()
        return None if failures else ""

    def note_built(self) -> None:
        """For a model that was built afresh, here or by dbt."""
        node = self._node
        if self._is_plain:
            self._run.lineage.add(node.unique_id, self._step)
            if self._kept:
                self._kept[0].keep(node.name, self._kept[1], node.relation_name, self._execute)
        else:
            self._run.lineage.add(node.unique_id, Step("opaque", node.relation_name))

    def _is_left_out(self, node: Any) -> bool:
        topic = node.config.meta.get("topic")
        return plain.is_ours(node) and bool(topic) and self._run.study.is_unused(topic)

    @cached_property
    def _is_plain(self) -> bool:
        return self._run.is_usual and plain.is_plain(self._node)

    @cached_property
    def _sql(self) -> str:
        node, config = self._node, self._runner.config
        if not self._run.is_usual:
            self._runner.compile(self._run.manifest)
        elif (sql := self._run.saved.get(node)) is None:
            self._run.saved.add(self._runner.compile(self._run.manifest))
        else:
            node.compiled_code, node.compiled, node.extra_ctes_injected = sql, True, True
            node.compiled_path = node.get_target_write_path(config.target_path, "compiled")
            # dbt's errors point there.
            file = Path(config.project_root, node.compiled_path)
            if not file.exists() or file.read_bytes() != sql.encode():
                node.write_node(config.project_root, node.compiled_path, sql)
        return str(node.compiled_code)

    @cached_property
    def _step(self) -> Step:
        node = self._node
        code = self._sql if node.language == "sql" else node.raw_code
        contract = [(name, column.data_type) for name, column in node.columns.items()]
        return Step(
            node.config.materialized, node.relation_name, f"{contract}{code}", node.depends_on.nodes
        )

    @cached_property
    def _kept(self) -> tuple[KeptResults, str] | None:
        """Where its result is kept, and under which fingerprint."""
        if not self._node.config.meta.get("kept") or not (kept := self._run.study.kept()):
            return None
        fingerprint = self._run.lineage.fingerprint(self._step, self._execute)
        return (kept, fingerprint) if fingerprint else None

    def _execute(self, sql: str) -> Any:
        """Through dbt's connection, so that dbt logs it, can cancel it, and words its errors."""
        _, cursor = self._runner.adapter.connections.add_query(sql, auto_begin=False)
        return cursor

    def _relation(self, kind: str) -> Any:
        return self._runner.adapter.Relation.create_from(self._runner.config, self._node, type=kind)

    def _drop(self) -> None:
        """An earlier study's rows may be in the build file. Nobody reads it during a build."""
        node = self._node
        if kind := self._run.relations.pop((node.schema, node.alias), None):
            self._execute(f"drop {kind} if exists {node.relation_name}")
            self._runner.adapter.cache_dropped(self._relation(kind))

    def _create_as_promised(self, column_types: Mapping[str, str]) -> str | None:
        """None if it breaks its contract, so that dbt says how."""
        kind, sql = self._node.config.materialized, self._sql
        try:
            message = self._create(
                kind, plain.in_order_of(column_types, sql) if kind == "table" else sql
            )
        except DbtRuntimeError as error:
            if isinstance(error.__cause__, duckdb.BinderException):
                return None
            raise
        built = self._execute(f"from {self._node.relation_name} limit 0")
        if plain.keeps_contract(built.description, column_types):
            return message
        self._drop()
        return None

    def _create(self, kind: str, query: str) -> str:
        node = self._node
        self._drop()
        cursor = self._execute(f"create {kind} {node.relation_name} as (\n{query}\n)")
        self._run.relations[node.schema, node.alias] = kind
        self._runner.adapter.cache_added(self._relation(kind))
        return " ".join(["OK", *(str(count) for (count,) in cursor.fetchall())])
