"""The contract for a simulated amplifier, and the way to start one."""

import contextlib
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar, Generic

from acquire.arrays import Counts
from acquire.device import SettingsT
from acquire.errors import BspmError, SettingsError
from acquire.faults import Fault, parse_fault
from acquire.plugins import SIMULATORS, load_plugin
from acquire.settings import Settings, parse_settings


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """What every simulator is told. `start_simulator` explains the fields."""

    profile: str | None = None
    play: Path | None = None
    loop: bool = False
    seconds: float | None = None
    seed: int = 0
    speed: float = 1.0
    faults: tuple[Fault, ...] = ()
    port: int = 0
    link: Path | None = None
    keep_samples: bool = False


class Simulator(ABC, Generic[SettingsT]):
    """Stands in for the amplifier that the driver of the same name reads."""

    settings_type: ClassVar[type[Settings]] = Settings
    """The keys that `--set` accepts."""

    fault_kinds: ClassVar[frozenset[str]] = frozenset()
    """The faults that it can stage."""

    kind: str = ""
    """The name that it was started under."""

    def __init__(self, scenario: Scenario, settings: SettingsT) -> None:
        self.scenario = scenario
        self.settings = settings

    @abstractmethod
    def start(self) -> None:
        """Open the transport and serve it from a thread. The driver may connect on return."""

    @abstractmethod
    def stop(self) -> None:
        """Release everything. Safe to call twice, and after a failed `start`."""

    @abstractmethod
    def wait(self, timeout_s: float | None = None) -> bool:
        """Wait for the signal to end, and say whether it has. Raises what stopped the thread."""

    @abstractmethod
    def driver_settings(self) -> dict[str, object]:
        """The keys of `[device]`, apart from `driver`, that reach this simulator."""

    @property
    @abstractmethod
    def sample_count(self) -> int:
        """How many samples were measured so far, including those that faults then took."""

    @abstractmethod
    def samples(self) -> Counts:
        """With `keep_samples`: all that was measured so far, as a driver should deliver it.

        Samples that never reached the driver are included.
        """

    def ground_truth(self) -> dict[str, object]:
        """What the synthetic heart has done so far, as plain JSON."""
        raise SettingsError("This simulator has no ground truth to report.")

    @property
    def device_table(self) -> dict[str, object]:
        return {"driver": self.kind, **self.driver_settings()}


@contextlib.contextmanager
def start_simulator(
    kind: str,
    *,
    profile: str | Path | None = None,
    play: str | Path | None = None,
    loop: bool = False,
    seconds: float | None = None,
    seed: int = 0,
    speed: float = 1.0,
    faults: Iterable[str | Fault] = (),
    port: int = 0,
    link: str | Path | None = None,
    settings: Mapping[str, object] | None = None,
    keep_samples: bool = False,
) -> Iterator[Simulator[Any]]:
    """Run a simulated amplifier on its own thread until the block ends.

    It sends a synthetic heart for `profile`, or the file `play` (again and again with `loop`),
    and ends after `seconds` of signal if that is given.
    Above `speed` 1 it waits for its reader, and so loses only what `faults` stage.
    `port` (0 for any) is for a socket, and `link` is the path to give a serial port.
    `settings` are the simulator's own keys. `keep_samples` enables `Simulator.samples`.
    """
    scenario = Scenario(
        profile=None if profile is None else str(profile),
        play=None if play is None else Path(play),
        loop=loop,
        seconds=seconds,
        seed=seed,
        speed=speed,
        faults=tuple(parse_fault(fault) if isinstance(fault, str) else fault for fault in faults),
        port=port,
        link=None if link is None else Path(link),
        keep_samples=keep_samples,
    )
    simulator = make_simulator(kind, scenario, settings or {})
    try:
        simulator.start()
        yield simulator
    finally:
        simulator.stop()


def load_simulator(kind: str) -> type[Simulator[Any]]:
    simulator_type = load_plugin(SIMULATORS, kind)
    if not (isinstance(simulator_type, type) and issubclass(simulator_type, Simulator)):
        raise BspmError(f"The plugin '{kind}' is not a subclass of acquire.simulator.Simulator.")
    return simulator_type


def make_simulator(kind: str, scenario: Scenario, settings: Mapping[str, object]) -> Simulator[Any]:
    """A simulator that is ready to start."""
    _check(scenario)
    simulator_type = load_simulator(kind)
    for fault in scenario.faults:
        if fault.kind not in simulator_type.fault_kinds:
            offered = ", ".join(sorted(simulator_type.fault_kinds)) or "none"
            raise SettingsError(f"{kind} cannot stage '{fault.kind}'. Its faults: {offered}.")
    parsed = parse_settings(simulator_type.settings_type, settings, source=f"{kind} simulator")
    simulator = simulator_type(scenario, parsed)
    simulator.kind = kind
    return simulator


def _check(scenario: Scenario) -> None:
    if scenario.profile is not None and scenario.play is not None:
        raise SettingsError("Give a profile or a file to play, not both.")
    if scenario.loop and scenario.play is None:
        raise SettingsError("Only a played file can loop. The synthetic heart never ends.")
    if not scenario.speed > 0:
        raise SettingsError("The speed must be above 0. Real time is 1.")
    if scenario.seconds is not None and not 0 < scenario.seconds < math.inf:
        raise SettingsError("The seconds must be above 0.")
    if scenario.seed < 0:
        raise SettingsError("The seed must be 0 or more.")
    if not 0 <= scenario.port <= 65535:
        raise SettingsError("The port must be from 0 (any free one) to 65535.")
