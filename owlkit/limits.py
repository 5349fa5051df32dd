"""The sizes past which input is refused. docs/reading.md states them for users."""

from typing import Final

# Code that recurses on an expression may use four Python frames a level, and no more.
MAX_NESTING: Final = 200
# Brackets and elements. Other tools write an RDF list as nested elements, two levels an item.
MAX_MARKUP_DEPTH: Final = 50 * MAX_NESTING
# Shared blank nodes let a small graph stand for an exponentially large expression.
MAX_EXPRESSION_NODES: Final = 5_000_000
MAX_ENTITY_EXPANSION_BYTES: Final = 100 * 2**20
MAX_UNPACKED_BYTES: Final = 2 * 2**30
