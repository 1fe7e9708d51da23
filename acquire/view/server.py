"""The web server behind the live and review pages."""

import contextlib
import os
from collections.abc import AsyncIterator, Iterable
from http import HTTPStatus
from pathlib import Path

from aiohttp import web
from aiohttp.typedefs import Handler

from acquire.errors import BspmError, DataError, SettingsError
from acquire.live import LiveRig
from acquire.view.feed import Feed
from acquire.view.guard import SAFETY_HEADERS, SESSION_PATH, Guard
from acquire.view.replies import RefusalError, reply
from acquire.view.review_routes import ReviewRoutes
from acquire.view.rig_routes import add_rig_routes
from acquire.view.settings import ViewSettings

_STATIC = Path(__file__).with_name("static")
_SHUTDOWN_TIMEOUT_S = 0.5
_WILDCARDS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


@contextlib.asynccontextmanager
async def serve_view(
    settings: ViewSettings,
    directory: Path,
    rig: LiveRig | None,
    *,
    extra_routes: Iterable[web.RouteDef] = (),
) -> AsyncIterator[str]:
    """Serve the documents in `directory` (or that one file) and the rig, if there is one.

    Yields the page's address, which never holds the token.
    """
    app = _build_app(settings, directory, rig)
    app.add_routes(extra_routes)
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=_SHUTDOWN_TIMEOUT_S)
    await runner.setup()
    try:
        try:
            await web.TCPSite(runner, settings.host, settings.port).start()
        except OSError as error:
            reason = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
            raise BspmError(
                f"Cannot serve the view on {settings.host}, port {settings.port}: {reason}. "
                "Choose another port or address."
            ) from None
        host = _WILDCARDS.get(settings.host, settings.host)
        yield f"http://{f'[{host}]' if ':' in host else host}:{runner.addresses[0][1]}/"
    finally:
        await runner.cleanup()


def _build_app(settings: ViewSettings, directory: Path, rig: LiveRig | None) -> web.Application:
    guard, review = Guard(settings), ReviewRoutes(directory)

    async def session(request: web.Request) -> web.Response:
        if not guard.is_authorised(request):
            return reply({"authorised": False})
        offered = {"live": rig is not None, "only_document": review.library.only_name}
        return reply({"authorised": True, **offered})

    async def review_page(_: web.Request) -> web.FileResponse:
        return web.FileResponse(_STATIC / "review.html")

    async def live_page(_: web.Request) -> web.FileResponse:
        return web.FileResponse(_STATIC / "live.html")

    app = web.Application(middlewares=[_errors_as_json, guard.check])
    app.on_response_prepare.append(_add_safety_headers)
    app.router.add_get("/", live_page if rig else review_page)
    app.router.add_get("/review", review_page)
    app.router.add_static("/static", _STATIC)
    app.router.add_get(SESSION_PATH, session)
    app.router.add_post(SESSION_PATH, guard.sign_in)
    review.add_to(app)
    if rig is not None:
        add_rig_routes(app, rig)
        feed = Feed(rig)
        app.router.add_get("/api/live", feed.serve)
        app.on_shutdown.append(feed.close)
    return app


async def _add_safety_headers(_: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(SAFETY_HEADERS)


@web.middleware
async def _errors_as_json(request: web.Request, handler: Handler) -> web.StreamResponse:
    try:
        return await handler(request)
    except RefusalError as error:
        return reply({"error": str(error)}, error.status)
    except SettingsError as error:
        return reply({"error": str(error)}, HTTPStatus.BAD_REQUEST)
    except DataError as error:
        return reply({"error": str(error)}, HTTPStatus.UNPROCESSABLE_ENTITY)
    except BspmError as error:
        return reply({"error": str(error)}, HTTPStatus.CONFLICT)
    except web.HTTPError as error:
        return reply({"error": error.text}, error.status)
    except OSError as error:
        return reply({"error": f"{error.strerror or error}."}, HTTPStatus.INTERNAL_SERVER_ERROR)
