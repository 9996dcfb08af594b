"""Headers and cells are read alike in every database encoding."""

import psycopg
import pytest

from conftest import administer

# A word, what is around it in a cell, a header, a demand and a window.
SHEETS = {
    "WIN1252": ("à", "\u00a0", "Demand\u00a0(m³)", "1\u00a0200,5", "9:00 \u2013 5:00"),
    # The word's last three bytes are those of a byte-order mark in UTF-8.
    "EUC_JP": ("逸賛", " ", "Demand\uff08l\uff09", "1200.5", "9:00\uff5e17:00"),
}
SOLVE = """
SELECT max(load), max(details ->> 'tw_open'), max(details ->> 'tw_close'), max(details ->> 'message')
FROM cvrptw_solve(%s, 'SELECT 0 AS id, 13.4 AS lon, 52.5 AS lat', speed => 30)"""


@pytest.mark.parametrize("encoding", SHEETS)
def test_a_row_is_read_as_in_utf8(encoding):
    word, space, header, demand, window = SHEETS[encoding]
    customers = f"""
        SELECT id, 13.4 AS lon, 52.5 AS lat, '{demand}' AS "{header}", '{window}' AS tw, skills
        FROM (VALUES (1, '{space}'), (2, '{space}{word}{space}')) given (id, skills)"""
    name = f"cells_{encoding.lower()}"
    administer(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING '{encoding}' LOCALE 'C'")
    try:
        with psycopg.connect(dbname=name, client_encoding="UTF8") as db:
            db.execute("CREATE EXTENSION cvrptw CASCADE")
            *figures, message = db.execute(SOLVE, [customers]).fetchone()
    finally:
        administer(f"DROP DATABASE {name}")
    assert figures == [[1200.5], str(9 * 3600), str(17 * 3600)]
    assert message.endswith(f"lacks {word}")
