"""Which rigs a receiver serves."""

import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from acquire.errors import SettingsError
from acquire.uplink.names import NAME_RULE, is_name


@dataclass(frozen=True)
class Share:
    """The named `rigs`, or else part `number` (from 1) of `count` about equal parts."""

    rigs: frozenset[str] = frozenset()
    number: int = 1
    count: int = 1

    @classmethod
    def parse(cls, rigs: Iterable[str], share: str | None) -> Self:
        named = frozenset(rigs)
        if not all(map(is_name, named)):
            raise SettingsError(f"--rig {NAME_RULE}.")
        if share is None:
            return cls(named)
        if named:
            raise SettingsError("Use either --rig or --share, not both.")
        match = re.fullmatch(r"([0-9]{1,4})/([0-9]{1,4})", share.strip())
        if not match or not 1 <= int(match[1]) <= int(match[2]):
            raise SettingsError("--share should look like 2/3: the second of three receivers.")
        return cls(named, int(match[1]), int(match[2]))

    @property
    def is_everything(self) -> bool:
        return not self.rigs and self.count == 1

    def includes(self, rig: str) -> bool:
        if self.rigs:
            return rig in self.rigs
        # Receivers of different versions must agree on this.
        digest = int.from_bytes(hashlib.sha256(rig.encode()).digest(), "big")
        return digest % self.count == self.number - 1
