"""Whether a row of an edge list is its header, and which columns that names as the ends."""

import re

from nx_hcs.io.labels import is_number
from nx_hcs.io.tables.table import Row

TITLE_ROWS = 10

_NOUN = "(?:node|vertex|protein|gene|user|person|actor|author|character|page|name|id|label|index)"
_ROLES = [
    ("source", "target|destination|dest|sink"),
    ("src", "dst|dest|tgt|trg|target"),
    ("from", "to"),
    (f"start{_NOUN}", f"end{_NOUN}"),  # alone, these are usually times
    ("origin", "destination|dest"),
    ("sender", "receiver|recipient"),
    ("ego", "alter"),
]
# These name the ends only when they come first, and may just as well be nodes.
_LEADING_PAIRS = {
    *("u v", "i j", "x y", "a b", "start end", "head tail", "tail head", "parent child"),
    *("child parent", "left right", "first second", "row col", "row column"),
}
_PARTNERS = {
    **{"1": "2", "a": "b", "u": "v", "i": "j", "source": "target", "from": "to"},
    **{"tail": "head", "send": "receive", "parent": "child", "citing": "cited"},
}
_MISSING = {"", "na", "nan", "null", "none", "inf"}


def find(rows: list[Row]) -> int | None:
    """Return the position of the header among `rows`. Any rows above it are titles."""
    for position, row in enumerate(rows[:TITLE_ROWS]):
        below = rows[position + 1 :]
        if _is_header(row.cells, below):
            return position
        if _is_edge(row.cells, below):
            break
        if below and position and not _is_title(row) and all(map(_is_title, rows[:position])):
            return position
    return None


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """Return the two columns that a header names as the ends, if it does."""
    keys = list(map(_key, cells))
    if "source" in keys and "target" in keys:
        return keys.index("source"), keys.index("target")
    pairs = [pair for pair in (_by_role(keys), _by_number(keys)) if pair]
    return min(pairs, key=min, default=None)


def twins(cells: list[str]) -> tuple[int, int] | None:
    """Return the first two columns that are named as a pair, such as "gene A" and "gene B"."""
    keys = [" ".join(re.findall(r"[^\W\d_]+|\d+", cell[:100].lower())) for cell in cells[:100]]
    for k, key in enumerate(keys):
        words = [] if key.isdecimal() else key.split()
        for at, word in enumerate(words):
            other = " ".join([*words[:at], _PARTNERS.get(word, word), *words[at + 1 :]])
            if other != key and other in keys:
                return k, keys.index(other)
    return named_ends(cells)


def is_recognised(cells: list[str]) -> bool:
    """Say whether `cells` are usual names of columns."""
    leading = " ".join(map(_key, cells[:2]))
    numbered = re.fullmatch(r"([a-z]+)(?:0 \1[1]|1 \1[2])", leading)
    return bool(named_ends(cells) or numbered) or leading in _LEADING_PAIRS


def is_unnamed(cell: str) -> bool:
    """Say whether `cell` is what pandas and R put above their index column."""
    return not cell or re.fullmatch(r"Unnamed: [\d.]+|\.\.\.1", cell) is not None


def _is_header(cells: list[str], below: list[Row]) -> bool:
    filled = [cell for cell in cells if cell]
    if _by_role(list(map(_key, cells))):
        return True
    if len(filled) >= 2 and is_unnamed(cells[0]) and below and all(r.cells[0] for r in below):
        return True
    if filled == list(map(str, range(len(filled)))) and len(filled) > 1:  # pandas' own names
        return bool(below) and not any(map(is_number, _ends(below)))
    if _is_edge(cells, below):
        return False
    ends = _ends([row for row in below if row.cells != cells])
    if is_recognised(cells) and not any(_alike(filled[0], end) for end in ends):
        return bool(below) or len(filled[0]) > 2
    if len(filled) == 1 or any(map(is_number, filled)):  # at most a title, right above numbers
        widths = {sum(map(bool, row.cells)) for row in below}
        return len(filled) not in widths and not is_number(filled[0]) and _all_numbers(ends)
    return any(
        _key(cell) not in _MISSING
        and _all_numbers([r.cells[k] for r in below if len(r.cells) > k and r.cells != cells])
        for k, cell in enumerate(cells)
    )


def _is_title(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return len(filled) == 1 and len(filled[0]) > 3 and not is_number(filled[0])


def _is_edge(cells: list[str], below: list[Row]) -> bool:
    """Say whether the row starts with two numbers, or with a node of a row below."""
    ends = [cell for cell in cells if cell][:2]
    if len(ends) < 2 or _all_numbers(ends):
        return _all_numbers(ends)
    width = sum(map(bool, cells))
    others = [row for row in below if row.cells != cells]
    is_prose = width > 2 and all(sum(map(bool, row.cells)) != width for row in others)
    is_prose = is_prose and any(_by_role(list(map(_key, r.cells))) for r in others[:TITLE_ROWS])
    return not is_prose and not set(ends).isdisjoint(_ends(others))


def _ends(rows: list[Row]) -> list[str]:
    return [end for row in rows for end in [cell for cell in row.cells if cell][:2]]


def _all_numbers(cells: list[str]) -> bool:
    present = [cell for cell in cells if cell.lower() not in _MISSING]
    return bool(present) and all(map(is_number, present))


def _alike(name: str, label: str) -> bool:
    """Say whether two names are of one series, as v1 and v7 or a and c are."""
    if len(name) == 1:
        return len(label) == 1 and label.isalpha()
    return label[:-1] == name[:-1] or label.rstrip("0123456789") == name.rstrip("0123456789")


def _key(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell[:100].lower())


def _by_role(keys: list[str]) -> tuple[int, int] | None:
    for roles in _ROLES:
        found = [_first(keys, f"{_NOUN}{{,2}}(?:{role}){_NOUN}{{,2}}") for role in roles]
        if found[0] is not None and found[1] is not None:
            return found[0], found[1]
    return None


def _by_number(keys: list[str]) -> tuple[int, int] | None:
    for k, key in enumerate(keys[:100]):
        if found := re.fullmatch(f"({_NOUN}{{1,2}})([1au])({_NOUN}?)", key):
            other = found[1] + _PARTNERS[found[2]] + found[3]
            is_series = found[1] + "3" + found[3] in keys  # as above a matrix
            if other in keys and not is_series:
                return k, keys.index(other)
    return None


def _first(keys: list[str], pattern: str) -> int | None:
    matches = map(re.compile(pattern).fullmatch, keys)
    return next((k for k, match in enumerate(matches) if match), None)
