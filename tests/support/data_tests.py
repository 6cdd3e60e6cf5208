"""Runs one of the project's dbt data tests on a warehouse that was built in memory."""

from tests.support.project import compiled_nodes


def failures_after(warehouse, damage, test_name):
    """The rows that the test finds once the SQL `damage` has run, which is then undone."""
    (node,) = (node for node in compiled_nodes().values() if node["name"] == test_name)
    warehouse.connection.begin()
    try:
        assert warehouse.value(damage) > 0, "the damage changed no row"
        return warehouse.rows(node["compiled_code"])
    finally:
        warehouse.connection.rollback()
