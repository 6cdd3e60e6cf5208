"""Replaces the published files by renaming, so that no reader sees half of one.

File by file, since a folder may hold the user's own files too.
"""

import os
import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from burden.errors import StudyError
from burden.stopping import last_step


def _flush(file: Path) -> None:
    """Without this, a power cut could leave a renamed but empty file."""
    with file.open("rb+") as opened:
        os.fsync(opened.fileno())


def _keep(published: Path, kept: Path) -> None:
    """A second name for a file that is about to be replaced; some file systems need a copy."""
    try:
        kept.hardlink_to(published)
    except OSError:
        shutil.copyfile(published, kept)


def _move(moves: Sequence[tuple[Path, Path]], kept: dict[Path, Path]) -> None:
    """All, or on any error none."""
    with ExitStack() as undo:
        for source, target in moves:
            if not target.parent.exists():
                target.parent.mkdir()
                undo.callback(target.parent.rmdir)
            source.replace(target)
            if target in kept:
                undo.callback(kept[target].replace, target)
            undo.callback(target.replace, source)
        undo.pop_all()


def move_into_place(staged: Path, out_dir: Path, outdated: Sequence[Path]) -> None:
    """Take `outdated` away, then move each file of `staged` to `out_dir`."""
    new = {
        file: out_dir / file.relative_to(staged)
        for file in sorted(staged.rglob("*"))
        if file.is_file()
    }
    earlier = staged / ".earlier"
    try:
        earlier.mkdir()
        kept = {file: earlier / file.name for file in new.values() if file.exists()}
        for file in new:
            _flush(file)
        for file, second_name in kept.items():
            _keep(file, second_name)
        with last_step():
            _move([*((file, earlier / file.name) for file in outdated), *new.items()], kept)
    except OSError as error:
        raise StudyError(
            f"The results in {out_dir} could not be replaced ({error}). Windows refuses while "
            f"another program has one open: close it and build again. The new ones are in {staged}."
        ) from None
    finally:
        shutil.rmtree(earlier, ignore_errors=True)
