"""A short, seeded relative of the fuzzer, which needs no atheris."""

import random

import pytest

from tests.fuzz.check import LIMITS, SEEDS, ZIP, check

PIECES = [b"", b"0", b"-1", b"9" * 30, b"\xff", *(bytes([byte]) for byte in b'\n\t ,;"#[]<*.')]


@pytest.mark.parametrize("name", [*SEEDS, None])
def test_only_the_documented_error_comes_out(name, monkeypatch):
    for variable, value in LIMITS.items():
        monkeypatch.setenv(variable, value)
    rng = random.Random(0)
    for _ in range(100):
        data = bytearray(rng.choice(SEEDS[name]).encode() if name else ZIP)
        for _ in range(rng.randint(1, 3)):
            start = rng.randrange(len(data) + 1)
            piece = rng.choice(PIECES)
            # A zip whose length changes is refused before any of it is read.
            data[start : start + (rng.randint(0, 4) if name else len(piece))] = piece
        check(bytes(data), name)
        check(bytes(data))
