"""How messages and reports call things: by the file's own prefixes, and by label."""

from __future__ import annotations

import re
from functools import cached_property

from owlkit.model.axioms import AnnotationAssertion
from owlkit.model.entities import IRI, Literal
from owlkit.model.node import Node
from owlkit.model.ontology import Ontology
from owlkit.model.text import Abbreviations, Renderer
from owlkit.vocabulary import RDFS_LABEL, STANDARD_PREFIXES

_OPAQUE = re.compile(r"\d{3}|^[A-Za-z]{0,2}_?\d+$")


def local_name(iri: str) -> str:
    return iri[max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1 :] or iri


class Names:
    """The names of one ontology and its imports, for people to read."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self.prefixes = dict(STANDARD_PREFIXES)
        for part in reversed(ontology.closure):  # the importing file has the last word
            self.prefixes.update(part.prefixes)
        self._abbreviations = Abbreviations(self.prefixes)
        self._labelled = Renderer(self.labelled)

    @cached_property
    def labels(self) -> dict[str, str]:
        """One `rdfs:label` for each IRI that has any: English or untagged if there is one."""
        best: dict[str, tuple[bool, str]] = {}
        for part in self._ontology.closure:
            for axiom in part.axioms:
                if type(axiom) is AnnotationAssertion and axiom.prop.iri == RDFS_LABEL:
                    subject, value = axiom.subject, axiom.value
                    if isinstance(subject, IRI) and isinstance(value, Literal):
                        ranked = (value.language[:2].lower() not in ("", "en"), value.text)
                        best[subject.value] = min(ranked, best.get(subject.value, ranked))
        return {iri: text for iri, (_, text) in best.items()}

    def short(self, iri: str) -> str:
        """`prefix:name`, or `<IRI>` where no prefix fits."""
        return self._abbreviations[iri]

    def opaque_label(self, iri: str) -> str | None:
        """The label, on one line, if the name says nothing by itself, as `obo:GO_0008150` does."""
        name = local_name(iri)
        label = self.labels.get(iri) if _OPAQUE.search(name) else None
        return " ".join(label.split()) if label and label != name else None

    def labelled(self, iri: str) -> str:
        """The short name, with the label beside it if the name is opaque."""
        label = self.opaque_label(iri)
        return f"{self.short(iri)} '{label}'" if label else self.short(iri)

    def spoken(self, iri: str) -> str:
        """As Protégé shows a name: the quoted label if it is opaque, and no empty prefix."""
        label = self.opaque_label(iri)
        return f"'{label}'" if label else self.short(iri).removeprefix(":")

    def show(self, node: Node) -> str:
        """A node in functional syntax, with short names and labels."""
        return self._labelled(node)
