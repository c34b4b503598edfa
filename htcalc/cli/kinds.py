"""A command for each kind, made from its declared inputs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import click

from htcalc.cli.flag_names import in_flags
from htcalc.cli.options import (
    Flag,
    SectionedCommand,
    completer,
    output_flags,
    question_flags,
    read_question_flags,
)
from htcalc.cli.output import Output
from htcalc.errors import InputError
from htcalc.kinds.registry import load_kind
from htcalc.problem.fields import AnyField
from htcalc.problem.kind import Kind
from htcalc.problemset.build import unnamed_problem
from htcalc.properties.catalogue import builtin_name
from htcalc.report.listings import field_help
from htcalc.units import dimensions as dim
from htcalc.units.quantities import unit_of
from htcalc.units.scales import scale


def _example(kind: Kind) -> str:
    """On one line, since every shell has its own way of folding one."""
    return f"\b\nExample:\n  htcalc {kind.name} {kind.example}"


def _input_flag(field: AnyField) -> Flag:
    section = (
        "Fluid"
        if field.name.startswith(("fluid", "pressure", "properties", "t_properties"))
        else "Inputs"
    )
    complete = field.completions if not field.symbol else None
    help = field_help(field) + " Repeatable." * field.repeatable
    return Flag(
        [*dict.fromkeys([field.flag, field.flag.lower()]), field.name],
        section,
        help,
        field.placeholder,
        field.repeatable,
        complete,
        nargs=field.arity,
        **({"is_flag": False, "flag_value": field.alone} if field.alone else {}),
    )


def kind_command(name: str) -> click.Command:
    kind = load_kind(name)
    params: list[click.Parameter] = [_input_flag(field) for field in kind.fields.values()]
    if name == "props":
        names = kind.fields["fluid"].completions
        params[0] = click.Argument(
            ["words"],
            nargs=-1,
            metavar="[NAME] [TEMPERATURE] [PRESSURE]",
            required=False,
            shell_complete=completer(names),
        )
    params += question_flags(
        lambda: [field.name for field in kind.fields.values() if field.symbol], lambda: kind.results
    )
    params += [
        Flag(["--name"], "Output", "A title for the solution.", "TEXT"),
        Flag(["--note"], "Output", "Text to print above it.", "TEXT"),
    ]
    params += output_flags(lambda: kind.results)
    command = SectionedCommand(
        name,
        params=params,
        callback=lambda given: _solve(kind, given),
        short_help=kind.summary,
        help="\n\n".join([kind.summary, kind.details, _example(kind)]),
        epilog='A value takes a unit (40mm, 60C, "25 W/m2K") and an uncertainty (5+-0.2m/s). A '
        "bare number is SI, but a temperature always needs its unit.",
        no_args_is_help=name != "props",
    )
    command.results = [(result, each.label) for result, each in kind.results.items()]
    return command


def _is_substance(name: str) -> bool:
    from htcalc.properties.solids import find_solid

    return bool(builtin_name(name) or find_solid(name))


def _read_words(given: Mapping[str, Any]) -> dict[str, Any]:
    """`props engine oil 300 K 2bar`: a name, and then values that are told apart by their units."""
    name, *values = re.split(r" (?=[-+.]?\d)", " ".join(given["words"]))
    keys = dict(given)
    for value in values:
        unit = unit_of(value)
        key = "pressure" if unit and scale(unit, dim.PRESSURE) else "temperature"
        if key == "temperature" and (not unit or unit == "%") and _is_substance(f"{name} {value}"):
            name += f" {value}"  # as in ethylene glycol 30, or AISI 304
        elif key in keys:
            raise InputError(f"{key} is given twice: keep one", key)
        else:
            keys[key] = value
    return keys | {"fluid": name}


def _solve(kind: Kind, given: Mapping[str, Any]) -> int:
    try:
        return _solve_or_list(kind, _read_words(given) if "words" in given else given)
    except InputError as error:
        raise InputError(in_flags(kind, str(error), error.keys)) from None


def _solve_or_list(kind: Kind, given: Mapping[str, Any]) -> int:
    if kind.name == "props" and not given.keys() & {*kind.fields, "sweep"}:
        from htcalc.report.listings import substance_blocks

        return Output(given).write_listing(substance_blocks(), "Fluids and materials")
    keys = {
        name: field.from_flags(given[name]) if field.repeatable else given[name]
        for name, field in kind.fields.items()
        if name in given
    }
    keys |= {label: given[label] for label in ("name", "note") if label in given}
    return Output(given).solve_command(unnamed_problem(kind, keys | read_question_flags(given)))
