"""How far below and above the YLDs from prevalence their limits lie. Draws never leave it."""

from typing import Any


def model(dbt: Any, session: Any) -> Any:
    from python_udfs.bindings.disability_run import errors_into_table

    return errors_into_table(
        session,
        study=dbt.ref("int_disability__study"),
        strata=dbt.ref("int_disability__strata"),
        settings=dbt.ref("stg_kernel_settings"),
    )
