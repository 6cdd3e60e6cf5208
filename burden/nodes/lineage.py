"""Fingerprints of what a model is made from: equal ones mean that it would come out the same.

A model's own inputs cannot serve, since DuckDB's sums differ in their last digits from run to run.
So a fingerprint covers the code of its ancestors, back to the seeds or to a small table without
such sums, whose rows then stand for all that lies behind it.
"""

import hashlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

_SETTINGS = "seed.burden_warehouse.settings"
_MOST_ROWS_COMPARED = 20_000


@dataclass(frozen=True)
class Step:
    """A node as this run makes it. For a seed, `code` is a digest of its rows.

    An `opaque` one has hooks or the like, and so is known by its rows or not at all.
    """

    kind: Literal["seed", "view", "table", "opaque", "unused"]
    relation: str
    code: str = ""
    parents: Sequence[str] = ()


class _UnknownError(Exception):
    """What an ancestor holds is unknown. After `--select`, it may be another study's."""


class Lineage:
    """Of one run. `execute` takes SQL and gives a cursor."""

    def __init__(self) -> None:
        self._steps: dict[str, Step] = {}
        self._known: dict[str, str] = {}

    def add(self, node_id: str, step: Step) -> None:
        """Once it is built."""
        self._steps[node_id] = step

    def fingerprint(self, step: Step, execute: Callable[[str], Any]) -> str | None:
        """None unless all that it reads is known."""
        try:
            return self._of_making(step, execute)
        except _UnknownError:
            return None

    def _of_making(self, step: Step, execute: Callable[[str], Any]) -> str:
        given = [
            (parent == _SETTINGS and self._settings_read_by(step, execute))
            or self._of_node(parent, execute)
            for parent in sorted(step.parents)
        ]
        return _digest(step.kind, step.relation, step.code, given)

    def _step(self, node_id: str) -> Step:
        if node_id not in self._steps:
            raise _UnknownError
        return self._steps[node_id]

    def _of_node(self, node_id: str, execute: Callable[[str], Any]) -> str:
        if node_id not in self._known:
            step = self._step(node_id)
            is_table = step.kind in ("table", "opaque")
            rows = _of_exact_rows(step.relation, execute) if is_table else None
            if step.kind == "opaque" and not rows:
                raise _UnknownError
            self._known[node_id] = rows or self._of_making(step, execute)
        return self._known[node_id]

    def _settings_read_by(self, step: Step, execute: Callable[[str], Any]) -> str | None:
        """Those that it names, if it reads the settings in no other way."""
        table = self._step(_SETTINGS).relation
        keys = re.findall(rf"from {re.escape(table)} where setting = ('[\w.]+')\)", step.code)
        if not keys or len(keys) != step.code.count(table):
            return None
        named = f"from {table} where setting in ({', '.join(keys)}) order by all"
        return _digest(execute(named).fetchall())


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def _of_exact_rows(table: str, execute: Callable[[str], Any]) -> str | None:
    columns = [(name, str(kind)) for name, kind, *_ in execute(f"from {table} limit 0").description]
    if any(re.search("DOUBLE|FLOAT", kind) for _, kind in columns):
        return None
    if execute(f"select count(*) from {table}").fetchall()[0][0] > _MOST_ROWS_COMPARED:
        return None
    rows = execute(f"select to_json(_row)::varchar from {table} as _row order by 1").fetchall()
    return _digest(table, columns, rows)
