"""The thread that reads the amplifier, watches for silence, and reconnects."""

import contextlib
import logging
import threading
import time
from collections.abc import Callable
from typing import Any, Literal

from acquire.arrays import Counts
from acquire.backoff import Backoff
from acquire.device import Driver
from acquire.errors import BspmError, DeviceError, describe
from acquire.ring import Pause
from acquire.service.alarms import Alarms
from acquire.service.clock import ClockMeter, steady_s
from acquire.service.feed import Feed
from acquire.service.settings import ServiceSettings
from acquire.stream import Alert, Block, Gap, StreamInfo

log = logging.getLogger(__name__)

FIRST_CONTACT_S = 10.0
FIRST_SAMPLE_S = 5.0
RATE_CHECK_S = 20.0
ALERTS: dict[Alert, str] = {
    "cms_out_of_range": "CMS is out of range: check the CMS and DRL electrodes.",
    "battery_low": "The amplifier's battery is low.",
}


class Acquisition:
    """Fills a feed's ring. `on_feed` gets each new feed on this thread, and None at the end.

    With a limit of `seconds`, an amplifier that never answers is an `error`; without one, it is
    waited for.
    """

    def __init__(
        self,
        driver: Driver[Any],
        settings: ServiceSettings,
        seconds: float | None,
        alarms: Alarms,
        on_feed: Callable[[Feed | None], None],
    ) -> None:
        self.state: Literal["connecting", "streaming", "reconnecting", "stopped"] = "connecting"
        self.error: Exception | None = None
        self.feed: Feed | None = None
        self.heartbeat_s = self._started_s = steady_s()
        self._driver = driver
        self._settings = settings
        self._limit_s = seconds
        self._alarms = alarms
        self._on_feed = on_feed
        self._signal_s = self._connection_signal_s = self._connected_s = 0.0
        self._alerts: frozenset[Alert] = frozenset()
        self._rate_checked_for: ClockMeter | None = None
        self._backoff = Backoff(0.25, 5.0)
        self._stop = threading.Event()

    def start(self) -> None:
        self.heartbeat_s = self._started_s = steady_s()
        threading.Thread(target=self._run, name="acquisition", daemon=True).start()

    def stop(self) -> None:
        self._stop.set()

    def _run(self) -> None:
        try:
            while not self._stop.is_set():
                self._connect_once()
        except EOFError:
            log.info("The source has ended.")
        except Exception as error:
            self.error = error
        finally:
            self.state = "stopped"
            if self.feed:
                self.feed.ring.close()
            self._on_feed(None)

    def _connect_once(self) -> None:
        self.heartbeat_s = steady_s()
        try:
            try:
                self._read_until_stopped(self._driver.open())
            finally:
                with contextlib.suppress(OSError, BspmError):  # the link may be gone already
                    self._driver.close()
        except EOFError:
            raise
        except Exception as error:
            if not self._worth_retrying(error):
                raise
            self._lose_link(describe(error))
            self._stop.wait(self._backoff.next_pause_s())

    def _worth_retrying(self, error: Exception) -> bool:
        if self.feed:
            return True  # once a patient is connected, nothing ends the service but its operator
        patient = self._limit_s is None or steady_s() - self._started_s < FIRST_CONTACT_S
        return patient and isinstance(error, DeviceError | OSError)

    def _lose_link(self, reason: str) -> None:
        if self.feed and self.state == "streaming":
            self.state = "reconnecting"
            self.feed.ring.mark(Pause())
            self.feed.log("disconnected", reason=reason)
        self._alarms.set("no_signal", f"{reason} Trying again.")

    def _read_until_stopped(self, stream: StreamInfo) -> None:
        patience_s = max(self._settings.silence_s, FIRST_SAMPLE_S)
        heard_s = steady_s()
        while not self._stop.is_set():
            asked_s = self.heartbeat_s = steady_s()
            for item in self._driver.read():
                if isinstance(item, Block) and item.sample_count:
                    self._accept(stream, item)
                    heard_s, patience_s = steady_s(), self._settings.silence_s
                elif isinstance(item, Gap) and self.feed and self.state == "streaming":
                    self._pass_on(self.feed, item)
            # Judged from before the read, so that a pause of the host is not blamed on the device.
            if asked_s - heard_s > patience_s:
                raise DeviceError(f"The amplifier is silent: no sample for {patience_s:g} s.")

    def _accept(self, stream: StreamInfo, block: Block) -> None:
        arrived_s = steady_s()
        if block.counts.shape[0] != len(stream.channels):
            raise BspmError(
                f"The driver described {len(stream.channels)} channels, "
                f"but sent {block.counts.shape[0]}."
            )
        feed = self.feed
        if feed is None or self.state != "streaming":
            feed = self._resume(stream, block.sample_count, arrived_s)
        self._note_complaints(feed, block)
        counts = block.counts
        if self._limit_s is not None:
            wanted = max(0, round((self._limit_s - self._signal_s) * stream.rate_hz))
            counts = counts[:, :wanted]
            if counts.shape[1] == wanted:
                self._stop.set()
        self._write(feed, counts)
        feed.clock.observe(feed.ring.position + block.sample_count - counts.shape[1], arrived_s)
        self._check_rate(feed)
        self._signal_s += counts.shape[1] / stream.rate_hz
        self._connection_signal_s += counts.shape[1] / stream.rate_hz
        if self._connection_signal_s > self._settings.silence_s:
            self._backoff.reset()

    def _resume(self, stream: StreamInfo, block_samples: int, arrived_s: float) -> Feed:
        self._alarms.set("no_signal", None)
        feed = self.feed
        if feed and feed.stream == stream:
            away_samples = round((arrived_s - feed.clock.last_arrival_s) * stream.rate_hz)
            self._pass_on(feed, Gap(max(1, away_samples - block_samples), False, "reconnected"))
            feed.log("reconnected")
        else:
            previous, feed = feed, Feed(stream, self._settings.buffer_s, block_samples)
            if previous:
                previous.log("stream_changed")
                previous.ring.close()
            self.feed = feed
            for code, text in self._alarms.active.items():
                feed.log_alarm(code, text)
            self._on_feed(feed)
            for caution in self._driver.cautions():
                log.info("%s", caution)
        log.info("%s: %d channels at %g Hz.", stream.device, len(stream.channels), stream.rate_hz)
        self.state = "streaming"
        self._connected_s, self._connection_signal_s = arrived_s, 0.0
        return feed

    def _pass_on(self, feed: Feed, gap: Gap) -> None:
        feed.ring.mark(gap)
        if not gap.exact:
            feed.clock.restart()

    def _write(self, feed: Feed, counts: Counts) -> None:
        step = max(1, feed.ring.capacity_samples // 8)
        for start in range(0, counts.shape[1], step):
            piece = counts[:, start : start + step]
            while self.may_wait and not feed.has_room_for(piece.shape[1]):
                self.heartbeat_s = steady_s()
                time.sleep(0.005)
            feed.ring.write(piece)

    @property
    def may_wait(self) -> bool:
        """A stream far ahead of the clock comes from a simulator, not from a patient."""
        elapsed_s = steady_s() - self._connected_s
        return self._driver.can_wait or self._connection_signal_s > 1.2 * elapsed_s + 2

    def _check_rate(self, feed: Feed) -> None:
        clock = feed.clock
        if clock is not self._rate_checked_for and clock.measured_s >= RATE_CHECK_S:
            self._rate_checked_for = clock
            self._alarms.set("wrong_rate", None if self._driver.can_wait else clock.rate_doubt())

    def _note_complaints(self, feed: Feed, block: Block) -> None:
        feed.note_lead_off(block.lead_off)
        for alert in block.alerts ^ self._alerts:
            self._alarms.set(alert, ALERTS[alert] if alert in block.alerts else None)
        self._alerts = block.alerts
