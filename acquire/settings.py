"""The base of all user settings, and errors that say which key is wrong and what was meant."""

import difflib
import re
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)
from pydantic_core import ErrorDetails

from acquire.errors import DataError, SettingsError
from acquire.text import read_text

MAX_TOML_BYTES = 1_000_000
_MAX_PROBLEMS_SHOWN = 3
# tomllib's time grows with the square of the number of dots in a key.
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_DEEP_KEY = rf"(?m)(?:^|[\[{{,])(?:[ \t]*+{_KEY_PART}[ \t]*+\.){{100}}"

ModelT = TypeVar("ModelT", bound=BaseModel)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or all of them when none is near."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    if near := difflib.get_close_matches(word.lower(), by_lower_case, n=1):
        return f"Did you mean '{by_lower_case[near[0]]}'?"
    return f"Choose from: {', '.join(sorted(by_lower_case.values()))}."


def _lower_case_keys(table: Mapping[str, Any]) -> dict[str, Any]:
    lowered: dict[str, Any] = {}
    for key, value in table.items():
        if key.lower() in lowered:
            raise ValueError(f"'{key}' is given twice, in different letter case")
        lowered[key.lower()] = value
    return lowered


class Settings(BaseModel):
    """A table of settings: frozen, and strict about unknown keys."""

    model_config = ConfigDict(
        frozen=True, allow_inf_nan=False, defer_build=True, hide_input_in_errors=True
    )

    @model_validator(mode="before")
    @classmethod
    def _known_keys_in_any_case(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        keys = (field.alias or name for name, field in cls.model_fields.items())
        known = {key.lower(): key for key in keys}
        for key in table:
            if str(key).lower() not in known:
                raise ValueError(f"unknown key '{key}'. {suggestion(str(key), known.values())}")
        return {known[key]: value for key, value in _lower_case_keys(table).items()}

    @field_validator("*", mode="wrap")
    @classmethod
    def _value_as_typed(cls, given: Any, validate: ValidatorFunctionWrapHandler) -> Any:
        try:
            value = validate(given)
        except ValidationError as error:
            is_choice = any(problem["type"] == "literal_error" for problem in error.errors())
            if not (is_choice and isinstance(given, str)):
                raise
            value = validate(given.strip().lower())
        if isinstance(given, bool) and not isinstance(value, bool):
            raise ValueError("should be a number, not true or false")
        return value


def settings_folder(info: ValidationInfo) -> Path:
    """The folder of the file being validated, which relative paths in it start from."""
    return Path((info.context or {}).get("folder", ""))


def _beside_settings_file(path: Path, info: ValidationInfo) -> Path:
    return settings_folder(info) / path.expanduser()


SettingsPath = Annotated[Path, AfterValidator(_beside_settings_file)]


def parse_settings(
    model: type[ModelT], table: Mapping[str, Any], *, source: str, folder: Path = Path()
) -> ModelT:
    """Validate `table`. `source` opens any error message, such as "rig.toml [device]"."""
    try:
        return model.model_validate(table, context={"folder": folder})
    except ValidationError as error:
        problems = [_describe(problem) for problem in error.errors()[:_MAX_PROBLEMS_SHOWN]]
        raise SettingsError(f"{source}: {'; '.join(problems)}") from None


def _describe(problem: ErrorDetails) -> str:
    # The value is left out because it may be a secret or a patient's name.
    key = ".".join(str(part) for part in problem["loc"])
    if problem["type"] == "missing":
        return f"'{key}' is required"
    reason = problem["msg"].removeprefix("Value error, ").replace("Input should", "should")
    return f"{key}: {reason}" if key else reason


def read_toml(path: Path) -> dict[str, Any]:
    try:
        text = read_text(path, MAX_TOML_BYTES)
        if re.search(_DEEP_KEY, text):
            raise RecursionError
        return tomllib.loads(text)
    except OSError as error:
        raise SettingsError(f"Cannot read {path}: {error.strerror}.") from None
    except DataError as error:
        raise SettingsError(str(error)) from None
    except RecursionError:
        raise SettingsError(f"{path} is nested too deeply to be a settings file.") from None
    except ValueError as error:
        raise SettingsError(f"{path} is not valid TOML: {error}.") from None
