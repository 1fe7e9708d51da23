"""The pictures by name, and the heading and caption that all of them share."""

from collections.abc import Callable

from acquire.document import Document
from acquire.formats.labels import MODEL_FACT
from acquire.plot import ecg, enlarged, leads, maps, vcg
from acquire.plot.choice import Choice, PictureName
from acquire.plot.scene import ESTIMATE, MUTED, Box, Scene, Text
from acquire.plot.signals import BAD_SIGN, ESTIMATE_SIGN, own_signals
from acquire.plot.torso import Torso

_MARGIN_PX = 10
_HEADING_PX = 28
_LINE_PX = 18
_TITLE_LETTERS = 62
_LETTER_PX = 7.5

_DRAWERS: dict[PictureName, Callable[[Scene, Box, Document, Choice], None]] = {
    "leads": leads.draw_leads,
    "lead": enlarged.draw_lead,
    "isopotential": maps.draw_isopotential,
    "isointegral": maps.draw_isointegral,
    "st": maps.draw_st,
    "3x4": ecg.draw_three_by_four,
    "12x1": ecg.draw_stacked,
    "superimposed": ecg.draw_superimposed,
    "vcg": vcg.draw_vcg,
}


def offered_pictures(document: Document) -> list[PictureName]:
    """The pictures that the document's leads allow, with the one that suits it best first."""
    on_torso: list[PictureName] = ["leads"]
    on_paper: list[PictureName] = ["3x4"] if ecg.has_twelve_leads(document) else []
    if ecg.stacked_signals(document):
        on_paper += ["12x1", "superimposed"]
    if Torso.of(document).can_be_mapped:
        on_torso += ["isopotential", "isointegral", "st"]
    few_leads = len(document.leads) <= ecg.MOST_STACKED_LEADS
    offered = on_paper + on_torso if few_leads else on_torso + on_paper
    return [*offered, "vcg", "lead"] if vcg.has_vectors(document) else [*offered, "lead"]


def draw(document: Document, choice: Choice, *, standalone: bool = True) -> Scene:
    """A `standalone` picture says whose it is and what is wrong. A page says that itself."""
    scene = Scene(choice.width, choice.height)
    page = Box(0, 0, choice.width, choice.height).inset(_MARGIN_PX, 0, _MARGIN_PX, 6)
    headed = standalone or choice.picture != "lead"
    warning = " · ".join([*(cautions(document) if standalone else ()), *_key(document, choice)])
    # A narrow picture has no room for the warning beside its title.
    second_line = (_TITLE_LETTERS + len(warning)) * _LETTER_PX > page.width and bool(warning)
    top = _HEADING_PX * headed + _LINE_PX * second_line
    _DRAWERS[choice.picture](scene, page.inset(0, top, 0, _LINE_PX * standalone), document, choice)
    if headed:
        y = 19 + _LINE_PX * second_line
        scene.add(
            Text(page.left, 19, scene.title, 14, bold=True),
            Text(page.right, y, warning, 12, ESTIMATE, "end", bold=True, halo=True),
        )
    if standalone:
        scene.add(
            Text(page.left, page.bottom, _caption(document), 10, MUTED),
            Text(page.right, page.bottom, "Research use only", 10, MUTED, "end"),
        )
    return scene


def cautions(document: Document) -> list[str]:
    """What the document's notes say against taking it at face value."""
    facts = document.facts
    found = ["Model-derived, not measured"] if facts.get(MODEL_FACT) else []
    if alarms := facts.get("alarms"):
        found.append(f"Alarm: {alarms.replace('_', ' ').replace(',', ', ')[:60]}")
    return found


def _key(document: Document, choice: Choice) -> list[str]:
    """The signs by which this picture marks leads that are estimated or bad."""
    if choice.picture in ("lead", "vcg"):
        return []
    on_paper = choice.picture in ("3x4", "12x1", "superimposed")
    signals = ecg.stacked_signals(document) if on_paper else own_signals(document)
    estimate_sign = ESTIMATE_SIGN if on_paper or choice.picture == "leads" else "◇"
    counts = {
        (estimate_sign, "estimated"): sum(s.estimated and not s.bad for s in signals),
        (BAD_SIGN, "bad"): sum(signal.bad for signal in signals),
    }
    return [
        f"{sign} {count} {kind} {'lead' if count == 1 else 'leads'}"
        for (sign, kind), count in counts.items()
        if count
    ]


def recorded_at(document: Document) -> str | None:
    if document.recording_date is None:
        return None
    if document.recording_time is None:
        return str(document.recording_date)
    zone = " UTC" if document.times_in_utc else ""
    return f"{document.recording_date} {document.recording_time:%H:%M:%S}{zone}"


def _caption(document: Document) -> str:
    parts = (
        f"Patient {document.patient.id}",
        recorded_at(document),
        document.layout_name,
        document.id,
    )
    return " · ".join(part[:64] for part in parts if part)
