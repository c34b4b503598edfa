"""What must hold for any table. Expected values are each row's by itself, or Python's own."""

import csv
import io
import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from strategies import PROBLEMS
from support import numbers

import htcalc
from htcalc.kinds.registry import KINDS, load_kind
from htcalc.problemset.entries import Options
from htcalc.problemset.files import open_stream, problems_of
from htcalc.problemset.table.blocks import Block, Column
from htcalc.problemset.table.solving import run_table
from htcalc.report.digits import write_numbers
from htcalc.studies.answer import answer


def opened(data, kind="plate"):
    return open_stream(io.BytesIO(data), "cases.csv", Options(kind=kind))


def streamed(table):
    batches = run_table(table, False, lambda _: None, lambda _: None)
    return [solution for batch in batches for solution in batch.solutions()]


def flattened(value, path):
    if isinstance(value, (dict, list)):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from flattened(item, f"{path}.{key}".lstrip("."))
    else:
        yield path, value


DIALECTS = st.tuples(
    st.sampled_from([",.", ";,", ";.", "\t.", "\t,", ",,"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from([[], [["Études"], []]]),
)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "network"])
@given(data=st.data(), dialect=DIALECTS)
def test_any_problem_as_a_row_in_any_dialect(kind, data, dialect):
    (delimiter, mark), encoding, line_end, quoting, title = dialect
    inputs, headings, row = data.draw(PROBLEMS[kind]), ["kind"], [kind]
    for path, value in flattened(inputs, ""):
        field = load_kind(kind).address(path).field
        is_number = isinstance(value, float) and field.symbol
        headings.append(path + f" [{field.dimension.si}]" * bool(is_number and field.dimension.si))
        row.append(f"{value:.17e}".replace(".", mark) if is_number else str(value))
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=line_end, quoting=quoting).writerows(
        [*title, headings, row]
    )
    (ours,) = (
        answer(each, False) for each in problems_of(opened(text.getvalue().encode(encoding), None))
    )
    try:
        alone = getattr(htcalc, kind)(**inputs)
    except htcalc.HtcalcError:
        assert ours.error
    else:
        assert ours.error is None and numbers(ours.results) == pytest.approx(
            numbers(alone.results), rel=1e-6, abs=1e-9
        )


_NUMBER = st.integers(1, 99999).map(lambda n: f"{n / 1000:.3f}") | st.sampled_from(
    ["2", "1e1", ".5", "7."]
)
_ODD = st.sampled_from(
    [
        "",
        "0",
        "-1",
        "-",
        ".",
        "1_0",
        "nan",
        "inf",
        "1e999",
        "1.2.3",
        "3 ft",
        "2 m",
        "4±1",
        "1,500",
        "1 000",
        "٣",
        "x",
        " 3 ",
        "5e",
    ]
)


@given(
    rows=st.lists(
        st.tuples(
            _NUMBER | _ODD, _NUMBER | _NUMBER | _ODD, st.sampled_from(["air", "water", "", "x"])
        ),
        min_size=1,
        max_size=8,
    ),
    ending=st.sampled_from(["", "", " m", "ft"]),
    dialect=st.sampled_from([",.", ";,", ";.", "\t."]),
)
@example(rows=[("2.5", "0.25", "air"), ("7.", "7.", "air")], ending=" m", dialect=";,")
def test_rows_on_arrays_are_the_rows_one_by_one(rows, ending, dialect):
    delimiter, mark = dialect
    lines = [
        delimiter.join([V, L and L + ending, fluid, "20", "60"]).replace(".", mark)
        for V, L, fluid in rows
    ]
    headings = delimiter.join(["velocity", "length", "fluid", "t_fluid [C]", "t_surface [C]"])
    copies = 1 + 500 // len(rows)
    together = streamed(opened("\n".join([headings, *lines * copies]).encode()))
    alone = streamed(opened("\n".join([headings, *lines]).encode()))
    assert len(together) == copies * len(alone)
    for ours, theirs in zip(together[-len(alone) :], alone, strict=True):
        assert (str(ours.failure), ours.warning_codes) == (
            str(theirs.failure),
            theirs.warning_codes,
        )
        assert numbers(ours.results) == pytest.approx(numbers(theirs.results), rel=1e-10)


_PIECES = [
    b"velocity",
    b"length [m]",
    b"kind",
    b"plate",
    b"layers.1.k",
    b"target.q",
    b"sep=",
    b"1,5",
    b"2.5",
    b"=a.q",
    b"name",
]
_MARKS = [
    b",",
    b",",
    b";",
    b"\t",
    b"\n",
    b"\n",
    b"\r",
    b'"',
    b" ",
    b"(",
    b"]",
    b"\xb0",
    b"\xff\xfe",
    b".",
]


@given(
    st.lists(st.sampled_from(_PIECES + _MARKS) | st.binary(max_size=3), max_size=40), st.booleans()
)
def test_any_bytes_give_rows_or_a_clear_refusal(pieces, has_headings):
    data = b"velocity,length\n" * has_headings + b"".join(pieces)
    try:
        problems = problems_of(opened(data))
    except htcalc.FileError as error:
        assert "cases.csv" in str(error)
    else:
        assert all(answer(problem, False).error for problem in problems)  # none has a temperature


@given(
    st.lists(st.from_regex(r"-?[0-9]{0,9}\.?[0-9]{0,8}", fullmatch=True), min_size=1, max_size=9)
)
def test_a_block_reads_a_decimal_as_python_does(cells):
    found = Column(Block.of("".join(f"x,{cell}\n" for cell in cells), ",", 2), 1, ".").numbers
    is_simple = any(cells) and all(
        not cell or 0 < len(cell.lstrip("-").replace(".", "")) < 15 for cell in cells
    )
    assert found or not is_simple
    if found:
        np.testing.assert_array_equal(found[0], [float(cell or "nan") for cell in cells])


_EDGES = [
    10.0**n * near for n in range(-6, 17) for near in (1 - 2e-16, 1 - 4e-15, 1, 1 + 3e-16, 0.5)
]


@given(
    st.lists(st.floats() | st.floats(-1e6, 1e6) | st.sampled_from(_EDGES), min_size=1),
    st.sampled_from([15, 15, 4]),
)
def test_numbers_in_bulk_are_written_as_python_writes_them(values, digits):
    wanted = ["" if math.isnan(x) else f"{x:.{digits}g}".replace(".", ",") for x in values]
    assert write_numbers(np.array(values), digits, "", ",") == wanted


def test_a_hundred_thousand_numbers_are_written_as_python_writes_them():
    draw = np.random.default_rng(0)
    values = draw.standard_normal(100_000) * 10.0 ** draw.integers(-6, 17, 100_000)
    assert write_numbers(values, 15, "", ".") == [f"{x:.15g}" for x in values.tolist()]


def test_numbers_at_or_beside_a_tie_are_rounded_as_python_rounds_them():
    draw = np.random.default_rng(0)
    beside = (draw.integers(10**14, 10**15, 5000) + 0.5) / 10.0 ** draw.integers(1, 19, 5000)
    exact = draw.integers(10**13, 10**14, 5000) + draw.choice([0.25, 0.75], 5000)
    values = np.concatenate([beside, exact])
    assert write_numbers(values, 15, "", ".") == [f"{x:.15g}" for x in values.tolist()]
