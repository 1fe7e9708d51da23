"""Each stated limit is refused by the real command, under a cap on memory and CPU time."""

import gzip
import resource
import struct
import zlib

import pytest

from acquire.formats import limits
from acquire.formats.csv_table import MAX_LINE_CHARACTERS
from acquire.formats.matlab import MAX_UNPACKED_BYTES
from acquire.formats.wfdb_header import MAX_HEADER_BYTES
from tests.support import bspm

MEMORY_CAP_BYTES = 380_000_000
CPU_CAP_S = 20


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP_BYTES, MEMORY_CAP_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_CAP_S, CPU_CAP_S))


def document(samples, *texts):
    leads = "".join(
        f'<lead id="{n}" x="0" y="0" data="{"calc" if "[" in text else "raw"}">{text}</lead>'
        for n, text in enumerate(texts)
    )
    record = f'<record layoutName="" leads="{len(texts)}" samples="{samples}" frequency="1"/>'
    header = f"<header>{record}<diagram/></header>"
    return f'<bspm type="CONTINUOUS-BSPM" id="">{header}<leads>{leads}</leads></bspm>'.encode()


def sum_of(terms):
    return "+".join(["[Lead0]"] * terms)


def matlab_claiming(size):
    packed = zlib.compress(struct.pack("<II", 14, size))
    return (
        b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM" + struct.pack("<II", 15, len(packed)) + packed
    )


def laughs():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    return f'<!DOCTYPE bspm [<!ENTITY e0 "1,">{entities}]><bspm id="&e10;"/>'.encode()


CASES = {
    "gunzipped.xml.gz": (
        lambda: gzip.compress(b"<bspm>") + gzip.compress(b" " * 10_000_000, 1) * 41,
        "after gunzip, is larger than the limit of 400,000,000",
    ),
    "tags.xml": (lambda: b"<bspm>" + b"<a/>" * 5_000_000, "1,000,000 tags"),
    "deep.xml": (lambda: b"<bspm>" + b"<a>" * 100_000, "nested past the limit of 256"),
    "text.xml": (lambda: document(1, "1," * 5_000_001), "over the limit of 10,000,000 bytes"),
    "entities.xml": (laughs, "entities are not read"),
    "leads.xml": (lambda: document(1, *"1" * 4097), "over the limit of 4,096"),
    "values.xml": (lambda: document(64_000_001, "1"), "64,000,000 values"),
    "equation.xml": (lambda: document(1, "1", sum_of(25_001)), "200,000 characters"),
    "equations.xml": (lambda: document(1, "1", *[sum_of(24_000)] * 27), "5,000,000 characters"),
    "work.xml": (lambda: document(200_000, "1," * 200_000, sum_of(24_000)), "5,000,000,000 steps"),
    "line.csv": (lambda: b"1," * MAX_LINE_CHARACTERS, "262,144 characters"),
    "columns.csv": (lambda: (b"7," * 5000 + b"7\n") * 2, "over the limit of 4,096"),
    "rows.csv.gz": (
        lambda: gzip.compress((b"7," * 3999 + b"7\n") * 1000, 1) * 17,
        "64,000,000 values",
    ),
    "packed.mat": (lambda: matlab_claiming(MAX_UNPACKED_BYTES + 1), "640,000,000 bytes"),
    "header.hea": (lambda: b"r 1 250\nr.dat 16\n" + b"#\n" * MAX_HEADER_BYTES, "1,000,000 bytes"),
}


@pytest.fixture(scope="module")
def refusals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    for name, (content, _) in CASES.items():
        (folder / name).write_bytes(content())
    with (folder / "large.xml").open("wb") as sparse:
        sparse.write(b"<bspm>")
        sparse.truncate(limits.MAX_FILE_BYTES + 1)
    result = bspm("validate", *CASES, "large.xml", status=1, cwd=folder, preexec_fn=cap)
    return {line.split()[1].rstrip(",:"): line for line in result.stderr.splitlines()}


@pytest.mark.parametrize("name", CASES)
def test_the_refusal_names_the_limit(refusals, name):
    assert CASES[name][1] in refusals[name]


def test_a_large_file_is_refused_unread(refusals):
    assert "larger than the limit of 400,000,000 bytes" in refusals["large.xml"]
