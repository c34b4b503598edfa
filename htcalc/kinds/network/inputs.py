"""What a network takes: its nodes and its links, as mappings or as lines of text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from htcalc.errors import InputError
from htcalc.kinds.network.ends import LINK_KINDS
from htcalc.kinds.registry import ALL_KINDS, load_kind
from htcalc.names import fold, join, match, quote, suggest, suggest_key
from htcalc.problem.fields import (
    AnyField,
    Choice,
    Field,
    Name,
    Number,
    Record,
    Schema,
    Series,
    nested,
)
from htcalc.problem.inputs import Inputs
from htcalc.problem.tabulated import Tabulated
from htcalc.problem.typed import Typed
from htcalc.problem.vocabulary import ANY_SIGN, emissivity_field
from htcalc.properties.catalogue import FLUIDS
from htcalc.transfer.material import Material
from htcalc.units import dimensions as dim
from htcalc.units.numerals import tidy
from htcalc.units.quantities import unit_of
from htcalc.units.scales import scale

MOST_NODES, MOST_LINKS = 1000, 5000
ABOUT_LINK = ("from", "to", "kind", "name")
_LONGEST_NAME, _LONGEST_TEXT = 40, 2000

Node = dict[str, float]
Link = dict[str, Any]

_NODE: Record[Node] = Record(
    {
        "temperature": Number("T", dim.TEMPERATURE, "Temperature of the node", low=0),
        "power": Number("P", dim.POWER, "Heat put in at the node", low=ANY_SIGN),
    },
    "A node",
)
_NODE.is_structure = True
_SIMPLE: Record[Link] = Record(
    {
        "resistance": Number(
            "R", dim.RESISTANCE, "Resistance", hint="; for no resistance, make the two one node"
        ),
        "conductance": Number("G", dim.CONDUCTANCE, "Conductance", low=0),
        "area": Number("A", dim.AREA, "Area"),
        "h": Number("h", dim.COEFFICIENT, "Convection coefficient", low=0),
        "r_value": Number("R_area", dim.R_VALUE, "Resistance of unit area"),
        "emissivity": emissivity_field("Emissivity"),
        "thickness": Number("t", dim.THICKNESS, "Thickness"),
        "k": Tabulated("k", dim.CONDUCTIVITY, "Conductivity"),
        "material": Material("Material"),
    },
    "A simple link",
)
_KIND = Choice(LINK_KINDS, "The kind of problem that the link is")
_ENDS = Name("The nodes that a link joins", tuple)


def _read_name(raw: object, path: str) -> str:
    name = tidy(str(raw)) if isinstance(raw, (str, int)) else ""
    if not fold(name) or len(name) > _LONGEST_NAME or re.search(r"[.,:;=\x00-\x1f]", name):
        raise InputError(
            f"{path}: {quote(raw)} cannot be a name: use 1 to {_LONGEST_NAME} characters, "
            "without . , : ; or =",
            path,
        )
    return name


def _words_and_pairs(text: str) -> tuple[list[str], list[tuple[str, str]]]:
    """The words before the first `key=value`. A value in brackets or quotes may hold an `=`."""
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"{quote(text)} is too long")
    found = re.finditer(
        r"""(?<![\w.-])([A-Za-z][\w.-]*)\s*=\s*(?:\[([^][]*)\]|'([^']*)'|"([^"]*)")?""", text
    )
    keys = list(found)
    pairs = []
    for key, end in zip(keys, [*(each.start() for each in keys[1:]), len(text)], strict=False):
        value = (key[2] or key[3] or key[4] or "") + text[key.end() : end]
        pairs.append((key[1], value.strip(" ,")))
    lead = text[: keys[0].start()] if keys else text
    return re.sub("->|→", " ", lead).strip(" ,").split(), pairs


def _by_its_unit(text: str, path: str) -> dict[str, str]:
    unit = unit_of(text)
    for key, field in _NODE.parts.items():
        if unit and scale(unit.rpartition(" ")[2], field.dimension):
            return {key: text}
    raise InputError(f"{path}: give it a temperature or a power, such as 25 C or 10 W", path)


class Nodes(Field[dict[str, Node]]):
    """By name. `names` are those of one problem's nodes, to which a path may lead."""

    placeholder, repeatable, is_structure = "NODE", True, True
    names: Sequence[str] = ()

    def read(self, raw: object, path: str, typed: Typed) -> dict[str, Node]:
        raw = raw.split(";") if isinstance(raw, str) else raw
        if not isinstance(raw, (Mapping, list, tuple)):
            raise InputError("expected a mapping such as {air: {temperature: 25 C}}")
        if len(raw) > MOST_NODES:
            raise InputError(f"a network has at most {MOST_NODES:,} nodes, not {len(raw):,}")
        nodes: dict[str, Node] = {}
        seen = set()
        for typed_name, state in raw.items() if isinstance(raw, Mapping) else map(self._entry, raw):
            name = _read_name(typed_name, path)
            if fold(name) in seen:
                raise InputError(f"{name} is given twice: keep one")
            seen.add(fold(name))
            if isinstance(state, str) and state and "=" not in state:
                state = _by_its_unit(state, f"{path}.{name}")
            nodes[name] = _NODE.parse(state or {}, f"{path}.{name}", typed)
        return nodes

    def _entry(self, raw: object) -> tuple[object, object]:
        if isinstance(raw, Mapping) and "name" in raw:
            return raw["name"], {key: value for key, value in raw.items() if key != "name"}
        words, pairs = _words_and_pairs(raw) if isinstance(raw, str) else ([], [])
        if not words or (pairs and words[1:]):
            raise InputError(f'{quote(raw)} is not a node: write it like "chip power=10W"')
        return words[0], nested(pairs) or " ".join(words[1:])

    def part(self, key: str) -> tuple[str, AnyField]:
        name = match(key, self.names)
        if name is None:
            raise InputError(f"there is no node {quote(key)}. {suggest(key, self.names[:40])}")
        return name, _NODE

    def leaves(self, value: Any, path: str) -> Iterator[tuple[str, AnyField, Any]]:
        for name, node in value.items():
            yield from _NODE.leaves(node, f"{path}.{name}")

    def schema(self) -> Schema:
        node = {"anyOf": [_NODE.schema(), {"type": ["string", "null"]}]}
        return {"type": ["object", "array"], "additionalProperties": node}


@cache
def link_fields(kind: str | None) -> Record[Link]:
    """The inputs of a link of this kind, or of a simple one."""
    fields: Record[Link] = Record({}, "A link")
    fields.parts = load_kind(kind).fields if kind else _SIMPLE.parts
    fields.is_structure = True
    return fields


def own_inputs(link: Link) -> dict[str, Any]:
    return {key: value for key, value in link.items() if key not in ABOUT_LINK}


class LinkField(Field[Link]):
    placeholder = "LINK"

    def read(self, raw: object, path: str, typed: Typed) -> Link:
        if not isinstance(raw, (str, Mapping)):
            raise InputError("expected a mapping such as {from: chip, to: air, resistance: 4 K/W}")
        link: Link = {}
        pairs = []
        for key, value in self._from_text(raw) if isinstance(raw, str) else raw.items():
            about = fold(str(key))
            if about not in ABOUT_LINK:
                pairs.append((str(key), value))
            elif about in link:
                raise InputError(f"{about} is given twice: keep one")
            elif about == "kind":
                link[about] = self._read_kind(value, f"{path}.kind", typed)
            else:
                link[about] = _read_name(value, f"{path}.{about}")
        if "from" not in link or "to" not in link:
            raise InputError("a link needs from and to, the names of the two nodes that it joins")
        fields = link_fields(link.get("kind"))
        if not all(key in fields.parts for key, _ in pairs):
            return link | fields.read(self._spelt_out(pairs, link.get("kind")), path, typed)
        return link | fields.read(
            nested(pairs) if isinstance(raw, str) else dict(pairs), path, typed
        )

    def _from_text(self, text: str) -> list[tuple[str, Any]]:
        words, pairs = _words_and_pairs(text)
        if len(words) > 2:
            raise InputError(
                f'{quote(text)} is not a link: write it like "chip air resistance=4K/W"'
            )
        return [*zip(("from", "to"), words, strict=False), *pairs]

    def _read_kind(self, raw: object, path: str, typed: Typed) -> str:
        if isinstance(raw, str) and (other := match(raw, ALL_KINDS)) and other not in LINK_KINDS:
            raise InputError(
                f"{path}: {other} is no steady flow between two temperatures. A link may be "
                f"{join(LINK_KINDS, 'or')}",
                path,
            )
        return _KIND.parse(raw, path, typed)

    def _spelt_out(self, pairs: Sequence[tuple[str, Any]], kind: str | None) -> dict[str, Any]:
        """With paths nested, and a repeated flag's name, such as `layer`, as its input's."""
        parts = link_fields(kind).parts
        flags = {fold(field.flag[2:]): name for name, field in parts.items() if field.repeatable}
        repeated: dict[str, list[Any]] = {}
        single = []
        for key, value in pairs:
            first = key.partition(".")[0]
            if match(first, parts):
                single.append((key, value))
            elif fold(key) in flags:
                repeated.setdefault(flags[fold(key)], []).append(value)
            else:
                listed = (
                    f"`htcalc {kind} --help` lists its inputs."
                    if kind
                    else (f"A link with no kind takes {join(parts)}.")
                )
                raise InputError(f"unknown key {quote(key)}. {suggest_key(first, parts) or listed}")
        return nested(
            [*single, *((name, parts[name].from_flags(each)) for name, each in repeated.items())]
        )

    def leaves(self, value: Any, path: str) -> Iterator[tuple[str, AnyField, Any]]:
        about = f"{value['from']} to {value['to']}"
        yield path, _ENDS, ", ".join(filter(None, (value.get("name"), about, value.get("kind"))))
        yield from link_fields(value.get("kind")).leaves(own_inputs(value), path)

    def export(self, value: Any) -> Any:
        return value | link_fields(value.get("kind")).export(own_inputs(value))

    def schema(self) -> Schema:
        name = {"type": ["string", "integer"]}
        about = {"from": name, "to": name, "name": name, "kind": _KIND.schema()}
        simple = _SIMPLE.schema()
        mapping = {
            "type": "object",
            "properties": about,
            "required": ["from", "to"],
            "if": {"not": {"required": ["kind"]}},
            "then": simple | {"properties": simple["properties"] | about},
        }
        return {"anyOf": [mapping, {"type": "string"}]}


class Links(Series[Link]):
    """`listed` are one problem's links, on whose kinds the paths into them depend."""

    is_structure = True
    listed: Sequence[Link] = ()

    def read(self, raw: object, path: str, typed: Typed) -> list[Link]:
        if isinstance(raw, str):  # a `;` in brackets belongs to one link
            raw = re.split(r";(?![^[]*\])", raw[: 100 * _LONGEST_TEXT])
        return super().read(raw, path, typed)

    def part(self, key: str) -> tuple[int, AnyField]:
        names = [link.get("name", "") for link in self.listed]
        name = match(key, list(filter(None, names)))
        i = names.index(name) if name else super().part(key)[0]
        if i >= len(self.listed):
            raise InputError(f"there is no link {key}: the network has {len(self.listed)}")
        return i, link_fields(self.listed[i].get("kind"))


class NetworkInputs(Inputs):
    nodes = Nodes(
        'The nodes that are held or heated. Each is like "air temperature=25C" or "chip '
        'power=10W". A node that only links name is free',
        flag="node",
    )
    links = Links(
        LinkField("A link"),
        'The links. Each is like "chip case resistance=1.5K/W" or "case air kind=natural '
        'height=10cm width=10cm"',
        flag="link",
        longest=MOST_LINKS,
    )
    fluid = Name("The fluid of each link that takes one and names none", lambda: FLUIDS)
