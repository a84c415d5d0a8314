import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile

import pytest

from nx_hcs.io import archives
from tests.io.support import assert_graph, read, rows, zipped

EDGES = [("Zoë", "Œil"), ("Œil", "José"), ("José", "Zoë")]
TEXT = "Source,Target\n" + rows("{u},{v}", EDGES)
PACKERS = [gzip.compress, bz2.compress, lzma.compress]


@pytest.mark.parametrize("pack", [bytes, *PACKERS])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_encodings_line_ends_and_archives(pack, newline, encoding):
    assert_graph(read(pack(TEXT.replace("\n", newline).encode(encoding))), EDGES)


def test_a_code_page_is_named():
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert_graph(read(TEXT.encode("cp1252"), doubt=True), EDGES)
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert_graph(read(TEXT.encode("cp1252") + TEXT.encode(), doubt=True), EDGES)


def test_joined_files():
    assert_graph(read(2 * TEXT.encode("utf-8-sig") + b"\x1a"), EDGES)


@pytest.mark.parametrize("pack", PACKERS)
def test_every_truncation_of_an_archive_is_refused(pack):
    packed = pack(TEXT.encode())
    for length in range(7, len(packed)):
        with pytest.raises(ValueError, match=r"graph\.txt: .*(truncated|binary)"):
            read(packed[:length])


@pytest.mark.parametrize(
    "content",
    [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"\x80\x04K\x01.", random.Random(0).randbytes(999)],
)
def test_binary_files(content):
    with pytest.raises(ValueError, match=r"graph\.txt: line \d+: .*binary"):
        read(content)


def test_a_tar_archive_says_what_to_do():
    tarred = io.BytesIO()
    with tarfile.open(fileobj=tarred, mode="w:bz2") as archive:
        archive.addfile(tarfile.TarInfo("graph.txt"))
    with pytest.raises(ValueError, match="unpack it"):
        read(tarred.getvalue())


@pytest.mark.parametrize(
    "files",
    [
        {"g.csv": TEXT},
        {"d/": "", "d/g.csv": TEXT, "d/README": "1 2", "__MACOSX/d/._g.csv": "x", "a.pdf": "x"},
        {"g.txt": "Who is with whom\n" + TEXT, "about.txt": "Friends\nThese are the ties.\n"},
        {"g.csv.gz": gzip.compress(TEXT.encode())},
        {"g.sif": rows("{u} pp {v}", EDGES)},
    ],
)
def test_a_zip_holds_one_graph_beside_its_notes(files):
    assert_graph(read(zipped(files)), EDGES)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.gml": "graph [ ]", "b.txt": "1 2"}), "several .*'a.gml', 'b.txt'"),
        (zipped({"README.md": "x"}), "no graph"),
        (zipped({}), "no graph"),
        (zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "spreadsheet.*CSV"),
        (zipped({"inner.zip": zipped({"g.csv": TEXT})}), "one zip inside another"),
        (zipped({"g.csv": TEXT}, zipfile.ZIP_BZIP2), "another method"),
        (zipped({"g.csv": TEXT})[:-30], "truncated"),
        (zipped({"g.txt": "1 2\n3\n"}), "'g.txt': line 2"),
    ],
    ids=range(8),
)
def test_other_zips_are_refused(content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


def test_the_files_in_a_zip_are_limited(monkeypatch):
    monkeypatch.setenv("NX_HCS_MAX_ARCHIVE_FILES", "2")
    assert_graph(read(zipped({"g.csv": TEXT, "a.md": ""})), EDGES)
    with pytest.raises(ValueError, match="NX_HCS_MAX_ARCHIVE_FILES"):
        read(zipped({"g.csv": TEXT, "a.md": "", "b.md": ""}))


@pytest.mark.parametrize("pack", [*PACKERS, lambda data: zipped({"g": data})])
def test_the_unpacked_size_is_limited(pack, monkeypatch):
    packed = pack(b"1 2\n" * 1000)
    monkeypatch.setenv("NX_HCS_MAX_UNPACKED_BYTES", "3999")
    with pytest.raises(ValueError, match=r"limit of 3,999.*NX_HCS_MAX_UNPACKED_BYTES"):
        read(packed)
    monkeypatch.setenv("NX_HCS_MAX_UNPACKED_BYTES", "4000")
    assert_graph(read(packed), [(1, 2)])


@pytest.mark.parametrize("newline", ["\n", "\r", "\r\n"])
def test_the_length_of_a_line_is_limited(newline, monkeypatch):
    content = newline.join(["1 2", "2 3", "3 " + "4" * 18, "1 3"])
    monkeypatch.setenv("NX_HCS_MAX_LINE_BYTES", "19")
    with pytest.raises(ValueError, match=r"line 3 .*NX_HCS_MAX_LINE_BYTES"):
        read(content)
    monkeypatch.setenv("NX_HCS_MAX_LINE_BYTES", "20")
    assert len(read(content)) == 4


def test_an_endless_stream_is_refused(monkeypatch):
    class Endless:
        def read(self, size):
            return b"1 2\n" * (size // 4)

    monkeypatch.setenv("NX_HCS_MAX_UNPACKED_BYTES", "5000000")
    with pytest.raises(ValueError, match="NX_HCS_MAX_UNPACKED_BYTES"):
        archives.unpack(Endless())
