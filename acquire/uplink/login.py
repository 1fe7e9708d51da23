"""Reading the password and the certificates that the settings name."""

import ssl
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn

from acquire.errors import DataError, SettingsError
from acquire.text import read_text
from acquire.uplink.settings import BrokerSettings, locate

_MAX_PASSWORD_FILE_BYTES = 16_000
_MAX_CA_FILE_BYTES = 4_000_000


@dataclass(frozen=True)
class Login:
    password: str | None = field(repr=False)
    tls: ssl.SSLContext | None


def load_login(settings: BrokerSettings) -> Login:
    """Raises `SettingsError` if a file is missing or unusable."""
    return Login(
        _read_password(locate(settings.password_file)) if settings.password_file else None,
        _tls_context(settings) if settings.address.tls else None,
    )


def _read(path: Path, setting: str, max_bytes: int) -> str:
    try:
        return read_text(path, max_bytes)
    except OSError as error:
        raise SettingsError(f"Cannot read {setting} {path}: {error.strerror}.") from None
    except DataError as error:
        raise SettingsError(f"{setting}: {error}") from None


def _read_password(path: Path) -> str:
    """Spaces at either end are kept: they may be part of the password."""
    text = _read(path, "password_file", _MAX_PASSWORD_FILE_BYTES)
    lines = [line for line in text.split("\n") if line.strip()]
    if len(lines) != 1:
        raise SettingsError(f"password_file {path} should hold one line: the password.")
    return lines[0]


def _tls_context(settings: BrokerSettings) -> ssl.SSLContext:
    context = _trusting(locate(settings.ca_file) if settings.ca_file else None)
    if settings.cert_file:
        certificate = locate(settings.cert_file)
        key = locate(settings.key_file) if settings.key_file else certificate
        try:
            context.load_cert_chain(certificate, key, password=_refuse_passphrase)
        except OSError as error:
            unusable = isinstance(error, ssl.SSLError)
            reason = "they are not a matching pair in PEM form" if unusable else error.strerror
            raise SettingsError(
                f"Cannot use the client certificate {certificate} with the key {key}: {reason}."
            ) from None
    return context


def _trusting(ca_file: Path | None) -> ssl.SSLContext:
    if ca_file is None:
        return ssl.create_default_context()
    # Not create_default_context, which falls back on the system's list if the file is empty.
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    # Bundles name their authorities, in any alphabet, between the certificates.
    text = _read(ca_file, "ca_file", _MAX_CA_FILE_BYTES).encode("ascii", "ignore").decode()
    try:
        context.load_verify_locations(cadata=text)
    except (ssl.SSLError, ValueError):
        raise SettingsError(f"ca_file {ca_file} holds no certificate in PEM form.") from None
    return context


def _refuse_passphrase() -> NoReturn:
    # OpenSSL would otherwise wait for someone to type it.
    raise SettingsError("The client certificate's key has a passphrase. Save it without one.")
