"""HTML for notebooks. It takes its colours from the page, and names are always text."""

from collections.abc import Sequence
from html import escape

MOST_ROWS = 60
_CHARACTER, _LEVEL, _GAP = 8.4, 44, 14


def figure(caption: str, *parts: str) -> str:
    """A caption, above parts that are HTML already."""
    return (f'<div style="overflow-x:auto"><p style="white-space:pre-line">{escape(caption)}</p>'
            f'{"".join(parts)}</div>')


def table(heading: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """The first rows, and how many are left out."""
    def line(cells: Sequence[object], tag: str) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align:left;padding:0 .6em">{escape(str(cell))}'
                                f"</{tag}>" for cell in cells) + "</tr>"
    rest = [[f"… and {len(rows) - MOST_ROWS} more"]] if len(rows) > MOST_ROWS else []
    body = "".join(line(row, "td") for row in [*rows[:MOST_ROWS], *rest])
    return f"<table>{line(heading, 'th')}{body}</table>"


def listing(text: str) -> str:
    """Text with its layout."""
    return f"<pre>{escape(text)}</pre>"


def frame(page: str) -> str:
    """A whole page, with its scripts and styles kept apart from the notebook's."""
    return (f'<iframe sandbox="allow-scripts" style="width:100%;height:640px;border:0" '
            f'srcdoc="{escape(page)}"></iframe>')


def tree(tokens: Sequence[str]) -> str:
    """A token is `(` and a label, a blank and a leaf, or `)`."""
    parts: list[str] = []
    # For each open node: its label, where it starts, and where its branches stand.
    path: list[tuple[str, float, list[float]]] = [("", 0, [])]
    edge, deepest = 0.0, 1
    for token in tokens:
        if token != ")":
            path.append((token[1:], edge, []))
            deepest = max(deepest, len(path) - 1)
        if token[0] == "(":
            continue
        label, start, branches = path.pop()
        half = (_CHARACTER * len(label) + _GAP) / 2
        x = max(start + half, (branches[0] + branches[-1]) / 2 if branches else 0)
        y = _LEVEL * (len(path) - 1) + 16
        edge = max(edge, x + half)
        path[-1][2].append(x)
        style = "" if token == ")" else ' font-style="italic"'
        parts.append(f'<text x="{x:.0f}" y="{y}"{style}>{escape(label)}</text>')
        parts += [f'<path d="M{x:.0f} {y + 6}L{branch:.0f} {y + _LEVEL - 15}" '
                  'stroke="currentColor"/>' for branch in branches]
    return (f'<svg width="{edge:.0f}" height="{_LEVEL * deepest - 20}" fill="currentColor" '
            'font-family="monospace" font-size="14" text-anchor="middle" style="max-width:none">'
            f'{"".join(parts)}</svg>')
