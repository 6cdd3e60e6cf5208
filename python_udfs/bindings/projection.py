"""Projections and their back-tests, for SQL. One row holds every stratum of a cause and measure."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from python_udfs.bindings.arrow import Lists, Udf, struct, struct_type, whole
from python_udfs.partitions import progress
from python_udfs.types import Floats

if TYPE_CHECKING:
    from python_udfs.projection.forecast import Method
    from python_udfs.projection.hierarchy import Projection, Stratum

_CELL = ("year", "age_start", "value", "population", "standard_share", "yll_per_death")
_FIGURES = ("rate", "rate_lower", "rate_upper", "value", "value_lower", "value_upper")
_SCORES = (
    *("last_fitted_year", "years_held_out", "cells", "cells_with_events"),
    *("mean_absolute_log_error", "total_error_percent", "coverage"),
)
_STRATUM = {"location": "varchar", "sex": "varchar"}


@dataclass(frozen=True)
class _Job:
    """One row's arguments, as the kernels take them."""

    strata: "list[Stratum]"
    method: "Method"
    draws: int
    key: tuple[int, str]
    backtest_years: int
    scheduler: str | None


def _job(cause: str, measure: str, given: pa.StructArray, settings_json: str) -> _Job:
    from python_udfs.projection.forecast import Method
    from python_udfs.projection.hierarchy import Stratum
    from python_udfs.projection.series import Series

    settings = json.loads(settings_json)

    def setting(key: str) -> Any:
        return json.loads(settings[key])

    cells = Lists(given.field("cells"))
    year, age_start = cells.field("year").astype(np.int64), cells.field("age_start")
    years = np.arange(year.min(), max(year.max(), setting("projection.until")) + 1)
    ages, column = np.unique(age_start, return_inverse=True)
    grids = np.full((len(given), len(_CELL[2:]), len(years), len(ages)), np.nan)
    owner = np.repeat(np.arange(len(given)), cells.lengths)
    grids[owner, :, year - years[0], column] = np.transpose([cells.field(n) for n in _CELL[2:]])

    names = list(zip(*(given.field(name).to_pylist() for name in ("location", "sex")), strict=True))
    position = {name: index for index, name in enumerate(names)}
    strata = [
        Stratum(
            location=name[0],
            sex=name[1],
            parts=[position[part["location"], part["sex"]] for part in parts],
            series=Series(years, ages, counts, population),
            standard_share=standard_share,
            per_event=[yll_per_death] if measure == "deaths" else [],
        )
        for name, parts, (counts, population, standard_share, yll_per_death) in zip(
            names, given.field("parts").to_pylist(), grids, strict=True
        )
    ]
    effects = ("age", "period", "cohort", "overdispersion")
    method = Method(
        model=settings["projection.model"],
        priors=[setting(f"projection.priors.{effect}") for effect in effects],
        exclude_years=setting("projection.exclude_years"),
        counts_events=measure == "deaths",
    )
    key = setting("seed"), f"{measure} of {cause}"
    held_out = setting("projection.backtest_years")
    return _Job(strata, method, setting("draws"), key, held_out, settings["dask_scheduler"])


def _project(job: _Job) -> pa.StructArray:
    from python_udfs.projection.hierarchy import project

    report = progress(f"projecting series of {job.key[1]}")
    projections = project(job.strata, job.method, job.draws, job.key, report, job.scheduler)
    labels, tables = [], []
    for stratum, projection in zip(job.strata, projections, strict=True):
        for measure in range(1 + len(stratum.per_event)):
            labels.append(
                {
                    "location": stratum.location,
                    "sex": stratum.sex,
                    "is_yll": measure == 1,
                    "has_no_events": projection.has_no_events,
                    "failure": projection.failure,
                }
            )
            tables.append(_figures(stratum, projection, measure))
    columns = dict(zip(("year", "age_start", *_FIGURES), np.hstack(tables), strict=True))
    offsets = np.arange(len(tables) + 1, dtype=np.int32) * tables[0].shape[1]
    figures = pa.ListArray.from_arrays(offsets, struct(columns))
    return pa.Table.from_pylist(labels).append_column("figures", figures).to_struct_array()


def _figures(stratum: "Stratum", projection: "Projection", measure: int) -> Floats:
    """(columns, rows). Each year ends in a row of no age: its standardised rate and its total."""
    series = stratum.series
    keys = np.meshgrid(series.years, np.append(series.age_start, np.nan), indexing="ij")
    values = np.full((len(_FIGURES), *keys[0].shape), np.nan)
    if projection.measures:
        found = projection.measures[measure]
        values[..., :-1] = np.concatenate([found.rate, found.count])
        values[..., -1] = np.concatenate([found.standardised_rate, found.total])
    return np.concatenate([keys, values]).reshape(-1, keys[0].size)


def _backtest(job: _Job) -> pa.StructArray:
    from python_udfs.projection.backtest import backtest

    report = progress(f"back-testing series of {job.key[1]}")
    scores = backtest(
        job.strata, job.method, job.backtest_years, job.draws, job.key, report, job.scheduler
    )
    rows = [
        {"location": stratum.location, "sex": stratum.sex}
        | {name: _finite(value) for name, value in asdict(score).items()}
        for stratum, of_stratum in zip(job.strata, scores, strict=True)
        for score in of_stratum
    ]
    return pa.Table.from_pylist(rows).to_struct_array()


def _finite(value: Any) -> Any:
    return None if isinstance(value, float) and not np.isfinite(value) else value


def _row_by_row(
    run: Callable[[_Job], pa.StructArray],
    causes: pa.Array,
    measures: pa.Array,
    strata: pa.Array,
    settings: pa.Array,
) -> pa.Array:
    results = []
    for cause, measure, given, text in zip(causes, measures, whole(strata), settings, strict=True):
        items = whole(run(_job(cause.as_py(), measure.as_py(), given.values, text.as_py())))
        results.append(pa.table({"rows": pa.ListArray.from_arrays([0, len(items)], items)}))
    # A column that is NULL throughout one result has no type until it meets the others.
    return whole(pa.concat_tables(results, promote_options="permissive")["rows"])


_GIVEN = struct_type(
    **_STRATUM, parts=f"{struct_type(**_STRATUM)}[]", cells=f"{struct_type(*_CELL)}[]"
)
_PROJECTED = struct_type(
    **_STRATUM,
    is_yll="boolean",
    has_no_events="boolean",
    failure="varchar",
    figures=struct_type("year", "age_start", *_FIGURES) + "[]",
)
_SCORE = struct_type(
    **_STRATUM, method="varchar", **dict.fromkeys(_SCORES, "double"), failure="varchar"
)
_ARGUMENTS = ["varchar", "varchar", f"{_GIVEN}[]", "varchar"]

UDFS = (
    Udf(
        "project_strata",
        lambda cause, measure, strata, settings: _row_by_row(
            _project, cause, measure, strata, settings
        ),
        _ARGUMENTS,
        f"{_PROJECTED}[]",
    ),
    Udf(
        "backtest_strata",
        lambda cause, measure, strata, settings: _row_by_row(
            _backtest, cause, measure, strata, settings
        ),
        _ARGUMENTS,
        f"{_SCORE}[]",
    ),
)
