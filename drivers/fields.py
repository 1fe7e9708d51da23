"""Settings that several drivers share."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from acquire.errors import SettingsError
from acquire.labels import MAX_CHANNELS, compress_labels, expand_labels
from acquire.stream import pin_label


def _check_labels(entries: tuple[str, ...]) -> tuple[str, ...]:
    if not expand_labels(entries):
        raise ValueError("should name at least one channel")
    return entries


def _split_labels(entries: object) -> object:
    """A list of labels, each of which, like a text in place of the list, may hold commas."""
    texts = [entries] if isinstance(entries, str) else entries
    if isinstance(texts, list) and all(isinstance(text, str) for text in texts):
        return [entry.strip() for text in texts for entry in text.split(",")]
    return entries


Labels = Annotated[tuple[str, ...], BeforeValidator(_split_labels), AfterValidator(_check_labels)]
RateHz = Annotated[float, Field(ge=1, le=100_000)]
Nanovolts = Annotated[float, Field(gt=0, le=1e9)]

INPUT_LABELS = (
    "Labels for the inputs in order, such as A1-A5, EXG1-EXG3. Later inputs are left out."
)


def default_label(index: int) -> str:
    """A1 ... A32, B1 ... while the alphabet lasts."""
    return pin_label(index) if index < 26 * 32 else f"IN{index + 1}"


def input_labels(entries: Sequence[str] | None, input_count: int) -> list[str]:
    """The labels of an amplifier's first inputs, from its `channels` setting."""
    if entries is None:
        return [default_label(index) for index in range(input_count)]
    labels = expand_labels(entries)
    if len(labels) > input_count:
        raise SettingsError(
            f"[device] channels names {len(labels)} inputs, but there are only {input_count}."
        )
    return labels


def example_channels(labels: Sequence[str], input_count: int = MAX_CHANNELS) -> dict[str, object]:
    """The `channels` setting for a profile that is wired to `labels`, if there is a profile."""
    if len(labels) > input_count:
        raise SettingsError(
            f"This profile needs {len(labels)} inputs, but this amplifier has only {input_count}."
        )
    return {"channels": compress_labels(labels)} if labels else {}
