"""The SQL that dbt compiled in earlier runs. It is the same for every study."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path
from typing import Any

from dbt.context.providers import ModelContext
from jinja2 import Environment

from burden.caching import draft_of

# Of all that dbt offers a template, these give the same for as long as the project's files do.
_STEADY = {"ref", "config", "this", "model", "column", "return", "exceptions", "set", "zip"}
_UNSTEADY = {*ModelContext._context_members_, *ModelContext._context_attrs_} - _STEADY
# Ways to reach any of them under another name.
_UNSTEADY |= {"context", "builtins"}


@cache
def _names(template: str) -> frozenset[str]:
    """But for filters: `| replace` is Jinja's own, and not dbt's macro."""
    tokens = [(kind, text) for _, kind, text in Environment().lex(template) if text.strip()]
    pairs = pairwise(tokens)
    return frozenset(
        text for (_, before), (kind, text) in pairs if kind == "name" and before != "|"
    )


def is_steady(template: str, macros: dict[str, list[str]]) -> bool:
    """False if it, or a macro that it may call, could read the database, the clock or the like."""
    seen: set[str] = set()
    waiting = [template]
    while waiting:
        names = _names(waiting.pop()) - seen
        seen |= names
        waiting += [source for name in names for source in macros.get(name, ())]
    return not seen & _UNSTEADY


def _facts(manifest: Any) -> Iterator[object]:
    """All that a steady template's SQL depends on. dbt's own version is in `state_check`."""
    yield version("dbt-duckdb"), version("dbt-adapters"), Path(__file__).read_bytes()
    yield manifest.state_check.to_dict(), sorted(manifest.env_vars.items())
    yield sorted((name, file.checksum.checksum) for name, file in manifest.files.items())
    yield sorted((name, node.relation_name or "") for name, node in manifest.nodes.items())


class SavedSql:
    """By node. Any change to the project discards it all."""

    def __init__(self, file: Path, manifest: Any) -> None:
        self._file, self._has_grown = file, False
        self._project = hashlib.sha256(repr(list(_facts(manifest))).encode()).hexdigest()
        self._macros: dict[str, list[str]] = {}
        for macro in manifest.macros.values():
            self._macros.setdefault(macro.name, []).append(macro.macro_sql)
        self._sql: dict[str, str] = {}
        with suppress(OSError, ValueError, KeyError, TypeError):
            self._sql = dict(json.loads(file.read_bytes())[self._project])

    def get(self, node: Any) -> str | None:
        return self._sql.get(node.unique_id)

    def add(self, node: Any) -> None:
        """Once dbt has compiled it. An ephemeral model's SQL is another template's."""
        arguments = getattr(getattr(node, "test_metadata", None), "kwargs", {})
        # dbt writes `model` itself. It renders a test's other arguments as templates, too.
        given = " ".join(str(value) for key, value in arguments.items() if key != "model")
        is_rendered = any(mark in given for mark in "{(")
        if not (node.extra_ctes or is_rendered) and is_steady(node.raw_code, self._macros):
            self._sql[node.unique_id], self._has_grown = node.compiled_code, True

    def write(self) -> None:
        if self._has_grown:
            with draft_of(self._file) as draft:
                draft.write_text(json.dumps({self._project: self._sql}), encoding="utf-8")
                draft.replace(self._file)
