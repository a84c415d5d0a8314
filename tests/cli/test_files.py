"""The flags that say how FILE is read, and labels in the output."""

import csv
import io

import pytest

from nx_hcs.cli import main, writers

SURVEY = "year,who1,who2,tie\n1990,a,b,2\n1990,b,c,2\n1991,a,c,1\n1991,c,d,0\n"


@pytest.fixture
def count_edges(tmp_path, capsys):
    def run(flags, text=SURVEY, status=0):
        path = tmp_path / "f"
        path.write_text(text)
        assert main(["count", str(path), "--kind", "clique", "-q", "2", *flags.split()]) == status
        return capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("flags", "edges"),
    [
        ("--source who1 --target who2 --weight tie", 3),
        ("--source 1 --target 2 --weight 3 --min-weight 1.5", 2),
        ("--source 1 --input-format edgelist+keepzeros --target 2", 4),
    ],
)
def test_columns_are_picked(count_edges, flags, edges):
    out, err = count_edges(flags)
    assert out == f"{edges}\n" and "note" not in err


def test_advice_is_spelled_as_flags(count_edges):
    assert "pass --source 1 --target 2;" in count_edges("").err
    advice = "pass --weight 3, and otherwise --input-format edgelist+keepzeros"
    assert advice in count_edges("--source 1 --target 2").err
    assert "--min-weight needs" in count_edges("--min-weight 1", "1 2\n", 2).err


def test_mutual_ties(count_edges):
    out, err = count_edges("--mutual", "1 2\n2 1\n2 3\n3 4\n4 3\n")
    assert out == "2\n" and "note" not in err
    assert "leave out --mutual" in count_edges("--mutual", "1 2\n2 3\n").err


def test_csv_keeps_labels_apart_and_out_of_formulas():
    labels, file = ["=1+1", "'=1+1", "''=1+1", "'a", "a;=4", "a\rb", "a\\rb", 'x"y'], io.StringIO()
    writers.write_sets([labels, [""]], "csv", file)
    assert ',"a;=4",' in file.getvalue()
    first, second = csv.reader(io.StringIO(file.getvalue(), newline=""))
    assert (first, second) == (["'=1+1", "''=1+1", "'''=1+1", *labels[3:]], [""])


def test_an_unknown_column_is_refused(count_edges):
    assert "no column 'ties' for weight" in count_edges("--weight ties", status=2).err
