"""The limits of settings, recordings and transforms, under a cap on memory and CPU time."""

from dataclasses import replace

import pytest

from acquire.formats.bdf_channels import signal_of
from acquire.formats.bdf_header import Header, encode_header
from acquire.stream import Channel
from tests.formats.test_limits import cap
from tests.support import bspm


def bdf(signals=2, samples=250, record_s=1.0):
    signal = signal_of(Channel("A"), samples)
    named = tuple(replace(signal, label=f"A{n}") for n in range(signals))
    header = Header(3, "", "", None, "24BIT", 1, record_s, named)
    return encode_header(header) + bytes(min(header.record_bytes, 2_000_000))


def ecgtml(outputs, inputs):
    terms = "".join(f'<coefficient lead="{n + 1}" value="1"/>' for n in range(inputs))
    leads = "".join(
        f'<transformLead lead="{n + 1}">{terms}</transformLead>' for n in range(outputs)
    )
    group = f'<transformLeads numOfLeads="{outputs}">{leads}</transformLeads>'
    return f'<coefficients input="a" output="b">{group}</coefficients>'.encode()


PROCESS = "process", "--out", "out"
CASES = {
    "signals": (PROCESS, lambda: bdf(signals=2049), 1, "the limit is 1 to 2048"),
    "record": (PROCESS, lambda: bdf(samples=99_999_999), 1, "256,000,000"),
    "fast": (PROCESS, lambda: bdf(record_s=1e-6), 1, "100 to 100,000"),
    "slow": (PROCESS, lambda: bdf(record_s=1e6), 1, "100 to 100,000"),
    "nested rig": (("check",), lambda: b"a = " + b"[" * 900_000, 2, "nested too deeply"),
    "dotted rig": (("check",), lambda: b"a." * 400_000 + b"a = 1", 2, "nested too deeply"),
    "transform leads": (("validate",), lambda: ecgtml(4097, 1), 1, "4,096 leads"),
    "coefficients": (("validate",), lambda: ecgtml(600, 600), 1, "limit of"),
}


@pytest.mark.parametrize("case", CASES)
def test_the_refusal_names_the_limit(tmp_path, case):
    command, content, status, message = CASES[case]
    (tmp_path / "input").write_bytes(content())
    assert message in bspm(*command, "input", status=status, cwd=tmp_path, preexec_fn=cap).stderr


def test_an_endless_rig_file_is_refused():
    assert "1,000,000 bytes" in bspm("run", "/dev/zero", status=2, preexec_fn=cap).stderr


def test_a_buffer_that_is_too_large_is_refused_before_it_is_made(tmp_path):
    (tmp_path / "fast.bdf").write_bytes(bdf(signals=16, samples=1000, record_s=0.01))
    rig = '[device]\ndriver = "replay"\npath = "fast.bdf"\n[service]\nbuffer_s = 600\n'
    (tmp_path / "rig.toml").write_text(rig)
    result = bspm("run", tmp_path / "rig.toml", status=2, preexec_fn=cap)
    assert "2,000,000,000 bytes" in result.stderr
