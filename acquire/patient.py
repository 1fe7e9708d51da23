"""Who was recorded: the `[patient]` table of a rig file and the `patient` of a document."""

from datetime import date
from typing import Literal

from pydantic import field_validator

from acquire.settings import Settings


class Patient(Settings):
    """Only `id` may appear in logs or leave the rig unasked."""

    id: str = "unknown"
    full_name: str | None = None
    sex: Literal["male", "female", "unspecified", "unknown"] | None = None
    date_of_birth: date | None = None
    address: str | None = None
    city: str | None = None
    state: str | None = None
    country: str | None = None
    postal_code: str | None = None
    phone: str | None = None
    fax: str | None = None
    email: str | None = None
    diagnosis: str | None = None
    computerised_diagnosis: str | None = None

    @field_validator("id", "postal_code", mode="before")
    @classmethod
    def _number_as_text(cls, value: object) -> object:
        return str(value) if type(value) is int else value
