import pytest

from tests.uplink.parts import Broker


@pytest.fixture
def broker(tmp_path):
    with Broker(tmp_path) as started:
        yield started


@pytest.fixture
def rig(tmp_path):
    return tmp_path / "rig"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"
