"""PostScript, EPS, JPEG and SVGZ, read by Ghostscript, Pillow and gzip, against PNG and SVG."""

import gzip
import io
import subprocess

import pytest
from PIL import Image, ImageChops, ImageFilter, ImageStat

DIAGRAM = """digraph { dpi=144; layout=nop; bgcolor=ivory
    a [pos="0,0", width=1.25]; b [pos="150,0"]; c [pos="75,60"]; d [pos="0,100"]
    a [label="Zoë αβ", style=filled, fillcolor="gold:purple", URL="https://example.org/(a)"]
    b [shape=box, style="radial,rounded", fillcolor="white:green"]
    c [shape=plain, label=<<table><tr><td bgcolor="#ff000060"><u>cell</u></td></tr></table>>]
    a -> b [penwidth=3, color=blue]; b -> c [style=dashed]; c -> a }"""


@pytest.fixture
def draw(hexfdp):
    def run(form, dot=DIAGRAM):
        done = subprocess.run([hexfdp, f"-T{form}"], input=dot.encode(), capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")
        return done.stdout

    return run


def ghostscript(program, device, *flags):
    command = ["gs", "-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", f"-sDEVICE={device}", *flags]
    done = subprocess.run([*command, "-sOutputFile=-", "-"], input=program, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b""), done.stdout[-500:]
    return done.stdout


def assert_alike(picture, png):
    """Blurring forgives another rasteriser's edges, but not a missing shape or word."""
    one, other = (Image.open(io.BytesIO(data)).convert("RGB") for data in (picture, png))
    assert one.size == other.size
    difference = ImageChops.difference(*(it.filter(ImageFilter.BoxBlur(6)) for it in (one, other)))
    assert max(high for _, high in difference.getextrema()) < 30
    assert max(ImageStat.Stat(difference).mean) < 1.5


@pytest.mark.parametrize(("form", "flags"), [("ps", []), ("eps", ["-dEPSCrop"]), ("pdf", [])])
def test_a_page_looks_like_the_png(draw, form, flags):
    smooth = ["-r1152", "-dDownScaleFactor=8"]
    assert_alike(ghostscript(draw(form), "png16m", *smooth, *flags), draw("png"))


def test_eps_has_a_box_and_leaves_the_paper_alone(draw):
    eps = draw("eps", "graph { a }")
    assert eps.startswith(b"%!PS-Adobe-3.0 EPSF-3.0\n")
    assert b"\n%%BoundingBox: 0 0 62 44\n" in eps
    assert b"setpagedevice" not in eps


def test_text_in_postscript_stays_text(draw):
    text = ") show (x) print quit %%EOF"
    name = f'"{text}\n%%EOF\n{"long " * 80}"'
    program = draw("ps", f'graph {name} {{ a [label="{text}\\\\", URL={name}] }}')
    assert ghostscript(program, "txtwrite").decode().strip() == text + "\\"
    assert program.count(b"%%EOF") == 1
    assert max(map(len, program.splitlines())) <= 255


def test_postscript_holds_more_glyphs_than_one_font_has_codes(draw):
    letters = [chr(code) for code in range(0x100, 0x240)]
    rows = "\\n".join("".join(letters[at : at + 20]) for at in range(0, len(letters), 20))
    dot = f'graph {{ dpi=144; a [shape=box, fontname="DejaVu Sans", label="{rows}"] }}'
    page = ghostscript(draw("ps", dot), "png16m", "-r144", "-dTextAlphaBits=4")
    ink, expected = (
        255 - ImageStat.Stat(Image.open(io.BytesIO(data)).convert("L")).mean[0]
        for data in (page, draw("png", dot))
    )
    assert ink == pytest.approx(expected, rel=0.25)
    assert draw("ps", dot).count(b"definefont") >= 2


def test_jpeg_looks_like_the_png_and_is_white_where_that_is_transparent(draw):
    assert_alike(draw("jpg"), draw("png"))
    clear = Image.open(io.BytesIO(draw("jpeg", "graph { bgcolor=transparent; pad=1; a }")))
    assert (clear.format, clear.getpixel((0, 0))) == ("JPEG", (255, 255, 255))


def test_svgz_is_the_svg_compressed(draw):
    assert gzip.decompress(draw("svgz")) == draw("svg")
