"""The kernel's impact fractions and limits. Draws never leave it."""

from typing import Any


def model(dbt: Any, session: Any) -> Any:
    from python_udfs.bindings.scenario_run import outcomes_into_table

    return outcomes_into_table(
        session,
        study=dbt.ref("int_attribution__study"),
        strata=dbt.ref("int_scenarios__strata"),
        plans=dbt.ref("int_scenarios__plans"),
        settings=dbt.ref("stg_kernel_settings"),
    )
