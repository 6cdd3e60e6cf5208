"""A helper process that runs the functions it is sent, out of reach of this one's Python lock.

The standard library's pools would import dbt again in every worker, and outlive a killed build.
loky's workers outlive it too, and are slower to start. This one ends when its input does, however
its parent ended.
"""

import gc
import os
import pickle
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any, BinaryIO, TypeVar

Result = TypeVar("Result")

# Ctrl-C ends it without a word, and with it the model that is waiting.
_START = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_DFL)
sys.path[:] = sys.argv[1:]
from python_udfs.runtime.workers import serve
serve()
"""
# The matrices are too small for BLAS's own threads, which only slow each other down.
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
# Otherwise glibc hands each freed array back to the system, and every page of the next one faults.
_KEEP_FREED_MEMORY = {
    "MALLOC_MMAP_THRESHOLD_": str(32 << 20),
    "MALLOC_TRIM_THRESHOLD_": str(256 << 20),
    # Huge pages, where Linux gives them on request: attribution then takes a fifth less time.
    "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1",
}
_PIPE_BYTES = 1 << 20


class Worker:
    """For one caller at a time. Functions, arguments and results must be picklable."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=_KEEP_FREED_MEMORY | dict(os.environ) | _ONE_THREAD,
        )
        if sys.platform == "linux":
            import fcntl

            # Each pipeful costs a wait for Python's lock. The system may refuse larger ones.
            for pipe in filter(None, (self._process.stdin, self._process.stdout)):
                with suppress(OSError):
                    fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def call(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """What the function returns or raises there; ChildProcessError if the process has ended."""
        requests, replies = self._process.stdin, self._process.stdout
        assert requests and replies
        request = pickle.dumps((function, arguments), pickle.HIGHEST_PROTOCOL)
        result: Result
        try:
            pickle.dump(request, requests, pickle.HIGHEST_PROTOCOL)
            requests.flush()
            result, error = pickle.load(replies)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise ChildProcessError(
                "A worker process was stopped. The usual reason is lack of memory: lower `workers` "
                "or `memory_limit_gb` in study.yml."
            ) from None
        if error:
            raise error
        return result

    def stop(self) -> None:
        # What is still buffered for it cannot be written.
        with suppress(OSError), self._process:
            self._process.kill()


def take_standard_input() -> int:
    """A descriptor of the input, for a thread to wait on, with the null device left in its place.

    On Windows, loading NumPy's or SciPy's Fortran library asks about standard input, and would
    wait for ever behind that thread's read.
    """
    taken = os.dup(0)
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    return taken


def serve() -> None:
    """The worker's side. Whatever a library prints must stay out of the replies."""
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # Collecting among the libraries' lasting objects would cost a good part of their import.
    gc.set_threshold(100_000)
    requests: SimpleQueue[bytes] = SimpleQueue()
    Thread(
        target=_listen, args=[os.fdopen(take_standard_input(), "rb"), requests], daemon=True
    ).start()
    try:
        while True:
            pickle.dump(_answer(requests.get()), replies, pickle.HIGHEST_PROTOCOL)
            replies.flush()
    except BrokenPipeError:
        pass
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)


# Python keeps frames in chunks of 16 kB, and maps and unmaps one whenever a call crosses the end of
# another. A frame this large gets a chunk with room for all later ones: Great Expectations, which
# recurses much, then starts in four fifths of the time.
serve.__code__ = serve.__code__.replace(co_stacksize=1 << 16)


def _listen(source: BinaryIO, requests: SimpleQueue[bytes]) -> None:
    """On a thread of its own, so that the end of the input is noticed in the middle of a call."""
    try:
        while True:
            requests.put(pickle.load(source))
    finally:
        os._exit(0)


def _answer(request: bytes) -> tuple[Any, Exception | None]:
    try:
        function, arguments = pickle.loads(request)
        return function(*arguments), None
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return None, error
