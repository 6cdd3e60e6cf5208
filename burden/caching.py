"""Writing a file that only saves time, and that other builds may be reading."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def draft_of(file: Path) -> Iterator[Path]:
    """To be written and then renamed. Where that fails, the next build is only slower."""
    draft = file.with_name(f"{file.name}.{os.getpid()}")
    with suppress(OSError):
        try:
            yield draft
        finally:
            draft.unlink(missing_ok=True)
