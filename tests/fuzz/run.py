"""Fuzz one reader with atheris, which is installed apart from the project's extras.

    python -m tests.fuzz.run FORMAT [libFuzzer flags, such as -max_total_time=180]

FORMAT is a value of read_graph's `format`, or "auto" for unpacking, decoding and detection.
"""

import gzip
import lzma
import os
import sys
import tempfile
from pathlib import Path


def main(name, *flags):
    import atheris

    with atheris.instrument_imports(include=["nx_hcs"]):
        from tests.fuzz.check import LIMITS, SEEDS, ZIP, check

    os.environ.update(LIMITS)
    seeds = [
        text.encode() for format in SEEDS if name in (format, "auto") for text in SEEDS[format]
    ]
    if name == "auto":
        seeds += [ZIP, gzip.compress(seeds[0]), lzma.compress(seeds[0]), "1 é\r".encode("utf-16")]
    corpus = tempfile.mkdtemp(prefix=f"nx-hcs-fuzz-{name}-")
    for number, seed in enumerate(seeds):
        Path(corpus, str(number)).write_bytes(seed)
    arguments = [sys.argv[0], corpus, f"-artifact_prefix={corpus}/", "-timeout=10", *flags]
    atheris.Setup(arguments, lambda data: check(data, None if name == "auto" else name))
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
