"""Moving documents between layouts. docs/transforms.md describes each way."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from acquire.document import LIMB_LEADS, Document
from acquire.errors import DataError, SettingsError
from acquire.formats.ecgtml import read_ecgtml
from acquire.layout.apply import Applier
from acquire.layout.derive import DERIVED_SETS, VCG_TRANSFORMS, derive
from acquire.layout.interpolate import interpolation, source_sites
from acquire.layout.montage import Montage
from acquire.layout.profile import (
    Profile,
    load_profile,
    names_profile,
    profile_names,
)
from acquire.layout.settings import is_path
from acquire.layout.signals import Signals, listed
from acquire.layout.standard import standard_name
from acquire.layout.torso import shipped_folder, torso_diagram
from acquire.layout.transform import Transform
from acquire.settings import suggestion

__all__ = [
    "DERIVED_SETS",
    "apply_transform",
    "derive",
    "live_transform",
    "load_transform",
    "shipped_transforms",
    "to_profile",
    "with_layout",
]


def _shipped_files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped_folder().glob("*.xml"))}


def shipped_transforms() -> dict[str, str]:
    """The title of each shipped transform, by its name."""
    return {name: load_transform(name).title for name in [*_shipped_files(), *VCG_TRANSFORMS]}


def load_transform(name_or_path: str | Path) -> Transform:
    """A shipped transform by its name, or an ECGTml file by its path."""
    if isinstance(name_or_path, Path) or is_path(name_or_path):
        try:
            return read_ecgtml(name_or_path)
        except OSError as error:
            raise SettingsError(f"Cannot read {name_or_path}: {error.strerror}.") from None
    name, files = name_or_path.strip().lower(), _shipped_files()
    if name in files:
        return read_ecgtml(files[name])
    if name in VCG_TRANSFORMS:
        return VCG_TRANSFORMS[name]
    raise SettingsError(
        f"There is no transform '{name_or_path}'. "
        f"{suggestion(name, [*files, *VCG_TRANSFORMS, *profile_names()])} "
        "For your own, give the path of its ECGTml file."
    )


def apply_transform(document: Document, transform: Transform | str | Path) -> Document:
    """The document in the transform's output layout. A profile stands for interpolation to it."""
    return _applier(transform, document)(document)


def to_profile(document: Document, profile: Profile | str | Path) -> Document:
    """The document in another layout, by interpolation on the torso."""
    target = profile if isinstance(profile, Profile) else load_profile(profile)
    return _applier(target, document)(document)


def with_layout(document: Document, profile: Profile | str | Path) -> Document:
    """Say which layout a file without positions is in. No sample changes."""
    layout = profile if isinstance(profile, Profile) else load_profile(profile)
    ids, wanted = {lead.id for lead in document.leads}, {lead.id for lead in layout.leads}
    if ids != wanted:
        lacking, extra = sorted(wanted - ids), sorted(ids - wanted)
        difference = f"lacks lead {listed(lacking)}" if lacking else f"also has {listed(extra)}"
        raise SettingsError(
            f"{layout.name} has leads 1 to {len(wanted)}, but the input has {len(ids)}: it "
            f"{difference}. For an amplifier's raw channels, use `bspm process --profile`."
        )
    if limbs := [x.label for x in document.leads if standard_name(x.label) in LIMB_LEADS]:
        raise SettingsError(
            f"{layout.name} has no site for the limb lead {listed(limbs)}. Label limb leads as "
            f"limbLead{standard_name(limbs[0])}, and number the others from 1."
        )
    limb_leads_uv = Signals(document).limb_leads_uv if document.limb_leads_uv else {}
    return replace(
        document,
        layout_name=layout.layout_name,
        leads=tuple(replace(layout.leads[x.id - 1], equation=x.equation) for x in document.leads),
        limb_leads_uv=limb_leads_uv,
        transformations=layout.transformations(limb_leads=len(limb_leads_uv) > 2),
        diagram=torso_diagram(),
    )


def live_transform(transform: str, montage: Montage) -> Callable[[Document], Document]:
    """What turns a rig's documents into the layout that it emits. It is tried before recording."""
    trial = Document(
        id="trial",
        kind="continuous",
        layout_name=montage.layout_name,
        rate_hz=1,
        leads=montage.leads,
        values_uv=np.zeros((len(montage.leads), 1)),
        limb_leads_uv=dict.fromkeys(LIMB_LEADS if montage.wct else (), np.zeros(1)),
        transformations=montage.transformations,
        diagram=montage.diagram,
    )
    try:
        applier = _applier(transform, trial, keep_step=True)
        applier(trial)
    except DataError as error:
        raise SettingsError(f"transform in [layout]: {error}") from None
    first = montage.transform
    return applier if first is None else lambda document: applier(first(document))


def _applier(
    target: Transform | Profile | str | Path, document: Document, *, keep_step: bool = False
) -> Applier:
    if isinstance(target, str | Path):
        target = load_profile(target) if names_profile(target) else load_transform(target)
    if isinstance(target, Transform):
        return Applier(target, keep_step=keep_step)
    transform = interpolation(document.layout_name, source_sites(document), target)
    return Applier(transform, target, keep_step=keep_step)
