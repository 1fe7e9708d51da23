"""`/healthz` and Prometheus `/metrics`."""

from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, CollectorRegistry, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.process_collector import ProcessCollector
from prometheus_client.registry import Collector

from acquire.errors import BspmError
from acquire.service.service import Service
from acquire.service.settings import MonitorSettings


class _RigCollector(Collector):
    def __init__(self, service: Service) -> None:
        self._service = service

    def collect(self) -> Iterator[Metric]:
        status = self._service.status()
        gauges: dict[str, tuple[str, float | None]] = {
            "streaming": ("1 while samples arrive", status.state == "streaming"),
            "recording": ("1 while a recording is open", status.recording is not None),
            "sample_age_seconds": ("Time since the last sample", status.sample_age_s),
            "heart_rate_bpm": ("Heart rate", status.heart_rate_bpm),
            "bad_electrodes": ("Electrodes judged or marked bad", len(status.bad_electrodes)),
            "disk_free_bytes": ("Free space for recordings", status.disk_free_bytes),
        }
        counters: dict[str, tuple[str, float | None]] = {
            "signal_seconds": ("Raw signal in this recording", status.signal_s),
            "gaps": ("Gaps in this recording", status.gaps),
            "lost_samples": ("Samples lost in this recording", status.lost_samples),
            "beats": ("Beats in this recording", status.beats),
        }
        if uplink := status.uplink:
            gauges |= {
                "uplink_connected": ("1 while the broker is reached", uplink.connected),
                "uplink_backlog_documents": ("Not yet delivered", uplink.backlog_documents),
                "uplink_backlog_bytes": ("Not yet delivered", uplink.backlog_bytes),
            }
            counters["uplink_delivered_documents"] = ("Confirmed", uplink.delivered_documents)
        for family, values in ((GaugeMetricFamily, gauges), (CounterMetricFamily, counters)):
            for name, (meaning, value) in values.items():
                if value is not None:
                    yield family(f"bspm_{name}", meaning, float(value))
        documents = CounterMetricFamily("bspm_documents", "In this recording", labels=["series"])
        for series, count in status.documents.items():
            documents.add_metric([series], count)
        alarms = GaugeMetricFamily("bspm_alarm", "1 for each active alarm", labels=["code"])
        for code in status.alarms:
            alarms.add_metric([code], 1)
        yield from (documents, alarms)


def monitor_routes(service: Service) -> list[web.RouteDef]:
    registry = CollectorRegistry()
    registry.register(_RigCollector(service))
    ProcessCollector(registry=registry)

    async def health(_: web.Request) -> web.Response:
        status, stalled = service.status(), service.stalled_loops()
        healthy = status.state == "streaming" and not stalled and "raw_failed" not in status.alarms
        report = {
            "healthy": healthy,
            "state": status.state,
            "stalled": stalled,
            "alarms": sorted(status.alarms),
        }
        return web.json_response(report, status=200 if healthy else 503)

    async def metrics(_: web.Request) -> web.Response:
        headers = {"Content-Type": CONTENT_TYPE_LATEST}
        return web.Response(body=generate_latest(registry), headers=headers)

    return [web.get("/healthz", health), web.get("/metrics", metrics)]


@asynccontextmanager
async def serve_monitor(settings: MonitorSettings, service: Service) -> AsyncIterator[str]:
    """Yields the address that it listens on."""
    app = web.Application()
    app.add_routes(monitor_routes(service))
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, settings.host, settings.port).start()
        except OSError as error:
            raise BspmError(
                f"Cannot serve /metrics on {settings.host} port {settings.port}: "
                f"{error.strerror}. Choose another [monitor] port."
            ) from None
        host = f"[{settings.host}]" if ":" in settings.host else settings.host
        yield f"http://{host}:{runner.addresses[0][1]}"
    finally:
        await runner.cleanup()
