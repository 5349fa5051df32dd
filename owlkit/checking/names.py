"""Names that are not declared, and are one slip away from a name that is."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from owlkit import model as owl
from owlkit.findings import Finding
from owlkit.model import IRI, Node
from owlkit.model.names import local_name
from owlkit.profiles.entities import undeclared_entities
from owlkit.profiles.survey import Statement, Survey
from owlkit.spelling import edit_distance
from owlkit.vocabulary import is_reserved

_SHORTEST = 4
_LONGEST = 80
_PROPERTIES = (owl.ObjectProperty, owl.DataProperty, owl.AnnotationProperty)
_NUMBER = re.compile(r"\d+")
_IDENTIFIER = re.compile(r"\d{3}")
_WORD = re.compile(r"[A-Z]?[a-z]+|[^\W\d_]")


def _keys(iri: str) -> Iterator[tuple[str, str]]:
    """Two IRIs that are one slip apart have a key in common."""
    name = local_name(iri)
    # Mixing up http and https, or # and /, counts as a slip too.
    namespace = iri.removesuffix(name).replace("https:", "http:").rstrip("#/").lower()
    folded = name.lower()
    yield namespace, folded
    if _SHORTEST <= len(name) <= _LONGEST and not _IDENTIFIER.search(name):
        for position in range(len(folded)):
            yield namespace, folded[:position] + folded[position + 1 :]


def _is_slip(written: str, declared: str) -> bool:
    first, second = local_name(written), local_name(declared)
    if first.lower() == second.lower():
        return True
    if written.removesuffix(first) != declared.removesuffix(second):
        return False
    if (
        _NUMBER.findall(first) != _NUMBER.findall(second)
        or max(len(first), len(second)) <= _SHORTEST
    ):
        return False
    # A letter that stands alone tells names apart, as in VitaminA and VitaminB.
    differing = set(_WORD.findall(first)) ^ set(_WORD.findall(second))
    return edit_distance(first.lower(), second.lower()) == 1 and not (
        differing and all(len(word) == 1 for word in differing)
    )


def _could_be(written: Node, declared: Node) -> bool:
    """In RDF, the kind of an undeclared property is only a guess."""
    both_properties = isinstance(written, _PROPERTIES) and isinstance(declared, _PROPERTIES)
    return both_properties or type(written) in (IRI, type(declared))


class NearMisses:
    """`meant` has the declared names that each suspect may stand for."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._annotated = self._annotated_strangers()
        declared = {entity[1] for entity in survey.declarations}
        suspects = (*undeclared_entities(survey), *self._undeclared_individuals(), *self._annotated)
        self.meant = self._match(node for node in suspects if node[1] not in declared)

    def _undeclared_individuals(self) -> list[Node]:
        """Individuals need no declaration, so a missing one is odd only where most have one."""
        individuals = self._survey.all(owl.NamedIndividual)
        missing: list[Node] = [one for one in individuals if one not in self._survey.declarations]
        declared = sum(type(one) is owl.NamedIndividual for one in self._survey.declarations)
        return missing if len(missing) <= declared else []

    def _annotated_strangers(self) -> dict[Node, list[Statement]]:
        """The subjects of annotations that are no entity, with those annotations."""
        known = {entity.iri for entity in self._survey.entities}
        strangers: dict[Node, list[Statement]] = defaultdict(list)
        for axiom in self._survey.all(owl.AnnotationAssertion):
            subject = axiom.subject
            if subject[1] not in known and type(subject) is IRI and not is_reserved(subject[1]):
                strangers[subject].append(axiom)
        return strangers

    def _match(self, suspects: Iterable[Node]) -> dict[Node, list[Node]]:
        by_key = defaultdict(list)
        for suspect in suspects:
            for key in _keys(suspect[1]):
                by_key[key].append(suspect)
        meant: dict[Node, list[Node]] = defaultdict(list)
        for entity in self._survey.declarations if by_key else ():
            for suspect in {one for key in _keys(entity[1]) for one in by_key.get(key, ())}:
                if _could_be(suspect, entity) and _is_slip(suspect[1], entity[1]):
                    meant[suspect].append(entity)
        return dict(meant)

    def findings(self, suspect: Node) -> Iterator[Finding]:
        survey = self._survey
        guesses = sorted({survey.names.show(entity) for entity in self.meant[suspect]})
        return survey.once_per_file(
            self._annotated.get(suspect) or survey.uses(suspect),
            "misspelt-name",
            f"{survey.names.show(suspect)} is not declared, but a name much like it is",
            f"did you mean {' or '.join(guesses[:3])}?",
        )
