import csv
import gzip
from dataclasses import replace

import numpy as np
import pytest

from acquire.document import Lead
from acquire.errors import DataError, SettingsError
from tests.formats.documents import full_document, plain_document, read, write

PLAIN = "time_s,V1_uV,V2_uV\n0,1.5,-20\n0.002,-0.25,30\n0.004,7,1000.5\n"
VALUES_UV = [[1.5, -0.25, 7], [-20, 30, 1000.5]]
HEADER, BODY = PLAIN.split("\n", 1)
ROWS = ["1.5,-20", "-0.25,30", "7,1000.5"]


@pytest.fixture
def read_text(tmp_path):
    def read_it(content, **options):
        (path := tmp_path / "table").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return read(path, **options)

    return read_it


def timed(heading, *times):
    return f"{heading},V1_uV,V2_uV\n" + "".join(
        f"{t},{row}\n" for t, row in zip(times, ROWS, strict=True)
    )


def test_the_output_is_a_header_then_time_and_one_column_per_lead(tmp_path):
    warnings = write(document := full_document(), path := tmp_path / "map.csv")
    assert path.read_text().split("\n")[0] == "time_s,Lead1_uV,Lead2_est_uV,Lead3_uV"
    table = np.loadtxt(path, delimiter=",", skiprows=1).T
    np.testing.assert_array_equal(table, [np.arange(250) / 500, *document.values_uv])
    assert all(word in warnings for word in ("patient id", "wave marks", "limb leads", "estimates"))


def test_a_label_is_never_a_formula(tmp_path):
    leads = (Lead(1, 0, 0, name="=1+1"), Lead(2, 0, 0, name='a;"b",\nc'), Lead(3, 0, 0, name="T"))
    write(plain_document([[1, 2]] * 3, leads=leads), path := tmp_path / "map.csv")
    with path.open(newline="") as file:
        assert next(csv.reader(file)) == ["time_s", "'=1+1_uV", "a  b   c_uV", "T_uV"]
    assert [lead.name for lead in read(path)[0].leads] == ["=1+1", "a  b   c", "T"]


@pytest.mark.parametrize("rate_hz", [250, 360, 2048, 16384, 499.7])
def test_the_rate_comes_back(tmp_path, rate_hz):
    write(replace(plain_document([range(500)]), rate_hz=rate_hz), path := tmp_path / "map.csv")
    assert read(path)[0].rate_hz == rate_hz


SAME = {
    "mark": PLAIN.encode("utf-8-sig"),
    "utf-16 and tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "code page": PLAIN.replace("_uV", " (µV)").encode("cp1252"),
    "gzip": gzip.compress(PLAIN.encode()),
    "crlf": PLAIN.replace("\n", "\r\n"),
    "cr": PLAIN.replace("\n", "\r"),
    "crcrlf": PLAIN.replace("\n", "\r\r\n"),
    "semicolons": PLAIN.replace(",", ";"),
    "decimal comma": PLAIN.replace(",", ";").replace(".", ","),
    "quoted decimal comma": '"'
    + PLAIN.replace(",", '","').replace(".", ",").replace("\n", '"\n"')[:-1],
    "spaces": PLAIN.replace(",", "   "),
    "padded": PLAIN.replace(",", " , "),
    "trailing separator": PLAIN.replace("\n", ",\n"),
    "title and empty rows": f"sep=,\nMy export,,\n\n{HEADER}\n,,\n{BODY}\n\n",
    "numpy's header": f"# {PLAIN}",
    "row of units": f"Time,V1,V2\n(s),(uV),(uV)\n{BODY}",
    "row of dashes": f"{HEADER}\ns,-,-\n{BODY}",
    "letter case": PLAIN.upper(),
    "minus sign": PLAIN.replace("-", "\u2212"),
    "millivolts": "t [ms],V1 [mV],V2 [mV]\n0,1.5e-3,-.02\n2,-2.5E-4,0.03\n4,0.007,1.0005\n",
    "index of pandas": "".join(
        f"{n},{line}\n" for n, line in zip(["", 0, 1, 2], PLAIN.split(), strict=True)
    ),
    "clock": timed("Elapsed time", "0:59.998", "1:00.000", "1:00.002"),
    "midnight": timed(
        "timestamp", "2024-02-29 23:59:59.998", "2024-03-01 00:00:00", "2024-03-01T00:00:00.002"
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_a_file_saved_another_way_gives_the_same_map(read_text, name):
    document, warnings = read_text(SAME[name])
    np.testing.assert_allclose(document.values_uv, VALUES_UV, rtol=1e-12)
    assert (document.rate_hz, [lead.name for lead in document.leads], warnings) == (
        500,
        ["V1", "V2"],
        "",
    )


def test_columns_without_potentials_are_dropped_by_name(read_text):
    document, warnings = read_text(
        "time_s,V1_uV,Remark,Trigger,ABP (mmHg),V2_uV\n0,1.5,ok,,80,-20\n0.002,-0.25,,1,81,30\n"
    )
    assert document.values_uv.tolist() == [[1.5, -0.25], [-20, 30]]
    assert "Remark, Trigger, ABP (mmHg)" in warnings


def test_leads_keep_their_numbers_in_any_order(read_text):
    document, _ = read_text("Lead7_uV,Lead2_uV\n70,20\n", rate_hz=1)
    assert [(lead.id, lead.name) for lead in document.leads] == [(7, None), (2, None)]


def test_a_rate_and_a_unit_are_asked_for_and_never_guessed(read_text):
    bare = "\n".join(ROWS)
    with pytest.raises(SettingsError, match="--rate"):
        read_text(bare, unit="mV")
    with pytest.raises(SettingsError, match="--unit"):
        read_text(bare, rate_hz=500)
    with pytest.raises(SettingsError, match="--rate"):
        read_text(PLAIN.replace("time_s", "time"))
    assert read_text(bare, rate_hz=500, unit="mV")[0].values_uv[0, 0] == 1500


def test_a_flag_may_not_contradict_the_file(read_text):
    with pytest.raises(SettingsError, match="500 Hz, but --rate says 1000"):
        read_text(PLAIN, rate_hz=1000)
    with pytest.raises(SettingsError, match="in uV, but --unit says mV"):
        read_text(PLAIN, unit="mV")


def test_times_that_a_spreadsheet_rounded(read_text):
    def rounded(rate_hz):
        return "time_s,V1_uV\n" + "".join(f"{n / rate_hz:.3f},{n % 7}\n" for n in range(2000))

    assert read_text(rounded(360))[0].rate_hz == 360
    with pytest.raises(DataError, match="give the true rate with --rate"):
        read_text(rounded(2048))
    assert read_text(rounded(2048), rate_hz=2048)[0].rate_hz == 2048


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (PLAIN.replace("-0.25", ""), "line 3: a value is missing"),
        (PLAIN.replace("1.5", "NaN"), "line 2: a value is missing"),
        (PLAIN.replace("30", "3O"), "line 3: '3O' is not a number"),
        (PLAIN.replace("30", "30,4"), "line 3: this row has 4 numbers"),
        (PLAIN.removesuffix(",1000.5\n"), "line 4: this row has 2 numbers"),
        (PLAIN + "0.008,1,1\n0.010,1,1\n", "line 5: time does not advance evenly"),
        (PLAIN.replace("1000.5", '"1,000.5"'), "line 4: .* thousands separators"),
        (PLAIN.replace(".", ","), "the header has 3 columns|line 3"),
        ("V1_uV;V2_uV\n1.234;5\n", "could be a decimal or thousands"),
        ("V1_uV\n1,5\n2,25\n", "one with decimal commas"),
        ("4,,6\n7,,2\n", "line 1: a value is missing"),
        ("NaN,5,6\nNaN,8,2\n", "line 1: a value is missing"),
        ("".join(f"{n},5,6\n" for n in range(9)), "looks like time"),
        (f"Müller\n{PLAIN}".encode("cp1252"), "line 1: the text is not UTF-8"),
        (HEADER, "no row of numbers"),
    ],
)
def test_what_is_damaged_or_ambiguous_is_refused_with_its_cause(read_text, content, reason):
    with pytest.raises(DataError, match=reason):
        read_text(content, rate_hz=500, unit="uV")
