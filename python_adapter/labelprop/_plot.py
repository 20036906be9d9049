"""Draws the core's pictures with Matplotlib, which is imported only then."""

import importlib
from typing import Any, NamedTuple, TypeAlias

Axes: TypeAlias = Any
Point: TypeAlias = tuple[float, float]

_PIXELS_PER_INCH = 100
_POINTS_PER_INCH = 72


class Picture(NamedTuple):
    """As core/src/pictures/picture.hpp describes it."""

    width: float
    height: float
    areas: list[tuple[list[Point], str, float]]
    lines: list[tuple[Point, Point, str, float, float]]
    circles: list[tuple[Point, float, str]]
    texts: list[tuple[Point, str, float, int, str, bool]]


def _matplotlib(module: str) -> Any:  # noqa: ANN401
    try:
        return importlib.import_module(f"matplotlib.{module}")
    except ModuleNotFoundError as error:
        raise ImportError("plot() needs Matplotlib. Run: pip install matplotlib") from error


def draw(shapes: tuple[Any, ...], ax: Axes | None) -> Axes:
    """Into `ax`, or else into a new figure of the picture's size."""
    picture = Picture(*shapes)
    collections, colors, patches = map(_matplotlib, ("collections", "colors", "patches"))
    if ax is None:
        inches = (picture.width / _PIXELS_PER_INCH, picture.height / _PIXELS_PER_INCH)
        ax = _matplotlib("pyplot").figure(figsize=inches).add_axes((0, 0, 1, 1))
    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal")
    ax.set_axis_off()
    ax.apply_aspect()
    points = _POINTS_PER_INCH * ax.get_window_extent().width / ax.figure.dpi / picture.width

    ax.add_patch(patches.Rectangle((0, 0), picture.width, picture.height, color="white", zorder=0))
    areas = collections.PolyCollection(
        [outline for outline, _, _ in picture.areas],
        facecolors=[colors.to_rgba(color, opacity) for _, color, opacity in picture.areas],
        linewidths=0,
    )
    lines = collections.LineCollection(
        [line[:2] for line in picture.lines],
        colors=[colors.to_rgba(color, opacity) for _, _, color, opacity, _ in picture.lines],
        linewidths=[points * line[4] for line in picture.lines],
    )
    circles = collections.PatchCollection(
        [patches.Circle(center, radius) for center, radius, _ in picture.circles],
        facecolors=[color for _, _, color in picture.circles],
        linewidths=0,
    )
    for layer, each in enumerate((areas, lines, circles), 1):
        ax.add_collection(each, autolim=False).set_zorder(layer)
    for place, words, size, anchor, color, is_bold in picture.texts:
        ax.text(
            *place,
            words,
            fontsize=points * size,
            horizontalalignment=("left", "center", "right")[anchor],
            color=color,
            fontweight="bold" if is_bold else "normal",
            zorder=4,
            parse_math=False,  # A name stays text, whatever is in it.
            usetex=False,
        )
    return ax
