"""Time `reason --closure` on each back end, and print the table of docs/large.md.

    python benchmarks/closure.py                          # on a million generated triples
    python benchmarks/closure.py a.nt b.nt --backends duckdb
    python scripts/spark_cluster.py -- python benchmarks/closure.py --backends spark \\
        --master {master}

Two rows with the same digest have the same triples, but for the labels of blank nodes.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
import time
import zlib
from collections.abc import Iterator
from pathlib import Path

from owlkit.vocabulary import OWL, RDF_TYPE, RDFS

EX = "http://example.org/library#"
BLANK_NODE = re.compile(rb"(?<!\S)_:\S+")
SCHEMA = [
    *((f"{EX}Genre{n}", f"{RDFS}subClassOf", f"{EX}Genre{n // 3}") for n in range(1, 40)),
    (f"{EX}author", f"{RDFS}range", f"{EX}Person"),
    (f"{EX}author", f"{RDFS}subPropertyOf", f"{EX}creator"),
    (f"{EX}author", f"{OWL}inverseOf", f"{EX}wrote"),
    (f"{EX}within", RDF_TYPE, f"{OWL}TransitiveProperty"),
    (f"{EX}Novelist", f"{OWL}onProperty", f"{EX}wrote"),
    (f"{EX}Novelist", f"{OWL}someValuesFrom", f"{EX}Genre1"),
]


def generated_lines(size: int) -> Iterator[str]:
    """A library's catalogue of about that many triples."""
    pick = random.Random(1).randrange
    yield from (f"<{s}> <{p}> <{o}> .\n" for s, p, o in SCHEMA)
    for number in range(size // 4):
        book = f"<{EX}book{number}>"
        yield f"{book} <{RDF_TYPE}> <{EX}Genre{pick(40)}> .\n"
        yield f"{book} <{EX}author> <{EX}person{pick(size // 20 + 1)}> .\n"
        yield f"{book} <{EX}within> <{EX}shelf{number // 100}> .\n"
        yield f'{book} <{RDFS}label> "Book {number}" .\n'
        if number % 100 == 0:
            yield f"<{EX}shelf{number // 100}> <{EX}within> <{EX}room{number // 10_000}> .\n"


def digest(path: Path) -> str:
    """It does not depend on the order of the lines."""
    with path.open("rb") as file:
        lines = (BLANK_NODE.sub(b"_:", line) if b"_:" in line else line for line in file)
        return f"{sum(map(zlib.crc32, lines)) % 2**32:08x}"


def measure(source: Path, backend: str, options: argparse.Namespace, folder: Path) -> str:
    output = folder / "closure.nt"
    command = [sys.executable, "-m", "owlkit", "reason", str(source), "--closure"]
    command += ["--backend", backend, "-o", str(output)]
    if backend != "memory":
        command += ["--memory-limit", options.memory_limit, "--scratch", str(folder)]
    if backend == "spark" and options.master:
        command += ["--master", options.master]
    with tempfile.TemporaryFile("w+") as log:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        log.seek(0)
        report = log.read()
    counts = re.search(r"([\d,]+) triples in .*, ([\d,]+) of them derived", report)
    if status or counts is None:
        sys.exit(f"{backend} failed on {source}:\n{report}")
    written, derived = (int(count.replace(",", "")) for count in counts.groups())
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    # Spark's work is done by other processes.
    memory = "" if backend == "spark" else f"{megabytes:,.0f} MB"
    sizes = f"{written - derived:,} | {written:,}"
    return (
        f"| {source.name} | {backend} | {sizes} | {seconds:.1f} s | {memory} | {digest(output)} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--triples", type=int, default=1_000_000, help="how many to generate")
    parser.add_argument("--backends", default="memory,duckdb", help="among memory,duckdb,spark")
    parser.add_argument("--memory-limit", default="2GB")
    parser.add_argument("--master")
    options = parser.parse_args()
    print("| Input | Back end | Triples in | Triples out | Time | Peak memory | Digest |")
    print("|---|---|--:|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as name:
        folder, files = Path(name), options.files
        if not files:
            files = [folder / "library.nt"]
            with files[0].open("w") as file:
                file.writelines(generated_lines(options.triples))
        for source in files:
            for backend in options.backends.split(","):
                print(measure(source, backend, options, folder), flush=True)


if __name__ == "__main__":
    main()
