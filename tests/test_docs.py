"""The manual is held to the product."""

import ast
import re
import subprocess
import sys

import pytest

import acquire
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
API_PAGE = (ROOT / "docs/api.md").read_text()


def test_the_api_examples_run(tmp_path):
    examples = re.findall(r"(?s)```python\n(.*?)```", API_PAGE)
    assert examples
    subprocess.run([sys.executable, "-c", "\n".join(examples)], cwd=tmp_path, check=True)


def test_every_public_name_loads_and_is_typed_and_documented():
    tree = ast.parse((ROOT / "acquire/__init__.py").read_text())
    typed = {
        name.asname: node.module
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom)
        for name in node.names
        if name.asname
    }
    assert {name: getattr(acquire, name).__module__ for name in acquire.__all__} == typed
    assert [name for name in typed if not re.search(rf"[`( ]{name}[`(]", API_PAGE)] == []


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_the_readme_lists_the_page(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([\w./@-]*)(?:#([\w-]+))?\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text()
