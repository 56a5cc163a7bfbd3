"""Where in the plane of two times each condition for a pair of neighbours holds."""

from collections.abc import Sequence

from .panel import Axes, Panel
from .style import BLUE, GOLD, GREY, INK

_KINDS = (("neither holds", "white"), ("only (18) holds", GOLD), ("(18) and Nabeshima's hold", BLUE))


def condition_map(holding: Sequence[Sequence[int]], title: str, star: tuple[int, int]) -> Panel:
    """`holding[c][b]` counts the conditions that hold when job j takes b on B and c on C."""

    def paint(axes: Axes) -> None:
        from matplotlib.colors import ListedColormap
        from matplotlib.patches import Patch

        shades = ListedColormap([colour for _, colour in _KINDS])
        axes.imshow(holding, cmap=shades, vmin=0, vmax=2, origin="lower", aspect="auto")
        key = [Patch(fc=colour, ec=GREY, label=label) for label, colour in _KINDS[::-1]]
        mark = axes.plot(*star, "*", ms=17, mfc="white", mec=INK, label="the paper's job j")
        axes.legend(handles=[*key, *mark], loc="center left", bbox_to_anchor=(1.02, 0.5))
        axes.set(title=title, xlabel="time of j on B", ylabel="time of j on C")

    alt = f"Map: {title}. It shows where condition (18) holds, and the part where Nabeshima's does too."
    return Panel(paint, alt, 3.6, (0.95, 3.6, 0.38, 0.62))
