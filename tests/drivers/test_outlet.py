import signal
import subprocess
import uuid

import numpy as np
import pylsl

from tests.drivers.recorded import write_rig
from tests.support import BSPM, wait_until


def test_the_outlet_sends_the_leads_against_wilsons_terminal(simulate, lsl_on_loopback, tmp_path):
    simulator, name = simulate("serial-framed", profile="kornreich-117"), uuid.uuid4().hex
    rig = write_rig(tmp_path, simulator.device_table)
    rig.write_text(
        f'{rig.read_text()}[layout]\nprofile = "kornreich-117"\n[lsl]\nname = "{name}"\n'
    )
    with subprocess.Popen([*BSPM, "run", rig]) as service:
        try:
            (found,) = wait_until(lambda: pylsl.resolve_byprop("name", name, timeout=1))
            inlet = pylsl.StreamInlet(found, recover=False)
            info = inlet.info(30)
            rows, stamps_s = inlet.pull_chunk(30, 500)
            now_s = pylsl.local_clock()
            inlet.close_stream()
        finally:
            service.send_signal(signal.SIGTERM)
    assert service.returncode == 0
    assert (info.channel_count(), info.nominal_srate(), len(rows)) == (117, 1000, 500)
    assert set(info.get_channel_units()) == {"microvolts"}
    measured_uv = simulator.samples() * 0.0223517
    leads_uv = (measured_uv[:117] - measured_uv[117:].mean(axis=0)).T
    start = np.abs(leads_uv - rows[0]).max(axis=1).argmin()
    np.testing.assert_allclose(rows, leads_uv[start : start + 500], atol=0.01)
    assert abs(np.median(np.diff(stamps_s)) - 0.001) < 1e-6
    assert 0 < now_s - stamps_s[-1] < 10
