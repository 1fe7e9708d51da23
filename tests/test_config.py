import json
import re
import tomllib

import pytest

from acquire.config import load_rig, parse_rig
from acquire.errors import SettingsError
from acquire.plugins import DRIVERS, plugin_names
from acquire.template import rig_template

RIG = """\
[device]
driver = "biosemi-tcp"
host = "127.0.0.1"
port = 8888
channels = ["A1-D21", "EXG1-EXG3", "Status"]
rate_hz = 2048
nanovolts_per_count = 31.25

[layout]
profile = "kornreich-117"

[output]
directory = "recordings"
emit = "both"
beats = 30

[patient]
full_name = "Zoë Müller"

[uplink]
url = "mqtt://127.0.0.1:1883"
rig = "bed-1"
send = "averaged"

[view]
port = 8765
token = "a-long-and-secret-token"
"""


def load(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "rig.toml"
    path.write_bytes(text.encode(encoding))
    return load_rig(path)


def test_paths_start_at_the_rig_file(tmp_path):
    assert load(tmp_path, RIG).tables.output.directory == tmp_path / "recordings"
    only_device = RIG.partition("[layout]")[0]
    assert load(tmp_path, only_device).tables.output.directory == tmp_path / "recordings"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_rig_file_saved_another_way_is_the_same_rig(tmp_path, encoding, line_end):
    assert load(tmp_path, RIG.replace("\n", line_end), encoding) == load(tmp_path, RIG)


def test_letter_case_matters_only_in_free_text(tmp_path):
    typed = RIG
    for word in ("[device]", "[output]", "driver", "biosemi-tcp", "rate_hz", "both", "averaged"):
        typed = typed.replace(word, word.title())
    assert load(tmp_path, typed).without_secrets() == load(tmp_path, RIG).without_secrets()


def test_a_patients_id_may_be_typed_as_a_number(tmp_path):
    assert load(tmp_path, RIG.replace("[patient]", "[patient]\nid = 42")).tables.patient.id == "42"


def test_a_code_page_is_not_guessed(tmp_path):
    with pytest.raises(SettingsError, match=r"line 18: .* Save the file as UTF-8"):
        load(tmp_path, RIG, "cp1252")


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("rate_hz", "rate_hertz", r"\[device\]: unknown key 'rate_hertz'. Did you mean 'rate_hz'"),
        ("[output]", "[ouptut]", "Did you mean 'output'"),
        ("biosemi-tcp", "biosemi_tcp", "Did you mean 'biosemi-tcp'"),
        ('driver = "biosemi-tcp"', "", "needs a 'driver'"),
        ("kornreich-117", "kornriech-117", "Did you mean 'kornreich-117'"),
        ("beats = 30", "beats = 30\nBeats = 8", "'Beats' is given twice"),
        ("beats = 30", "beats = 0", "output.beats: should be a whole number from 1"),
        ('emit = "both"', 'emit = "all"', "output.emit: should be 'averaged'"),
        ('emit = "both"', 'emit = "continuous"', "would send nothing"),
        ("port = 8888", "port = 88888", "port: should be less than or equal to 65535"),
        ("31.25", "31,25", r"not valid TOML.*line 7"),
        ("31.25", "nan", "nanovolts_per_count: should be a finite number"),
        ("31.25", "true", "nanovolts_per_count: should be a"),
    ],
)
def test_a_mistake_is_named(tmp_path, right, wrong, message):
    with pytest.raises(SettingsError, match=message):
        load(tmp_path, RIG.replace(right, wrong))


def test_names_and_secrets_stay_out_of_messages_and_stored_settings(tmp_path):
    rig = load(tmp_path, RIG)
    for shown in (repr(rig), json.dumps(rig.without_secrets(), ensure_ascii=False)):
        assert "Müller" not in shown
        assert "secret-token" not in shown
    with pytest.raises(SettingsError, match="date_of_birth") as refusal:
        load(tmp_path, RIG.replace("full_name", "date_of_birth"))
    assert "Müller" not in str(refusal.value)


@pytest.mark.parametrize("driver", plugin_names(DRIVERS))
def test_the_template_is_a_rig_and_its_comments_are_the_defaults(driver):
    text = rig_template(driver, "mark8-64" if driver.startswith("biosemi") else None)
    rig = parse_rig(tomllib.loads(text))
    always_on = text.partition("# [view]")[0]
    spelled_out = re.sub(r"(?m)^# (\w+ = \S)", r"\1", always_on)
    assert spelled_out != always_on
    assert parse_rig(tomllib.loads(spelled_out)).without_secrets() == rig.without_secrets()


def test_every_optional_table_of_the_template_can_be_turned_on():
    text = re.sub(r"(?m)^# (\w+ = \S|\[)", r"\1", rig_template("biosemi-tcp", "lux-192"))
    tables = parse_rig(tomllib.loads(text)).tables
    assert all((tables.view, tables.uplink, tables.monitor, tables.lsl))
