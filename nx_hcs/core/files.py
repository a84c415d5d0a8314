"""Output files that appear whole or not at all."""

import contextlib
import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any


@contextlib.contextmanager
def replacing(path: str, mode: str, **options: Any) -> Iterator[IO[Any]]:
    """Open a draft that takes the place of `path` if the block succeeds."""
    if is_device(path):
        with open(path, mode, **options) as file:
            yield file
        return
    if not os.path.basename(path):
        raise ValueError(f"{path!r} does not name a file")
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".nx-hcs-{os.urandom(8).hex()}.part")
    try:
        if target.exists():
            open(path, "ab").close()  # a write-protected file stays protected
        with open(draft, mode.replace("w", "x"), **options) as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        if error.filename in (draft, str(draft)):
            error.filename = path
        raise
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def is_device(path: str) -> bool:
    """Say whether `path` is something that cannot be replaced, such as a pipe."""
    return os.path.exists(path) and not os.path.isfile(path)
