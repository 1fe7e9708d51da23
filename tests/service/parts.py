"""Rigs for the service's tests: a real simulator on a socket, or a driver that follows a script."""

import asyncio
import json
import queue
from contextlib import asynccontextmanager, contextmanager
from dataclasses import dataclass

import numpy as np

from acquire.config import Rig, parse_rig, parse_tables
from acquire.device import Driver
from acquire.formats.bdf_reader import BdfSource
from acquire.formats.bspm import read_bspm
from acquire.service.service import Service
from acquire.settings import Settings
from acquire.simulator import start_simulator
from acquire.stream import Block
from tests.recording.parts import STREAM, random_counts, strict_counts

RATE_HZ = 512


@contextmanager
def simulated(directory, *, speed=20, faults=(), seed=0, **tables):
    """A simulator, and the tables of a rig that reads it."""
    with start_simulator(
        "biosemi-tcp",
        profile="mark8-64",
        speed=speed,
        faults=faults,
        seed=seed,
        settings={"rate_hz": RATE_HZ},
        keep_samples=True,
    ) as simulator:
        output = {"directory": str(directory), **tables.pop("output", {})}
        layout = {"profile": "mark8-64", **tables.pop("layout", {})}
        yield (
            simulator,
            {"device": simulator.device_table, "layout": layout, "output": output, **tables},
        )


@contextmanager
def simulated_rig(directory, **options):
    with simulated(directory, **options) as (simulator, tables):
        yield simulator, parse_rig(tables)


def write_rig(path, tables):
    """JSON's strings, numbers and arrays are TOML's too."""
    lines = []
    for name, table in tables.items():
        lines += [f"[{name}]", *(f"{key} = {json.dumps(value)}" for key, value in table.items())]
    path.write_text("\n".join(lines) + "\n")
    return path


class Puppet(Driver):
    """Each read delivers the next item that was put, or raises it."""

    can_wait = True

    def __init__(self, *items):
        super().__init__(Settings())
        self.stream = STREAM
        self.script = queue.Queue()
        self.put(*items)

    def put(self, *items):
        for item in items:
            self.script.put(item)

    def open(self):
        return self.stream

    def read(self):
        try:
            item = self.script.get(timeout=0.05)
        except queue.Empty:
            return ()
        if isinstance(item, Exception):
            raise item
        return (item() or ()) if callable(item) else [item]

    def close(self):
        pass


@dataclass(frozen=True)
class PuppetRig(Rig):
    driver: Puppet

    def make_driver(self):
        return self.driver


def puppet_rig(directory, driver, **tables):
    tables = {"service": {"silence_s": 600}, **tables}
    tables["output"] = {"directory": directory, **tables.get("output", {})}
    return PuppetRig("puppet", Settings(), parse_tables(tables, source="test"), {}, driver)


def noise(samples, seed=0, channels=3):
    return Block(random_counts(samples, channels, seed) // 4096)


@asynccontextmanager
async def serving(rig):
    service = Service(rig)
    task = asyncio.create_task(service.run())
    try:
        yield service
    finally:
        await service.stop()
        await task


async def until(condition, timeout_s=60):
    async with asyncio.timeout(timeout_s):
        while not condition():
            await asyncio.sleep(0.01)


def only_recording(directory):
    (folder,) = directory.glob("2*")
    return folder


def placed_counts(folder):
    """Each raw file's first sample, and its counts as pyEDFlib reads them."""
    for path in sorted(folder.glob("raw-*.bdf")):
        with BdfSource(path) as file:
            yield file.place.first_sample, strict_counts(path)


def joined_continuous_uv(folder):
    return np.hstack([read_bspm(path).values_uv for path in sorted(folder.glob("continuous-*"))])


def document_bytes(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.xml*")}
