"""What the operator must be told about the electrodes, and the events that record changes."""

import numpy as np

from acquire.pipeline.contact import ContactMonitor
from acquire.pipeline.electrodes import Electrodes, Reference
from acquire.pipeline.history import FAULTS, FaultCodes
from acquire.pipeline.placement import Placement
from acquire.pipeline.results import Event, Fault

REASONS: dict[Fault | None, str] = {
    "off": "was reported off by the amplifier",
    "railed": "was at the limit of the amplifier's range",
    "flat": "was flat",
    "noisy": "was far noisier than the others",
    "mains": "picked up far more mains than the others",
    "unlike": "was unlike its neighbours",
    "marked": "was marked bad by the operator",
}
_MOST_BAD_SHARE = 0.25


def alarms(
    electrodes: Electrodes, placement: Placement, faults: FaultCodes, reference: Reference | None
) -> dict[str, str]:
    """A sentence for each stable code, given the faults and the terminal of some moment."""
    found = {}
    if reference is not None:
        main = electrodes.references[0]
        causes = "; ".join(
            f"{electrodes.describe(row)} {REASONS[FAULTS[faults[row]]]}"
            for row in main.rows
            if faults[row]
        )
        if reference is not main:
            found["wct_fallback"] = (
                f"The reference is the fallback, {reference.description}: "
                f"{causes or 'an electrode of the main one was bad'}."
            )
        elif causes:
            found["wct"] = f"Every lead is spoiled by a bad electrode of the reference: {causes}."
    if placement.arms_swapped:
        found["arms_swapped"] = "The arm electrodes may be swapped: lead I is upside down."
    if strips := placement.upside_down_strips:
        names = ", ".join(f"leads {strip[0]}-{strip[-1]}" for strip in strips)
        found["strip_upside_down"] = f"A strip of electrodes may be upside down: {names}."
    bad_count = np.count_nonzero(faults[: electrodes.lead_count])
    if bad_count > max(1, _MOST_BAD_SHARE * electrodes.lead_count):
        found["many_bad_leads"] = f"{bad_count} of {electrodes.lead_count} leads are bad."
    return found


class ChangeLog:
    """Turns changes of contact, alarms and mains into events."""

    def __init__(self, contact: ContactMonitor) -> None:
        self._contact = contact
        self._faults, self._warnings = np.zeros_like(contact.faults), np.zeros_like(contact.faults)
        self._alarm_codes: set[str] = set()
        self._nominal_mains_hz: int | None = None

    def events(self, sample: int, raised: dict[str, str], mains_hz: float | None) -> list[Event]:
        faults, warnings = self._contact.faults.copy(), self._contact.warnings.copy()
        changed = (faults != self._faults) | (warnings != self._warnings)
        events = [self._electrode_event(int(row), sample) for row in changed.nonzero()[0]]
        for code in sorted(raised.keys() - self._alarm_codes):
            events.append(Event("alarm", sample, {"code": code, "message": raised[code]}))
        for code in sorted(self._alarm_codes - raised.keys()):
            events.append(Event("alarm_cleared", sample, {"code": code}))
        if mains_hz and round(mains_hz, -1) != self._nominal_mains_hz:
            self._nominal_mains_hz = int(round(mains_hz, -1))
            events.append(Event("mains", sample, {"frequency_hz": round(mains_hz, 2)}))
        self._faults, self._warnings, self._alarm_codes = faults, warnings, set(raised)
        return events

    def _electrode_event(self, row: int, sample: int) -> Event:
        electrode = self._contact.electrode(row)
        details = {"electrode": electrode.name, "channel": electrode.channel}
        if electrode.fault is None:
            return Event("electrode_good", sample, details)
        name = "electrode_bad" if electrode.bad else "electrode_warning"
        return Event(name, sample, details | {"fault": electrode.fault})
