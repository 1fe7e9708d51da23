"""Finding an amplifier's channels by label, by range and by pin number."""

import re
from collections import Counter
from itertools import product

from acquire.errors import SettingsError
from acquire.stream import StreamInfo, label_key, pin_label

_SMALL_BANK = 16


class Pins:
    """The electrode channels of one stream.

    Pins are found by label wherever labels are numbered, so that an absent channel is an error
    and does not shift every later lead by one.
    """

    def __init__(self, stream: StreamInfo) -> None:
        self._stream = stream
        self._electrodes = [i for i, one in enumerate(stream.channels) if one.kind == "electrode"]
        self._by_key: dict[str, list[int]] = {}
        for index in self._electrodes:
            self._by_key.setdefault(label_key(self.label(index)), []).append(index)
        self._pin_keys = [key for key in self._by_key if not re.fullmatch(r"EXG\d", key)]
        self._bank_size = self._find_bank_size()
        self._numbering = self._find_numbering()

    def label(self, index: int) -> str:
        return self._stream.channels[index].label

    def labelled(self, label: str, user: str) -> int:
        """The channel with this label. `user` names what needs it, for the error."""
        found = self._by_key.get(label_key(label), [])
        if len(found) > 1:
            raise SettingsError(f"{user} is on {label}, but {len(found)} channels have that label.")
        if not found:
            raise self._missing(f"channel {label}", user)
        return found[0]

    def span(self, text: str, user: str) -> list[int]:
        """One label, or the channels from one label to another ("A1-A12"), in either direction."""
        first, dash, last = text.partition("-")
        if not dash or label_key(text) in self._by_key:
            return [self.labelled(text, user)]
        start, stop = (self._electrodes.index(self.labelled(end, user)) for end in (first, last))
        channels = self._electrodes[min(start, stop) : max(start, stop) + 1]
        return channels if start <= stop else channels[::-1]

    def pin(self, number: int, user: str) -> int:
        """The amplifier's pin `number`, from 1."""
        if self._bank_size:
            bank, pin = divmod(number - 1, self._bank_size)
            return self.labelled(pin_label(32 * bank + pin), user)
        if self._numbering and number in self._numbering:
            return self.labelled(self._numbering[number], user)
        in_order = [i for i in self._electrodes if label_key(self.label(i)) in self._pin_keys]
        if self._numbering or not 1 <= number <= len(in_order):
            raise self._missing(f"pin {number}", user)
        return in_order[number - 1]

    def _find_bank_size(self) -> int | None:
        """32 for A1-A32, B1 ...; 16 for the Mark-8's A1-A16, B1 ...; None for other labels."""
        banked = [key for key in self._pin_keys if re.fullmatch(r"[A-Z][1-9]\d?", key)]
        numbers = [int(key[1:]) for key in banked]
        in_bank_a = sum(key[0] == "A" for key in banked)
        if 2 * len(banked) <= len(self._pin_keys) or 2 * in_bank_a <= min(len(banked), 16):
            return None
        small_banks = (f"{bank}{pin + 1}" for bank, pin in product("AB", range(_SMALL_BANK)))
        is_small = max(numbers) == _SMALL_BANK and len(set(small_banks) & set(banked)) > _SMALL_BANK
        return _SMALL_BANK if is_small else 32

    def _find_numbering(self) -> dict[int, str]:
        """Labels such as 1, 2 ... or Ch01, Ch02 ..., by pin number. They may count from 0."""
        numbered = [m for key in self._by_key if (m := re.fullmatch(r"(\D*)(\d{1,6})", key))]
        prefixes = Counter(match[1] for match in numbered).most_common(1)
        if not prefixes or 2 * prefixes[0][1] <= len(self._by_key):
            return {}
        keys = {int(match[2]): match[0] for match in numbered if match[1] == prefixes[0][0]}
        return {number + (0 in keys): key for number, key in keys.items()}

    def _missing(self, what: str, user: str) -> SettingsError:
        labels = [self.label(index) for index in self._electrodes]
        shown = labels if len(labels) <= 8 else [*labels[:2], "...", *labels[-4:]]
        return SettingsError(
            f"{user} needs {what}, which is not among the {len(labels)} electrode channels "
            f"({', '.join(shown)}). Check the profile, or set wiring or wct in [layout]."
        )
