"""Time `compressed`, `tableau` and HermiT side by side, as whole processes.

python benchmarks/fat.py [--sizes 5 8 10] [FILE ...]     prints a Markdown table
python benchmarks/fat.py --write N                       prints FAT-N

FAT-n is checked for consistency, and each FILE, such as GALEN, is classified. HermiT runs only
through commands that you name, each of which is given the file as its last argument.
"""

import argparse
import os
import shlex
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import inputs

OWLKIT = shlex.split(os.environ.get("OWLKIT", "owlkit"))
ENGINES = ("compressed", "tableau")


def _all_of(*classes: str) -> str:
    return f"ObjectIntersectionOf({' '.join(classes)})" if classes[1:] else classes[0]


def _bit(position: int, value: int) -> str:
    return f"ObjectComplementOf(:B{position})" if value else f":B{position}"


def _child(side: str, cls: str) -> str:
    return f"ObjectSomeValuesFrom(:{side} {cls})"


def fat(bits: int) -> Iterator[str]:
    """A binary counter. Each C has two children, told apart by D, that count one higher."""
    yield from (f"Declaration(Class(:{name}))" for name in ("C", "D"))
    yield from (f"Declaration(Class(:B{position}))" for position in range(bits))
    yield from (f"Declaration(ObjectProperty(:{side}))" for side in "LR")
    yield f"ClassAssertion({_all_of(':C', *(_bit(k, 0) for k in range(bits)))} :a)"
    either = [f"ObjectUnionOf({_bit(k, 0)} {_bit(k, 1)})" for k in range(bits)]
    yield f"SubClassOf(:C {_all_of(*either)})"
    for lowest_zero in range(bits):
        yield from _increment(lowest_zero, bits)


def _increment(lowest_zero: int, bits: int) -> Iterator[str]:
    before = [_bit(k, k < lowest_zero) for k in range(lowest_zero + 1)]
    after = [_bit(k, k == lowest_zero) for k in range(lowest_zero + 1)]
    left = _child("L", _all_of(":C", ":D", *after))
    right = _child("R", _all_of(":C", "ObjectComplementOf(:D)", *after))
    yield f"SubClassOf({_all_of(':C', *before)} {_all_of(left, right)})"
    for higher, side, value in product(range(lowest_zero + 1, bits), "LR", (0, 1)):
        children = [_child(side, bit) for bit in [*after, _bit(higher, 1 - value)]]
        yield f"SubClassOf({_all_of(*before, _bit(higher, value), *children)} owl:Nothing)"


def cell(command: list[str], runs: int, limit: float) -> str:
    """The median time, or what went wrong."""
    times = []
    for _ in range(runs):
        began = time.perf_counter()
        try:
            done = subprocess.run(command, capture_output=True, timeout=limit)
        except subprocess.TimeoutExpired:
            return f"over {limit:g} s"
        if done.returncode:
            return f"exit {done.returncode}"
        if b'"complete": false' in done.stdout:
            return "incomplete"
        times.append(time.perf_counter() - began)
    return f"{statistics.median(times):.2f} s"


def print_row(file: Path, only: str, hermit: str | None, options: argparse.Namespace) -> None:
    question = [*OWLKIT, "reason", str(file), "--only", only, "--format", "json"]
    commands = [[*question, "--engine", engine] for engine in ENGINES]
    commands.append([*shlex.split(hermit), str(file)] if hermit else [])
    cells = [cell(c, options.runs, options.seconds) if c else "not run" for c in commands]
    print(f"| {file.stem} | {only} | {' | '.join(cells)} |", flush=True)


def print_table(options: argparse.Namespace) -> None:
    print("| Ontology | Question | `compressed` | `tableau` | HermiT |\n|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for size in options.sizes:
            file = Path(folder, f"FAT-{size}.ofn")
            file.write_text(inputs.document(fat(size)), encoding="utf-8")
            print_row(file, "consistency", options.hermit_consistency, options)
    for file in options.files:
        print_row(file, "classes", options.hermit_classes, options)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--sizes", nargs="*", type=int, default=[5, 8, 10, 12], metavar="N")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--seconds", type=float, default=120, help="the limit for one run")
    parser.add_argument("--hermit-consistency", metavar="COMMAND")
    parser.add_argument("--hermit-classes", metavar="COMMAND")
    parser.add_argument("--write", type=int, metavar="N")
    options = parser.parse_args()
    if options.write:
        print(inputs.document(fat(options.write)), end="")
    else:
        print_table(options)


if __name__ == "__main__":
    main()
