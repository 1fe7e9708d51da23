"""The commands of a Cyton's firmware, and the state that they change."""

from dataclasses import dataclass, replace

_INPUT_LETTERS = "12345678QWERTYUI"
_OFF_LETTERS = "12345678qwertyui"
_ON_LETTERS = "!@#$%^&*QWERTYUI"
_GAINS = (1, 2, 4, 6, 8, 12, 24)
_COMMAND_LENGTHS = {"x": 9, "z": 5}
_VERSION = "v3.1.2"

NORMAL, SHORTED, TEST = 0, 1, 5
# For each command that sets all inputs: their source, and the test pulse's uV and Hz.
_TEST_SIGNALS = {
    "0": (SHORTED, 1875, 1),
    "-": (TEST, 1875, 1),
    "=": (TEST, 1875, 2),
    "[": (TEST, 3750, 1),
    "]": (TEST, 3750, 2),
    "p": (TEST, 3750, 0),
}


@dataclass(frozen=True)
class InputSettings:
    is_on: bool = True
    gain: int = 24
    source: int = NORMAL


class Firmware:
    def __init__(self, *, has_daisy: bool) -> None:
        self.streaming = False
        self.packets_sent = 0
        self._has_daisy = has_daisy
        self._command = ""
        self._reset()

    def take(self, received: bytes) -> bytes:
        replies = []
        for letter in received.decode("latin-1"):
            self._command += letter
            if len(self._command) >= _COMMAND_LENGTHS.get(self._command[0], 1):
                reply, self._command = self._obey(self._command), ""
                if reply and not self.streaming:
                    replies.append(f"{reply}$$$")
        return "".join(replies).encode()

    def _obey(self, command: str) -> str | None:
        if command in ("b", "s"):
            self.packets_sent *= self.streaming
            self.streaming = command == "b"
        elif command in ("<", ">"):
            self.has_time_stamps = command == "<"
            return f"Time stamp {'ON' if self.has_time_stamps else 'OFF'}"
        elif command in ("c", "C"):
            return self._choose_boards(wants_daisy=command == "C")
        elif command[0] in _COMMAND_LENGTHS:
            return self._set_input(command)
        elif command in ("v", "V"):
            return self._reset() if command == "v" else _VERSION
        else:
            return self._switch_inputs(command)
        return None

    def _reset(self) -> str:
        self.streaming = self.has_time_stamps = False
        self.uses_daisy = self._has_daisy
        self.inputs = [InputSettings()] * 16
        self.test_uv, self.test_hz = 1875, 1
        return "\n".join(
            [
                "OpenBCI V3 8-16 channel",
                "On Board ADS1299 Device ID: 0x3E",
                *["On Daisy ADS1299 Device ID: 0x3E"] * self._has_daisy,
                "LIS3DH Device ID: 0x33",
                f"Firmware: {_VERSION}\n",
            ]
        )

    def _choose_boards(self, *, wants_daisy: bool) -> str | None:
        used_daisy, self.uses_daisy = self.uses_daisy, wants_daisy and self._has_daisy
        if not wants_daisy:
            return "daisy removed" if used_daisy else None
        return "16" if self._has_daisy else "no daisy to attach!8"

    def _switch_inputs(self, letter: str) -> str | None:
        if letter == "d":
            self.inputs = [InputSettings()] * 16
            return "updating channel settings to default"
        if letter in _TEST_SIGNALS:
            source, self.test_uv, self.test_hz = _TEST_SIGNALS[letter]
            self.inputs = [replace(one, source=source) for one in self.inputs]
        for is_on, letters in ((False, _OFF_LETTERS), (True, _ON_LETTERS)):
            if (index := letters.find(letter)) >= 0:
                self.inputs[index] = replace(self.inputs[index], is_on=is_on)
        return None

    def _set_input(self, command: str) -> str:
        index, digits = _INPUT_LETTERS.find(command[1]), command[2:-1]
        if index < 0 or command[-1] != command[0].upper() or digits.strip("0123456"):
            return "Failure: invalid command"
        if command[0] == "z":
            return f"Success: Lead off set for {index + 1}"
        self.inputs[index] = InputSettings(digits[0] == "0", _GAINS[int(digits[1])], int(digits[2]))
        return f"Success: Channel set for {index + 1}"
