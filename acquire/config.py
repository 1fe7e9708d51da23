"""The rig file: one amplifier, its layout, and what to do with the signal."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import Field

from acquire.device import Driver
from acquire.errors import SettingsError
from acquire.layout.profile import load_profile
from acquire.layout.settings import LayoutSettings
from acquire.outlet_settings import OutletSettings
from acquire.patient import Patient
from acquire.pipeline.settings import OutputSettings, ProcessingSettings
from acquire.plugins import DRIVERS, load_driver, plugin_names
from acquire.recording.attachments import layout_files
from acquire.service.settings import MonitorSettings, ServiceSettings, StorageSettings
from acquire.settings import Settings, parse_settings, read_toml, suggestion
from acquire.uplink.settings import UplinkSettings
from acquire.view.settings import ViewSettings

_SECRET_WORDS = ("password", "passphrase", "secret", "token", "key", "credential")


class Investigator(Settings):
    name: str | None = Field(default=None, description="Who records; written into each document.")


class RigTables(Settings):
    """Every table of a rig file. The keys of `device` are its driver's to check."""

    device: dict[str, Any] = Field(default_factory=dict, repr=False)
    layout: LayoutSettings
    output: OutputSettings
    processing: ProcessingSettings
    patient: Patient = Field(repr=False)
    investigator: Investigator
    service: ServiceSettings
    storage: StorageSettings
    view: ViewSettings | None = None
    uplink: UplinkSettings | None = None
    monitor: MonitorSettings | None = None
    lsl: OutletSettings | None = None


@dataclass(frozen=True)
class Rig:
    driver_name: str
    device: Settings
    tables: RigTables
    layout_files: Mapping[str, bytes] = field(repr=False)

    def make_driver(self) -> Driver[Any]:
        return load_driver(self.driver_name)(self.device)

    def without_secrets(self) -> dict[str, Any]:
        """The settings as JSON, less the people and anything that grants access."""
        tables = self.tables
        device = {
            key: value
            for key, value in self.device.model_dump(mode="json", by_alias=True).items()
            if not any(word in _SECRET_WORDS for word in key.lower().split("_"))
        }
        plain = {"layout", "output", "processing", "service", "storage", "monitor", "lsl"}
        return {
            "device": {"driver": self.driver_name, **device},
            **tables.model_dump(mode="json", include=plain),
            "view": tables.view and tables.view.without_secrets(),
            "uplink": tables.uplink and tables.uplink.without_secrets(),
        }


def parse_tables(table: Mapping[str, Any], *, source: str, folder: Path = Path()) -> RigTables:
    # An absent table is validated as an empty one, so that its default paths start at `folder`.
    fields = RigTables.model_fields
    absent = fields.keys() - map(str.lower, table)
    empty: dict[str, Any] = {name: {} for name in absent if fields[name].is_required()}
    return parse_settings(RigTables, {**empty, **table}, source=source, folder=folder)


def parse_rig(table: Mapping[str, Any], *, source: str = "rig", folder: Path = Path()) -> Rig:
    """A rig from the tables of a rig file. Relative paths in it start at `folder`."""
    tables = parse_tables(table, source=source, folder=folder)
    device = dict(tables.device)
    name = device.pop(next((key for key in device if key.lower() == "driver"), ""), None)
    if not isinstance(name, str):
        raise SettingsError(
            f"{source}: [device] needs a 'driver'. {suggestion('', plugin_names(DRIVERS))}"
        )
    name = name.strip().lower()
    settings_type = load_driver(name).settings_type
    settings = parse_settings(settings_type, device, source=f"{source} [device]", folder=folder)
    if tables.layout.profile:
        load_profile(tables.layout.profile)  # a mistyped name should not wait for the amplifier
    if contradiction := _contradiction(tables):
        raise SettingsError(f"{source}: {contradiction}")
    return Rig(name, settings, tables, layout_files(tables.layout))


def _contradiction(tables: RigTables) -> str | None:
    if not (tables.service.record_at_start or tables.view):
        return "with record_at_start = false, nothing could start a recording. Add [view]."
    emit = tables.output.emit
    if tables.uplink and emit != "both" and tables.uplink.send not in (emit, "both"):
        return f'[uplink] would send nothing, because [output] has emit = "{emit}". Change either.'
    return None


def load_rig(path: Path | str) -> Rig:
    path = Path(path)
    return parse_rig(read_toml(path), source=str(path), folder=path.absolute().parent)
