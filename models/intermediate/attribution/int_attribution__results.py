"""The kernel's fractions and limits. Draws never leave it."""

from typing import Any


def model(dbt: Any, session: Any) -> Any:
    from python_udfs.bindings.attribution_run import attribute_into_table

    return attribute_into_table(
        session,
        study=dbt.ref("int_attribution__study"),
        strata=dbt.ref("int_attribution__strata"),
        settings=dbt.ref("stg_kernel_settings"),
    )
