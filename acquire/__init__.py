"""Body surface potential mapping: amplifier in, XML-BSPM out.

The names here are the public API; the modules behind them may change. Each loads on first use,
so that importing the package costs nothing.
"""

import importlib
from typing import TYPE_CHECKING

__version__ = "0.1.0"

_NAMES_BY_MODULE = {
    "batch": "process",
    "checkup": "Checkup check",
    "config": "Rig load_rig parse_rig",
    "device": "Attached Driver",
    "document": "Annotations Comment Diagram Document Lead Section TransformLead Transformation",
    "equations": "evaluate_transformation",
    "errors": "BspmError DataError DeviceError OutputError SettingsError",
    "formats.conversion": "convert",
    "formats.ecgtml": "write_ecgtml",
    "formats.export": "write_document",
    "formats.info": "file_info",
    "formats.registry": "read_document",
    "formats.validation": "Verdict validate",
    "layout.convert": "apply_transform load_transform to_profile with_layout",
    "layout.derive": "derive",
    "layout.fit": "Fit fit_transform",
    "layout.profile": "Profile load_profile",
    "layout.scores": "Score",
    "layout.select": "select_leads",
    "layout.selection": "Selection",
    "layout.training": "Corpus",
    "layout.transform": "OutputLead Transform",
    "live": "Status",
    "patient": "Patient",
    "plot.files": "plot_file",
    "service.run": "run",
    "settings": "Settings",
    "simulator": "start_simulator",
    "stream": "Block Channel Gap StreamInfo",
    "summary": "Summary",
    "template": "rig_template",
    "uplink.receiver": "receive",
    "uplink.settings": "BrokerSettings",
}

if TYPE_CHECKING:
    from acquire.batch import process as process
    from acquire.checkup import Checkup as Checkup
    from acquire.checkup import check as check
    from acquire.config import Rig as Rig
    from acquire.config import load_rig as load_rig
    from acquire.config import parse_rig as parse_rig
    from acquire.device import Attached as Attached
    from acquire.device import Driver as Driver
    from acquire.document import Annotations as Annotations
    from acquire.document import Comment as Comment
    from acquire.document import Diagram as Diagram
    from acquire.document import Document as Document
    from acquire.document import Lead as Lead
    from acquire.document import Section as Section
    from acquire.document import Transformation as Transformation
    from acquire.document import TransformLead as TransformLead
    from acquire.equations import evaluate_transformation as evaluate_transformation
    from acquire.errors import BspmError as BspmError
    from acquire.errors import DataError as DataError
    from acquire.errors import DeviceError as DeviceError
    from acquire.errors import OutputError as OutputError
    from acquire.errors import SettingsError as SettingsError
    from acquire.formats.conversion import convert as convert
    from acquire.formats.ecgtml import write_ecgtml as write_ecgtml
    from acquire.formats.export import write_document as write_document
    from acquire.formats.info import file_info as file_info
    from acquire.formats.registry import read_document as read_document
    from acquire.formats.validation import Verdict as Verdict
    from acquire.formats.validation import validate as validate
    from acquire.layout.convert import apply_transform as apply_transform
    from acquire.layout.convert import load_transform as load_transform
    from acquire.layout.convert import to_profile as to_profile
    from acquire.layout.convert import with_layout as with_layout
    from acquire.layout.derive import derive as derive
    from acquire.layout.fit import Fit as Fit
    from acquire.layout.fit import fit_transform as fit_transform
    from acquire.layout.profile import Profile as Profile
    from acquire.layout.profile import load_profile as load_profile
    from acquire.layout.scores import Score as Score
    from acquire.layout.select import select_leads as select_leads
    from acquire.layout.selection import Selection as Selection
    from acquire.layout.training import Corpus as Corpus
    from acquire.layout.transform import OutputLead as OutputLead
    from acquire.layout.transform import Transform as Transform
    from acquire.live import Status as Status
    from acquire.patient import Patient as Patient
    from acquire.plot.files import plot_file as plot_file
    from acquire.service.run import run as run
    from acquire.settings import Settings as Settings
    from acquire.simulator import start_simulator as start_simulator
    from acquire.stream import Block as Block
    from acquire.stream import Channel as Channel
    from acquire.stream import Gap as Gap
    from acquire.stream import StreamInfo as StreamInfo
    from acquire.summary import Summary as Summary
    from acquire.template import rig_template as rig_template
    from acquire.uplink.receiver import receive as receive
    from acquire.uplink.settings import BrokerSettings as BrokerSettings
else:
    __all__ = sorted(" ".join(_NAMES_BY_MODULE.values()).split())

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names.split():
                return getattr(importlib.import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module '{__name__}' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
