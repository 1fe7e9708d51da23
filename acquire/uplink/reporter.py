"""Keeping a rig's retained status at the broker up to date."""

import asyncio
import contextlib
import time
from collections.abc import Callable
from dataclasses import asdict, replace
from datetime import UTC, datetime

import aiomqtt

from acquire.live import Status
from acquire.uplink.connection import Connection
from acquire.uplink.failures import LinkError
from acquire.uplink.protocol import encode_status, topic
from acquire.uplink.settings import UplinkSettings

_POLL_S = 0.25
_REPEAT_S = 10.0
_FAREWELL_TIMEOUT_S = 1.0

# Spelled out, so that a field added to Status does not leave the rig unnoticed.
_PUBLISHED = (
    "state",
    "recording",
    "patient_id",
    "device",
    "rate_hz",
    "signal_s",
    "heart_rate_bpm",
    "bad_electrodes",
    "gaps",
    "lost_samples",
    "beats",
    "disk_free_bytes",
)


class Reporter:
    def __init__(self, settings: UplinkSettings, status: Callable[[], Status]) -> None:
        self._rig = settings.rig
        self._topic = topic(settings.topic_prefix, settings.rig, "status")
        self._status = status
        self._reported: object = None
        self._reported_at = 0.0

    @property
    def will(self) -> aiomqtt.Will:
        payload = encode_status({"rig": self._rig, "state": "offline"})
        return aiomqtt.Will(self._topic, payload, qos=1, retain=True)

    async def report(self, connection: Connection, status: Status | None = None) -> None:
        status = status or self._status()
        self._reported, self._reported_at = _news(status), time.monotonic()
        fields = {
            "rig": self._rig,
            "time": datetime.now(UTC).isoformat(timespec="seconds"),
            **{name: getattr(status, name) for name in _PUBLISHED},
            "alarms": dict(status.alarms),
            "uplink": asdict(status.uplink) if status.uplink else None,
        }
        await connection.send(self._topic, encode_status(fields), retain=True)

    async def keep_reporting(self, connection: Connection) -> None:
        """News goes out at once, and the rest now and then."""
        while True:
            await asyncio.sleep(_POLL_S)
            status = self._status()
            if _news(status) != self._reported or time.monotonic() > self._reported_at + _REPEAT_S:
                await self.report(connection, status)

    async def say_goodbye(self, connection: Connection) -> None:
        """If this fails, the last will speaks instead."""
        with contextlib.suppress(LinkError, TimeoutError):
            async with asyncio.timeout(_FAREWELL_TIMEOUT_S):
                await self.report(connection, replace(self._status(), state="stopped"))
            connection.say_goodbye()


def _news(status: Status) -> object:
    return status.state, status.recording, sorted(status.alarms), status.bad_electrodes, status.gaps
