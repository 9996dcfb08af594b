#!/usr/bin/env python3
"""Holds the sources to their layout: python3 scripts/check_modules.py [FOLDER]

A module is x.c with x.h. Each includes only what LAYERS allows it, none takes part in a circle of includes,
and a header declares only what its own .c file defines.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple


class Layer(NamedTuple):
    uses: str  # the other layers that it may include
    parts: str = ""  # subfolders and modules, each of which may include only earlier ones; the rest come last


LAYERS = {
    "runtime": Layer(""),
    "model": Layer("runtime"),
    "search": Layer("runtime model", "route kernel info moves loops decomposition phases"),
    "methods": Layer("runtime model search"),
    "day": Layer(
        "runtime model search", "day history cargo driver outset allowance remainder resume easing replan"
    ),
    "roads": Layer("runtime model"),
    "formats": Layer("runtime model", "text typed benchmarks sheet"),
    "pg": Layer(
        "runtime model search methods day roads formats",
        "call values cells tables common inputs problem outputs functions",
    ),
}
SERVER_LAYER = "pg"
# All that the other layers include besides our own headers.
SYSTEM_HEADER = re.compile(
    r"(assert|ctype|errno|float|inttypes|limits|math|pthread|sched|signal|std\w+|string|time|unistd"
    r"|sys/\w+|sanitizer/\w+|\w+intrin|arm_neon|cpuid)\.h"
)
# A header, and the names in it that other files define: each processor's kernel, and each method.
DEFINED_ELSEWHERE = {
    "search/kernel/kernel.h": re.compile(r".*(avx2|portable).*", re.IGNORECASE),
    "methods/methods.h": re.compile(r"[A-Z_]+"),
}

INCLUDE = re.compile(r'^\s*#\s*include\s*["<]([^">]+)[">]', re.MULTILINE)
NOT_CODE = re.compile(
    r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^[ \t]*\#(?:\\\n|[^\n])*""",
    re.DOTALL | re.MULTILINE,
)


def module_of(path: str) -> str:
    return path.rsplit(".", 1)[0]


def position(path: str) -> int:
    """Among the parts of its layer."""
    layer, part = module_of(path).split("/")[:2]
    parts = LAYERS[layer].parts.split()
    return parts.index(part) if part in parts else len(parts)


def has_a_place(path: str) -> bool:
    layer, *rest = path.split("/")
    if layer not in LAYERS:
        return False
    parts = LAYERS[layer].parts.split()
    return not parts or len(rest) == 1 or rest[0] in parts


def may_include(path: str, header: str) -> bool:
    layer, other = path.split("/")[0], header.split("/")[0]
    return position(header) <= position(path) if layer == other else other in LAYERS[layer].uses.split()


def layer_faults(sources: dict[str, str]) -> Iterator[str]:
    for path, text in sources.items():
        if not has_a_place(path):
            yield f"{path}: its folder is not in the table of layers"
            continue
        for header in INCLUDE.findall(text):
            if header in sources:
                if has_a_place(header) and not may_include(path, header):
                    yield f"{path}: may not include {header}"
            elif not path.startswith(f"{SERVER_LAYER}/") and not SYSTEM_HEADER.fullmatch(header):
                yield f"{path}: {header} is neither ours, by its path from src, nor the C library's"


def circles(sources: dict[str, str]) -> Iterator[str]:
    includes: dict[str, list[str]] = {}
    for path, text in sources.items():
        others = {module_of(header) for header in INCLUDE.findall(text) if header in sources}
        module = module_of(path)
        includes[module] = sorted(others.union(includes.get(module, [])) - {module})
    while True:
        try:
            TopologicalSorter(includes).prepare()
            return
        except CycleError as error:
            circle = error.args[1][::-1]
            yield f"a circle of includes: {' -> '.join(circle)}"
            includes[circle[0]].remove(circle[1])


def outermost_statements(text: str) -> Iterator[str]:
    """Without what is in brackets: "int f();", "int f(){}", "int table[]={}"."""
    statement, depth = "", 0
    for token in re.findall(r"[][(){};]|[^][(){};]+", NOT_CODE.sub(" ", text)):
        depth -= token in ")]}"
        if depth == 0:
            statement += token
            if token == ";" or re.search(r"\)\s*\{\}$", statement):
                yield statement.replace("__attribute__()", "").strip()
                statement = ""
        depth += token in "([{"


def linked_names(text: str, *, declared: bool) -> set[str]:
    """The functions and variables, other than static ones, that the text only declares or else defines."""
    names: set[str] = set()
    for statement in outermost_statements(text):
        words = re.findall(r"\w+", statement)
        is_declaration = "extern" in words or bool(re.search(r"\w\s*\(\)\s*;$", statement))
        if is_declaration == declared and not {"static", "typedef", "_Static_assert"} & set(words):
            names.update(re.findall(r"(\w+)\s*(?:\(\)|(?:\[\])*\s*[,;=])", statement))
    return names


def header_faults(sources: dict[str, str]) -> Iterator[str]:
    for path, text in sources.items():
        if not path.endswith(".h"):
            continue
        own = f"{module_of(path)}.c"
        excused = DEFINED_ELSEWHERE.get(path)
        defined = linked_names(sources.get(own, ""), declared=False)
        for name in sorted(linked_names(text, declared=True) - defined):
            if not (excused and excused.fullmatch(name)):
                yield f"{path}: declares {name}, which {own} does not define"


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent / "src"
    sources = {
        path.relative_to(root).as_posix(): path.read_text(encoding="utf-8")
        for path in sorted(root.rglob("*.[ch]"))
    }
    faults = [*layer_faults(sources), *circles(sources), *header_faults(sources)]
    for fault in faults if sources else [f"{root} has no sources"]:
        print(fault)
    return 1 if faults or not sources else 0


if __name__ == "__main__":
    sys.exit(main())
