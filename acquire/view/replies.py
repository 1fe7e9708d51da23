"""JSON in and out, the same way on every route."""

from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

import orjson
from aiohttp import web

from acquire.errors import BspmError, SettingsError
from acquire.settings import ModelT, parse_settings

FORMAT_VERSION = 1
MAX_JSON_BYTES = 64_000


class RefusalError(BspmError):
    """A request that is answered with a particular HTTP status."""

    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(message)
        self.status = status


def encode(content: Mapping[str, Any]) -> bytes:
    return orjson.dumps(
        {"format_version": FORMAT_VERSION, **content},
        default=dict,
        option=orjson.OPT_SERIALIZE_NUMPY,
    )


def reply(content: Mapping[str, Any], status: int = HTTPStatus.OK) -> web.Response:
    return web.Response(body=encode(content), status=status, content_type="application/json")


async def read_body(request: web.Request, model: type[ModelT]) -> ModelT:
    """The request's JSON object as `model`. An empty body counts as an empty object."""
    body = await request.clone(client_max_size=MAX_JSON_BYTES).read()
    try:
        table = orjson.loads(body or b"{}")
    except orjson.JSONDecodeError:
        table = None
    if not isinstance(table, dict):
        raise SettingsError("The request's body must be a JSON object in UTF-8.")
    return parse_settings(model, table, source="Request")
