"""Who is answered: the checks of Host, Origin and token that every request passes."""

import hmac
import ipaddress
import socket
from http import HTTPStatus

from aiohttp import hdrs, web
from aiohttp.typedefs import Handler

from acquire.settings import Settings
from acquire.view.replies import RefusalError, read_body, reply
from acquire.view.settings import ViewSettings, is_loopback

SESSION_PATH = "/api/session"
_PAGES = ("/", "/review")
SAFETY_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _SignIn(Settings):
    token: str


class Guard:
    """Lets in this page and scripts, and keeps out other sites' pages."""

    def __init__(self, settings: ViewSettings) -> None:
        self._token = settings.token.get_secret_value() if settings.token else None
        machine = socket.gethostname()
        names = (settings.host, machine, f"{machine}.local", *settings.names)
        self._names = {name.lower() for name in names}

    @web.middleware
    async def check(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        if not self._knows_host(request):
            raise RefusalError(
                HTTPStatus.FORBIDDEN,
                "This server does not answer to that host name. "
                "Use its address, or set `token` and `names` in [view].",
            )
        # The page's own files hold no data, and a link from elsewhere may lead to them.
        if request.path not in _PAGES and not request.path.startswith("/static/"):
            if _is_from_another_site(request):
                raise RefusalError(HTTPStatus.FORBIDDEN, "Pages of other sites are not answered.")
            if request.path != SESSION_PATH and not self.is_authorised(request):
                raise RefusalError(
                    HTTPStatus.UNAUTHORIZED,
                    "The token is missing or wrong. Send it as 'Authorization: Bearer TOKEN'.",
                )
        return await handler(request)

    def is_authorised(self, request: web.Request) -> bool:
        if self._token is None:
            return True
        scheme, _, bearer = request.headers.get(hdrs.AUTHORIZATION, "").partition(" ")
        if scheme.lower() == "bearer":
            return _same(bearer, self._token)
        return _same(request.cookies.get(_cookie_name(request), ""), _cookie_value(self._token))

    async def sign_in(self, request: web.Request) -> web.Response:
        """Exchange the token for a cookie, since a browser cannot add headers to a WebSocket."""
        offered = await read_body(request, _SignIn)
        if self._token is None or not _same(offered.token, self._token):
            raise RefusalError(HTTPStatus.UNAUTHORIZED, "That is not this server's token.")
        response = reply({})
        response.set_cookie(
            _cookie_name(request), _cookie_value(self._token), httponly=True, samesite="Strict"
        )
        return response

    def _knows_host(self, request: web.Request) -> bool:
        """A name that someone else controls could be pointed at us (DNS rebinding)."""
        try:
            host = (request.url.host or "").lower() if hdrs.HOST in request.headers else ""
        except ValueError:
            return False
        if is_loopback(host):
            return True
        return self._token is not None and (host in self._names or _is_address(host))


def _is_address(host: str) -> bool:
    try:
        ipaddress.ip_address(host)
    except ValueError:
        return False
    return True


def _is_from_another_site(request: web.Request) -> bool:
    """Browsers set these headers and pages cannot change them. Scripts send neither."""
    origin = request.headers.get(hdrs.ORIGIN)
    own = {f"{scheme}://{request.host}".lower() for scheme in ("http", "https")}
    if origin is not None and origin.lower() not in own:
        return True
    return request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")


def _same(offered: str, secret: str) -> bool:
    return offered.isascii() and hmac.compare_digest(offered, secret)


def _cookie_name(request: web.Request) -> str:
    # Cookies are shared between ports, and one machine may serve several rigs.
    return f"bspm-view-{request.url.port}"


def _cookie_value(token: str) -> str:
    return hmac.new(token.encode(), b"bspm view session", "sha256").hexdigest()
