import pytest

from tests.scaling.studies import built


@pytest.fixture(scope="session")
def local(tmp_path_factory):
    """Built on this process's threads."""
    return built(tmp_path_factory.mktemp("local"))
