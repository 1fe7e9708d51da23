"""The routes that list, describe, draw and edit documents."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from aiohttp import web
from pydantic import Field

from acquire.errors import DataError
from acquire.formats.bspm import encode_bspm
from acquire.plot.choice import Choice
from acquire.plot.pictures import draw
from acquire.plot.svg import to_svg
from acquire.settings import Settings, parse_settings
from acquire.view.edits import CommentEdit, MarksEdit, save
from acquire.view.library import Library, Opened, is_writable
from acquire.view.replies import read_body, reply
from acquire.view.summary import summarise
from acquire.view.transforms import MAX_ECGTML_BYTES, Transforms
from acquire.view.worker import Worker


class _Listing(Settings):
    path: str = ""
    search: str = ""
    offset: int = Field(0, ge=0)


class _Target(Settings):
    path: str
    transform: str | None = None


class _Picture(_Target, Choice):
    pass


class ReviewRoutes:
    """Everything that touches a file or a document runs on the one worker thread."""

    def __init__(self, served: Path) -> None:
        self.library = Library(served)
        self._transforms = Transforms()
        self._worker = Worker()

    def add_to(self, app: web.Application) -> None:
        app.router.add_get("/api/folder", self._folder)
        app.router.add_get("/api/document", self._document)
        app.router.add_get("/api/document.xml", self._document_as_xml)
        app.router.add_get("/api/picture", self._picture)
        app.router.add_get("/api/picture.svg", self._picture_as_svg)
        app.router.add_post("/api/document/marks", self._marks)
        app.router.add_post("/api/document/comments", self._comments)
        app.router.add_get("/api/transforms", self._shipped_transforms)
        app.router.add_post("/api/transforms", self._add_transform)
        app.on_cleanup.append(self._worker.close)

    def _open(self, target: _Target) -> Opened:
        opened = self.library.open(target.path)
        if target.transform is None:
            return opened
        return Opened(self._transforms.apply(target.transform, opened.document))

    async def _reply(self, job: Callable[[], Mapping[str, Any]]) -> web.Response:
        return await self._worker.run(lambda: reply(job()))

    async def _folder(self, request: web.Request) -> web.Response:
        asked = parse_settings(_Listing, dict(request.query), source="Request")
        return await self._reply(
            lambda: self.library.list_folder(asked.path, asked.search, asked.offset)
        )

    async def _document(self, request: web.Request) -> web.Response:
        target = parse_settings(_Target, dict(request.query), source="Request")

        def describe() -> dict[str, Any]:
            opened = self._open(target)
            editable = opened.version is not None and is_writable(self.library.file(target.path))
            return {"editable": editable, **summarise(opened)}

        return await self._reply(describe)

    async def _document_as_xml(self, request: web.Request) -> web.Response:
        target = parse_settings(_Target, dict(request.query), source="Request")
        content = await self._worker.run(lambda: encode_bspm(self._open(target).document))
        return _download(content, "application/xml", "document.xml")

    async def _picture(self, request: web.Request) -> web.Response:
        asked = parse_settings(_Picture, dict(request.query), source="Request")

        def picture() -> dict[str, Any]:
            opened = self._open(asked)
            try:
                scene = draw(opened.document, asked, standalone=False)
            except DataError as error:
                return {"version": opened.version, "unavailable": str(error)}
            facts = {"version": opened.version, "title": scene.title, "sites": scene.sites}
            return {**facts, **scene.figures, "svg": to_svg(scene)}

        return await self._reply(picture)

    async def _picture_as_svg(self, request: web.Request) -> web.Response:
        asked = parse_settings(_Picture, dict(request.query), source="Request")
        svg = await self._worker.run(lambda: to_svg(draw(self._open(asked).document, asked)))
        return _download(svg.encode(), "image/svg+xml", f"{asked.picture}.svg")

    async def _marks(self, request: web.Request) -> web.Response:
        return await self._save(request, await read_body(request, MarksEdit))

    async def _comments(self, request: web.Request) -> web.Response:
        return await self._save(request, await read_body(request, CommentEdit))

    async def _save(self, request: web.Request, edit: MarksEdit | CommentEdit) -> web.Response:
        target = parse_settings(_Target, dict(request.query), source="Request")
        return await self._reply(
            lambda: {"version": save(self.library.file(target.path), self._open(target), edit)}
        )

    async def _shipped_transforms(self, _: web.Request) -> web.Response:
        return await self._reply(lambda: {"transforms": self._transforms.shipped()})

    async def _add_transform(self, request: web.Request) -> web.Response:
        content = await request.clone(client_max_size=MAX_ECGTML_BYTES).read()
        return await self._reply(lambda: {"transform": self._transforms.add(content)})


def _download(content: bytes, content_type: str, name: str) -> web.Response:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return web.Response(body=content, content_type=content_type, headers=headers)
