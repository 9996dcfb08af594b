"""The manual's way from an OpenStreetMap extract to roads with restrictions, with the real tools."""

import os
import re
import subprocess

from cluster import CHECKOUT, run

# Node 10 * row + column lies on a grid of 111 m. Way 7 is a dead end, and way 8 a tunnel.
#
#   21 ---5--- 22 ---6--- 23
#    3          4          8
#   11 ---1--- 12 ---2--- 13 ---7--- 14
#               9
#               2
WAYS = {
    1: [11, 12],
    2: [12, 13],
    3: [11, 21],
    4: [12, 22],
    5: [21, 22],
    6: [22, 23],
    7: [13, 14],
    8: [13, 23],
    9: [2, 12],
}
RELATIONS = {
    1: ("no_left_turn", "w4@to n12@via w1@from"),
    2: ("only_straight_on", "w9@from n12@via w4@to"),
    3: ("no_u_turn", "w2@from w4@via w6@to"),
    4: ("no_u_turn", "w2@from n13@via w2@to"),
    5: ("only_left_turn", "w5@from n22@via w99@to"),
}


def extract():
    lines = [
        f"n{n} x{n % 10 / 1000} y{n // 10 / 1000}" for n in sorted({n for way in WAYS.values() for n in way})
    ]
    for way, nodes in WAYS.items():
        tags = 'highway=residential,name="A' + (",tunnel=yes" if way == 8 else "")
        lines.append(f"w{way} T{tags} N{','.join(f'n{n}' for n in nodes)}")
    for relation, (kind, members) in RELATIONS.items():
        lines.append(f"r{relation} Ttype=restriction,restriction={kind} M{members.replace(' ', ',')}")
    return "\n".join(lines) + "\n"


def test_restrictions_and_tunnels_come_from_the_extract(db, dbname, tmp_path):
    (tmp_path / "examples").symlink_to(CHECKOUT / "examples")
    run("osmium", "cat", "-F", "opl", "-o", "city.osm", input=extract(), cwd=tmp_path)
    db.execute("CREATE EXTENSION pgrouting")
    blocks = re.findall(
        r"```sh\n((?:osm2pgrouting|osmium) .*?)```", (CHECKOUT / "docs/roads.md").read_text(), re.DOTALL
    )
    script = (
        "".join(blocks).replace("-U me", f"-U postgres -h {os.environ['PGHOST']}").replace("mydb", dbname)
    )
    run("bash", "-ec", script, cwd=tmp_path)
    # Once more, with the name that version 3 has.
    db.execute("ALTER TABLE ways RENAME gid TO id")
    rules = blocks[-1].replace("mydb", dbname)
    run("bash", "-ec", rules, cwd=tmp_path)

    assert db.execute("SELECT osm_id FROM ways WHERE no_stopping").fetchall() == [(8,)]
    paths = db.execute(
        """SELECT id, ARRAY(SELECT osm_id FROM unnest(path) WITH ORDINALITY p (id, at)
                            JOIN ways USING (id) ORDER BY at)
           FROM restrictions ORDER BY 1, 2"""
    ).fetchall()
    assert paths == [
        (1, [1, 4]),
        (2, [9, 1]),
        (2, [9, 2]),
        (3, [2, 4, 6]),
        (4, [1, 2, 2]),
        (4, [4, 2, 2]),
        (4, [9, 2, 2]),
    ]
    places = "SELECT * FROM (VALUES (1, 0.002, 0.0005), (2, 0.0025, 0.001)) p (id, lon, lat)"
    metres = "SELECT round(distance) FROM cvrptw_matrix(%s, 'ways', options => %s) WHERE start_vid = 1"
    assert db.execute(metres, [places, "{}"]).fetchone() == (111,)
    assert db.execute(metres, [places, '{"restrictions": "restrictions"}']).fetchone() == (332,)

    db.execute("DROP TABLE restrictions; CREATE TABLE restrictions AS SELECT 'mine' AS note")
    refused = subprocess.run(
        ["bash", "-ec", rules], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert "already exists" in refused.stderr
    assert db.execute("TABLE restrictions").fetchall() == [("mine",)]
