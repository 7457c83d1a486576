"""Take the README's picture of the first screen. From the checkout: python -m scripts.screenshot"""

import io
from pathlib import Path

from PIL import Image

from tests.chromium import chromium
from tests.page.driver import Tab, serving, until

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "screenshot.png"


def main() -> None:
    with serving() as server, chromium() as browser:
        context = browser.new_context(viewport={"width": 1366, "height": 768}, device_scale_factor=1.5)
        # The first visit may compile kernels, and draw before the sliders have their ranges.
        for _ in range(2):
            tab = Tab(context, server)
            tab.shows(bool)
            until(server.is_idle, "nothing is running")
        tab.page.wait_for_load_state("networkidle")
        picture = Image.open(io.BytesIO(tab.page.screenshot()))
    picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        PICTURE, optimize=True
    )
    print(f"Wrote {PICTURE} ({PICTURE.stat().st_size // 1000} kB)")


if __name__ == "__main__":
    main()
