"""The fractions averted from 30 to 70 when each `share_removed` of each risk goes."""

from typing import Any


def model(dbt: Any, session: Any) -> Any:
    from python_udfs.bindings.scenario_run import partly_removed_into_table

    return partly_removed_into_table(
        session,
        study=dbt.ref("int_attribution__study"),
        strata=dbt.ref("int_scenarios__strata"),
        settings=dbt.ref("stg_kernel_settings"),
    )
