from pathlib import Path
from typing import Annotated

import typer


def command(
    url: Annotated[str, typer.Option(help="The broker, such as mqtts://HOST:8883.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Writes DIR/<rig>/<recording>/.")],
    rig: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Serve only this rig; repeatable.")
    ] = None,
    share: Annotated[
        str | None, typer.Option(metavar="K/N", help="Be the K-th of N receivers that share all.")
    ] = None,
    username: Annotated[str | None, typer.Option(help="The name to log in with.")] = None,
    password_file: Annotated[
        str | None, typer.Option(metavar="FILE", help="Holds the password; or credential:NAME.")
    ] = None,
    ca_file: Annotated[
        str | None, typer.Option(metavar="FILE", help="Who signed the broker's certificate.")
    ] = None,
    cert_file: Annotated[
        str | None, typer.Option(metavar="FILE", help="A client certificate.")
    ] = None,
    key_file: Annotated[
        str | None, typer.Option(metavar="FILE", help="The client certificate's key.")
    ] = None,
    allow_plain_text: Annotated[
        bool, typer.Option("--allow-plain-text", help="Allow mqtt:// to another host.")
    ] = False,
    topic_prefix: Annotated[str, typer.Option(help="As in the rigs' [uplink] table.")] = "bspm",
) -> None:
    """Store the documents that rigs send over MQTT.

    Each rig's latest status is kept in DIR/<rig>/status.json. Stop with Ctrl-C.
    """
    import asyncio
    import contextlib
    import logging
    import re
    import signal

    from acquire.errors import SettingsError
    from acquire.settings import parse_settings
    from acquire.uplink.receiver import receive
    from acquire.uplink.settings import BrokerSettings

    table = {
        "url": url,
        "username": username,
        "password_file": password_file,
        "ca_file": ca_file,
        "cert_file": cert_file,
        "key_file": key_file,
        "allow_plain_text": allow_plain_text,
        "topic_prefix": topic_prefix,
    }
    try:
        settings = parse_settings(BrokerSettings, table, source="receive")
    except SettingsError as error:
        keys = rf"\b({'|'.join(table)})\b"
        message = re.sub(keys, lambda key: f"--{key[0].replace('_', '-')}", str(error))
        raise SettingsError(message) from None
    logging.getLogger("acquire.uplink").setLevel(logging.INFO)

    async def receive_until_signal() -> None:
        receiving = asyncio.create_task(receive(settings, out, rigs=rig or (), share=share))
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, receiving.cancel)
        with contextlib.suppress(asyncio.CancelledError):
            await receiving

    asyncio.run(receive_until_signal())
