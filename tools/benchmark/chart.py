#!/usr/bin/env python3
"""Draws the ratios in a Markdown page's tables, as an SVG chart on standard output.

Each table with a column `vs NAME` gives a panel, of the first such column.
"""
import argparse
import math
from dataclasses import dataclass, field
from html import escape
from pathlib import Path

PANEL_WIDTH = 430
ROW_HEIGHT = 15
HEADING_HEIGHT = 60
# Bars start from the ratio 1, on a logarithmic scale.
ORIGIN = 320
PIXELS_PER_DOUBLING = 55
TICKS = (0.125, 0.25, 0.5, 1, 2)
FASTER = "#2a7ab0"
SLOWER = "#c8501e"


@dataclass
class Panel:
    title: str
    ratios: dict[str, float] = field(default_factory=dict)

    def height(self) -> int:
        return HEADING_HEIGHT + ROW_HEIGHT * len(self.ratios)


def read_panels(page: str) -> list[Panel]:
    panels: list[Panel] = []
    heading = ""
    column = None
    for line in page.splitlines():
        cells = [cell.strip(" `") for cell in line.split("|")[1:-1]]
        if line.startswith("#"):
            heading = line.lstrip("# ")
        if not cells:
            column = None
        elif cells[0] == "Program":
            column = next((i for i, cell in enumerate(cells) if cell.startswith("vs ")), None)
            if column:
                panels.append(Panel(f"{heading}: time {cells[column]}"))
        elif column and not cells[0].startswith("---"):
            panels[-1].ratios[cells[0]] = float(cells[column])
    return panels


def position(ratio: float) -> int:
    return ORIGIN + round(PIXELS_PER_DOUBLING * math.log2(ratio))


def draw_panel(panel: Panel) -> list[str]:
    shapes = [f'<text x="10" y="22" font-weight="bold">{escape(panel.title)}</text>']
    for tick in TICKS:
        x = position(tick)
        colour = "#444" if tick == 1 else "#ddd"
        shapes.append(f'<text x="{x}" y="42" text-anchor="middle">{tick}</text>')
        shapes.append(f'<path d="M{x} 47V{panel.height() - 8}" stroke="{colour}"/>')
    for row, name in enumerate(sorted(panel.ratios, key=panel.ratios.__getitem__)):
        y = HEADING_HEIGHT + ROW_HEIGHT * row
        ratio = panel.ratios[name]
        left, right = sorted((ORIGIN, position(ratio)))
        colour = SLOWER if ratio > 1 else FASTER
        shapes.append(f'<text x="10" y="{y}">{escape(name)}</text>')
        shapes.append(f'<path d="M{left} {y - 4}H{right}" stroke="{colour}" stroke-width="10"/>')
    return shapes


def draw(panels: list[Panel]) -> str:
    """Each panel goes in the shorter of two columns."""
    heights = [0, 0]
    shapes = []
    for panel in panels:
        column = heights.index(min(heights))
        shapes.append(f'<g transform="translate({column * PANEL_WIDTH} {heights[column]})">')
        shapes += [*draw_panel(panel), "</g>"]
        heights[column] += panel.height()
    opening = (f'<svg xmlns="http://www.w3.org/2000/svg" width="{2 * PANEL_WIDTH}"'
               f' height="{max(heights)}" font-family="sans-serif" font-size="11">')
    background = '<rect width="100%" height="100%" fill="white"/>'
    return "\n".join([opening, background, *shapes, "</svg>"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    print(draw(read_panels(parser.parse_args().page.read_text(encoding="utf-8"))))


if __name__ == "__main__":
    main()
