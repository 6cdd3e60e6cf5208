"""Totals under labels that no list of words would know, found by arithmetic."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from burden.reading.arithmetic import (
    GOOD_EVIDENCE,
    SOME_EVIDENCE,
    STRONG_EVIDENCE,
    CrossTable,
)
from burden.reading.arrays import (
    Mask,
    group_ids,
    is_filled,
    replace,
    to_floats,
    with_columns,
)
from burden.reading.dimensions import Dimension, is_age, stated_keys
from burden.reading.labels import ALL_CAUSES, read_icd_code
from burden.reading.records import FILE, ROW, count_column
from burden.reading.sheet import Job

_TOTAL: dict[str, dict[str, str | None]] = {
    "year": {"year": "Total"},
    "sex": {"sex": "both"},
    "age": {"age_start": "0", "age_end": None},
    "cause": {"cause": ALL_CAUSES},
}


def rounding_of(table: pa.Table, job: Job) -> float:
    """The share by which a total may miss its parts. Only whole deaths are not rounded."""
    if job.spec.name != "deaths":
        return 0.01
    return 0.001 if (np.nan_to_num(to_floats(table["deaths"])) % 1).any() else 0.0


def cross_table(table: pa.Table, keys: dict[str, Dimension], name: str, job: Job) -> CrossTable:
    counts = np.nan_to_num(to_floats(table[str(count_column(job.spec.name))]))
    cells = group_ids(*(key.codes for other, key in keys.items() if other != name))
    return CrossTable(cells, keys[name].codes, counts, rounding_of(table, job))


def _is_understood(name: str, value: str, job: Job) -> bool:
    if name == "cause":
        return value in job.cause_ids or read_icd_code(value) == value
    if name == "sex":
        return value in ("male", "female", "both")
    if name == "year":
        return bool(re.fullmatch("[12][0-9]{3}", value))
    return is_age(value.partition("-")[0])


def _found(table: pa.Table, keys: dict[str, Dimension], job: Job) -> Iterator[tuple[str, Mask]]:
    """Each key that has a total under a label of its own, with the rows of that total."""
    for name in (name for name in _TOTAL if name in keys):
        key = keys[name]
        is_known = [bool(value) and _is_understood(name, str(value), job) for value in key.values]
        # A publisher may file a total under a code such as `A00`, but hardly under an age or sex.
        if all(is_known) and (name != "cause" or job.spec.name != "deaths"):
            continue
        for total in cross_table(table, keys, name, job).totals(key.levels == 0):
            (label,) = total.whole
            value, rows = key.values[label], key.codes == label
            if value in (None, "unknown"):
                if total.evidence >= GOOD_EVIDENCE:
                    _warn_of_unknown(table, rows, name, job)
            elif not is_known[label]:
                if total.evidence >= SOME_EVIDENCE:
                    yield name, rows
            elif name == "cause" and total.is_sure and total.evidence >= STRONG_EVIDENCE:
                yield name, rows


def _warn_of_unknown(table: pa.Table, rows: Mask, name: str, job: Job) -> None:
    first = int(rows.argmax())
    message = (
        f"The rows with no known {name} equal the sum of the others, as totals would, and were "
        f"added to them. If they are totals, say so in {job.setting('values')}: "
        f'`{{{name}: {{"": Total}}}}`, with their label, if any, between the quotes. If not, set '
        "`totals` there to `none`."
    )
    job.warn("possible_totals", table[FILE][first].as_py(), message, table[ROW][first].as_py())


def _without_foot(table: pa.Table, job: Job) -> pa.Table:
    """A spreadsheet's own sum of a column: a last row with a label, no sex, and the file's sum."""
    if not table["sex"].null_count:
        return table
    counts = to_floats(table[str(count_column(job.spec.name))])
    keep = np.ones(table.num_rows, dtype=bool)
    for row in np.flatnonzero(~is_filled(table["sex"]) & (counts > 0))[:20]:
        file = table[FILE][row].as_py()
        if np.isclose(2 * counts[row], counts[np.asarray(table[FILE]) == file].sum(), rtol=1e-9):
            keep[row] = False
            message = f"Row {table[ROW][row]} is the sum of all the others, and was set aside."
            job.inform("totals_set_aside", file, message)
    return table if keep.all() else table.filter(keep)


def with_totals_named(table: pa.Table, job: Job) -> pa.Table:
    """The table, with each total of years, sexes, ages or causes under the usual label."""
    table = _without_foot(table, job)
    for name, rows in list(_found(table, stated_keys(table, job), job)):
        first, columns = int(rows.argmax()), _TOTAL[name]
        label = table[next(iter(columns))][first].as_py()
        message = f"`{label}` is the sum of the other values of `{name}`, and was read as a total."
        job.inform("totals_found", table[FILE][first].as_py(), message)
        table = with_columns(table, **{c: replace(table[c], rows, v) for c, v in columns.items()})
    return table
