"""Tunes the smoothing on the held-out quarter, and compares each garbage group with pro rata."""

from typing import Any


def model(dbt: Any, session: Any) -> Any:
    from python_udfs.bindings.certificates import validate

    return validate(
        records=dbt.ref("int_certificates__records"),
        features=dbt.ref("int_certificates__features"),
        counts=dbt.ref("int_certificates__counts"),
        codes=dbt.ref("int_certificates__codes"),
        rules=dbt.ref("int_redistribution__rules"),
        settings=dbt.ref("stg_kernel_settings"),
    )
