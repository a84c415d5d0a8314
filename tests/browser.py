"""The system's Chromium, for the tests and the benchmark of the player."""

import shutil
from contextlib import contextmanager

import pytest

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
]


@contextmanager
def chromium():
    """Start the browser; skips the test without it."""
    api = pytest.importorskip("playwright.sync_api", reason="install playwright to test the player")
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("put Chromium on the PATH to test the player")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=OFFLINE)
        yield browser
        browser.close()
