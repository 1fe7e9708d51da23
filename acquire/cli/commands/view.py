from pathlib import Path
from typing import Annotated

from typer import Argument, Option


def command(
    path: Annotated[
        Path, Argument(metavar="FILE|DIR", help="A file in any format, or a folder of documents.")
    ],
    port: Annotated[int, Option(metavar="N", help="0 takes any free port.")] = 8765,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="Any but loopback needs --token-file.")
    ] = "127.0.0.1",
    token_file: Annotated[
        Path | None, Option(metavar="FILE", help="Holds the token that pages must present.")
    ] = None,
    name: Annotated[
        list[str] | None,
        Option(metavar="HOST", help="A further host name to answer to; repeatable."),
    ] = None,
) -> None:
    """Review documents in a browser.

    Serves the page until Ctrl-C. Wave marks and comments are saved into the documents.
    """
    import asyncio

    from acquire.cli.terminal import stop_on_signals
    from acquire.errors import SettingsError
    from acquire.formats.recognise import recognise
    from acquire.settings import MAX_TOML_BYTES, parse_settings
    from acquire.text import read_text
    from acquire.view.library import Library
    from acquire.view.server import serve_view
    from acquire.view.settings import ViewSettings

    token = read_text(token_file, MAX_TOML_BYTES).strip() if token_file else None
    table = {"host": host, "port": port, "token": token, "names": name or ()}
    try:
        settings = parse_settings(ViewSettings, table, source="view")
    except SettingsError as error:
        raise SettingsError(f"{error}." if token_file else f"{error}. See --help.") from None
    if not path.is_dir():
        # A file that cannot be read is reported here, not in a page that nobody has opened yet.
        _, path = recognise(path)
        Library(path).open(path.name)
    stop = stop_on_signals()

    async def serve() -> None:
        async with serve_view(settings, path, None) as url:
            print(f"Open {url} in a browser. Stop with Ctrl-C.", flush=True)
            await asyncio.to_thread(stop.wait)

    asyncio.run(serve())
