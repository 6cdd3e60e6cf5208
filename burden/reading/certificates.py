"""Death records that are not quite one row a death, with its age in years."""

import numpy as np
import pyarrow as pa

from burden.errors import StudyError
from burden.reading.arrays import Column, distinct, is_filled, key_ids, to_floats
from burden.reading.headers import is_count_header
from burden.reading.records import EXTRA, FILE, ROW
from burden.reading.sheet import Job, Sheet
from burden.reading.words import listing, quoted

# As text in memory, a record takes about this much.
_BYTES_A_RECORD = 100
_MOST_GROUPS = 12
# Codes for five-year bands end here at the latest, and no register of all deaths does.
_HIGHEST_AGE_CODE, _OLD_AGE, _ENOUGH_RECORDS = 26, 65, 30


def _whole_numbers(sheet: Sheet, unused: list[str]) -> dict[str, np.ndarray]:
    columns = {header: to_floats(sheet[header].drop_null()) for header in unused}
    return {h: n for h, n in columns.items() if len(n) and (n % 1 == 0).mean() > 0.9}


def require_ages(sheet: Sheet, unused: list[str], job: Job) -> None:
    """For records with no column of ages, whose standardised rates would be crude ones."""
    numbers = _whole_numbers(sheet, unused)
    likely = [header for header, n in numbers.items() if 50 <= np.nanpercentile(n, 90) <= 110]
    header = quoted(likely[0]) if len(likely) == 1 else "HEADER"
    message = (
        f"has no column for `age`. Its headers are {listing(sheet.header, 30)}. Name the ages in "
        f"{job.setting('columns')}: `{{{header}: age}}`. If there are none, say so in `constants` "
        "there: `{age: unknown}`."
    )
    if likely and "deaths" not in job.supplied:
        raise StudyError(f"{sheet.file} {message}")
    job.warn("no_ages", sheet.file, f"The file {message}")


def warn_of_unread_counts(
    sheet: Sheet, unused: list[str], columns: dict[str, Column], job: Job
) -> None:
    """A tabulation has each kind of death once, beside a number that rises with age."""
    if len(sheet) < 10 or not (numbers := _whole_numbers(sheet, unused)):
        return
    others = {
        header: sheet[header]
        for header in unused
        if header not in numbers or len(np.unique(numbers[header])) <= _MOST_GROUPS
    }
    keys = pa.table(columns | {EXTRA + header: column for header, column in others.items()})
    ages = np.nan_to_num(to_floats(columns["age"])) if "age" in columns else np.zeros(len(sheet))
    is_old = ages > np.median(ages)
    for header, counts in numbers.items():
        is_serial = len(np.unique(counts)) == len(sheet) and np.ptp(counts) < 2 * len(sheet)
        if len(counts) < len(sheet) or is_serial or not (counts > 1).any():
            continue
        rises = is_old.any() and counts[is_old].mean() > 1.5 * counts[~is_old].mean()
        others_apart = key_ids(keys, [n for n in keys.column_names if n != EXTRA + header])
        if (
            others_apart.max() + 1 == len(sheet)
            and (rises or is_count_header(header))
            and counts.min() < 100
        ):
            message = (
                f"Each row was counted as one death, but no two are alike, and `{header}` looks "
                f"like a count. If it is, say so in {job.setting('columns')}: "
                f"`{{{quoted(header)}: deaths}}`. If not, give it `null`."
            )
            job.warn("counts_ignored", sheet.file, message, value=header)


def one_row_a_death(table: pa.Table, job: Job) -> pa.Table:
    """Repeats each row as often as its column of deaths says, where its file has one."""
    if "deaths" not in table.column_names or not table.num_rows:
        return table
    counts = to_floats(table["deaths"].fill_null("1"))
    is_bad = ~((counts >= 0) & (counts % 1 == 0))
    if is_bad.any():
        row = int(is_bad.argmax())
        raise StudyError(
            f"{table[FILE][row]}, row {table[ROW][row]}: `{table['deaths'][row]}` is not a whole "
            "number of deaths. Correct it, or save the file as `deaths`, which takes fractions."
        )
    file = table[FILE][int(is_filled(table["deaths"]).argmax())].as_py()
    if counts.sum() * _BYTES_A_RECORD > job.settings.limits.unpacked_mb * 1e6:
        raise StudyError(
            f"{file} counts {counts.sum():,.0f} deaths, too many for one record each. Save it as "
            "`deaths`, or raise `limits.unpacked_mb` in study.yml."
        )
    message = (
        f"{table.num_rows:,} rows were read as the {counts.sum():,.0f} deaths that they count."
    )
    job.inform("counts_applied", file, message)
    return table.take(np.repeat(np.arange(table.num_rows), counts.astype(np.int64)))


def report_age_codes(job: Job) -> None:
    """Ages that end near 18 and pile up there, among people of all ages, are codes of bands."""
    records = job.tables["certificates"]
    ages = to_floats(records["age"])
    # 99 and the like stand for an unknown age.
    ages = ages[ages < 97]
    oldest = np.nanmax(to_floats(job.tables["population"]["age_start"]), initial=0)
    if job.options.ages or len(ages) < _ENOUGH_RECORDS or oldest < _OLD_AGE:
        return
    if not 8 <= ages.max() <= _HIGHEST_AGE_CODE or np.median(ages) < ages.max() / 2:
        return
    row = int((to_floats(records["age"]) == ages.max()).argmax())
    file, number = records[FILE][row].as_py(), records[ROW][row].as_py()
    message = (
        f"the ages run from {ages.min():g} to {ages.max():g}, among people of up to {oldest:g} and "
        "more, so they seem to be codes of age bands. Recode each to the first age of its band in "
        f"{job.setting('values')}: `{{age: {{CODE: AGE, ...}}}}`. If they are years, set `ages` "
        "there to `single_years`."
    )
    if job.settings.covers_all_causes and not distinct(job.tables["deaths"]["year"]):
        raise StudyError(f"{file}, row {number}: {message}")
    job.warn("ages_may_be_codes", file, message.capitalize()[0] + message[1:], number)
