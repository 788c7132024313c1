import doctest
import importlib
import inspect
import pkgutil
import re
import subprocess
import sys
import typing
from pathlib import Path

import pytest

import matrisect

ROOT = Path(__file__).parents[3]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(.*?)\n(.*?)^```", re.S | re.M)
PYTHON_KINDS = {
    "README.md": ("python",),
    "docs/python.md": ("pycon",),
    "docs/guide.md": ("python", "pycon"),
}


def test_the_docstrings_run():
    names = [
        "matrisect",
        *(it.name for it in pkgutil.walk_packages(matrisect.__path__, "matrisect.")),
    ]
    results = [doctest.testmod(importlib.import_module(name), optionflags=FLAGS) for name in names]
    assert sum(it.failed for it in results) == 0 and sum(it.attempted for it in results) > 50


@pytest.mark.parametrize("name", ["matrisect", "matrisect.scipy", "matrisect.networkx"])
def test_the_annotations_can_be_read(name):
    module = importlib.import_module(name)
    for public in filter(callable, (getattr(module, own) for own in module.__all__)):
        members = vars(public).values() if isinstance(public, type) else ()
        for function in [public, *filter(inspect.isfunction, members)]:
            assert (
                typing.get_type_hints(function).keys() >= inspect.get_annotations(function).keys()
            )


def test_the_manual_runs(tmp_path, monkeypatch):
    pytest.importorskip("passagemath_modules")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "python.md", None, 0)
    result = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert result.failed == 0 and result.attempted > 10


def test_the_guide_runs():
    names, parser = {"ms": matrisect}, doctest.DocTestParser()
    for kind, block in BLOCK.findall((ROOT / "docs/guide.md").read_text("utf-8")):
        if kind == "python":
            exec(block, {})
        elif kind == "pycon":
            examples = parser.get_doctest(block, names, "guide.md", None, 0)
            assert doctest.DocTestRunner(optionflags=FLAGS).run(examples).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_example_is_of_a_kind_that_is_run(page):
    name = page.relative_to(ROOT).as_posix()
    if name in ("docs/benchmarks.md", "docs/fuzzing.md"):
        return
    # matrisect-doctests and the command's recipes.rs read these folders.
    assert page.parent in (ROOT, ROOT / "docs", ROOT / "docs/problems")
    python = PYTHON_KINDS.get(name, ())
    for kind, block in BLOCK.findall(page.read_text("utf-8")):
        if kind == "sh":
            assert all(line.startswith(("cargo ", "pip ")) for line in block.splitlines()), block
        else:
            assert kind in ("rust", "console", *python), block


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_resolve(page):
    prose = BLOCK.sub("", page.read_text("utf-8"))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", BLOCK.sub("", target.read_text("utf-8")), re.M)
            anchors = [re.sub(r"[^\w -]", "", it.lower()).replace(" ", "-") for it in headings]
            assert anchor in anchors, f"{path}#{anchor}"


def test_the_readme_example_runs_on_numpy_alone():
    [example] = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)
    hiding = "import sys; sys.modules.update(scipy=None, pandas=None, networkx=None, sage=None)\n"
    code = f"{hiding}import matrisect.scipy\n{example}"
    printed = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert printed == example.rpartition("# ")[2]


@pytest.mark.parametrize("family", ["table-ratings", "networkx-arborescence", "sage-binary"])
def test_the_benchmark_runs(family):
    pytest.importorskip("passagemath_modules")
    script = Path(__file__).parents[1] / "bench.py"
    assert b'"peers"' in subprocess.check_output([sys.executable, script, family, "--tiny"])
