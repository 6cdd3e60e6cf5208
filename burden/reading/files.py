"""Finds each table's files, and unpacks them within the limits."""

import glob
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from burden.errors import StudyError
from burden.reading.records import Note
from burden.reading.words import listing, nearest, squash
from burden.settings import Settings
from burden.settings.reading import FileOptions, Limits
from burden.tables import table_specs

_SUFFIXES = re.compile(r"(\.(csv|tsv|tab|txt|gz|zip|xlsx|xlsm|xls|ods|parquet))+$", re.IGNORECASE)
_CLUTTER = re.compile(r"[.~].*|__macosx|thumbs\.db|desktop\.ini|_success", re.IGNORECASE)
_PAPERWORK = re.compile(r"(.*[-_ ])?(readme|citation|licen[cs]e|codebook)\b.*", re.IGNORECASE)
_MB = 1_000_000
_MOST_MEMBERS = 10_000

Found = dict[str, list[tuple[Path, FileOptions]]]


def stem(name: str) -> str:
    return _SUFFIXES.sub("", name)


def label(path: Path, folder: Path) -> str:
    """The file's name as the user knows it: from the study folder, where it is in there."""
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def _is_clutter(path: PurePosixPath) -> bool:
    return any(map(_CLUTTER.fullmatch, path.parts)) or bool(_PAPERWORK.fullmatch(path.name))


def _is_data(name: str) -> bool:
    """WHO's files have no suffix at all."""
    return "." not in name or bool(_SUFFIXES.search(name))


def _unreadable(name: str) -> Note:
    message = "This kind of file cannot be read, and was ignored."
    return Note("ignored_file", "warning", name, None, None, message)


def _expand(path: Path, folder: Path, notes: list[Note]) -> Iterator[Path]:
    for file in sorted(path.rglob("*")) if path.is_dir() else ():
        if file.is_dir() or _is_clutter(PurePosixPath(label(file, path))):
            continue
        if _is_data(file.name):
            yield file
        else:
            notes.append(_unreadable(label(file, folder)))
    if not path.is_dir():
        yield path


def _named_after(table: str, entries: list[Path]) -> list[Path]:
    named = [entry for entry in entries if squash(stem(entry.name)) == squash(table)]
    if len(named) > 1:
        raise StudyError(
            f"The study has {listing(entry.name for entry in named)} for the table `{table}`. "
            f"Keep one; or, if they hold different rows, put them in a folder called {table}."
        )
    return named


def _matching(pattern: str, table: str, folder: Path) -> list[Path]:
    names = [pattern] if (folder / pattern).exists() else glob.glob(pattern, root_dir=folder)  # noqa: PTH207
    if not names:
        raise StudyError(f"study.yml: `files.{table}.path` is `{pattern}`, which matches no file.")
    return [folder / name for name in sorted(names)]


def find_files(folder: Path, settings: Settings, notes: list[Note]) -> Found:
    """The files of each table that the study supplies, each with its options."""
    entries = sorted(e for e in folder.iterdir() if not _is_clutter(PurePosixPath(e.name)))
    found: Found = {}
    for table in table_specs():
        for options in settings.files.get(table) or [FileOptions()]:
            if options.path:
                paths = _matching(options.path, table, folder)
            else:
                paths = _named_after(table, entries)
            for file in (file for path in paths for file in _expand(path, folder, notes)):
                found.setdefault(table, []).append((file, options))

    used = {label(file, folder).split("/")[0] for files in found.values() for file, _ in files}
    for entry in entries:
        if entry.name not in used and (note := _unused_file_note(entry)):
            notes.append(note)
    return found


def _unused_file_note(entry: Path) -> Note | None:
    if entry.suffix.lower() == ".geojson":  # the report's map
        return None
    name = entry.name.split(".")[0]
    holds = [table for table in table_specs() if squash(table) in squash(name)]
    table = nearest(name, table_specs()) or max(holds, key=len, default=None)
    if table:
        message = (
            f"{entry.name} was not read. If it holds the table `{table}`, save it as {table}.csv "
            f"or {table}.xlsx, or name it in `files.{table}.path` in study.yml."
        )
        return Note("ignored_file", "warning", entry.name, None, None, message)
    if _SUFFIXES.search(entry.name) and name.lower() != "study":
        message = f"{entry.name} is not named after a table, and was not read."
        return Note("ignored_file", "info", entry.name, None, None, message)
    return None


class Unpacker:
    """Opens one table's files, and counts what they unpack to."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._room = limits.unpacked_mb * _MB

    def read(self, path: Path, name: str) -> bytes:
        try:
            if not path.is_file():
                raise OSError(0, "it is not a regular file")
            if path.stat().st_size > self._limits.file_mb * _MB:
                raise StudyError(
                    f"{name} is larger than the limit of {self._limits.file_mb:,} MB. Gzip it, "
                    "split it into a folder of files, or raise `limits.file_mb` in study.yml."
                )
            return path.read_bytes()
        except OSError as error:
            raise StudyError(f"{name} cannot be opened: {error.strerror}.") from None

    def spend(self, size: int, name: str) -> None:
        self._require(size, name)
        self._room -= size

    def _require(self, size: int, name: str) -> None:
        if size > self._room:
            raise StudyError(
                f"With {name}, this table unpacks to more than the limit of "
                f"{self._limits.unpacked_mb:,} MB. Leave out the columns or years that you do not "
                "need or, on a machine with the memory, raise `limits.unpacked_mb` in study.yml."
            )

    def unpack(
        self, name: str, data: bytes, notes: list[Note], depth: int = 0
    ) -> Iterator[tuple[str, bytes]]:
        """The named contents of a file, whatever its suffix says. A workbook stays whole."""
        if depth > 3:
            raise StudyError(f"{name} is packed too many times over. Unpack it first.")
        try:
            if data.startswith(b"\x1f\x8b"):
                yield from self.unpack(name, self._gunzip(name, data), notes, depth + 1)
            elif data.startswith(b"PK\x03\x04"):
                yield from self._unzip(name, data, notes, depth)
            else:
                self.spend(len(data), name)
                yield name, data
        except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError) as error:
            raise StudyError(
                f"{name} cannot be unpacked ({error}). It may be incomplete or have a password: "
                "download or save it again."
            ) from None

    def _gunzip(self, name: str, data: bytes) -> bytes:
        # Measured first and kept second, so that an oversized file never reaches memory.
        size = 0
        with gzip.open(io.BytesIO(data)) as stream:
            while block := stream.read(4 * _MB):
                size += len(block)
                self._require(size, name)
            stream.seek(0)
            return stream.read()

    def _unzip(
        self, name: str, data: bytes, notes: list[Note], depth: int
    ) -> Iterator[tuple[str, bytes]]:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
            is_workbook = bool({"[Content_Types].xml", "mimetype"} & set(archive.namelist()))
            self._require(size, name)
            if is_workbook:
                self.spend(size, name)
                yield name, data
                return
            packed = [
                member
                for member in sorted(archive.namelist())
                if not member.endswith("/") and not _is_clutter(PurePosixPath(member))
            ]
            members = [member for member in packed if _is_data(PurePosixPath(member).name)]
            notes += [_unreadable(f"{name}/{other}") for other in sorted({*packed} - {*members})]
            if len(members) > _MOST_MEMBERS:
                raise StudyError(f"{name} holds over {_MOST_MEMBERS:,} files. Join them in fewer.")
            if not members:
                raise StudyError(f"{name} holds no CSV, text, Excel or Parquet file.")
            for member in members:
                inner = name if len(members) == 1 else f"{name}/{member}"
                yield from self.unpack(inner, archive.read(member), notes, depth + 1)
