"""One connection to the broker, whose failures say what went wrong.

aiomqtt drops the reason code of a refused publish, lets calls wait out their time limit after
the link is gone, and leaves the socket open when connecting fails. `Connection` replaces those
parts, so it depends on aiomqtt 2's private callbacks; the tests exercise each of them.
"""

import asyncio
import logging
import socket
import ssl
from collections.abc import AsyncIterator, Awaitable
from contextlib import asynccontextmanager
from typing import Any, TypeVar

import aiomqtt
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode

from acquire.uplink.failures import (
    LinkError,
    explain_connect,
    explain_loss,
    explain_refusal,
    explain_unreachable,
)
from acquire.uplink.login import Login, load_login
from acquire.uplink.protocol import MAX_PACKET_BYTES
from acquire.uplink.settings import BrokerSettings

_KEEPALIVE_S = 30
_CONNECT_TIMEOUT_S = 15.0
_ANSWER_TIMEOUT_S = 120.0
_MAX_WAITING_MESSAGES = 1000
_NO_MATCHING_SUBSCRIBERS = 0x10
_KEEP_ALIVE_TIMEOUT = 0x8D
_NO_ANSWER = "it does not answer"

ResultT = TypeVar("ResultT")


class _SocketErrors(logging.Logger):
    """Keeps paho's last socket error, which is logged and not reported in any other way."""

    def __init__(self) -> None:
        super().__init__("mqtt", logging.ERROR)
        self.last: OSError | None = None

    def handle(self, record: logging.LogRecord) -> None:
        for argument in record.args or ():
            # A TLS alert explains the broken pipe that may follow it.
            if isinstance(argument, OSError) and not isinstance(self.last, ssl.SSLError):
                self.last = argument


class Connection(aiomqtt.Client):
    """Use `connect`. Every method raises `LinkError` once the link is gone."""

    def __init__(
        self, settings: BrokerSettings, login: Login, identifier: str, will: aiomqtt.Will | None
    ) -> None:
        limits = Properties(PacketTypes.CONNECT)  # type: ignore[no-untyped-call]
        limits.MaximumPacketSize = MAX_PACKET_BYTES
        self._settings = settings
        self._socket_errors = _SocketErrors()
        self._acknowledgements: dict[int, asyncio.Future[ReasonCode]] = {}
        self._disconnect_reason: ReasonCode | None = None
        self._closed = False
        self.max_packet_bytes = MAX_PACKET_BYTES
        super().__init__(
            settings.address.host,
            settings.address.port,
            username=settings.username,
            password=login.password,
            tls_context=login.tls,
            identifier=identifier,
            will=will,
            protocol=aiomqtt.ProtocolVersion.V5,
            clean_start=True,
            properties=limits,
            keepalive=_KEEPALIVE_S,
            timeout=_CONNECT_TIMEOUT_S,
            max_queued_incoming_messages=_MAX_WAITING_MESSAGES,
            logger=self._socket_errors,
            socket_options=[(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)],
        )

    async def send(self, topic: str, payload: bytes, *, retain: bool = False) -> bool:
        """Publish. False if the broker says that nobody subscribes; `RefusedError` if it won't."""
        message_id = self._client.publish(topic, payload, qos=1, retain=retain).mid
        acknowledgement = self._acknowledgements[message_id] = self._loop.create_future()
        try:
            reason = await self._wait_for(acknowledgement, _ANSWER_TIMEOUT_S)
        finally:
            del self._acknowledgements[message_id]
        if reason.is_failure:
            raise explain_refusal(f"publish to {topic}", reason)
        return bool(reason.value != _NO_MATCHING_SUBSCRIBERS)

    async def listen(self, topic_filter: str, *, qos: int = 1) -> None:
        try:
            (reason,) = await self.subscribe(topic_filter, qos, timeout=_ANSWER_TIMEOUT_S)
        except aiomqtt.MqttError:
            raise self._loss() from None
        if isinstance(reason, ReasonCode) and reason.is_failure:
            raise explain_refusal(f"subscribe to {topic_filter}", reason)

    async def receive(self) -> aiomqtt.Message:
        try:
            return await anext(self.messages)
        except aiomqtt.MqttError:
            raise self._loss() from None

    def say_goodbye(self) -> None:
        """Leave without the broker publishing the last will."""
        self._client.disconnect()
        self._client.loop_write()

    def close(self) -> None:
        self._closed = True
        # Until aiomqtt watches the socket, it is the connecting thread's: see `_on_connect`.
        if self._misc_task is not None:
            self._client._sock_close()
        self._mark_lost()

    def _mark_lost(self) -> None:
        if not self._disconnected.done():
            self._disconnected.set_result(None)

    def _loss(self) -> LinkError:
        raised = self._disconnected.exception() if self._disconnected.done() else None
        cause = raised or self._socket_errors.last
        if not self._connected.done() and self._disconnect_reason is None:
            return explain_unreachable(self._settings, cause)
        return explain_loss(self._settings, self._disconnect_reason, cause)

    async def _wait_for(self, fut: Awaitable[ResultT], timeout: float | None) -> ResultT:
        answer = asyncio.ensure_future(fut)
        either: list[asyncio.Future[Any]] = [answer, self._disconnected]
        await asyncio.wait(
            either, timeout=timeout or self.timeout, return_when=asyncio.FIRST_COMPLETED
        )
        if answer.done():
            return answer.result()
        if not self._disconnected.done():
            self._socket_errors.last = TimeoutError(_NO_ANSWER)
            self.close()
        raise self._loss()

    def _on_connect(
        self, client: Any, userdata: Any, flags: Any, reason_code: Any, properties: Any = None
    ) -> None:
        if self._closed:
            # The connecting thread cannot be cancelled, and has finished after all.
            # Not from inside this callback: paho holds a lock here that closing takes too.
            self._loop.call_soon(self.close)
            return
        self.max_packet_bytes = getattr(properties, "MaximumPacketSize", MAX_PACKET_BYTES)
        super()._on_connect(client, userdata, flags, reason_code, properties)

    def _on_disconnect(
        self, client: Any, userdata: Any, flags: Any, reason_code: Any, properties: Any = None
    ) -> None:
        if flags.is_disconnect_packet_from_server:
            self._disconnect_reason = reason_code
        elif reason_code.value == _KEEP_ALIVE_TIMEOUT:
            self._socket_errors.last = TimeoutError(_NO_ANSWER)
        self._mark_lost()

    def _on_publish(
        self, client: Any, userdata: Any, mid: int, reason_code: Any, properties: Any
    ) -> None:
        if (acknowledgement := self._acknowledgements.get(mid)) is not None:
            acknowledgement.set_result(reason_code)

    def _on_socket_register_write(self, client: Any, userdata: Any, sock: Any) -> None:
        def register() -> None:
            # By now the socket may be closed, and its number may belong to another file.
            if sock.fileno() >= 0:
                self._loop.add_writer(sock.fileno(), client.loop_write)

        self._loop.call_soon_threadsafe(register)


@asynccontextmanager
async def connect(
    settings: BrokerSettings, identifier: str, will: aiomqtt.Will | None = None
) -> AsyncIterator[Connection]:
    """The files are read anew each time, so a renewed password or certificate needs no restart."""
    login = await asyncio.to_thread(load_login, settings)
    connection = Connection(settings, login, identifier, will)
    try:
        try:
            await connection.__aenter__()
        except aiomqtt.MqttError as error:
            raise explain_connect(settings, error) from None
        yield connection
    finally:
        connection.close()
