"""From bytes in any usual encoding to text with LF line ends."""

import codecs
import contextlib
import re
from collections.abc import Iterator
from itertools import chain

from nx_hcs.io.archives import BLOCK
from nx_hcs.io.contents import FileError

# These start like comments, and are what a spreadsheet leaves in a cell.
SHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#NULL!", "#NUM!", "#DIV/0!"}
_SHEET_ERROR = "|".join(map(re.escape, sorted(SHEET_ERRORS)))

COMMENTS = r"(?:\s*+(?:(?:[#%]|//).*+|/\*(?s:.*?)\*/))*+\s*+"  # and blanks, at the top of a file

_WIDE_ENCODINGS = {
    rb"\xff\xfe\0\0|\0\0\xfe\xff": "utf-32",
    rb"\xff\xfe|\xfe\xff": "utf-16",
    rb"([\t-\xff][\0-\x06])?([\t-\xff]\0){2}": "utf-16-le",
    rb"([\0-\x06][\t-\xff])?(\0[\t-\xff]){2}": "utf-16-be",
}
_DECLARED = re.compile(rb"""\s*+<\?xml[ -~]{,80}?encoding *= *["']([\w.-]{1,40})["']""")
_STRAY_BYTE = re.compile("[\udc80-\udcff]+")
_CONTROLS = re.compile(r"[\x00-\x06\x0e-\x19]")


def decode(data: bytes) -> tuple[str, list[str]]:
    """Return the text of `data`, and any doubt about its encoding."""
    text, doubts = _decode(data)
    # Joined files keep their byte-order marks, and DOS programs end a file with Ctrl-Z.
    text = _with_lf(text).replace("\ufeff", "").rstrip("\x1a")
    if control := _CONTROLS.search(text, 0, BLOCK) or re.search("\0", text):
        raise FileError("this is a binary file, not text", line_at(text, control.start()))
    return text, doubts


def lines(text: str) -> Iterator[str]:
    """Iterate over the lines of `text` without holding them all."""
    return chain.from_iterable(block.split("\n") for block in _blocks(text))


def line_at(text: str, offset: int) -> int:
    """Return the number of the line that holds `offset`."""
    return text.count("\n", 0, offset) + 1


def after_line(text: str, line: int) -> str:
    """Return what follows the first `line` lines."""
    offset = 0
    for _ in range(line):
        offset = text.find("\n", offset) + 1 or len(text)
    return text[offset:]


def without_comments(text: str, marks: str) -> str:
    """Blank the lines that start with one of `marks`, which keeps the others' numbers."""
    if not any(mark in text for mark in marks):
        return text
    return re.sub(rf"\n[ \t]*+(?!{_SHEET_ERROR})[{marks}].*", "\n", "\n" + text)[1:]


def _blocks(text: str) -> Iterator[str]:
    start = 0
    while (end := text.find("\n", start + BLOCK // 16)) >= 0:
        yield text[start:end]
        start = end + 1
    yield text[start:]


def _decode(data: bytes) -> tuple[str, list[str]]:
    for pattern, encoding in _WIDE_ENCODINGS.items():
        if re.match(pattern, data):
            return _decode_as(data, encoding, f"binary, or damaged {encoding.upper()}"), []
    if data.startswith(codecs.BOM_UTF8):
        return _decode_as(data, "utf-8", "damaged UTF-8"), []
    # Editors save XML as UTF-8 and leave its declaration, so UTF-8 wins where it shows.
    declared = _declared_encodings(data)
    for encoding in [*declared, "utf-8"] if declared and data.isascii() else ["utf-8", *declared]:
        with contextlib.suppress(UnicodeError):
            return data.decode(encoding), []
    text = _STRAY_BYTE.sub(_as_windows, data.decode(errors="surrogateescape"))
    if stray := _STRAY_BYTE.search(text):
        line = line_at(_with_lf(text[: stray.start()]), stray.start())
        raise FileError("this file is binary, or text in neither UTF-8 nor Windows-1252", line)
    return text, ["not UTF-8, so read as Windows-1252; if labels look wrong, save it as UTF-8"]


def _declared_encodings(data: bytes) -> list[str]:
    """Return the encoding that an XML file declares, if the declaration itself is in it."""
    if declared := _DECLARED.match(data):
        with contextlib.suppress(LookupError, UnicodeError):
            encoding = codecs.lookup(declared[1].decode()).name
            is_character_set = not re.search("escape|idna|punycode|utf-7", encoding)
            if is_character_set and declared[0].decode(encoding) == declared[0].decode():
                return [encoding]
    return []


def _as_windows(stray: re.Match[str]) -> str:
    """Decode byte by byte, so that a name is one node in a file that mixes both encodings."""
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "surrogateescape")


def _decode_as(data: bytes, encoding: str, otherwise: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = _with_lf(data[: error.start].decode(encoding, "replace"))
        raise FileError(f"this file is {otherwise}", line_at(before, len(before))) from None


def _with_lf(text: str) -> str:
    if "\r" not in text:
        return text
    # The csv module writes CR CR LF on Windows when a file is opened without newline="".
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
