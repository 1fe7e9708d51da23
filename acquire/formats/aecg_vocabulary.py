"""The codes and time stamps of HL7's annotated ECG."""

import re
from datetime import datetime, timedelta, timezone

LEAD_PREFIX = "MDC_ECG_LEAD_"
UNSPECIFIED_LEAD = f"{LEAD_PREFIX}CONFIG"
TWELVE_LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
CODED_LEADS = (*TWELVE_LEADS, "V7", "V8", "V9", "V3R", "V4R", "X", "Y", "Z", "VR", "VL", "VF")

SERIES_CODES = {"continuous": "RHYTHM", "averaged": "REPRESENTATIVE_BEAT"}
SEX_CODES = {"male": "M", "female": "F", "unspecified": "UN"}
MEASUREMENT_CODES = {
    "heart_rate_bpm": ("MDC_ECG_HEART_RATE", "/min"),
    "p_axis_deg": ("MDC_ECG_ANGLE_P_FRONT", "deg"),
    "qrs_axis_deg": ("MDC_ECG_ANGLE_QRS_FRONT", "deg"),
    "t_axis_deg": ("MDC_ECG_ANGLE_T_FRONT", "deg"),
}

_STAMP = re.compile(r"(\d{8})(\d\d)?(\d\d)?(\d\d(?:\.\d+)?)?(?:([-+]\d\d)(\d\d)?|(Z))?")


def wave_code(wave: str) -> str:
    return f"MDC_ECG_WAVC_{wave.upper()}WAVE"


def time_stamp(text: str) -> datetime:
    """An HL7 time such as 20021122091000.122+0100; naive if it names no zone."""
    try:
        if match := _STAMP.fullmatch(text.strip()):
            day, hour, minute, second, zone_hours, zone_minutes, _ = match.groups("0")
            clock = timedelta(hours=int(hour), minutes=int(minute), seconds=float(second))
            ahead = timedelta(
                hours=int(zone_hours), minutes=int(zone_hours[0].strip("0") + zone_minutes)
            )
            zone = timezone(ahead) if match[5] or match[7] else None
            if clock <= timedelta(days=1) and "1800" < day < "9000":
                return datetime.strptime(day, "%Y%m%d").replace(tzinfo=zone) + clock
    except ValueError:
        pass
    raise ValueError("should be a time written as YYYYMMDDHHMMSS")
