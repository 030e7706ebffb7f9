import pytest

from tests.dispatch.floors import Floor


@pytest.fixture
def floor(engine):
    """Whatever a test does to it, the audit must be clean afterwards."""
    floor = Floor(engine)
    yield floor
    assert floor.differences() == []
