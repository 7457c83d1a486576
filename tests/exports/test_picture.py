import io
from xml.etree import ElementTree

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.image import imread
from scipy.ndimage import minimum_filter

from explorer.exports import ExportError
from explorer.exports.picture import picture
from explorer.figures.style import BLUE, ORANGE
from tests.figures.drawn import AWKWARD, mined, numbered, planted
from tests.small_datasets import sample_dataset


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def test_names_stay_editable_text_in_a_well_formed_svg():
    dataset, result = planted(AWKWARD[:4], [*AWKWARD[4:], "two\nlines"])
    svg = picture(dataset, result, "svg")
    assert {*AWKWARD, "two lines"} <= set(texts(svg))
    assert svg == picture(dataset, result, "svg")


def test_the_picture_grows_to_hold_what_the_page_has_no_room_for():
    rows = numbered("YAL", 130)
    assert set(rows) <= set(texts(picture(*planted(rows, "wxyz"), "svg")))


@pytest.mark.parametrize("complete", [True, False])
def test_a_partial_result_is_marked(complete):
    dataset = sample_dataset("example_iss")
    _, best, near = mined(dataset, "iss", theta_i=2)
    written = texts(picture(dataset, best, "svg", near, complete))
    assert set(best.vertices) <= set(written)
    assert any(text.startswith("Partial.") for text in filter(None, written)) != complete


def test_the_png_is_fine_enough_for_print_and_has_both_sides():
    pixels = imread(io.BytesIO(picture(*planted("abc", "xyz"), "png")))[:, :, :3]
    assert min(pixels.shape[:2]) > 900 and pixels[0, 0].tolist() == [1, 1, 1]
    left, right = ((abs(pixels - to_rgb(c)).max(axis=2) < 0.01).nonzero()[1] for c in (BLUE, ORANGE))
    assert left.mean() < pixels.shape[1] / 2 < right.mean()


@pytest.fixture
def installed_fonts(monkeypatch):
    """Stands in for the computer's font folders."""
    paths = []
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: paths)
    monkeypatch.setattr(font_manager.fontManager, "ttflist", list(font_manager.fontManager.ttflist))
    return paths


def font_of_solid_squares(path, letters):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 800), (1000, 800), (1000, 0)):
        pen.lineTo(corner)
    pen.closePath()
    glyphs = {".notdef": TTGlyphPen(None).glyph(), "square": pen.glyph()}
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap(dict.fromkeys(map(ord, letters), "square"))
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(path)
    return str(path)


@pytest.mark.filterwarnings("error")
def test_an_installed_font_draws_the_letters_that_the_usual_ones_lack(installed_fonts, tmp_path, caplog):
    (tmp_path / "broken.ttf").write_text("not a font")
    installed_fonts += [str(tmp_path / "broken.ttf"), font_of_solid_squares(tmp_path / "squares.ttf", "酵母")]
    pixels = imread(io.BytesIO(picture(*planted(["酵母", "b"], "xy"), "png")))[:, :, :3]
    assert minimum_filter(pixels.max(axis=2) < 0.25, size=30).any()  # no stroke of a letter is so thick
    assert not caplog.records


@pytest.mark.filterwarnings("error")
def test_letters_that_no_font_has_are_explained_in_a_png_and_kept_in_an_svg(installed_fonts, monkeypatch):
    dataset, result = planted(["酵母1", "λ-phage"], "xy")
    assert "酵母1" in texts(picture(dataset, result, "svg"))
    saved = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: saved.append(figure))
    picture(dataset, result, "png")
    *names, note = (text.get_text() for text in (*saved[0].axes[0].texts, *saved[0].texts))
    assert {"\ufffd\ufffd1", "λ-phage"} <= set(names) and note.startswith("\ufffd is a letter that no font")


def test_an_unknown_format_is_refused():
    with pytest.raises(ExportError, match="svg, pdf, png"):
        picture(*planted("a", "b"), "bmp")
