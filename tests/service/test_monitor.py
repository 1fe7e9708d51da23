import asyncio

import aiohttp
import pytest
from prometheus_client.parser import text_string_to_metric_families

from acquire.errors import BspmError, DeviceError
from acquire.service import service as service_module
from acquire.service.monitor import serve_monitor
from acquire.service.settings import MonitorSettings
from acquire.stream import Gap
from tests.service.parts import Puppet, noise, puppet_rig, serving, until

ANY_PORT = MonitorSettings(port=0)


async def get(url):
    async with aiohttp.ClientSession() as client, client.get(url) as reply:
        return reply.status, await reply.text()


def test_health_follows_the_signal_and_metrics_count_it(tmp_path):
    async def watch():
        driver = Puppet()
        rig = puppet_rig(tmp_path, driver, patient={"id": "p-9"})
        async with serving(rig) as service, serve_monitor(ANY_PORT, service) as url:
            assert url.startswith("http://127.0.0.1:")
            assert (await get(f"{url}/healthz"))[0] == 503
            driver.put(noise(256), Gap(7, exact=True), noise(256))
            await until(lambda: service.status().signal_s == 2)
            assert (await get(f"{url}/healthz"))[0] == 200
            driver.put(DeviceError("Unplugged."))
            await until(lambda: "no_signal" in service.status().alarms)
            assert (await get(f"{url}/healthz"))[0] == 503
            return (await get(f"{url}/metrics"))[1]

    text = asyncio.run(watch())
    families = text_string_to_metric_families(text)
    values = {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}
    assert values["bspm_signal_seconds_total",] == 2
    assert values["bspm_lost_samples_total",] == 7
    assert values["bspm_streaming",] == 0
    assert values["bspm_alarm", "no_signal"] == 1
    assert "p-9" not in text


def test_a_driver_that_never_returns_is_a_stalled_loop(tmp_path, monkeypatch):
    async def watch():
        loop, released = asyncio.get_running_loop(), asyncio.Event()

        def hang():
            asyncio.run_coroutine_threadsafe(released.wait(), loop).result()

        driver = Puppet(noise(256))
        async with serving(puppet_rig(tmp_path, driver)) as service:
            await until(lambda: service.status().signal_s)
            assert service.stalled_loops() == []
            monkeypatch.setattr(service_module, "STALLED_S", 0.5)
            driver.put(hang)
            await until(lambda: "acquisition" in service.stalled_loops())
            released.set()

    asyncio.run(watch())


def test_a_port_in_use_is_named(tmp_path):
    async def listen_twice():
        rig = puppet_rig(tmp_path, Puppet())
        async with serving(rig) as service, serve_monitor(ANY_PORT, service) as url:
            taken = MonitorSettings(port=int(url.rpartition(":")[2]))
            with pytest.raises(BspmError, match=r"Choose another \[monitor\] port"):
                async with serve_monitor(taken, service):
                    pass

    asyncio.run(listen_twice())
