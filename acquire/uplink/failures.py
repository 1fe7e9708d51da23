"""Turning what the broker, TLS or the network did into what the operator should check."""

import ssl

import aiomqtt
from paho.mqtt.reasoncodes import ReasonCode

from acquire.errors import BspmError
from acquire.uplink.settings import BrokerSettings

_BAD_LOGIN = 0x86
_NOT_AUTHORIZED = 0x87
_SESSION_TAKEN_OVER = 0x8E
_BUSY = (0x88, 0x89, 0x97, 0x9F)


class LinkError(BspmError):
    """The broker cannot be reached just now."""


class RefusedError(LinkError):
    """The broker or TLS said no. Someone has to change a setting, here or at the broker."""


def explain_connect(settings: BrokerSettings, error: aiomqtt.MqttError) -> LinkError:
    reason = error.rc if isinstance(error, aiomqtt.MqttCodeError) else None
    if not isinstance(reason, ReasonCode):
        # aiomqtt hides the socket's exception, but Python keeps it as the context.
        return explain_unreachable(settings, error.__context__ or error)
    if reason.value in (_BAD_LOGIN, _NOT_AUTHORIZED):
        return RefusedError(
            f"The broker at {settings.url} refused the login ({reason}). "
            "Check the user name and password."
        )
    kind = LinkError if reason.value in _BUSY else RefusedError
    return kind(f"The broker at {settings.url} refused an MQTT 5 connection: {reason}.")


def explain_unreachable(settings: BrokerSettings, cause: BaseException | None) -> LinkError:
    message = f"Cannot reach the broker at {settings.url}: {_words(cause)}."
    if cause is None or isinstance(cause, ConnectionResetError | ssl.SSLError):
        message += f" Does that port expect {'mqtt' if settings.address.tls else 'mqtts'}://?"
    return _explain_tls(settings, cause) or LinkError(message)


def explain_loss(
    settings: BrokerSettings, reason: ReasonCode | None, cause: BaseException | None
) -> LinkError:
    if reason is not None and reason.value == _SESSION_TAKEN_OVER:
        return LinkError("Another rig connected under this rig's name. Give each its own name.")
    if reason is not None and reason.value == _NOT_AUTHORIZED:
        return explain_refusal("stay connected", reason)
    return _explain_tls(settings, cause) or LinkError(
        f"Lost the broker at {settings.url}: {reason or _words(cause)}."
    )


def explain_refusal(action: str, reason: ReasonCode) -> LinkError:
    if reason.value == _NOT_AUTHORIZED:
        return RefusedError(f"The broker's ACL does not allow this user to {action} ({reason}).")
    return LinkError(f"The broker did not let us {action}: {reason}.")


def _explain_tls(settings: BrokerSettings, cause: BaseException | None) -> LinkError | None:
    if isinstance(cause, ssl.SSLCertVerificationError):
        return RefusedError(
            f"The certificate of the broker at {settings.url} is not trusted: "
            f"{cause.verify_message.rstrip('.')}. Check ca_file and the host name."
        )
    if isinstance(cause, ssl.SSLError) and "ALERT" in (cause.reason or ""):
        return RefusedError(
            f"The broker at {settings.url} refused the client certificate or the TLS handshake "
            f"({_words(cause)}). Check cert_file and key_file."
        )
    return None


def _words(cause: BaseException | None) -> str:
    if cause is None:
        return "it closed the connection"
    if isinstance(cause, ssl.SSLError):
        return f"TLS: {(cause.reason or 'closed').replace('_', ' ').lower()}"
    return getattr(cause, "strerror", None) or str(cause)
