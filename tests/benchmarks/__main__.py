"""Run the benchmarks on an idle machine."""

import argparse
import os
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

import pytest

from nx_hcs.running.control import Control
from tests import variants
from tests.benchmarks import baseline, peers, plot

# Each but the first two is a file with ``measure(data)``, which yields a row for each claim.
HELPERS = {"__main__", "baseline", "peers", "plot", "timing"}
PARTS = ["baseline", "peers"]
PARTS += sorted({path.stem for path in Path(__file__).parent.glob("*.py")} - HELPERS)
CLAIM = ["what", "measured", "target"]


def main() -> None:
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of SNAP's edge lists, as NAME.txt.gz")
    parser.add_argument("--cases", type=Path, help=baseline.read_cases.__doc__)
    parser.add_argument("--baseline", type=Path, help=baseline.run_baseline.__doc__)
    parser.add_argument(
        "--only", nargs="+", choices=PARTS, default=PARTS, metavar="PART", help=", ".join(PARTS)
    )
    parser.add_argument("--plot", type=Path, help="draw the first two parts in this file")
    options = parser.parse_args()
    if options.baseline:
        os.environ["NX_HCS_BASELINE"] = str(options.baseline)
    Control.chooser = variants.tuned()  # warm figures are of the tuned kernels

    print(plot.machine())
    cases: dict[str, list[dict]] = {"baseline": [], "peers": []}
    for name in options.only:
        try:
            claims = run(name, options, cases)
            report(name, CLAIM, (dict(zip(CLAIM, claim, strict=True)) for claim in claims))
        except (FileNotFoundError, ModuleNotFoundError, pytest.skip.Exception) as error:
            print(f"\n{name}: the rest of this part is left out: {error}")
    if options.plot:
        plot.draw(options.plot, **cases)


def run(name: str, options: argparse.Namespace, cases: dict[str, list[dict]]) -> Iterable[tuple]:
    """Return the claims of one part. The first two also keep their rows in `cases`."""
    if name == "baseline":
        asked = baseline.read_cases(options.cases) if options.cases else baseline.CASES
        rows = baseline.time_cases(options.data, asked, options.baseline)
        cases[name] = report(name, baseline.COLUMNS, rows)
        return baseline.summary(cases[name])
    if name == "peers":
        cases[name] = report(name, peers.COLUMNS, peers.time_cases(options.data))
        return peers.summary(cases[name])
    return import_module(f"tests.benchmarks.{name}").measure(options.data)


def report(name: str, columns: list[str], rows: Iterable[dict]) -> list[dict]:
    print(f"\n{name}: {' | '.join(columns)}")
    kept = []
    for row in rows:
        cells = [row.get(column, "") for column in columns]
        print(" | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells), flush=True)
        kept.append(row)
    return kept


if __name__ == "__main__":
    main()
