"""A commented rig file, made from the settings' own descriptions."""

import json
import textwrap
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from acquire.config import RigTables
from acquire.errors import SettingsError
from acquire.layout.profile import load_profile
from acquire.layout.settings import is_path
from acquire.plugins import load_driver
from acquire.settings import parse_settings

_OPTIONAL_EXAMPLES: dict[str, dict[str, object]] = {
    "view": {"port": 8765},
    "uplink": {"url": "mqtt://127.0.0.1:1883", "rig": "bed-1"},
    "monitor": {},
    "lsl": {},
}
_PURPOSES = {
    "patient": "Written into each document. Only the id leaves the rig, unless you say otherwise.",
    "view": "The live page. Remove the # before the table's name to turn it on.",
    "uplink": "Sending to a receiver. Remove the # before the table's name, url and rig.",
    "monitor": "Health and metrics. Remove the # before the table's name to turn them on.",
    "lsl": "An LSL outlet of the leads. Remove the # before the table's name to turn it on.",
}


def rig_template(driver_name: str, profile: str | None) -> str:
    driver_type = load_driver(driver_name)
    labels = load_profile(profile).channel_labels if profile else []
    device = driver_type.example_settings(labels)
    lines = ["# A rig file for `bspm check` and `bspm run`. Commented values are the defaults.", ""]
    try:
        cautions = driver_type(
            parse_settings(driver_type.settings_type, device, source="")
        ).cautions()
    except SettingsError:  # a key that only the user can fill in
        cautions = ()
    for caution in cautions:
        lines += [*_comment(f"CAUTION: {caution}"), ""]
    lines += [
        "[device]",
        f"driver = {_toml(driver_name)}",
        *_keys(driver_type.settings_type, device),
    ]
    if profile and is_path(profile):
        profile = str(Path(profile).absolute())
    chosen: dict[str, dict[str, object]] = {
        "layout": {"profile": profile} if profile else {},
        "output": {"directory": "recordings", "emit": "both", "beats": 30},
        **_OPTIONAL_EXAMPLES,
    }
    for name, field in RigTables.model_fields.items():
        if name != "device":
            model: Any = next(iter(get_args(field.annotation)), field.annotation)
            off = "# " if name in _OPTIONAL_EXAMPLES else ""
            lines += ["", *_comment(_PURPOSES.get(name, "")), f"{off}[{name}]"]
            lines += _keys(model, chosen.get(name, {}), off)
    return "\n".join(lines) + "\n"


def _keys(model: type[BaseModel], chosen: Mapping[str, object], off: str = "") -> Iterator[str]:
    for name, field in model.model_fields.items():
        key = field.alias or name
        yield from _comment(field.description or "")
        if key in chosen:
            yield f"{off}{key} = {_toml(chosen[key])}"
        elif field.is_required():
            yield f"# {key} =   # required"
        else:
            default = field.get_default(call_default_factory=True)
            yield f"# {key} =" if default is None else f"# {key} = {_toml(default)}"


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 98, initial_indent="## ", subsequent_indent="## ")


def _toml(value: object) -> str:
    plain = to_jsonable_python(value)
    if isinstance(plain, dict):
        pairs = [f"{json.dumps(k)} = {_toml(v)}" for k, v in plain.items() if v is not None]
        return f"{{ {', '.join(pairs)} }}" if pairs else "{}"
    if isinstance(plain, list):
        return f"[{', '.join(map(_toml, plain))}]"
    return json.dumps(plain, ensure_ascii=False)
