"""BrainFlow, an independent client, reads our simulators and gets what our drivers get."""

import numpy as np
import pytest
from brainflow.board_shim import BoardIds, BoardShim, BrainFlowInputParams

from acquire.testing import capture
from tests.support import wait_until

SAMPLES = 600


def read_with_brainflow(board_id, port, commands):
    BoardShim.disable_board_logger()
    parameters = BrainFlowInputParams()
    parameters.serial_port = port
    board = BoardShim(board_id, parameters)
    board.prepare_session()
    try:
        for command in commands:
            board.config_board(command)
        board.start_stream()
        wait_until(lambda: board.get_board_data_count() >= SAMPLES)
        return board.get_board_data(SAMPLES)[BoardShim.get_eeg_channels(board_id)]
    finally:
        board.release_session()


@pytest.mark.parametrize(
    ("kind", "board_id", "settings", "commands"),
    [
        ("cyton", BoardIds.CYTON_BOARD, {"gain": 8}, ["".join(f"x{n}040110X" for n in "12345678")]),
        ("cyton-daisy", BoardIds.CYTON_DAISY_BOARD, {}, []),
        ("freeeeg32", BoardIds.FREEEEG32_BOARD, {}, []),
    ],
)
def test_brainflow_gets_our_drivers_values(
    simulate, driver_for, kind, board_id, settings, commands
):
    port = simulate(kind, seed=5, speed=10).driver_settings()["port"]
    # The first sample is the Daisy's invalid one, which BrainFlow keeps.
    theirs_uv = read_with_brainflow(board_id, port, commands)[:, 1:]
    driver = driver_for(simulate(kind, seed=5, speed=10), **settings)
    channels = driver.open().channels
    ours_uv = capture(driver, 4 * SAMPLES).counts * channels[0].scale
    start = np.abs(ours_uv - theirs_uv[:, :1]).max(axis=0).argmin()
    assert np.ptp(theirs_uv, axis=1).min() > 100
    np.testing.assert_allclose(theirs_uv, ours_uv[:, start : start + SAMPLES - 1], rtol=1e-7)
