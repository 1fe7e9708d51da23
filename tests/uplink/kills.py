"""A real rig, broker and receiver under SIGKILL: short in the tests, long in the benchmark."""

import random
import time
from collections import Counter
from dataclasses import dataclass, field

import numpy as np
import pyedflib
from lxml import etree

from acquire.simulators.heart import SyntheticHeart
from tests.support import BSPM, bspm, wait_until
from tests.uplink.parts import Broker, Process, documents, receiver_process

RIG_FILE = """
[device]
driver = "replay"
path = "source.bdf"
speed = 5
loop = true

[output]
beats = 2
continuous_s = 1

[uplink]
url = "{url}"
rig = "bed-1"
send = "both"
chunk_bytes = 1000
"""


def write_rig(folder, url):
    """Small chunks and short documents keep transfers under way most of the time."""
    heart = SyntheticHeart("mark8-64", 512, offset_uv=0)
    leads_uv = np.ascontiguousarray(heart.next_uv(40 * 512)[:64:8])
    headers = pyedflib.highlevel.make_signal_headers(
        [f"L{number}" for number in range(1, 9)], "uV", 512, -262144, 262143, -8388608, 8388607
    )
    pyedflib.highlevel.write_edf(str(folder / "source.bdf"), leads_uv, headers)
    (folder / "rig.toml").write_text(RIG_FILE.format(url=url))
    return folder / "rig.toml"


@dataclass
class Outcome:
    kills: Counter = field(default_factory=Counter)
    kills_with_backlog: int = 0
    raw_files_opened: int = 0
    documents: int = 0
    faults: list = field(default_factory=list)


class Witness:
    """Looks at every file as soon as it shows, before a restart can tidy anything."""

    def __init__(self, outcome):
        self._outcome = outcome
        self.stamps = {}
        self._opened = set()

    def check_documents(self, directory):
        paths = list(directory.glob("*/[!.]*.xml"))
        for path in paths:
            status = path.stat()
            stamp = status.st_ino, status.st_mtime_ns
            if path not in self.stamps:
                try:
                    etree.parse(path)
                except etree.XMLSyntaxError:
                    self._outcome.faults.append(f"half-written: {path}")
            elif self.stamps[path] != stamp:
                self._outcome.faults.append(f"written twice: {path}")
            self.stamps[path] = stamp
        return len(paths)

    def check_raw_files(self, directory, again=False):
        for path in set(directory.glob("*/raw-*.bdf")) - (set() if again else self._opened):
            self._opened.add(path)
            self._outcome.raw_files_opened = len(self._opened)
            try:
                with pyedflib.EdfReader(str(path)) as reader:
                    reader.readSignal(0)
            except OSError as error:
                self._outcome.faults.append(f"does not open: {error}")


def kill_at_random(folder, count, seed):
    rng, outcome = random.Random(seed), Outcome()
    witness, recorded, received = Witness(outcome), folder / "recordings", folder / "out/bed-1"
    broker = Broker(folder)
    rig_file = write_rig(folder, broker.url)
    processes = {
        "rig": Process([*BSPM, "run", rig_file], folder / "rig.log"),
        "broker": broker,
        "receiver": receiver_process(broker.url, received.parent),
    }
    victims = [list(processes)[number % 3] for number in range(count)]
    rng.shuffle(victims)

    def wait_for_an_arrival():
        before = len(list(received.glob("*/*.xml")))
        wait_until(lambda: len(list(received.glob("*/*.xml"))) > before, 150)

    with broker, processes["receiver"], processes["rig"]:
        for number, victim in enumerate(victims):
            # Most kills hit a working system; the rest hit one that is still recovering.
            if rng.random() < 0.8 or not number:
                wait_for_an_arrival()
            time.sleep(rng.uniform(0, 0.6))
            if processes[victim].process.poll() is not None:
                outcome.faults.append(f"the {victim} ended by itself")
            processes[victim].kill()
            outcome.kills[victim] += 1
            made, arrived = map(witness.check_documents, (recorded, received))
            outcome.kills_with_backlog += made > arrived
            if victim == "rig":
                witness.check_raw_files(recorded)
            processes[victim].start()
        wait_for_an_arrival()
        processes["rig"].stop()
        wait_until(lambda: "not delivered" not in bspm("run", rig_file, "--seconds", 1).stderr, 150)

    # Later starts have tidied the files since they were first opened.
    witness.check_raw_files(recorded, again=True)
    witness.check_documents(received)
    made, arrived = documents(recorded), documents(received)
    outcome.documents = len(made)
    outcome.faults += [f"lost or changed: {key}" for key in made if arrived.get(key) != made[key]]
    outcome.faults += [f"surplus: {key}" for key in arrived.keys() - made.keys()]
    outcome.faults += [f"vanished: {path}" for path in witness.stamps if not path.exists()]
    for name, process in processes.items():
        if "Traceback" in process.log or "Internal error" in process.log:
            outcome.faults.append(f"the {name} logged a crash")
    return outcome
