"""What the real commands say on a real notify socket."""

import os
import secrets
import socket
import tempfile
import threading

import pytest

from acquire.notify import Notifier
from acquire.uplink.store import Store
from tests.support import BSPM, free_port
from tests.uplink.kills import write_rig
from tests.uplink.parts import Broker, Process, receiver_process, receiving


@pytest.fixture
def supervisor(monkeypatch):
    # Not tmp_path, which can be too long for a socket's name.
    with (
        tempfile.TemporaryDirectory() as folder,
        socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener,
    ):
        listener.bind(f"{folder}/notify")
        listener.settimeout(60)
        monkeypatch.setenv("NOTIFY_SOCKET", f"{folder}/notify")
        monkeypatch.setenv("WATCHDOG_USEC", "300000")
        monkeypatch.delenv("WATCHDOG_PID", raising=False)
        yield listener


def read_until(supervisor, words):
    heard = [supervisor.recv(4096).decode()]
    while words not in heard[-1]:
        heard.append(supervisor.recv(4096).decode())
    return heard


@pytest.mark.parametrize(("command", "status"), [("run", "uplink up"), ("receive", "Rigs heard")])
def test_ready_watchdog_status_and_stopping(supervisor, tmp_path, command, status):
    with Broker(tmp_path) as broker:
        if command == "run":
            service = Process([*BSPM, "run", write_rig(tmp_path, broker.url)], tmp_path / "log")
        else:
            service = receiver_process(broker.url, tmp_path / "out")
        with service:
            read_until(supervisor, "READY=1")
            assert read_until(supervisor, status)[-1].startswith("STATUS=")
            for _ in range(3):
                assert "STOPPING=1" not in read_until(supervisor, "WATCHDOG=1")
            service.process.terminate()
            read_until(supervisor, "STOPPING=1")
            assert service.process.wait(60) == 0


def test_a_receiver_with_a_hung_disk_does_not_feed_the_watchdog(supervisor, tmp_path, monkeypatch):
    disk_answers = threading.Event()
    monkeypatch.setattr(Store, "expire", lambda _: disk_answers.wait(60))
    with receiving(f"mqtt://127.0.0.1:{free_port()}", tmp_path):
        read_until(supervisor, "READY=1")
        supervisor.settimeout(0.5)
        with pytest.raises(TimeoutError):
            read_until(supervisor, "WATCHDOG=1")
        supervisor.settimeout(60)
        disk_answers.set()
        read_until(supervisor, "WATCHDOG=1")


def test_an_abstract_socket_gets_a_status_of_one_line(monkeypatch):
    name = secrets.token_hex(8)
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
        listener.bind(f"\0{name}")
        monkeypatch.setenv("NOTIFY_SOCKET", f"@{name}")
        Notifier().status("fine\nREADY=1")
        assert listener.recv(4096) == b"STATUS=fine READY=1"


def test_the_watchdog_is_only_for_the_process_it_names(supervisor, monkeypatch):
    assert Notifier().watchdog_period_s == pytest.approx(0.1)
    monkeypatch.setenv("WATCHDOG_PID", str(os.getpid() + 1))
    assert Notifier().watchdog_period_s is None


@pytest.mark.parametrize("address", ["", "/nonexistent/notify"])
def test_without_a_supervisor_nothing_fails(monkeypatch, address):
    monkeypatch.setenv("NOTIFY_SOCKET", address)
    monkeypatch.setenv("WATCHDOG_USEC", "soon")
    notifier = Notifier()
    notifier.ready()
    assert notifier.watchdog_period_s is None
