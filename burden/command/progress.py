"""Shows how far a build has come."""

import time
from typing import Self, TextIO

_BAR_WIDTH = 30
_LINES_IN_A_LOG = 5


class Progress:
    """One line that redraws itself on a terminal; a few plain lines anywhere else."""

    def __init__(self, stream: TextIO, is_verbose: bool) -> None:
        self._stream = stream
        self._is_verbose = is_verbose
        self._redraws = stream.isatty() and not is_verbose
        self._started = time.monotonic()
        self._done = 0
        self._lines = 0
        self._drawn = 0
        self._notices: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._drawn:
            print(file=self._stream)
        for notice in self._notices:
            print(notice, file=self._stream)

    def _redraw(self, line: str) -> None:
        """Spaces cover the last line, as Windows' console would print an escape code."""
        print(f"\r{line.ljust(self._drawn)}", end="", file=self._stream, flush=True)
        self._drawn = len(line)

    def log(self, message: str) -> None:
        if self._is_verbose:
            print(message, file=self._stream, flush=True)

    def notice(self, message: str) -> None:
        """Shown at the end, where nothing draws over it."""
        self._notices.append(message)

    def detail(self, message: str) -> None:
        """How far a long step has come."""
        if self._redraws:
            self._redraw(f"  {message}")
        else:
            print(f"  {message}", file=self._stream, flush=True)

    def advance(self, total: int) -> None:
        """One more of `total` steps has ended."""
        self._done += 1
        share = min(self._done / total, 1)
        line = f"{self._done} of {total} steps, {time.monotonic() - self._started:.0f} s"
        if self._redraws:
            bar = ("#" * round(share * _BAR_WIDTH)).ljust(_BAR_WIDTH, ".")
            self._redraw(f"  [{bar}] {line}")
        elif not self._is_verbose and int(share * _LINES_IN_A_LOG) > self._lines:
            self._lines += 1
            print(f"  {line}", file=self._stream, flush=True)
