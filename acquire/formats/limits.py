"""How much a file may ask of us. A document is held in memory whole, at 8 bytes a value."""

from acquire.errors import DataError

MAX_FILE_BYTES = 400_000_000
MAX_LEADS = 4096
MAX_VALUES = 64_000_000
MAX_POTENTIAL_UV = 1e12

MAX_XML_NODES = 1_000_000
# libxml2 enforces these two, and so do the programs that others read our files with.
MAX_XML_DEPTH = 256
MAX_XML_TEXT_BYTES = 10_000_000

MAX_EQUATION_TEXT = 5_000_000
# Numbers, leads and operators in all equations, times samples.
MAX_EQUATION_WORK = 5_000_000_000


def check_file_size(byte_count: int, what: object) -> None:
    if byte_count > MAX_FILE_BYTES:
        raise DataError(f"{what} is larger than the limit of {MAX_FILE_BYTES:,} bytes.")


def check_size(lead_count: int, sample_count: int, what: object) -> None:
    if lead_count > MAX_LEADS:
        raise DataError(f"{what}: {lead_count:,} leads are over the limit of {MAX_LEADS:,}.")
    if lead_count * sample_count > MAX_VALUES:
        raise DataError(
            f"{what}: {lead_count:,} leads of {sample_count:,} samples are over the limit of "
            f"{MAX_VALUES:,} values in one document. Of a long BDF, EDF or WFDB recording, convert "
            "a span with --from-s and --to-s, or cut all of it into documents with `bspm process`."
        )
