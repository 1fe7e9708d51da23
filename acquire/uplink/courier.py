"""Carrying parcels to a receiver, over however many connections it takes."""

import asyncio
import contextlib
import time

from acquire.backoff import Backoff
from acquire.errors import DataError
from acquire.uplink.connection import Connection
from acquire.uplink.failures import LinkError
from acquire.uplink.pace import Pace
from acquire.uplink.parcel import Parcel
from acquire.uplink.protocol import Chunk, Identity, Receipt, decode_receipt, encode_chunk, topic
from acquire.uplink.settings import UplinkSettings

# Chunks sent before waiting for the receiver. Few enough that no broker's queue fills.
_CHUNKS_PER_ROUND = 4
# The longest topic and chunk header, with MQTT's own bytes.
PACKET_OVERHEAD_BYTES = 640
FIRST_PATIENCE_S = 3.0
_LONGEST_PATIENCE_S = 300.0


class Courier:
    """`problem` says why deliveries are stuck although the broker is there."""

    def __init__(self, settings: UplinkSettings) -> None:
        self._settings = settings
        self._chunk_topic = topic(settings.topic_prefix, settings.rig, "chunk")
        self._receipt_topic = topic(settings.topic_prefix, settings.rig, "receipt")
        self._connection: Connection | None = None
        self._connected = asyncio.Event()
        self._pace = Pace(settings.chunk_bytes)
        # None in a mailbox means that it is worth sending again at once.
        self._mailboxes: dict[Identity, asyncio.Queue[Receipt | None]] = {}
        self.problem: str | None = None

    @property
    def connected(self) -> bool:
        return self._connection is not None

    async def until_connected(self) -> Connection:
        while self._connection is None:
            await self._connected.wait()
        return self._connection

    async def serve(self, connection: Connection) -> None:
        """Use this connection, which listens for receipts already, until it fails."""
        room_bytes = connection.max_packet_bytes - PACKET_OVERHEAD_BYTES
        self._pace = Pace(min(self._settings.chunk_bytes, room_bytes))
        self._connection = connection
        self._connected.set()
        self._tell_all_to_resend()
        try:
            while True:
                message = await connection.receive()
                # A retained receipt is an old one: its receiver may be long gone.
                if not message.retain:
                    with contextlib.suppress(DataError):
                        self._hand_out(decode_receipt(message.payload))
        finally:
            self._connection = None
            self._connected.clear()

    async def deliver(self, parcel: Parcel) -> Receipt:
        """Keep at it until a receiver has stored or refused the document."""
        identity = parcel.manifest.identity
        self._mailboxes[identity] = asyncio.Queue(maxsize=8 * _CHUNKS_PER_ROUND)
        patience = Backoff(FIRST_PATIENCE_S, _LONGEST_PATIENCE_S)
        # A single chunk first: the receiver may be away, or have the document already.
        offset, chunk_count = 0, 1
        try:
            while True:
                receipt = await self._round(parcel, offset, chunk_count, patience.next_pause_s())
                if receipt is None:
                    chunk_count = 1
                elif receipt.result != "partial":
                    return receipt
                else:
                    if receipt.received <= offset:
                        # Lost chunks, or a receiver that started over. Do not spin on it.
                        await asyncio.sleep(0.2)
                    offset = receipt.received % len(parcel.packed)
                    chunk_count = _CHUNKS_PER_ROUND
                    patience.reset()
        finally:
            del self._mailboxes[identity]

    async def _round(
        self, parcel: Parcel, offset: int, chunk_count: int, patience_s: float
    ) -> Receipt | None:
        """Send some chunks, and wait for the answer to the last of them."""
        connection = await self.until_connected()
        mailbox = self._mailboxes[parcel.manifest.identity]
        while not mailbox.empty():
            if (late := mailbox.get_nowait()) and late.result != "partial":
                return late
        started = time.monotonic()
        try:
            for _ in range(chunk_count):
                chunk = parcel.chunk(offset, self._pace.chunk_bytes)
                heard = await self._send(connection, chunk)
                offset += len(chunk.data)
                if offset == len(parcel.packed):
                    break
            silence = self._explain_silence(heard)
        except LinkError as error:
            silence = str(error)
        # The way to the receiver may be as slow as the way to the broker was.
        patience_s += time.monotonic() - started
        try:
            async with asyncio.timeout(patience_s):
                return await self._answer(mailbox, chunk.offset)
        except TimeoutError:
            if connection is self._connection:
                self.problem = silence
            return None

    async def _send(self, connection: Connection, chunk: Chunk) -> bool:
        started = time.monotonic()
        heard = await connection.send(self._chunk_topic, encode_chunk(chunk))
        self._pace.note(len(chunk.data), time.monotonic() - started)
        return heard

    @staticmethod
    async def _answer(mailbox: asyncio.Queue[Receipt | None], offset: int) -> Receipt | None:
        while receipt := await mailbox.get():
            if receipt.result != "partial" or receipt.offset == offset:
                break
        return receipt

    def _explain_silence(self, heard: bool) -> str:
        if not heard:
            return f"No receiver listens to {self._chunk_topic}. Start `bspm receive`."
        return (
            "No receipt came. Check that a receiver runs and keeps up, and that the broker's ACL "
            f"lets it read {self._chunk_topic} and lets this rig read {self._receipt_topic}."
        )

    def _hand_out(self, receipt: Receipt | None) -> None:
        if receipt is None:
            self._tell_all_to_resend()
        elif (mailbox := self._mailboxes.get(receipt.identity)) is not None:
            self.problem = None
            with contextlib.suppress(asyncio.QueueFull):
                mailbox.put_nowait(receipt)

    def _tell_all_to_resend(self) -> None:
        for mailbox in self._mailboxes.values():
            with contextlib.suppress(asyncio.QueueFull):
                mailbox.put_nowait(None)
