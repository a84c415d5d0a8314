"""From a stream to the bytes of one file, unpacked in memory and within the limits."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Callable
from typing import IO, Any

from nx_hcs.core import limits
from nx_hcs.io.contents import FileError, shown

BLOCK = 1 << 20

_PACKINGS: dict[str, tuple[bytes, Callable[..., Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9](1AY|\x17rE)", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype", "Index/Document.iwa"}
_NOT_DATA = re.compile(
    r"(^|/)(\.[^./]|__macosx/)"
    r"|(^|/)(read_?me|licen[cs]e|copying)(\.\w+)?$"
    r"|(/|\.(md|rst|html?|pdf|rtf|docx?|bib|png|jpe?g|gif|svg|py|r))$",
    re.I,
)
_SENTENCE = re.compile(rb"[a-z] (?:the|is|are|was|were|this|that|with|from|by) [a-z]")


def unpack(stream: io.BufferedIOBase) -> tuple[bytes, str | None]:
    """Return the content of `stream`, and its name in the archive if that is a zip."""
    data = _decompressed(_read(stream))
    if not data.startswith(_ZIP):
        return data, None
    # Counted before zipfile builds an object for each.
    entries = data.count(b"PK\x01\x02")
    limits.enforce("NX_HCS_MAX_ARCHIVE_FILES", entries, f"the archive holds {entries:,} files")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            member = _the_graph(archive)
            _check_size(member.file_size)
            with _open(archive, member) as file:
                return _decompressed(_read(file)), member.filename
    except (FileError, limits.LimitError):
        raise
    except (EOFError, OverflowError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error) as e:
        raise FileError(f"the zip archive is truncated or damaged: {shown(str(e))}") from None


def _decompressed(data: bytes) -> bytes:
    for packing, (magic, open_packed) in _PACKINGS.items():
        if re.match(magic, data):
            try:
                return _read(open_packed(io.BytesIO(data)))
            except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
                raise FileError(f"the {packing} archive is truncated or damaged: {error}") from None
    return data


def _the_graph(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    """Return the one file that is not notes, by its name or by its sentences."""
    if _WORKBOOK_PARTS.intersection(archive.namelist()):
        raise FileError("this is a spreadsheet workbook or a document; save the sheet as CSV")
    members = [member for member in archive.infolist() if not _NOT_DATA.search(member.filename)]
    if len(members) > 1:
        members = [member for member in members if not _is_prose(archive, member)]
    if not members:
        raise FileError("the zip archive seems to hold no graph; unpack it and name the file")
    if len(members) > 1:
        names = ", ".join(shown(member.filename) for member in members[:5])
        raise FileError(
            f"the zip archive holds several files that could be graphs, among them {names}; "
            "unpack it and name one"
        )
    return members[0]


def _is_prose(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    is_called_so = re.search(r"(?i)(^|/)(citation|notes?)(\.\w+)?$", member.filename)
    if not (is_called_so or re.search(r"(?i)\.txt$|(^|/)[^./]*$", member.filename)):
        return False
    with _open(archive, member) as file:
        lines = [line for line in file.read(2000).splitlines() if line.strip()]
    if is_called_so:  # but citations may be the graph
        return 2 * sum(bool(re.match(rb"[^\s:,;]++[,;\t]\S|\d++\s\d", s)) for s in lines) <= len(
            lines
        )
    # A graph may have sentences too, but only as its title or its comments.
    below_title = [line for line in lines[len(lines) > 1 :] if line[:1] not in b"#%"]
    return 10 * sum(bool(_SENTENCE.search(line)) for line in below_title) >= len(lines)


def _open(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    # zipfile unpacks its other methods in steps of no bounded size.
    usual = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    is_encrypted = member.flag_bits & 1
    if is_encrypted or not usual:
        raise FileError(
            f"{shown(member.filename)} is encrypted, or packed by another method than Deflate; "
            "unpack it first"
        )
    return archive.open(member)


def _check_size(size: int) -> None:
    limits.enforce("NX_HCS_MAX_UNPACKED_BYTES", size, "the content has too many bytes")


def _read(stream: io.BufferedIOBase | IO[bytes]) -> bytes:
    """Read to the end, or until a limit is passed."""
    data = io.BytesIO()
    size = min(BLOCK, max(1, limits.limit("NX_HCS_MAX_LINE_BYTES")))
    open_line = 0
    while block := stream.read(size):
        data.write(block)
        _check_size(data.tell())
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
