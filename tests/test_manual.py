"""The manual must describe today's product."""

import doctest
import re
import shutil
from pathlib import Path

import pytest
from pages import PAGES, STUB, regenerated, stub
from support import ROOT

import htcalc
from htcalc.cli.options import output_flags, question_flags

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def fenced(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def examples(language):
    return [pytest.param(block, id=page.name) for page in PAGES for block in fenced(page, language)]


@each_page
def test_generated_tables_are_current(page):
    assert page.read_text(encoding="utf-8") == regenerated(page), "run: python tests/pages.py"


def test_the_stub_of_the_keywords_is_current():
    assert STUB.read_text(encoding="utf-8") == stub(), "run: python tests/pages.py"


@each_page
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)[^)]*\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("block", examples("console"))
def test_a_console_example_prints_what_it_shows(cli, block):
    """`...` stands for lines that are left out."""
    shutil.copytree(ROOT / "problems", "problems")
    transcripts = re.findall(r"(?m)^\$ htcalc (.*)\n((?:(?!\$ ).*\n)*)", block.replace("\\\n", ""))
    assert transcripts
    for command, shown in transcripts:
        run = cli(command)
        assert doctest.OutputChecker().check_output(shown, run.out + run.err, doctest.ELLIPSIS), (
            run.out + run.err
        )


@pytest.mark.parametrize("block", examples("yaml"))
def test_a_problem_file_example_solves(cli, block):
    Path("example.yaml").write_text(block, encoding="utf-8")
    assert cli("solve example.yaml --brief").status == 0


@pytest.mark.parametrize("block", [*examples("pycon"), htcalc.__doc__])
def test_a_python_example_runs(block, monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(block, {}, "example", None, 0)
    )
    assert tried and not failed


def test_the_readmes_commands_are_the_ones_that_run(cli):
    first, second = fenced(PAGES[0], "sh")[:2]
    assert cli(first.replace("\\\n", "").partition(".venv/bin/htcalc")[2]).status == 0
    assert f"\n{second.rpartition('&& ')[2]}" in (ROOT / ".ci/run").read_text()


def test_every_warning_and_flag_is_in_the_manual():
    manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "htcalc").rglob("*.py"))
    raised = set(re.findall(r'(?:\.warn|Notice)\(\s*"([a-z-]+)"', source)) - {"note"}
    flags = {flag.opts[0] for flag in (*question_flags(), *output_flags())}
    assert (
        len(raised) > 10 and {name for name in raised | flags if f"`{name}" not in manual} == set()
    )


def test_the_changelog_has_this_version():
    assert f"## {htcalc.__version__}" in (ROOT / "CHANGELOG.md").read_text(encoding="utf-8")
