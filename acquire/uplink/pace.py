"""How much to put in a chunk, so that a slow link is never taken up for long."""

from acquire.uplink.settings import MIN_CHUNK_BYTES

_FIRST_CHUNK_BYTES = 8000
# An alarm or a keep-alive waits behind the chunks that are on their way, for about this long.
_CHUNK_S = 2.0


class Pace:
    """One connection's chunk size: it grows while the broker answers fast, and shrinks at once."""

    def __init__(self, largest_bytes: int) -> None:
        self._largest_bytes = max(largest_bytes, 1)
        self.chunk_bytes = min(_FIRST_CHUNK_BYTES, self._largest_bytes)

    def note(self, sent_bytes: int, took_s: float) -> None:
        fitting_bytes = round(sent_bytes * _CHUNK_S / max(took_s, 1e-6))
        if took_s > _CHUNK_S:
            wanted_bytes = min(fitting_bytes, self.chunk_bytes)
        else:
            # A document's short last chunk says nothing against the present size.
            wanted_bytes = max(min(fitting_bytes, 2 * sent_bytes), self.chunk_bytes)
        self.chunk_bytes = min(max(wanted_bytes, MIN_CHUNK_BYTES), self._largest_bytes)
