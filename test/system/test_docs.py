"""Runs every `sql` block of the manual, a page at a time in one psql session in a fresh database.

An `output` block must equal the end of what the `sql` block before it printed. A page that creates the
extension starts without it.
"""

import re

import pytest

from cluster import CHECKOUT, psql

BLOCK = re.compile(r"^( *)```(sql|output)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\((?!\w+:)([^)#]+)")
SEPARATOR = "--next-block--"
PAGES = sorted([*CHECKOUT.glob("README.md"), *CHECKOUT.glob("docs/*.md")])


def examples(page):
    """[sql, the output shown or None] for each example."""
    found = []
    for _, language, text in BLOCK.findall(page.read_text()):
        if language == "sql":
            found.append([text, None])
        else:
            found[-1][1] = text
    return found


def lines(text):
    return [
        line.strip() for line in text.splitlines() if line.strip() and not re.match(r"\(\d+ rows?\)", line)
    ]


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.stem)
def test_examples(page, new_database, tmp_path):
    statements, outputs = zip(*examples(page), strict=True)
    (tmp_path / "examples").symlink_to(CHECKOUT / "examples")
    script = f"\\cd {tmp_path}\n" + f"\\echo {SEPARATOR}\n".join(statements)
    dbname = new_database(empty="CREATE EXTENSION cvrptw" in script)
    printed = psql("--echo-errors", "-f", "-", dbname=dbname, input=script).split(SEPARATOR)
    for statement, shown, actual in zip(statements, outputs, printed, strict=True):
        if shown:
            assert lines(actual)[-len(lines(shown)) :] == lines(shown), f"{statement}\nprinted\n{actual}"


def test_links_lead_to_files():
    links = [(page, target) for page in PAGES for target in LINK.findall(page.read_text())]
    assert links
    assert [(page.name, target) for page, target in links if not (page.parent / target).exists()] == []
