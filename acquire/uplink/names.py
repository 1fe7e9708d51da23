"""The names that are safe both as a level of a topic and as a folder."""

import re

NAME_RULE = "should be 1 to 64 letters, digits, '-', '_' or '.', starting with a letter or digit"
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")


def is_name(text: str) -> bool:
    return _NAME.fullmatch(text) is not None
