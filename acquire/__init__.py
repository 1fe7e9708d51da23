"""Body surface potential mapping: amplifier in, XML-BSPM out.

The names in `__all__` are the public API; the modules behind them may change. Each loads on
first use, so that importing the package costs nothing.
"""

import importlib
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from acquire.device import Attached, Driver
    from acquire.errors import BspmError, DataError, DeviceError, OutputError, SettingsError
    from acquire.settings import Settings
    from acquire.stream import Block, Channel, Gap, StreamInfo

_MODULES = {
    "device": ("Attached", "Driver"),
    "errors": ("BspmError", "DataError", "DeviceError", "OutputError", "SettingsError"),
    "settings": ("Settings",),
    "stream": ("Block", "Channel", "Gap", "StreamInfo"),
}

__all__ = [
    "Attached",
    "Block",
    "BspmError",
    "Channel",
    "DataError",
    "DeviceError",
    "Driver",
    "Gap",
    "OutputError",
    "Settings",
    "SettingsError",
    "StreamInfo",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(importlib.import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
