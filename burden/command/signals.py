"""Turns a signal into a request to stop, so that none can cut the clearing up short."""

import signal
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Self

from burden.stopping import SIGNALS


class StopRequest:
    """While it is open, Ctrl-C, SIGTERM and SIGHUP are noted and passed on."""

    def __init__(self) -> None:
        self._number = 0
        self._action: Callable[[], None] = lambda: None
        self._handlers = ExitStack()

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, *SIGNALS):
                # As under nohup.
                if signal.getsignal(number) != signal.SIG_IGN:
                    earlier = signal.signal(number, self._note)
                    self._handlers.callback(signal.signal, number, earlier)
        return self

    def __exit__(self, *exception: object) -> None:
        self._handlers.close()

    def _note(self, number: int, frame: object) -> None:
        if not self._number:
            self._number = number
            self._action()

    def then(self, action: Callable[[], None]) -> None:
        """What to do on a request; at once, if there has been one."""
        self._action = action
        if self._number:
            action()

    def raise_if_asked(self) -> None:
        if self._number == signal.SIGINT:
            raise KeyboardInterrupt
        if self._number:
            # After SIGHUP there may be no terminal to write to.
            with suppress(OSError):
                print("Stopped. Nothing was published.", file=sys.stderr)
            raise SystemExit(128 + self._number)
