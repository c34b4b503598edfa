"""A solid by name."""

from __future__ import annotations

from collections.abc import Collection

from htcalc.problem.fields import Name
from htcalc.problem.typed import Typed


class Material(Name):
    """The name of a solid. Its table is loaded only if a problem names one."""

    def __init__(self, help: str) -> None:
        super().__init__(help, _solid_names)

    def read(self, raw: object, path: str, typed: Typed) -> str:
        from htcalc.properties.solids import solid_named

        return solid_named(super().read(raw, path, typed)).name


def _solid_names() -> Collection[str]:
    from htcalc.properties.solids import solids

    return solids()
