"""Reading a glazing unit as its trade writes it: `4/16 argon90/4`, in mm from outside to inside."""

from __future__ import annotations

import re
from numbers import Real
from typing import Any, TypedDict

from htcalc.errors import InputError
from htcalc.names import quote, suggest
from htcalc.problem.compound import Series
from htcalc.problem.fields import AnyField, Field, Number, Schema
from htcalc.problem.typed import Typed
from htcalc.properties.fill_gases import GASES, Mix
from htcalc.units import dimensions as dim
from htcalc.units.numerals import split_number, tidy, write_number
from htcalc.units.quantities import read_quantity

MOST_PANES = 4
_FILM = 0.38  # mm, of the interlayer in laminated glass
_THICKEST = 0.9  # metres, which catches millimetres typed without their unit
_EXAMPLE = "write panes and gaps in mm from outside to inside, like 4/16 argon90/4"
_BEFORE_THE_GAS = r"(?i) ?(?<![a-z])(?!(?:mm|cm|in|inch)\b)(?=[a-z]{2})"  # a word that is no unit
_GAS_NAMES = {**{name: name for name in GASES}, "ar": "argon", "kr": "krypton", "xe": "xenon"}


class Buildup(TypedDict):
    """The thicknesses of the panes and of the gaps, and the gas in each gap."""

    panes: list[float]
    gaps: list[float]
    gases: list[Mix]


class Glazing(Field[Buildup]):
    placeholder = "PANE/GAP/PANE"

    def __init__(self, help: str) -> None:
        super().__init__(help)
        self.parts = {
            name: Series(
                Number(
                    "d",
                    dim.THICKNESS,
                    f"Thickness of the {name[:-1]}",
                    high=_THICKEST,
                    hint="; a bare number is in metres, so write 12mm",
                ),
                name,
            ).named(name)
            for name in ("panes", "gaps")
        }

    def read(self, raw: object, path: str, typed: Typed) -> Buildup:
        if not isinstance(raw, (str, Real)) or isinstance(raw, bool) or len(str(raw)) > 300:
            raise InputError(_EXAMPLE)
        text = tidy(str(raw)).replace("+/-", "±").replace("+-", "±")
        pieces = [
            piece.strip()
            for piece in (text.split("/") if "/" in text else re.split(r"(?<=[^eE])-", text))
        ]
        if len(pieces) % 2 == 0 or len(pieces) > 2 * MOST_PANES - 1:
            raise InputError(
                f"{quote(raw)} is not 1 to {MOST_PANES} panes with a gap between each pair: "
                f"{_EXAMPLE}"
            )
        unit: dict[str, list[Any]] = {"panes": [], "gaps": [], "gases": []}
        for i, piece in enumerate(pieces):
            name, size = "gaps" if i % 2 else "panes", piece
            if i % 2:
                size, *fill = re.split(_BEFORE_THE_GAS, piece, maxsplit=1)
                unit["gases"].append(_read_mix("".join(fill)))
            elif _laminated(piece):
                size, typed.text[path] = f"{_laminated(piece):.2f}", text
            thickness, spread, _ = read_quantity(size, dim.THICKNESS, bare_unit="mm")
            if not 0 < thickness <= _THICKEST:
                raise InputError(
                    f"{quote(piece)} must be above zero and at most 900 mm: {_EXAMPLE}"
                )
            unit[name].append(thickness)
            if spread:
                within = f"{path}." * ("." in path)  # as in a link, where there is no short form
                typed.spread[f"{within}{name}.{len(unit[name])}"] = spread
        return Buildup(panes=unit["panes"], gaps=unit["gaps"], gases=unit["gases"])

    def part(self, key: str) -> tuple[str, AnyField]:
        if key not in self.parts:
            raise InputError(f"glazing has no part {quote(key)}: use panes.1 or gaps.1")
        return key, self.parts[key]

    def export(self, value: Any) -> str:
        pieces = [_pane_text(value["panes"][0])]
        for gap, mix, pane in zip(value["gaps"], value["gases"], value["panes"][1:], strict=True):
            pieces += [
                f"{write_number(1000 * gap, 6)} {mix_name(mix)}".removesuffix(" air"),
                _pane_text(pane),
            ]
        return "/".join(pieces)

    def schema(self) -> Schema:
        return {"type": ["string", "number"], "examples": ["4/16 argon90/4"]}


def _laminated(pane: str) -> float | None:
    """The thickness in mm of a pane such as 44.2: two sheets of 4 mm, with two films between."""
    found = re.fullmatch(r"([3-9])([3-9])[.,]([1-4])", pane)
    return int(found[1]) + int(found[2]) + _FILM * int(found[3]) if found else None


def _pane_text(thickness: float) -> str:
    text = write_number(1000 * thickness, 6)
    return f"{text}mm" if _laminated(text) else text


def mix_name(mix: Mix) -> str:
    if len(mix) == 1:
        return next(iter(mix))
    return "+".join(f"{name}{write_number(100 * x)}" for name, x in mix.items() if name != "air")


def _read_mix(text: str) -> Mix:
    mix: dict[str, float] = {}
    for part in filter(None, (part.strip() for part in text.lower().split("+"))):
        word = re.split("[^a-z]", part)[0]
        if word not in _GAS_NAMES:
            raise InputError(f"{quote(part)} is not a fill gas. {suggest(word, GASES)}")
        share = split_number(part[len(word) :].strip() or "100")
        if (
            share is None
            or share[1] not in ("", "%")
            or not 0 <= share[0] <= 100
            or _GAS_NAMES[word] in mix
        ):
            raise InputError(
                f"write each gas once, with its percentage, like argon90; not {quote(text)}"
            )
        if 0 < share[0] < 1:
            raise InputError(
                f"{quote(part)} is less than 1 %: for {100 * share[0]:g} % write "
                f"{word}{100 * share[0]:g}"
            )
        mix[_GAS_NAMES[word]] = share[0] / 100
    rest = 1 - sum(mix.values())
    if rest < -1e-9:
        raise InputError(f"the gases in {quote(text)} add up to more than 100 %")
    if rest > 1e-9:
        mix["air"] = mix.get("air", 0) + rest
    return {name: share for name, share in mix.items() if share}
