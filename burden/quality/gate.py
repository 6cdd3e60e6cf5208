"""Gives the verdict on every check of the input."""

from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from burden.paths import QUALITY_FILE
from burden.quality.aside import AnyValidator, ValidatorAside, take_validator
from burden.quality.own_suites import check_own_suites
from burden.quality.validator import Expected
from burden.quality.values import check_values


def _failed_errors(validator: AnyValidator, checks: pd.DataFrame) -> pd.Index:
    """The suite of findings: a column for each severity, in which none is expected."""
    found = checks[checks["failures"].fillna(0) > 0]
    lines = found["examples"].fillna("").astype(str).str.split("\n").explode()
    findings = (found["check_name"] + ": ").reindex(lines.index) + lines
    severities = {"error": "critical", "warning": "warning", "info": "info"}
    frame = pd.DataFrame(
        {
            name: [*findings.where(found["severity"].reindex(lines.index) == name), None]
            for name in severities
        },
        dtype="str",
    )
    suite = [
        Expected(
            "ExpectColumnValuesToBeNull",
            name,
            {"severity": severity, "description": f"No check finds anything of severity {name}."},
        )
        for name, severity in severities.items()
    ]
    errors, *_ = validator.unexpected_rows("findings", frame, suite)
    return lines.index[errors]


def _checked_values(connection: DuckDBPyConnection, validator: AnyValidator) -> pd.DataFrame:
    if isinstance(validator, ValidatorAside) and validator.checked_values:
        return validator.checked_values.result()
    return check_values(connection, validator)


def run_gate(
    connection: DuckDBPyConnection, relational_checks: pd.DataFrame, own_expectations: pd.DataFrame
) -> pd.DataFrame:
    """Every check's result, with `stops_build` on those that the user must mend."""
    ((build_file,),) = connection.execute(
        "select path from duckdb_databases() where database_name = current_database()"
    ).fetchall()
    with take_validator() as validator:
        own_checks = check_own_suites(connection, validator, own_expectations)
        checks = pd.concat(
            [
                _checked_values(connection, validator).assign(is_about_values=True),
                relational_checks.assign(is_about_values=False),
                *(pd.DataFrame([check]).assign(is_about_values=False) for check in own_checks),
            ],
            ignore_index=True,
        ).astype({"failures": "Int64"})
        stops_build = checks.index.isin(_failed_errors(validator, checks))
        if build_file:
            validator.write_pages(Path(build_file).with_name(QUALITY_FILE), own_checks)
    return checks.assign(stops_build=stops_build)
