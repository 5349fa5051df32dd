"""Load and save documents: imports, catalogs and atomic writes."""

from owlkit.documents.loading import Loader, load
from owlkit.documents.saving import save

__all__ = ["Loader", "load", "save"]
