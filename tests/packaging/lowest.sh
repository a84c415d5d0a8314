#!/usr/bin/env bash
# Run tests on the lowest versions that pyproject.toml admits, the extras' included.
#
#     tests/packaging/lowest.sh [pytest arguments]     (default: every test)
#
# PYTHON should be the lowest supported Python too: old releases have no wheels for new ones.
set -euo pipefail

cd "$(dirname "$0")/../.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"${PYTHON:-python3}" -m venv "$scratch/env"
export PATH="$scratch/env/bin:$scratch/env/Scripts:$PATH" NUMBA_CACHE_DIR="$scratch/cache"

python - <<'PINS' | tee "$scratch/pins.txt"
import re
import tomllib

with open("pyproject.toml", "rb") as file:
    project = tomllib.load(file)["project"]
extras = [project["optional-dependencies"][name] for name in ("plot", "cluster", "dask")]
for requirement in sum(extras, project["dependencies"]):
    print(re.sub(r"\[.*\]|;.*", "", requirement).replace(">=", "=="))
PINS

echo "pyparsing<3.3" >>"$scratch/pins.txt" # later ones warn about old Matplotlib
python -m pip install --quiet --no-compile --constraint "$scratch/pins.txt" --editable ".[test]"
python -m pytest -q -p no:cacheprovider "$@"
