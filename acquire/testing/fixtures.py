"""Simulators as fixtures. In conftest.py, write `pytest_plugins = ["acquire.testing.fixtures"]`."""

import contextlib
import os
import random
import socket
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest

from acquire.simulator import Simulator, start_simulator

_LSL_PORT_COUNT = 17
# Below the ports that the system hands out, so that no other program is given one meanwhile.
_LSL_PORTS = range(20_000, 32_000, _LSL_PORT_COUNT)
_LSL_CONFIGURATION = """\
[ports]
IPv6 = disable
MulticastPort = {first}
BasePort = {second}
PortRange = {count}
[multicast]
ResolveScope = machine
ListenAddress = 127.0.0.1
MachineAddresses = {{127.0.0.1}}
Interfaces = {{127.0.0.1}}
[lab]
KnownPeers = {{127.0.0.1}}
SessionID = {session}
[tuning]
MulticastMinRTT = 0.05
UnicastMinRTT = 0.05
ContinuousResolveInterval = 0.05
[log]
level = -3
"""


@pytest.fixture
def simulate(request: pytest.FixtureRequest) -> Iterator[Callable[..., Simulator[Any]]]:
    """A function like `start_simulator`, whose simulators keep samples and stop with the test."""
    with contextlib.ExitStack() as running:

        def start(kind: str, **options: Any) -> Simulator[Any]:
            if kind == "lsl":
                request.getfixturevalue("lsl_on_loopback")
            return running.enter_context(start_simulator(kind, **{"keep_samples": True, **options}))

        yield start


@pytest.fixture(scope="session")
def lsl_on_loopback(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Makes LSL, here and in child processes, look only at some free ports of this machine.

    LSL reads its configuration once, so this must come before any other use of it. No setting
    stops an outlet from listening on every interface, but none is announced beyond this machine.
    """
    if (name := os.environ.get("LSLAPICFG", "")).endswith("bspm-loopback.cfg"):
        return Path(name)
    starts = random.SystemRandom().sample(_LSL_PORTS, 100)
    first = next(port for port in starts if _are_free(range(port, port + _LSL_PORT_COUNT)))
    path = tmp_path_factory.mktemp("lsl") / "bspm-loopback.cfg"
    path.write_text(
        _LSL_CONFIGURATION.format(
            first=first, second=first + 1, count=_LSL_PORT_COUNT - 1, session=os.urandom(8).hex()
        )
    )
    os.environ["LSLAPICFG"] = str(path)
    return path


def _are_free(ports: range) -> bool:
    try:
        for port in ports:
            for kind in (socket.SOCK_STREAM, socket.SOCK_DGRAM):
                with socket.socket(type=kind) as probe:
                    probe.bind(("127.0.0.1", port))
    except OSError:
        return False
    return True
