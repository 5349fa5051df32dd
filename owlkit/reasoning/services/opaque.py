"""What to tell the user of datatypes and literals whose values are unknown."""

from __future__ import annotations

from owlkit import model as owl
from owlkit.findings import Finding
from owlkit.model.names import Names
from owlkit.reasoning.engine import Unused
from owlkit.reasoning.normal.knowledge import KnowledgeBase


def doubtful_axioms(knowledge: KnowledgeBase) -> list[Unused]:
    """For each range or literal whose unknown meaning mattered, the first axiom that has it."""
    if not knowledge.translator.has_data:
        return []
    doubts = dict(knowledge.translator.data.doubts)
    found = {}
    for axiom in knowledge.problem.axioms if doubts else ():
        for node in owl.walk(axiom.without_annotations()):
            if reason := doubts.pop(node, None):
                found[axiom] = Unused(axiom, f"used only in part: {reason}", "opaque-value")
    return list(found.values())


def opaque_datatypes(knowledge: KnowledgeBase) -> list[Finding]:
    """One finding for each datatype outside the map, where it is first used."""
    if not knowledge.translator.has_data:
        return []
    unknown, ontology = knowledge.translator.data.unknown_datatypes(), knowledge.problem.ontology
    found = []
    for axiom in knowledge.problem.axioms:
        if not unknown:
            break
        for node in owl.walk(axiom.without_annotations()):
            iri = node.datatype if isinstance(node, owl.Literal) else node[1]
            if isinstance(node, owl.Literal | owl.Datatype) and iri in unknown:
                unknown.remove(iri)
                name = Names(ontology).short(iri)
                message = f"{name} is not in the OWL 2 datatype map, so its values are opaque"
                at = ontology.location(axiom)
                found.append(Finding(at, "opaque-datatype", message, "warning", None, axiom))
    return found
