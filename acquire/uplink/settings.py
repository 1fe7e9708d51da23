"""How to reach the broker, and the `[uplink]` table of a rig file."""

import ipaddress
import os
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, ValidationInfo, field_validator, model_validator

from acquire.errors import SettingsError
from acquire.settings import Settings, settings_folder
from acquire.uplink.names import NAME_RULE, is_name

MIN_CHUNK_BYTES = 1000
MAX_CHUNK_BYTES = 120_000
_CREDENTIAL = "credential:"
_DEFAULT_PORTS = {"mqtt": 1883, "mqtts": 8883}


class Address(NamedTuple):
    host: str
    port: int
    tls: bool


def _parse_url(url: str) -> Address:
    # No message quotes the URL: someone may have put a password into it.
    if "@" in url:
        raise ValueError("must not hold a user name or password; use username and password_file")
    malformed = ValueError("should look like mqtts://HOST:8883 or mqtt://127.0.0.1:1883")
    try:
        parts = urlsplit(url.strip())
        host, port = parts.hostname or "", parts.port
        host.encode("idna")
    except ValueError:
        raise malformed from None
    extras = parts.path.strip("/") or parts.query or parts.fragment
    if parts.scheme not in _DEFAULT_PORTS or not host or port == 0 or extras:
        raise malformed
    return Address(host, port or _DEFAULT_PORTS[parts.scheme], parts.scheme == "mqtts")


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _keep_credential_or_resolve(text: str, info: ValidationInfo) -> str:
    if text.startswith(_CREDENTIAL):
        if not is_name(text.removeprefix(_CREDENTIAL)):
            raise ValueError(f"a credential's name {NAME_RULE}")
        return text
    return str(settings_folder(info) / Path(text).expanduser())


# A path, or "credential:NAME". A credential is looked up only when it is needed, so that a rig
# file can be read outside its unit too.
FileOrCredential = Annotated[str, AfterValidator(_keep_credential_or_resolve)]


def locate(file: FileOrCredential) -> Path:
    if not file.startswith(_CREDENTIAL):
        return Path(file)
    name = file.removeprefix(_CREDENTIAL)
    if not (folder := os.environ.get("CREDENTIALS_DIRECTORY")):
        raise SettingsError(
            f"There is no systemd credential '{name}'. Add LoadCredential={name}:FILE to the unit."
        )
    return Path(folder, name)


class BrokerSettings(Settings):
    """What rigs and receivers both need to connect."""

    url: str = Field(description="The broker: mqtts://HOST:8883, or mqtt://127.0.0.1:1883")
    username: str | None = Field(None, description="The name to log in with")
    password_file: FileOrCredential | None = Field(
        None, description='A file that holds the password, or "credential:NAME" under systemd'
    )
    ca_file: FileOrCredential | None = Field(
        None, description="Who signed the broker's certificate (PEM); default: the system's list"
    )
    cert_file: FileOrCredential | None = Field(None, description="A client certificate (PEM)")
    key_file: FileOrCredential | None = Field(
        None, description="The client certificate's key, unless it is in cert_file"
    )
    allow_plain_text: bool = Field(
        False, description="Allow mqtt:// to another host, which anyone on the way can read"
    )
    topic_prefix: str = Field("bspm", description="The first level or levels of every topic")

    @field_validator("url")
    @classmethod
    def _check_url(cls, url: str) -> str:
        _parse_url(url)
        return url

    @field_validator("topic_prefix")
    @classmethod
    def _check_prefix(cls, prefix: str) -> str:
        if len(prefix) > 128 or not all(map(is_name, prefix.split("/"))):
            raise ValueError(f"each level {NAME_RULE}, with 128 characters in all")
        return prefix

    @model_validator(mode="after")
    def _check_security(self) -> Self:
        host, _, tls = self.address
        if not tls and (self.ca_file or self.cert_file):
            raise ValueError("ca_file and cert_file need a url that starts with mqtts://")
        if not (tls or self.allow_plain_text or _is_loopback(host)):
            raise ValueError(
                "mqtt:// would send recordings unencrypted to another host. "
                "Use mqtts://, or set allow_plain_text"
            )
        if self.key_file and not self.cert_file:
            raise ValueError("key_file needs cert_file")
        if self.password_file and not self.username:
            raise ValueError("password_file needs username")
        return self

    @property
    def address(self) -> Address:
        return _parse_url(self.url)


class UplinkSettings(BrokerSettings):
    """Sending documents and status to `bspm receive`, through an MQTT 5 broker."""

    rig: str = Field(description="This rig's name in topics and at the receiver, such as bed-1")
    send: Literal["averaged", "continuous", "both"] = Field(
        "averaged", description="Which documents to send: averaged, continuous or both"
    )
    send_patient_details: bool = Field(
        False, description="Also send the patient's name, address and so on, not only the id"
    )
    since: date | None = Field(
        None, description="Recordings begun before this day (UTC) are not sent"
    )
    chunk_bytes: int = Field(
        MAX_CHUNK_BYTES,
        ge=MIN_CHUNK_BYTES,
        le=MAX_CHUNK_BYTES,
        description="The most bytes of a document per message; fewer go on a slow link",
    )

    @field_validator("rig")
    @classmethod
    def _check_rig(cls, rig: str) -> str:
        if not is_name(rig):
            raise ValueError(NAME_RULE)
        return rig

    @property
    def series(self) -> tuple[str, ...]:
        averages = ("averaged", "ectopic") if self.send != "continuous" else ()
        return averages if self.send == "averaged" else (*averages, "continuous")

    def without_secrets(self) -> dict[str, Any]:
        """The settings as JSON, less everything to do with logging in."""
        return self.model_dump(mode="json", exclude={"username", "password_file", "key_file"})
