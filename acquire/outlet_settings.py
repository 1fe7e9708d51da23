"""The `[lsl]` table of a rig file."""

from pydantic import Field

from acquire.settings import Settings


class OutletSettings(Settings):
    name: str = Field(
        default="bspm",
        min_length=1,
        max_length=100,
        pattern=r"^[^\x00-\x1f'\"]*$",
        description="The stream's name. Anyone on the local network can read an LSL stream.",
    )
