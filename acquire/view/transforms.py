"""The ECGTml transforms that a page can apply: the shipped ones, and those that were uploaded."""

import functools
import hashlib
from http import HTTPStatus

from acquire.document import Document
from acquire.formats.ecgtml import read_ecgtml
from acquire.layout.convert import apply_transform, shipped_transforms
from acquire.layout.transform import Transform
from acquire.view.replies import RefusalError

MAX_ECGTML_BYTES = 16_000_000
KEPT_UPLOADS = 8


class Transforms:
    """A transform goes by its shipped name or by the hash of its upload, and never by a path."""

    def __init__(self) -> None:
        self._uploaded: dict[str, Transform] = {}
        self.apply = functools.lru_cache(maxsize=1)(self._apply)

    def shipped(self) -> list[dict[str, str]]:
        return [{"name": name, "title": title} for name, title in shipped_transforms().items()]

    def add(self, content: bytes) -> str:
        name, transform = hashlib.sha256(content).hexdigest(), read_ecgtml(content)
        self._uploaded.pop(name, None)
        self._uploaded[name] = transform
        if len(self._uploaded) > KEPT_UPLOADS:
            del self._uploaded[next(iter(self._uploaded))]
        return name

    def _apply(self, name: str, document: Document) -> Document:
        if name not in self._uploaded and name not in shipped_transforms():
            raise RefusalError(
                HTTPStatus.NOT_FOUND, "The server does not have that ECGTml. Upload it again."
            )
        return apply_transform(document, self._uploaded.get(name, name))
