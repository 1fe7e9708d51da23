"""The ECGTml transforms that a page can apply: the shipped ones, and those that were uploaded."""

MAX_ECGTML_BYTES = 8_000_000


class Transforms:
    pass
