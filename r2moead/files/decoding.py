"""From bytes to text, for every file that a user may have saved."""

import math

from charset_normalizer import from_bytes

ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252", "latin_1"]  # the last fits any bytes


def decode(content: bytes) -> str:
    """By its byte-order mark, or else as UTF-8, or else in Windows' Western code page."""
    # With a sample of one byte, the first encoding that fits wins. With a larger one, the library
    # takes UTF-8 that is rich in symbols for a code page.
    matches = from_bytes(
        content,
        steps=1,
        chunk_size=1,
        threshold=math.inf,
        cp_isolation=ENCODINGS,
        preemptive_behaviour=False,
    )
    text = str(matches.best())
    if "\0\0" in text:
        raise ValueError("it is no text, nor another format that can be read: save it as CSV")
    return text.replace("\0", "")  # as UTF-16 without its mark has beside each letter
