"""Trying a rig's way to the broker without sending a document or a status."""

import secrets

from acquire.errors import SettingsError
from acquire.uplink.connection import connect
from acquire.uplink.failures import LinkError
from acquire.uplink.protocol import topic
from acquire.uplink.settings import UplinkSettings


async def probe(settings: UplinkSettings) -> str | None:
    """What is wrong with the network, TLS, login or ACL, or None if the rig may publish."""
    try:
        # Not the rig's own identifier, which would cut off a service that is running.
        async with connect(settings, f"bspm-check-{secrets.token_hex(5)}") as connection:
            await connection.send(topic(settings.topic_prefix, settings.rig, "chunk"), b"")
            connection.say_goodbye()
    except (LinkError, SettingsError) as error:
        return str(error)
    return None
