"""Time one change to a saturated fact base against saturating it.

Each trial gives a new name one triple of the data, such as a class or a property that something
has, and then retracts it. The exit status is 1 unless adding costs under a hundredth of saturating.
"""

import argparse
import gc
import random
import sys
from collections.abc import Callable
from functools import partial
from statistics import median
from time import process_time

from owlkit import FactBase, OwlkitError
from owlkit.documents import Loader
from owlkit.vocabulary import RDF_TYPE, is_reserved

TRIALS = 200


def seconds(work: Callable[[], object]) -> float:
    began = process_time()
    work()
    return process_time() - began


def main(source: str) -> int:
    triples = [triple for graph in Loader().load_graphs(source) for triple in graph.triples]
    data = [
        (predicate, value)
        for _, predicate, value in triples
        if not is_reserved(str(value) if predicate == RDF_TYPE else predicate)
    ]
    base = FactBase()
    gc.disable()
    saturating = seconds(partial(base.add, *triples))
    size = len(base.triples())

    chance = random.Random(1)
    new = [(f"http://example.org/new{trial}", *chance.choice(data)) for trial in range(TRIALS)]
    adding = [seconds(partial(base.add, triple)) for triple in new]
    derived = len(base.triples()) - size - TRIALS
    retracting = [seconds(partial(base.retract, triple)) for triple in new]
    assert len(base.triples()) == size

    print(f"saturating {len(triples):,} triples to {size:,}: {saturating:.2f} s")
    print(f"{TRIALS} added triples had {derived:,} consequences")
    for name, times in ("adding", adding), ("retracting", retracting):
        middle, mean = median(times), sum(times) / TRIALS
        print(
            f"{name} one: median {1000 * middle:.2f} ms, mean {1000 * mean:.2f} ms,"
            f" 1/{saturating / mean:.0f} of saturating"
        )
    return int(sum(adding) / TRIALS >= saturating / 100)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", help="instance data with its ontology, in any syntax")
    try:
        sys.exit(main(parser.parse_args().data))
    except OwlkitError as error:
        parser.exit(2, f"{error}\n")
