"""Drivers and simulators, found through entry points and imported only when chosen."""

from importlib.metadata import entry_points
from typing import Any

from acquire.device import Driver
from acquire.errors import BspmError, SettingsError
from acquire.settings import suggestion

DRIVERS = "acquire.drivers"
SIMULATORS = "acquire.simulators"


def plugin_names(group: str) -> list[str]:
    return sorted(entry_points(group=group).names)


def load_plugin(group: str, name: str) -> Any:
    noun = "driver" if group == DRIVERS else "simulator"
    known = {entry.name.lower(): entry for entry in entry_points(group=group)}
    if name.lower() not in known:
        raise SettingsError(f"There is no {noun} '{name}'. {suggestion(name, known)}")
    try:
        return known[name.lower()].load()
    except (ImportError, AttributeError) as error:
        raise BspmError(f"The {noun} '{name}' is installed but does not load: {error}") from error


def load_driver(name: str) -> type[Driver[Any]]:
    driver = load_plugin(DRIVERS, name)
    if not (isinstance(driver, type) and issubclass(driver, Driver)):
        raise BspmError(f"The plugin '{name}' is not a subclass of acquire.Driver.")
    return driver
