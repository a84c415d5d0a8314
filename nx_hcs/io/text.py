"""From a stream of bytes, packed or not and in any usual encoding, to text with LF line ends."""

import bz2
import codecs
import contextlib
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

from nx_hcs.core import limits
from nx_hcs.io.contents import FileError

_BLOCK = 1 << 20
_ARCHIVES: dict[str, tuple[bytes, Callable[..., Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9](1AY|\x17rE)", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}
_FOREIGN = {
    rb"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    rb"(?s).{257}ustar(\x00|  \x00)": "a tar archive; unpack it and name the graph's own file",
}
_WIDE_ENCODINGS = {
    rb"\xff\xfe\0\0|\0\0\xfe\xff": "utf-32",
    rb"\xff\xfe|\xfe\xff": "utf-16",
    rb"([\t-\xff][\0-\x06])?([\t-\xff]\0){2}": "utf-16-le",
    rb"([\0-\x06][\t-\xff])?(\0[\t-\xff]){2}": "utf-16-be",
}
_DECLARED = re.compile(
    rb"<\?xml[^>]{,80}encoding=.(iso-8859-\d+|windows-\d+|shift_jis|euc-\w+|gb\w+|big5)\b", re.I
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]+")
_CONTROLS = re.compile(r"[\x00-\x06\x0e-\x19]")


def load(stream: io.BufferedIOBase) -> tuple[str, list[str]]:
    """Return the text of `stream`, and any doubt about its encoding."""
    data = _read(stream)
    for archive, (magic, unpack) in _ARCHIVES.items():
        if re.match(magic, data):
            try:
                data = _read(unpack(io.BytesIO(data)))
            except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
                raise FileError(f"the {archive} archive is truncated or damaged: {error}") from None
            break
    for magic, description in _FOREIGN.items():
        if re.match(magic, data):
            raise FileError(f"this is {description}")
    text, doubts = _decode(data)
    # Joined files keep their byte-order marks, and DOS programs end a file with Ctrl-Z.
    text = _with_lf(text).replace("\ufeff", "").rstrip("\x1a")
    if control := _CONTROLS.search(text, 0, _BLOCK) or re.search("\0", text):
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
    return re.sub(rf"\n[ \t]*+[{marks}].*", "\n", "\n" + text)[1:]


def _blocks(text: str) -> Iterator[str]:
    start = 0
    while (end := text.find("\n", start + _BLOCK // 16)) >= 0:
        yield text[start:end]
        start = end + 1
    yield text[start:]


def _read(stream: io.BufferedIOBase) -> bytes:
    """Read to the end, or until a limit is passed."""
    data = io.BytesIO()
    size = min(_BLOCK, max(1, limits.limit("NX_HCS_MAX_LINE_BYTES")))
    open_line = 0
    while block := stream.read(size):
        data.write(block)
        limits.enforce("NX_HCS_MAX_UNPACKED_BYTES", data.tell(), "the content has too many bytes")
        # A line inside one block is within the limit; only those that span blocks can pass it.
        breaks = [at for at in map(block.find, b"\r\n") if at >= 0]
        open_line += min(breaks, default=len(block))
        if open_line > limits.limit("NX_HCS_MAX_LINE_BYTES"):
            before = data.getvalue()[: -len(block)]
            line = max(map(before.count, b"\r\n")) + 1
            limits.enforce("NX_HCS_MAX_LINE_BYTES", open_line, f"line {line} has too many bytes")
        if breaks:
            open_line = len(block) - 1 - max(map(block.rfind, b"\r\n"))
    return data.getvalue()


def _decode(data: bytes) -> tuple[str, list[str]]:
    for pattern, encoding in _WIDE_ENCODINGS.items():
        if re.match(pattern, data):
            return _decode_as(data, encoding, f"binary, or damaged {encoding.upper()}"), []
    if data.startswith(codecs.BOM_UTF8):
        return _decode_as(data, "utf-8", "damaged UTF-8"), []
    with contextlib.suppress(UnicodeDecodeError):
        return data.decode(), []
    if declared := _DECLARED.match(data):
        with contextlib.suppress(LookupError, UnicodeDecodeError):
            return data.decode(declared[1].decode()), []
    text = _STRAY_BYTE.sub(_as_windows, data.decode(errors="surrogateescape"))
    if stray := _STRAY_BYTE.search(text):
        line = line_at(_with_lf(text[: stray.start()]), stray.start())
        raise FileError("this file is binary, or text in neither UTF-8 nor Windows-1252", line)
    return text, ["not UTF-8, so read as Windows-1252; if labels look wrong, save it as UTF-8"]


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
