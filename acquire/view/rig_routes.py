"""The routes that read and control a running rig."""

import dataclasses
from http import HTTPStatus
from typing import Annotated

from aiohttp import web
from pydantic import StringConstraints, field_validator

from acquire.live import LiveRig
from acquire.patient import Patient
from acquire.pipeline.results import Verdict
from acquire.settings import Settings
from acquire.view.replies import RefusalError, read_body, reply

MAX_NOTE_LENGTH = 2000


class _Start(Settings):
    patient: Patient
    investigator: str | None = None

    @field_validator("patient")
    @classmethod
    def _require_id(cls, patient: Patient) -> Patient:
        if "id" not in patient.model_fields_set or not patient.id.strip():
            raise ValueError("needs an 'id'")
        return patient


class _ForRecording(Settings):
    """With `recording`, a request that comes too late cannot reach the next patient's."""

    recording: str | None = None


class _Note(_ForRecording):
    text: Annotated[
        str, StringConstraints(strip_whitespace=True, min_length=1, max_length=MAX_NOTE_LENGTH)
    ]


class _Mark(_ForRecording):
    verdict: Verdict


def add_rig_routes(app: web.Application, rig: LiveRig) -> None:
    def check_recording(body: _ForRecording) -> None:
        if body.recording not in (None, rig.status().recording):
            raise RefusalError(HTTPStatus.CONFLICT, "That recording has ended. Nothing was done.")

    async def status(_: web.Request) -> web.Response:
        return reply(dataclasses.asdict(rig.status()))

    async def electrodes(_: web.Request) -> web.Response:
        return reply({"electrodes": rig.snapshot().electrodes})

    async def start(request: web.Request) -> web.Response:
        body = await read_body(request, _Start)
        recording = await rig.start_recording(body.patient, body.investigator)
        return reply({"recording": recording}, HTTPStatus.CREATED)

    async def stop(request: web.Request) -> web.Response:
        check_recording(await read_body(request, _ForRecording))
        await rig.stop_recording()
        return reply({})

    async def note(request: web.Request) -> web.Response:
        body = await read_body(request, _Note)
        check_recording(body)
        await rig.add_note(body.text)
        return reply({})

    async def mark(request: web.Request) -> web.Response:
        body = await read_body(request, _Mark)
        check_recording(body)
        await rig.mark_electrode(request.match_info["name"], body.verdict)
        return reply({})

    app.router.add_get("/api/status", status)
    app.router.add_get("/api/electrodes", electrodes)
    app.router.add_post("/api/electrodes/{name}", mark)
    app.router.add_post("/api/recording/start", start)
    app.router.add_post("/api/recording/stop", stop)
    app.router.add_post("/api/recording/notes", note)
