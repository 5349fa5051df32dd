"""The OWL 2 datatype map: lexical forms, values and facets.

Sets of values are in `ranges`.
"""

from owlkit.datatypes.facets import facet_problem
from owlkit.datatypes.order import compare
from owlkit.datatypes.table import OWL2_DATATYPES, has_value, value_of, value_or_opaque
from owlkit.datatypes.values import CannotDecide, IllTyped, Opaque, Value

__all__ = [
    "OWL2_DATATYPES",
    "CannotDecide",
    "IllTyped",
    "Opaque",
    "Value",
    "compare",
    "facet_problem",
    "has_value",
    "value_of",
    "value_or_opaque",
]
