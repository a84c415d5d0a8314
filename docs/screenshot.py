"""Remake the README's picture of the player. From the top folder: python -m docs.screenshot"""

from pathlib import Path

import nx_hcs
from tests.browser import chromium

if __name__ == "__main__":
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 900, "height": 700}, device_scale_factor=1.5)
        page.set_content(nx_hcs.watch_search(nx_hcs.example_graph())._repr_html_())
        for _ in range(7):
            page.click(".hcs-skip")
        page.locator(".nx-hcs-player").screenshot(path=Path(__file__).parent / "_static/player.png")
