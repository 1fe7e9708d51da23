"""A layout wired to one stream: which channel is which lead, and what the reference is."""

from collections.abc import Callable
from dataclasses import dataclass

from acquire.document import Diagram, Document, Lead, Transformation


@dataclass(frozen=True)
class Wct:
    """The stream's channel index for each source of Wilson's terminal.

    None stands for the amplifier's own common, whose potential is zero by definition.
    """

    ra: int | None
    la: int | None
    ll: int | None


@dataclass(frozen=True, kw_only=True)
class Montage:
    """Without a profile, `wct` is None and the channels are taken as finished leads.

    `strips` holds the lead ids of each vertical strip of electrodes, from top to bottom.
    `transform` turns a document in this layout into the layout that the rig emits.
    """

    layout_name: str
    leads: tuple[Lead, ...]
    lead_channels: tuple[int, ...]
    wct: Wct | None
    diagram: Diagram
    fallback_wct: Wct | None = None
    transformations: tuple[Transformation, ...] = ()
    strips: tuple[tuple[int, ...], ...] = ()
    transform: Callable[[Document], Document] | None = None
