"""Declared inputs. The expected values are what the declarations below say."""

import pytest

from htcalc import InputError
from htcalc.problem.fields import Number
from htcalc.problem.inputs import Group, Inputs, Reading
from htcalc.units import dimensions as dim
from htcalc.worksheet.sheets import SCRATCH


class Face(Inputs):
    h = Number("h_{s}", dim.COEFFICIENT, "Coefficient {side}")
    area = Number("A", dim.AREA, "Area", 1.0)


class Slab(Inputs):
    inside = Group(Face, "inside")
    length = Number("L", dim.LENGTH, "Length")
    outside = Group(Face, "outside")


FIELDS = {field.name: field for field in Slab.declared()}


def slab(**values):
    return Slab(Reading("slab", FIELDS, values, SCRATCH))


def test_groups_stand_where_they_are_declared_and_take_their_side():
    assert list(FIELDS) == ["h_inside", "area_inside", "length", "h_outside", "area_outside"]
    field = FIELDS["h_outside"]
    assert (field.flag, field.symbol, field.help) == ("--h-outside", "h_o", "Coefficient outside")


def test_reads_and_defaults_are_noted():
    p = slab(h_inside=5.0, h_outside=7.0, length=2.0)
    assert (p.inside.h, p.outside.h, p.outside.area) == (5, 7, 1)
    assert list(p.reading.used) == ["h_inside", "h_outside", "area_outside"]
    assert p.reading.defaults == ["area_outside"]


def test_a_missing_input_is_asked_for_by_its_full_name():
    with pytest.raises(InputError, match="h_inside is missing"):
        float(slab().inside.h)


def test_a_name_that_is_not_declared_cannot_pass_as_absent():
    with pytest.raises(AssertionError):
        slab().has("lenght")
