"""The optimisations that can be turned off. Doing so changes the time, and never an answer."""

from typing import NamedTuple


class Switches(NamedTuple):
    absorption: bool = True  # inclusions fire on triggers, and are not disjunctions everywhere
    lazy_definitions: bool = True  # a definition with no exact trigger unfolds both ways
    caching: bool = True  # successors are solved once, apart from their parents
    stand_ins: bool = True  # a cached model serves for any successor that it has the concepts of
    counting: bool = True  # number restrictions are solved as inequalities
    backjumping: bool = True  # a clash skips the choices that had no part in it
    learning: bool = True  # choices that clash together are not made again
    model_reuse: bool = True  # tests start from the model of the assertions
    bulk_tests: bool = True  # one model tries to refute many subsumptions
    plain_classes: bool = True  # a class that only names its one parent is not tested
