"""What passes between the steps of reading one file."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
import pyarrow as pa

from burden.errors import StudyError
from burden.reading.arrays import Column, Floats, Mask, constant, is_among, to_text, with_columns
from burden.reading.ledger import Ledger
from burden.reading.records import FILE, ROW, Note, count_column
from burden.reading.words import amount, squash
from burden.settings import Settings
from burden.settings.reading import FileOptions
from burden.tables import TableSpec

Role = Literal["given", "catalogue", "projected", "derived", "rates", "amends"]


@dataclass(frozen=True)
class Sheet:
    """Trimmed text under a header, with the number of each row in the column `source_row`."""

    file: str
    cells: pa.Table
    title: tuple[str, ...] = ()
    footer: tuple[str, ...] = ()
    delimiter: str | None = None
    # Columns that hold stored or computed numbers, whatever the file's decimal mark.
    exact: frozenset[str] = frozenset()

    def __len__(self) -> int:
        return int(self.cells.num_rows)

    def __getitem__(self, name: str) -> Column:
        return self.cells[self.find(name)]

    @property
    def header(self) -> list[str]:
        return [name for name in self.cells.column_names if name != ROW]

    def find(self, *names: str) -> str | None:
        """The header that spells the first of these names, in any case and spacing."""
        spelt = {squash(name): name for name in reversed(self.cells.column_names)}
        spelt |= {name: name for name in self.cells.column_names}
        return next(filter(None, (spelt.get(n) or spelt.get(squash(n)) for n in names)), None)

    def has(self, *names: str) -> bool:
        return all(self.find(name) for name in names)

    def filter(self, keep: Mask) -> "Sheet":
        return self if keep.all() else replace(self, cells=self.cells.filter(keep))

    def holding(self, columns: dict[str, Column], exact: tuple[str, ...] = ()) -> "Sheet":
        """The same rows with other columns."""
        cells = pa.table({ROW: self.cells[ROW]} | columns)
        return replace(self, cells=cells, exact=self.exact | set(exact))

    def changing(self, columns: dict[str, Column]) -> "Sheet":
        return replace(self, cells=with_columns(self.cells, **columns))

    def row_of(self, name: str, value: str) -> int:
        return int(self.cells[ROW][int(is_among(self[name], [value]).argmax())].as_py())

    def refusal(self, name: str, value: str, problem: str) -> StudyError:
        return StudyError(f"{self.file}, row {self.row_of(name, value)}: `{value}` {problem}")


@dataclass(frozen=True)
class Part:
    """Rows for one table.

    `role` says how they meet the table's other rows. `given` rows are all used. `catalogue` rows
    are the population of many places or years, used where there are deaths; `projected` ones
    likewise, where no other file has the year. `derived` rows are a population that comes with
    the counts, so several files may repeat it. `rates` are death rates, which make deaths of a
    population or a population of deaths. `amends` rows replace only their like in a shipped table.
    """

    table: str
    sheet: Sheet
    role: Role = "given"
    source: str | None = None
    defaults: dict[str, str] = field(default_factory=dict)
    has_totals: bool = True


@dataclass(frozen=True)
class Job:
    """Reading the files of one table, and what is known of the study by then."""

    spec: TableSpec
    options: FileOptions
    settings: Settings
    notes: list[Note]
    # The tables read so far, and the names of all for which the study has files.
    tables: dict[str, pa.Table]
    supplied: frozenset[str]
    cause_ids: dict[str, str]
    ledger: Ledger = field(default_factory=Ledger)
    # Checks that need tables which are read later.
    postponed: list[Callable[[], None]] = field(default_factory=list)

    def setting(self, name: str) -> str:
        return f"`files.{self.spec.name}.{name}` in study.yml"

    def fills(self, table: str) -> bool:
        """A file that holds several tables also fills those for which the study has no file."""
        return table == self.spec.name or table not in self.supplied

    def inform(self, check: str, file: str, message: str) -> None:
        self.notes.append(Note(check, "info", file, None, None, message))

    def leave_out(
        self, sheet: Sheet, is_out: Mask, reason: str, counts: Floats | None = None
    ) -> Sheet:
        """The sheet without these rows, which go on record with their `counts`, if known."""
        if not is_out.any():
            return sheet
        columns, held = {FILE: constant(sheet.file, len(sheet))}, ""
        if year := sheet.find("year code", "year", "ano"):
            columns["year"] = sheet[year]
        if counts is not None and (count := count_column(self.spec.name)):
            columns[count] = to_text(counts)
            held = f", with {amount(np.nansum(counts[is_out]))} {count},"
        self.ledger.passed_over(self.spec.name, pa.table(columns).filter(is_out), reason)
        message = f"{is_out.sum():,} rows{held} were left out: {reason}."
        self.inform("rows_left_out", sheet.file, message)
        return sheet.filter(~is_out)

    def warn(
        self, check: str, file: str, message: str, row: int | None = None, value: str | None = None
    ) -> None:
        self.notes.append(Note(check, "warning", file, row, value, message))
