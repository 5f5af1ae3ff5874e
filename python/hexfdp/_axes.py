"""Draws a picture into Matplotlib's axes. Only those who have axes have Matplotlib imported."""

import io
import itertools
import json
from collections.abc import Callable
from typing import Any

import numpy as np

from hexfdp import _native
from hexfdp._edges import Floats
from hexfdp._progress import Show

Shape = dict[str, Any]
# From the coordinates of all vertices: the origin and the unit of the caller's coordinates.
Frame = Callable[[Floats], tuple[Floats, float]]

# A line of names, and its width in Helvetica, in ems.
SAMPLE, SAMPLE_WIDTH = "Anna Miller and 25 more", 10.893
ALIGNMENTS = {0.0: "left", 0.5: "center", 1.0: "right"}


def check(ax: object, options: dict[str, Any]) -> None:
    if not (hasattr(ax, "add_collection") and hasattr(ax, "get_position")):
        raise TypeError(f"ax must be one of Matplotlib's axes, not {type(ax).__name__}")
    if getattr(ax, "name", None) in ("3d", "polar"):
        raise TypeError("ax must be flat and Cartesian; a layout with dim=3 is drawn in those too")
    for keyword in ("page", "pixels"):
        if options.get(keyword) is not None:
            raise ValueError(f"{keyword} and ax both give the size; size the figure instead")


def draw(drawing: _native.Drawing, ax: Any, frame: Frame, show: Show) -> list[str]:
    """Fills the axes as they are now, and returns the warnings."""
    from matplotlib import image, patches

    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    width, height = np.maximum(box.size / ax.figure.dpi * 72, 15)
    text, png, data, warnings = drawing.shapes(f"{width}x{height}pt", _font_width(), show)
    picture, count = json.loads(text), drawing.vertex_count()
    origin, unit = frame(np.frombuffer(data).reshape(count, -1) if count else np.zeros((1, 2)))

    def place(points: Any) -> Floats:
        return np.asarray((points - origin[:2]) / unit, np.float64)

    (left, bottom), (right, top) = place(np.reshape(picture["window"], (2, 2)).T)
    if picture["background"] != "none":
        size = (right - left, top - bottom)
        ax.add_patch(patches.Rectangle((left, bottom), *size, fc=picture["background"], zorder=0))
    if png is not None:
        ax.imshow(image.imread(io.BytesIO(png)), extent=(left, right, bottom, top), zorder=1)
    for kind, run in itertools.groupby(picture["shapes"], lambda shape: shape["kind"]):
        shapes = list(run)
        if kind == "text":
            _add_texts(ax, shapes, place)
        else:
            made = _paths(shapes, place) if kind == "path" else _circles(ax, shapes, place, unit)
            made.set(
                facecolor=[shape["fill"] for shape in shapes],
                edgecolor=[shape["stroke"] for shape in shapes],
                linewidth=[shape["width"] for shape in shapes],
                zorder=1,
            )
            ax.add_collection(made, autolim=False)
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    return warnings


def _font_width() -> float:
    """That of the current font, over that of Helvetica."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    size = 100
    width, *_ = text_to_path.get_text_width_height_descent(SAMPLE, FontProperties(size=size), False)
    return float(width) / size / SAMPLE_WIDTH


def _paths(shapes: list[Shape], place: Callable[[Any], Floats]) -> Any:
    from matplotlib.collections import PathCollection
    from matplotlib.path import Path

    def path(shape: Shape) -> Any:
        step = Path.CURVE4 if shape["curved"] else Path.LINETO
        return Path(place(shape["points"]), [Path.MOVETO] + [step] * (len(shape["points"]) - 1))

    return PathCollection([path(shape) for shape in shapes])


def _circles(ax: Any, shapes: list[Shape], place: Callable[[Any], Floats], unit: float) -> Any:
    from matplotlib.collections import EllipseCollection

    sides = np.array([2 * shape["radius"] / unit for shape in shapes])
    centres = place([shape["at"] for shape in shapes])
    return EllipseCollection(
        sides, sides, 0, units="xy", offsets=centres, offset_transform=ax.transData
    )


def _add_texts(ax: Any, shapes: list[Shape], place: Callable[[Any], Floats]) -> None:
    for shape in shapes:
        ax.text(
            *place(shape["at"]),
            shape["text"],
            size=shape["size"],
            color=shape["fill"],
            weight="bold" if shape["bold"] else "normal",
            ha=ALIGNMENTS[shape["anchor"]],
            va="baseline",
            # A name with dollar signs is no formula.
            parse_math=False,
            usetex=False,
            clip_on=True,
            in_layout=False,
            zorder=1.5,
        )
