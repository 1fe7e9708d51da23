"""Which picture is wanted, and how. The page and `bspm plot` take the same options."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from acquire.settings import Settings

PictureName = Literal[
    "leads", "lead", "isopotential", "isointegral", "st", "3x4", "12x1", "superimposed", "vcg"
]
Interval = Literal["qrs", "stt", "qrst"]
Milliseconds = Annotated[float, Field(ge=0, le=1e12)]


class Choice(Settings):
    """Times count from the document's first sample, and are rounded to the nearest sample.

    `from_ms` and `to_ms` are the stretch that is drawn or integrated. Without them, a picture of
    one beat takes the beat at `at_ms`. `limit` is the end of a map's scale, in the map's unit.
    `baseline` is a map's zero: that of the stored values, or each lead's level before the beat.
    """

    picture: PictureName = "leads"
    lead: str | None = None
    at_ms: Milliseconds | None = None
    from_ms: Milliseconds | None = None
    to_ms: Milliseconds | None = None
    interval: Interval = "qrs"
    st_ms: float = Field(default=60, ge=0, le=400)
    baseline: Literal["auto", "stored", "beat"] = "auto"
    limit: float | None = Field(default=None, ge=0.01, le=1e9)
    mm_per_mv: float = Field(default=10, ge=1, le=100)
    callipers_ms: tuple[Milliseconds, Milliseconds] | None = None
    width: int = Field(default=1120, ge=300, le=4000)
    height: int = Field(default=720, ge=140, le=4000)

    @field_validator("callipers_ms", mode="before")
    @classmethod
    def _split_pair(cls, value: Any) -> Any:
        if isinstance(value, str) and value.count(",") != 1:
            raise ValueError("should be two times, such as 120,215")
        return value.split(",") if isinstance(value, str) else value

    @model_validator(mode="after")
    def _check_stretch(self) -> Self:
        if (self.from_ms is None) != (self.to_ms is None):
            raise ValueError("a stretch needs both its start and its end")
        if self.from_ms is not None and self.to_ms is not None and self.from_ms >= self.to_ms:
            raise ValueError("the stretch should start before it ends")
        return self
