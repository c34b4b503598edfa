"""A network as a drawing: each node a level bar, the hottest on top, and links between them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

MOST_LINKS, _MOST_LANES = 40, 12


class Bar(NamedTuple):
    """A node. `power` is what is put in there."""

    name: str
    T: float
    power: float
    is_held: bool
    row: int = 0


class Wire(NamedTuple):
    """A link between two bars, by their places. `q` runs from `upper` to `lower`."""

    label: str
    upper: int
    lower: int
    q: float
    row: int = 0
    lane: int = 0


class Diagram(NamedTuple):
    """Each bar and each wire's label has a row to itself. A wire runs down its lane."""

    bars: Sequence[Bar]
    wires: Sequence[Wire]

    @property
    def lanes(self) -> int:
        return 1 + max(wire.lane for wire in self.wires)

    def lanes_at(self, bar: int) -> list[int]:
        return [wire.lane for wire in self.wires if bar in (wire.upper, wire.lower)]


def lay_out_diagram(bars: Sequence[Bar], wires: Sequence[Wire]) -> Diagram | None:
    """None for a network that is too large to draw. A wire may come with its ends either way up."""
    if len(wires) > MOST_LINKS:
        return None
    order = sorted(range(len(bars)), key=lambda i: -bars[i].T)
    placed_bars: list[Bar] = []
    placed: list[Wire] = []
    free_from: list[int] = []  # for each lane, the bar at which its last wire ends
    for level, i in enumerate(order):
        placed_bars.append(bars[i]._replace(row=len(placed_bars) + len(placed)))
        for wire in wires:
            upper, lower = order.index(wire.upper), order.index(wire.lower)
            if min(upper, lower) != level:
                continue
            lane = next((n for n, end in enumerate(free_from) if end <= level), len(free_from))
            free_from[lane : lane + 1] = [max(upper, lower)]
            q, row = wire.q if upper < lower else -wire.q, len(placed_bars) + len(placed)
            placed.append(Wire(wire.label, level, max(upper, lower), q, row, lane))
    return Diagram(placed_bars, placed) if len(free_from) <= _MOST_LANES else None
