"""Aids for testing drivers, and programs that use them. They need pytest.

`acquire.testing.fixtures` is a pytest plugin that starts simulators. `DriverContract` and
`DecoderContract` are the tests that every driver and decoder must pass.
"""

import pytest

pytest.register_assert_rewrite(
    *(f"{__name__}.{name}" for name in ("decoder_contract", "driver_contract", "reading"))
)

from acquire.testing.decoder_contract import DecoderContract  # noqa: E402
from acquire.testing.driver_contract import DriverContract  # noqa: E402
from acquire.testing.reading import Capture, capture, make_driver  # noqa: E402

__all__ = ["Capture", "DecoderContract", "DriverContract", "capture", "make_driver"]
