"""Lets a library's import pass over a module that it seldom uses."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any


class _StandIn(ModuleType):
    """Imports the module that it is named after when something is first asked of it."""

    def __getattr__(self, name: str) -> Any:
        # Whatever walks through all modules asks for `__file__` and the like.
        if name.startswith("__") and name != "__path__":
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(import_module(self.__name__), name)


@contextmanager
def postponed(*names: str) -> Iterator[None]:
    """Imports of these within the block get stand-ins. Later ones get the real modules."""
    for name in names:
        sys.modules.setdefault(name, _StandIn(name))
    try:
        yield
    finally:
        for name in names:
            if isinstance(sys.modules.get(name), _StandIn):
                del sys.modules[name]
