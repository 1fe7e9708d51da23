from typing import ClassVar

from acquire.plugins import DRIVERS, SIMULATORS, plugin_names
from acquire.testing import DriverContract


class TestBiosemiTcp(DriverContract):
    driver = "biosemi-tcp"
    simulator_settings: ClassVar = {"rate_hz": 512}
    relocks = False


class TestBiosemiUsb(DriverContract):
    driver = "biosemi-usb"
    simulator_settings: ClassVar = {"unfitted": -1}


class TestCyton(DriverContract):
    driver = "cyton"


class TestCytonDaisy(DriverContract):
    driver = "cyton-daisy"


class TestFreeEeg32(DriverContract):
    driver = "freeeeg32"


class TestFreeEeg128(DriverContract):
    driver = "freeeeg128"


class TestLsl(DriverContract):
    driver = "lsl"
    simulator_settings: ClassVar = {"rate_hz": 250}


class TestSerialFramed(DriverContract):
    driver = "serial-framed"


class TestTmsi(DriverContract):
    driver = "tmsi"
    simulator_settings: ClassVar = {"rate_hz": 512}


def test_every_amplifier_driver_has_a_simulator_and_is_held_to_the_contract():
    tested = {one.driver for one in DriverContract.__subclasses__() if one.__module__ == __name__}
    assert tested == set(plugin_names(SIMULATORS)) == set(plugin_names(DRIVERS)) - {"replay"}
