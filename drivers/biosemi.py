"""What BioSemi's USB and TCP streams share: the status word, channel kinds and the scale."""

import re

from acquire.stream import Alert, Channel

STATUS_LABEL = "Status"
CMS_IN_RANGE = 1 << 20
BATTERY_LOW = 1 << 22
# In the status word's top byte: the speed mode and the model, which never change in a stream.
IDENTITY_MASK = 0xAE

STANDARD_NANOVOLTS = 31.25
SCALE_DESCRIPTION = "31.25 for most systems, 125 for those built for ECG. The stream does not say."

_NOT_AN_ELECTRODE = re.compile(r"(GSR|ERG|JAZZ|ANA|AIB|SENS)\d*|RESP|PLET|TEMP", re.IGNORECASE)
_FAST_MODE_RATES_HZ = {9: 16384, 10: 4096, 11: 8192, 12: 8192, 13: 16384}


def model_and_mode(top_byte: int) -> tuple[int, int]:
    """Mk1 or Mk2, and the speed mode, whose fourth bit lies apart from the other three."""
    return 1 + (top_byte >> 7), (top_byte >> 1 & 7) | (top_byte >> 2 & 8)


def hardware_rate_hz(model: int, mode: int) -> int:
    if mode in _FAST_MODE_RATES_HZ:
        return _FAST_MODE_RATES_HZ[mode]
    is_chain = model == 2 and mode < 4
    return 2048 if is_chain else 2048 << mode % 4


def alerts_of(status: int) -> frozenset[Alert]:
    """The complaints in a status word that follows BDF's convention."""
    alerts: set[Alert] = set()
    if not status & CMS_IN_RANGE:
        alerts.add("cms_out_of_range")
    if status & BATTERY_LOW:
        alerts.add("battery_low")
    return frozenset(alerts)


def is_status(label: str) -> bool:
    return label.lower() == STATUS_LABEL.lower()


def channel_for(label: str, nanovolts_per_count: float) -> Channel:
    if is_status(label):
        return Channel(STATUS_LABEL, kind="status", unit="")
    if _NOT_AN_ELECTRODE.fullmatch(label):
        return Channel(label, kind="aux", unit="count")
    return Channel(label, nanovolts_per_count / 1000)


def scale_caution(nanovolts_per_count: float) -> str:
    return (
        f"nanovolts_per_count is {nanovolts_per_count:g}, and the amplifier cannot confirm it. "
        "BioSemi systems built for ECG use 125, others 31.25. In a BDF file that ActiView wrote "
        "on this system, a physical maximum of 262143 uV means 31.25, and about 1048575 means 125."
    )
