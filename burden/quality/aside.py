"""Great Expectations in a process of its own, where its seconds of import hold nothing up."""

import gc
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from burden.quality.late_imports import postponed
from burden.quality.validator import Expected, Validator
from burden.quality.verdicts import Verdict
from python_udfs.runtime.workers import Worker

if TYPE_CHECKING:
    import pandas as pd

_started: list["ValidatorAside"] = []


class ValidatorAside:
    """Does what a `Validator` does."""

    def __init__(self) -> None:
        self._worker, self._caller = Worker(), ThreadPoolExecutor(1)
        self.submit(_start)
        self.checked_values: Future[pd.DataFrame] | None = None

    def submit(self, function: Callable[..., Any], *arguments: object) -> "Future[Any]":
        """Work for its process, which is idle until the gate."""
        return self._caller.submit(self._worker.call, function, *arguments)

    def rehearse(self) -> None:
        """The first suite and the first page load much that later ones share."""
        self.submit(_answer, "rehearse")

    def start_on_values(self, seed_queries: Mapping[str, str], config: Mapping[str, str]) -> None:
        """While dbt loads the same files, and runs the checks that are SQL."""
        self.checked_values = self.submit(_check_values, seed_queries, config)

    def _ask(self, method: str, *arguments: object) -> Any:
        return self.submit(_answer, method, *arguments).result()

    def unexpected_rows(
        self, suite_name: str, frame: "pd.DataFrame", expectations: Sequence[Expected]
    ) -> list[list[int]]:
        return list(self._ask("unexpected_rows", suite_name, frame, expectations))

    def verdicts(self, frame: "pd.DataFrame", definitions: Sequence[str]) -> list[Verdict]:
        return list(self._ask("verdicts", frame, definitions))

    def write_pages(self, file: Path, own_checks: Sequence[Mapping[str, Any]]) -> None:
        self._ask("write_pages", file, own_checks)

    def stop(self) -> None:
        self._worker.stop()
        self._caller.shutdown()


AnyValidator = Validator | ValidatorAside


@contextmanager
def validator_ahead() -> Iterator[ValidatorAside]:
    """Start now, unless that has been done, the validator that the gate will take."""
    if not _started:
        _started.append(ValidatorAside())
    validator = _started[0]
    try:
        yield validator
    finally:
        _started.clear()
        validator.stop()


@contextmanager
def take_validator() -> Iterator[AnyValidator]:
    """The one that was started ahead, or else one in this process."""
    if not _started:
        yield Validator()
        return
    validator = _started.pop()
    try:
        yield validator
    finally:
        validator.stop()


# The rest runs in the worker.
_its_validator = cache(Validator)


def _start() -> None:
    # All that the import makes is there to stay, so collecting among it is a waste.
    gc.disable()
    # Great Expectations needs them for a few statistical expectations. They are half of its import.
    with postponed("altair", "scipy.stats"):
        _its_validator()
    gc.freeze()
    gc.enable()


def _answer(method: str, *arguments: object) -> Any:
    return getattr(_its_validator(), method)(*arguments)


def _check_values(seed_queries: Mapping[str, str], config: Mapping[str, str]) -> "pd.DataFrame":
    from burden.quality.values import check_values_of

    return check_values_of(seed_queries, config, _its_validator())
