"""The hierarchy of properties, found by classifying one class for each.

With X a new name, p ⊑ q holds exactly if ∃p.X ⊑ ∃q.X does. Data ranges have no new names, so for
data properties ∃p.Literal ⊑ ∃q.Literal only gives the candidates, and each is then tested.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from owlkit import model as m
from owlkit.reasoning.hierarchy import Hierarchy

Classify = Callable[[Sequence[m.LogicalAxiom]], Hierarchy]
Entails = Callable[[m.LogicalAxiom], bool]

# No IRI has a space in it, so these are no names of the user's.
_ANYTHING = m.Class("any class")
_HAVING = "having "


def _classified(restrictions: dict[str, m.ClassExpression], classify: Classify) -> Hierarchy:
    return classify(
        [m.EquivalentClasses([m.Class(_HAVING + iri), cls]) for iri, cls in restrictions.items()]
    )


def _properties(names: Sequence[str] | set[str]) -> list[str]:
    return [name.removeprefix(_HAVING) for name in names if name.startswith(_HAVING)]


def object_property_hierarchy(iris: list[str], classify: Classify, entails: Entails) -> Hierarchy:
    classes = _classified(
        {iri: m.ObjectSomeValuesFrom(m.ObjectProperty(iri), _ANYTHING) for iri in iris}, classify
    )
    top = m.TOP_OBJECT_PROPERTY
    above = {iri: _properties(classes.up_from([_HAVING + iri])) for iri in iris}
    reflexive = _properties(classes.up_from([_ANYTHING.iri]))
    above[top.iri] = [
        i for i in reflexive if entails(m.SubObjectPropertyOf(top, m.ObjectProperty(i)))
    ]
    return Hierarchy(iris, above, _properties(classes.empty), top.iri)


def data_property_hierarchy(iris: list[str], classify: Classify, entails: Entails) -> Hierarchy:
    classes = _classified(
        {iri: m.DataSomeValuesFrom([m.DataProperty(iri)], m.ANY_LITERAL) for iri in iris}, classify
    )
    above = {
        iri: [
            other
            for other in _properties(classes.up_from([_HAVING + iri]))
            if other != iri
            and entails(m.SubDataPropertyOf(m.DataProperty(iri), m.DataProperty(other)))
        ]
        for iri in iris
    }
    return Hierarchy(iris, above, _properties(classes.empty), m.TOP_DATA_PROPERTY.iri)
