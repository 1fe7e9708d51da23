"""What the QRS detector is shown: the leads worth looking at, free of a failing terminal."""

import numpy as np

from acquire.arrays import Floats
from acquire.pipeline.contact import ContactMonitor
from acquire.pipeline.electrodes import Electrodes
from acquire.signal.qrs import QrsDetector

_FEW_LEADS = 12
_COMMON_LEADS = 9
# No heart moves a limb electrode this far in one frame. An electrode that comes off does.
_JUMP_UV = 5000


class Detection:
    """Serves one unbroken stretch."""

    def __init__(self, electrodes: Electrodes, contact: ContactMonitor, rate_hz: float) -> None:
        self.detector = QrsDetector(rate_hz, electrodes.lead_count)
        self._contact, self._lead_count = contact, electrodes.lead_count
        self._spread = electrodes.spread_leads(_COMMON_LEADS)
        self._terminal = electrodes.references[0] if electrodes.references else None
        self._last_uv: Floats | None = None
        self._common_uv = 0.0

    def take(self, values_uv: Floats) -> list[int]:
        """The beats that are certain after this frame."""
        leads_uv = values_uv[: self._lead_count]
        if self._terminal is not None and self._lead_count > _FEW_LEADS:
            is_spoiled = self._terminal.is_spoiled(self._contact.faults)
            before_uv = values_uv[:, :1] if self._last_uv is None else self._last_uv
            rows = self._terminal.rows
            if is_spoiled or np.abs(values_uv[rows] - before_uv[rows]).max() > _JUMP_UV:
                leads_uv = leads_uv - self._common_part_uv(values_uv, before_uv)
            elif self._common_uv:
                leads_uv = leads_uv - self._common_uv
            self._last_uv = values_uv[:, -1:]
        # Among few leads even a noisy one helps, and the detector weighs noise itself.
        left_out = self._contact.dead if self._lead_count <= _FEW_LEADS else self._contact.bad
        return self.detector.push(leads_uv, ~left_out[: self._lead_count])

    def _common_part_uv(self, values_uv: Floats, before_uv: Floats) -> Floats:
        """From the median slope, so that it starts and stops without a step of its own."""
        slopes = np.diff(values_uv[self._spread], prepend=before_uv[self._spread])
        common_uv: Floats = self._common_uv + np.cumsum(np.median(slopes, axis=0))
        self._common_uv = float(common_uv[-1])
        return common_uv
