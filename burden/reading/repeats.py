"""Rows that were given twice. Rows with the same key add up, so only evidence can tell."""

import numpy as np
import pyarrow as pa
from numpy.lib.stride_tricks import sliding_window_view

from burden.reading.arithmetic import MOSTLY
from burden.reading.arrays import (
    Column,
    Floats,
    Integers,
    Mask,
    first_rows,
    group_ids,
    key_ids,
    to_floats,
)
from burden.reading.records import EXTRA, FILE, ROW, count_column
from burden.reading.sheet import Job
from burden.reading.words import amount

# Each is an assumption. This many rows in the same order, over half of them different:
_BLOCK_ROWS = 16
# This many different records, all there an even number of times:
_EVEN_RECORDS = 20
# This much in counts that repeat exactly:
_LEAST_COUNT = 10


def _is_later(ids: Integers) -> Mask:
    return np.asarray(first_rows(ids)[ids] != np.arange(len(ids)))


def _is_serial(column: Column) -> bool:
    return len(column) > 4 and bool((np.diff(to_floats(column)) == 1).all())


def _pasted_blocks(rows: Integers) -> Mask:
    """The rows of any run that has been seen before, in the same order."""
    if len(rows) < 2 * _BLOCK_ROWS:
        return np.zeros(len(rows), dtype=bool)
    runs, length = rows, 1
    while length < _BLOCK_ROWS:
        runs, length = group_ids(runs[:-length], runs[length:]), 2 * length
    starts = _is_later(runs)
    ordered = np.sort(sliding_window_view(rows, _BLOCK_ROWS)[starts], axis=1)
    starts[starts] = (np.diff(ordered, axis=1) > 0).sum(axis=1) >= _BLOCK_ROWS / 2
    return np.asarray(np.convolve(starts, np.ones(_BLOCK_ROWS)) > 0)


def _doubled_records(rows: Integers, years: Integers) -> Mask:
    """Every second copy, in a year whose records were all pasted again and then sorted."""
    times, year_of = np.bincount(rows), years[first_rows(rows)]
    is_doubled = (np.bincount(year_of, times % 2) == 0) & (np.bincount(year_of) >= _EVEN_RECORDS)
    order = np.argsort(rows, kind="stable")
    copy_number = np.empty_like(rows)
    copy_number[order] = np.arange(len(rows)) - (np.cumsum(times) - times)[rows[order]]
    return np.asarray(is_doubled[years] & (copy_number % 2 == 1))


def _repeated_counts(keys: Integers, rows: Integers, counts: Floats) -> Mask:
    """Where rows that share a key nearly all share their count too, as parts would not."""
    is_copy = _is_later(rows)
    copied = counts[is_copy & (counts > 1)].sum()
    is_evident = copied >= _LEAST_COUNT and counts[is_copy].sum() >= (
        MOSTLY * counts[_is_later(keys)].sum()
    )
    return np.asarray(is_copy & is_evident)


def _copies(table: pa.Table, count: str, counts: Floats) -> Mask:
    names = [name for name in table.column_names if name not in (count, FILE, ROW)]
    if (counts > 1).any():
        # Rows may have been numbered after they were pasted.
        names = [n for n in names if not n.startswith(EXTRA) or not _is_serial(table[n])]
    keys = key_ids(table, names)
    is_copy = np.zeros(table.num_rows, dtype=bool)
    has_count = counts > 0
    if keys.max() + 1 == table.num_rows or not has_count.any():
        return is_copy
    keys, counts = group_ids(keys[has_count]), counts[has_count]
    rows = group_ids(keys, np.unique(counts, return_inverse=True)[1])
    if (counts > 1).any():
        found = _repeated_counts(keys, rows, counts)
    else:
        found = _doubled_records(rows, key_ids(table.filter(has_count), ["year"]))
    is_copy[has_count] = found if found.any() else _pasted_blocks(rows)
    return is_copy


def without_repeats(table: pa.Table, job: Job) -> pa.Table:
    """Warns of repeated rows of deaths or health loss, or leaves them out if the study says so."""
    if job.options.repeated_rows == "add" or not table.num_rows:
        return table
    count = count_column(job.spec.name) or "deaths"
    has_counts = count in table.column_names
    counts = np.nan_to_num(to_floats(table[count]), nan=1) if has_counts else np.ones(len(table))
    is_copy = _copies(table, count, counts)
    if not is_copy.any():
        return table

    first = int(is_copy.argmax())
    file, row = table[FILE][first].as_py(), table[ROW][first].as_py()
    found = (
        f"{is_copy.sum():,} of {table.num_rows:,} rows repeat earlier rows exactly, with "
        f"{amount(counts[is_copy].sum())} of the total of {amount(counts.sum())}"
    )
    if job.options.repeated_rows == "drop":
        job.inform("rows_left_out", file, f"{found}. They were left out.")
        return table.filter(~is_copy)
    message = (
        f"{found}, and so count twice. If they were given twice, remove them or set "
        f"{job.setting('repeated_rows')} to `drop`. If they are further deaths, set it to `add`."
    )
    job.warn("repeated_rows", file, message, row)
    return table
