"""What must hold for every format, however the file was saved or damaged."""

import random
import re

import pytest

from solver import InputError, solve
from solver.formats import READERS, limits, parse
from tests.networks import DATA
from tests.solver.formats.samples import (
    ARCS,
    FILES,
    IMPORTS,
    TEXTS,
    WITH_IMPORTS,
    reading,
    repacked,
    workbook,
)

SAVED = {
    "byte order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end first": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no final newline": lambda text: text.rstrip(),
    "empty lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "spaces": lambda text: text.replace("\n", "  \n "),
    "field names in capitals": lambda text: text.replace("capacity", "CAPACITY"),
    "in a Markdown fence": lambda text: f"```text\n{text}\n```\n",
    "exponent": lambda text: text.replace("2.5", "25e-1"),
}
SCRAPS = [
    *(bytes([mark]) for mark in b"\"'{}[]<>,;:=#@~\\/ \t\n\0\xff-09"),
    *(b"->", b"--", b"1e999999999", b"1/0", b"NaN", b"inf", b"null", b"1,250", b"9" * 5000),
    *("²".encode(), "−".encode(), "٣".encode(), b"\\ud800", b"&#0;", b"subgraph", b"<graph>"),
]


@pytest.mark.parametrize("name", READERS)
def test_each_format_is_recognised_and_gives_the_same_network(name):
    found = reading(FILES[name])
    assert (found.format, found.network.arcs) == (name, ARCS)
    assert found.has_imports == (name in WITH_IMPORTS)
    assert found.network.imports == (IMPORTS if found.has_imports else dict.fromkeys(IMPORTS, 0))


@pytest.mark.parametrize("saving", SAVED)
def test_the_way_a_file_was_saved_changes_nothing(saving):
    for name, text in TEXTS.items():
        assert reading(SAVED[saving](text)).network == reading(text).network, name


@pytest.mark.parametrize("name", sorted(WITH_IMPORTS - {"xlsx", "json"}))
def test_a_unicode_minus_is_a_minus(name):
    assert reading(TEXTS[name].replace("-2", "−2")).network.imports == IMPORTS


@pytest.mark.parametrize("name", TEXTS)
def test_a_negative_capacity_is_refused_with_its_line_and_arc(name):
    with pytest.raises(InputError, match=r"Line \d+: The capacity of arc 2 → 3 is negative"):
        reading(TEXTS[name].replace("2.5", "-2.5"))


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("number", ['"1,250"', "NaN", "1e999999999", "9" * 1001])
def test_a_doubtful_number_is_refused(name, number):
    with pytest.raises(InputError):
        reading(
            TEXTS[name].replace('"2.5"', "2.5").replace("2.5", number).replace("label=", "cap=")
        )


@pytest.mark.parametrize("name", READERS)
def test_a_vertex_table_gives_imports_to_any_format(name):
    network = reading(FILES[name], nodes="node;demand\n1;1,5\n2;0\n3;\n4;−1,5\n").network
    assert network.imports == {"1": -1.5, "2": 0, "3": 0, "4": 1.5}


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 1, 1, 3, 20, len(data)])
        middle = rng.choice([b"", rng.choice(SCRAPS), rng.choice(SCRAPS), data[start:end] * 2])
        data = data[:start] + middle + data[end:]
    return data


def damaged_workbook(data, rng):
    victim = rng.choice(["sheet1.xml", "sheet2.xml", "workbook.xml", "styles.xml", "s.xml", None])
    if victim is None:
        return damaged(data, rng)
    return repacked(data, lambda part, old: damaged(old, rng) if part.endswith(victim) else old)


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_gives_a_network_or_a_clear_error(name):
    rng, outcomes = random.Random(name), set()
    damage, rounds = (damaged_workbook, 60) if name == "xlsx" else (damaged, 400)
    for _ in range(rounds):
        data = damage(FILES[name], rng)
        nodes = damaged(b"node,supply\n1,2\n2,0\n3,-2\n4,0\n", rng) if rng.random() < 0.1 else None
        try:
            found = reading(
                data, nodes, format=rng.choice([None, None, name, *rng.sample(list(READERS), 1)])
            )
        except InputError as error:
            assert 10 < len(str(error)) < 700, data
            outcomes.add("refused")
        else:
            assert solve(found.network).status in ("feasible", "infeasible")
            outcomes.add("read")
    assert outcomes == {"refused", "read"}


def test_damaged_coursework_gives_a_network_or_a_clear_error():
    rng, refusals = random.Random(1), []
    texts = [path for path in sorted((DATA / "coursework").iterdir()) if path.suffix != ".xlsx"]
    for path in texts * 40:
        try:
            reading(damaged(path.read_bytes(), rng))
        except InputError as error:
            refusals.append(str(error))
    assert 0 < len(refusals) < 40 * len(texts)
    assert all(10 < len(refusal) < 900 for refusal in refusals)


@pytest.mark.parametrize("name", READERS)
@pytest.mark.parametrize("limit", ["MAX_ARCS", "MAX_VERTICES"])
def test_a_limit_allows_its_own_number_and_no_more(name, limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 4)
    assert reading(FILES[name]).network.arcs == ARCS
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(InputError, match="limit of 3"):
        reading(FILES[name])


MANY = " ".join(f"v{i}" for i in range(2001))
PAST_A_LIMIT = {
    "DIMACS vertices": ("p min 1000001 0", "1,000,000 vertices"),
    "DIMACS arcs": ("p max 2 4000001", "4,000,000 arcs"),
    "algs4": ("99999999999\n1\n0 1 1", "1,000,000 vertices"),
    "TNTP": (TEXTS["tntp"].replace("LINKS> 4", "LINKS> 5000000"), "4,000,000 arcs"),
    "counted edge list": ("2000000\na b 1\n", "1,000,000 vertices"),
    "matrix": ("0 " * 30_000, "20,000 fields"),
    "DOT product": (f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "4,000,000 arcs"),
    "DOT depth": ("digraph " + "{" * 101, "100 levels"),
    "GML depth": ("graph [ " + "a [ " * 100, "100 levels"),
    "XML depth": ("<graphml>" + "<a>" * 100, "100 levels"),
    "JSON depth": ('{"graph":' + "[" * 100 + "]" * 100 + "}", "100 levels"),
    "JSON depth in a node": ('{"nodes":[{"a":' + "[" * 98 + "]" * 98 + "}]}", "100 levels"),
    "JSON depth past Python's": ('{"nodes":' + "[" * 100_000, "100 levels"),
    "JSON list": ("[" * 100_000, "100 levels"),
    "entity": ('<!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', "entity"),
    "denominators": ("".join(f"a b 1/{10**600 + i}\n" for i in range(2)), "1,000 digits"),
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_a_refusal_names_the_limit(name):
    content, limit = PAST_A_LIMIT[name]
    with pytest.raises(InputError, match=limit):
        reading(content)


def test_a_workbook_may_not_unpack_past_the_limit():
    bomb = repacked(FILES["xlsx"], lambda part, old: old + b" " * 2**21 * ("sheet" in part))
    with pytest.raises(InputError, match="Unpacked"):
        parse(bomb, max_bytes=len(bomb))
    with pytest.raises(InputError, match="larger than the limit"):
        parse(bomb, max_bytes=len(bomb) - 1)


def test_a_far_row_of_a_sheet_is_not_walked_to(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 1000)
    data = workbook(Arcs=[("from", "to"), ("a", "b")])
    far = repacked(data, lambda _, old: re.sub(rb'r="([AB]?)2"', rb'r="\g<1>9999999999"', old))
    with pytest.raises(InputError, match="limit of 1,000 rows"):
        reading(far)
