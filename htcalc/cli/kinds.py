"""A command for each kind, made from its declared inputs."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import click

from htcalc.cli.options import (
    Flag,
    SectionedCommand,
    completer,
    output_flags,
    question_flags,
    read_question_flags,
)
from htcalc.cli.output import Output
from htcalc.kinds.registry import load_kind
from htcalc.problem.fields import AnyField
from htcalc.problem.kind import Kind
from htcalc.problem.problem import Problem
from htcalc.problemset.build import read_problem
from htcalc.report.listings import field_help

_HELP_WIDTH = 74


def _example(kind: Kind) -> str:
    """The example, folded with backslashes so that it can still be pasted."""
    lines = [f"htcalc {kind.name}"]
    for option in re.split(r" (?=--)", kind.example):
        if len(lines[-1]) + len(option) > _HELP_WIDTH - 4:
            lines[-1] += " \\"
            lines.append("   ")
        lines[-1] += " " + option
    return "\b\nExample:\n" + "\n".join("  " + line for line in lines)


def _input_flag(field: AnyField) -> Flag:
    section = (
        "Fluid"
        if field.name.startswith(("fluid", "pressure", "properties", "t_properties"))
        else "Inputs"
    )
    complete = field.completions if not field.symbol else None
    help = field_help(field) + " Repeatable." * field.repeatable
    return Flag(
        [field.flag, field.name],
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
            ["fluid"],
            metavar="[NAME]",
            required=False,
            shell_complete=completer(names),
        )
    params += question_flags(lambda: [field.name for field in kind.fields.values() if field.symbol])
    params += [
        Flag(["--name"], "Output", "A title for the solution.", "TEXT"),
        Flag(["--note"], "Output", "Text to print above it.", "TEXT"),
    ]
    params += output_flags(lambda: kind.results)
    return SectionedCommand(
        name,
        params=params,
        callback=lambda given: _solve(kind, given),
        short_help=kind.summary,
        help="\n\n".join([kind.summary, kind.details, _example(kind)]),
        epilog="A value takes a unit (40mm, 60C, '25 W/m2K') and an uncertainty (5+-0.2m/s). A "
        "bare number is SI, but a temperature always needs its unit.",
        no_args_is_help=name != "props",
    )


def _solve(kind: Kind, given: Mapping[str, Any]) -> int:
    if kind.name == "props" and not given.keys() & {*kind.fields, "sweep"}:
        from htcalc.report.listings import substance_blocks

        return Output(given).write_listing(substance_blocks(), "Fluids and materials")
    keys = {
        name: field.from_flags(given[name]) if field.repeatable else given[name]
        for name, field in kind.fields.items()
        if name in given
    }
    keys |= {label: given[label] for label in ("name", "note") if label in given}
    problem = Problem(kind)
    problem.name = kind.name
    return Output(given).solve_command(read_problem(problem, keys | read_question_flags(given)))
