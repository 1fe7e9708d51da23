"""A rig's status in one line, for a terminal or for `systemctl status`."""

from acquire.live import Status

_MOST_NAMED = 6


def status_line(status: Status) -> str:
    parts: list[str] = [status.state]
    if status.recording:
        minutes, seconds = divmod(int(status.signal_s), 60)
        parts.append(f"recorded {minutes // 60}:{minutes % 60:02d}:{seconds:02d}")
        parts += (f"{count} {series}" for series, count in sorted(status.documents.items()))
        parts.append(f"gaps {status.gaps}")
    else:
        parts.append("not recording")
    if status.heart_rate_bpm:
        parts.append(f"{status.heart_rate_bpm:.0f} bpm")
    if bad := status.bad_electrodes:
        parts.append(f"bad: {' '.join(bad) if len(bad) <= _MOST_NAMED else f'{len(bad)} leads'}")
    if uplink := status.uplink:
        parts.append(
            f"uplink {'up' if uplink.connected else 'DOWN'}, {uplink.backlog_documents} waiting"
        )
    if status.alarms:
        parts.append(f"ALARM: {' '.join(sorted(status.alarms))}")
    return " | ".join(parts)
