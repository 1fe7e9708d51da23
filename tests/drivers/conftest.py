import contextlib

import pytest

from acquire.testing import make_driver
from acquire.testing.fixtures import lsl_on_loopback, simulate  # noqa: F401


@pytest.fixture
def driver_for():
    """Makes the driver for a simulator, with other settings if wanted, and closes it afterwards."""
    with contextlib.ExitStack() as drivers:

        def make(simulator, **settings):
            driver = make_driver({**simulator.device_table, **settings})
            drivers.callback(driver.close)
            return driver

        yield make
