"""Real parts for uplink tests and benchmarks: a broker, receivers, rigs and their documents."""

import asyncio
import getpass
import gzip
import hashlib
import os
import queue
import socket
import subprocess
import threading
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from paho.mqtt import client as paho

from acquire.document import Document, Lead
from acquire.files import make_folder, write_whole
from acquire.formats.bspm import encode_bspm, gzip_by_suffix
from acquire.live import Status
from acquire.uplink.protocol import Chunk, Identity, Manifest
from acquire.uplink.receiver import receive
from acquire.uplink.sender import Uplink
from acquire.uplink.settings import BrokerSettings, UplinkSettings
from tests.support import BSPM, free_port, program, wait_until

CONTENT = b"<bspm>%b</bspm>" % str(list(range(300))).encode()
RECORDING = "20260101T093000Z-1a2b3c"
OPEN_BROKER = "listener {port} 127.0.0.1\nallow_anonymous true\nmax_packet_size 128000\n"


class Process:
    """A program that can be killed and started again, with its output in `log_path`."""

    def __init__(self, command, log_path, env=None):
        self.command = [str(word) for word in command]
        self.log_path = log_path
        self.env = env

    def start(self):
        with self.log_path.open("a") as log:
            self.process = subprocess.Popen(self.command, stdout=log, stderr=log, env=self.env)
        return self

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.terminate()
        return self.process.wait(60)

    @property
    def log(self):
        return self.log_path.read_text()

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.kill()


class Broker(Process):
    """Mosquitto on a free loopback port, without persistence: a kill loses all it holds."""

    def __init__(self, folder, config=OPEN_BROKER, scheme="mqtt"):
        self.port = free_port()
        self.url = f"{scheme}://127.0.0.1:{self.port}"
        path = folder / f"mosquitto-{self.port}.conf"
        settings = f"user {getpass.getuser()}\nset_tcp_nodelay true\n"
        path.write_text(settings + config.format(port=self.port))
        super().__init__([program("mosquitto"), "-c", path], path.with_suffix(".log"))

    def start(self):
        super().start()
        wait_until(self._listens)
        return self

    def _listens(self):
        assert self.process.poll() is None, self.log
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


def cpu_s(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def memory_mb(pid):
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGESIZE") / 1e6


def open_files(pid="self"):
    return len(list(Path(f"/proc/{pid}/fd").iterdir()))


def receiver_process(url, out, *options, env=None):
    command = [*BSPM, "receive", "--url", url, "--out", out, *options]
    return Process(command, out.with_suffix(".log"), env)


@contextmanager
def running(coroutine_function):
    """Run until the block ends, on a thread with its own loop. Its failure fails the test."""
    started, failures = queue.Queue(), []

    async def main():
        started.put((asyncio.get_running_loop(), asyncio.current_task()))
        try:
            with suppress(asyncio.CancelledError):
                await coroutine_function()
        except Exception as error:
            failures.append(error)

    thread = threading.Thread(target=lambda: asyncio.run(main()), daemon=True)
    thread.start()
    loop, task = started.get()
    try:
        yield loop
    finally:
        with suppress(RuntimeError):
            loop.call_soon_threadsafe(task.cancel)
        thread.join(60)
        assert not thread.is_alive()
        if failures:
            raise failures[0]


def receiving(url, out, rigs=(), share=None, **settings):
    return running(
        lambda: receive(BrokerSettings(url=url, **settings), out, rigs=rigs, share=share)
    )


def make_uplink(url, directory, status=lambda: Status(state="streaming"), **settings):
    return Uplink(UplinkSettings(**{"url": url, "rig": "bed-1", **settings}), directory, status)


@contextmanager
def sending(*arguments, **settings):
    uplink = make_uplink(*arguments, **settings)
    with running(uplink.run):
        yield uplink


def document_bytes(seed=0, samples=50, **fields):
    values_uv = np.random.default_rng(seed).integers(-3000, 3000, (4, samples)).astype(float)
    leads = tuple(Lead(number, 0.1 * number, 0.5) for number in range(1, 5))
    document = Document(
        id=f"test-{seed}",
        kind="averaged",
        layout_name="test",
        rate_hz=1000,
        leads=leads,
        values_uv=values_uv,
        **fields,
    )
    return encode_bspm(document)


def put_document(directory, number, series="averaged", recording=RECORDING, gz=False, **fields):
    path = directory / recording / f"{series}-{number:06d}.xml{'.gz' if gz else ''}"
    make_folder(path.parent)
    write_whole(path, gzip_by_suffix(document_bytes(number, **fields), path), sync=False)
    return path


def link_document(original, directory, number, series="averaged", recording=RECORDING):
    """Another document with the same content, which costs neither time nor room."""
    path = directory / recording / f"{series}-{number:06d}.xml"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.hardlink_to(original)
    return path


def chunks_of(content=CONTENT, name="a.xml", packed=None, step=100, **changes):
    packed = packed or gzip.compress(content)
    identity = Identity("r", name, hashlib.sha256(content).hexdigest())
    manifest = replace(Manifest(identity, len(content), "gzip", len(packed)), **changes)
    return [Chunk(manifest, at, packed[at : at + step]) for at in range(0, len(packed), step)]


def documents(directory):
    """The content of every visible document, by its path from `directory`."""
    paths = directory.rglob("[!.]*.xml*")
    return {str(path.relative_to(directory)): path.read_bytes() for path in paths}


@contextmanager
def onlooker(broker, *topics, login=None, ca_file=None):
    """A plain paho client. What it hears is in `.heard`, as (topic, payload)."""
    client = paho.Client(paho.CallbackAPIVersion.VERSION2, protocol=paho.MQTTv5)
    client.heard, subscribed = [], threading.Event()
    client.on_message = lambda _, __, message: client.heard.append((message.topic, message.payload))
    client.on_subscribe = lambda *_: subscribed.set()
    if login:
        client.username_pw_set(*login)
    if ca_file:
        client.tls_set(ca_file)
    client.connect("127.0.0.1", broker.port)
    client.subscribe([(topic, 1) for topic in topics])
    client.loop_start()
    try:
        assert subscribed.wait(60)
        yield client
    finally:
        client.disconnect()
        client.loop_stop()
