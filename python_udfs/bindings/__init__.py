"""Arrow wrappers that make the kernels callable from SQL. `plugin` registers their `UDFS`."""

from importlib import import_module


def import_kernels() -> None:
    """Spares a worker's first partition the wait."""
    for name in ("attribution_run", "scenario_run"):
        import_module(f"{__name__}.{name}")
