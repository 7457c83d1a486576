"""What saved pictures and charts share: matplotlib's settings, the fonts, and the formats."""

from __future__ import annotations

import io
import logging
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from explorer.exports.export import ExportError
from explorer.exports.fonts import fallback_for
from explorer.exports.formats import PICTURE_FORMATS

INK, FAINT_INK = "#1f2630", "#5d6672"
_DPI = 300
_STAND_IN = "\N{REPLACEMENT CHARACTER}"
_NO_FONT = f"{_STAND_IN} is a letter that no font on this computer has. The SVG picture keeps it."
_STYLE: Any = {
    "svg.fonttype": "none",  # text stays editable
    "pdf.fonttype": 42,  # here too
    "svg.hashsalt": "picture",  # the same result gives the same file
    "text.parse_math": False,
    "text.usetex": False,
    "text.color": INK,
    "font.family": ["sans-serif", "DejaVu Sans"],
    "font.sans-serif": ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans"],
}
_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings are global


def saved(draw: Callable[[], Figure], format: str) -> bytes:
    """The figure that `draw` makes, on white, as a file. Raises ExportError for an unknown format."""
    if format not in PICTURE_FORMATS:
        raise ExportError(
            f"There is no picture format {format!r}. Choose from: {', '.join(PICTURE_FORMATS)}."
        )
    out, undated = io.BytesIO(), {"CreationDate" if format == "pdf" else "Date": None}
    with _ONE_AT_A_TIME, matplotlib.rc_context(_STYLE), _without_font_warnings():
        figure = draw()
        texts = figure.findobj(Text)
        families, lacking = fallback_for("".join(text.get_text() for text in texts).replace("\n", ""))
        for text in texts if families else ():
            text.set_fontfamily([*_STYLE["font.family"], *families])
        if lacking and format != "svg":  # whatever opens an SVG brings fonts of its own
            _stand_in_for(lacking, texts, figure)
        figure.savefig(out, format=format, dpi=_DPI, bbox_inches="tight", facecolor="white", metadata=undated)
    return out.getvalue()


def font_scale() -> float:
    """matplotlib's own font, which is used where there is no other, is wider than the browser's."""
    return 0.88 if "DejaVu" in font_manager.findfont(font_manager.FontProperties()) else 0.96


def _stand_in_for(letters: set[str], texts: list[Text], figure: Figure) -> None:
    table = dict.fromkeys(map(ord, letters), _STAND_IN)
    for text in texts:
        text.set_text(text.get_text().translate(table))
    figure.text(0.5, 1, _NO_FONT, size=10, color=FAINT_INK, ha="center", va="bottom")


@contextmanager
def _without_font_warnings() -> Iterator[None]:
    """Few fallback fonts have a bold face, and letters that all fonts lack are explained in the picture."""

    def is_wanted(record: logging.LogRecord) -> bool:
        return "font weight" not in record.getMessage()

    logger = logging.getLogger(font_manager.__name__)
    logger.addFilter(is_wanted)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
            yield
    finally:
        logger.removeFilter(is_wanted)
