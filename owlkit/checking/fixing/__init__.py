"""`check --fix`: the safe repairs, as small edits that keep a file's comments and layout."""

from owlkit.checking.fixing.repairs import Repair, repair

__all__ = ["Repair", "repair"]
