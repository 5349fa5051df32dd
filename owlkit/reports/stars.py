"""A compressed tableau, as JSON and as a Graphviz graph."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from owlkit.model.names import Names
from owlkit.reasoning.compressed.survivors import CompressedTableau
from owlkit.reasoning.normal import language
from owlkit.reasoning.normal.language import ATOM, NOMINAL, Concept, Role, in_order
from owlkit.reports.findings import Json, printable

_CONNECTIVES = {language.AND: " ⊓ ", language.OR: " ⊔ "}
_NEGATED = (language.NOT_ATOM, language.NOT_NOMINAL)
_DOT_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})


def stars_json(tableau: CompressedTableau, names: Names) -> Json:
    glossary = _Glossary(names)
    labels = [
        {
            "individuals": _iris(label, NOMINAL),
            "classes": _iris(label, ATOM),
            "concepts": list(map(glossary.term, in_order(label))),
        }
        for label in tableau.labels
    ]
    star_types = [
        {
            "core": core,
            "root": is_root,
            "rays": [
                {
                    "roles": [{"property": p, "inverse": i} for p, i in _properties(triple.roles)],
                    "label": triple.label,
                    "copies": copies,
                    "match": dict(zip(("star_type", "ray"), tableau.matching[triple], strict=True)),
                }
                for triple, copies in rays.items()
            ],
        }
        for core, rays, is_root in tableau.star_types
    ]
    return {"star_types": star_types, "labels": labels, "concepts": glossary.entries()}


def dot_lines(tableau: CompressedTableau, names: Names) -> Iterator[str]:
    """A box for each star-type, with the names in its core, and an arrow for each ray."""
    yield "digraph stars {"
    yield "  node [shape=box, style=rounded];"
    for number, (core, rays, is_root) in enumerate(tableau.star_types):
        label = tableau.labels[core]
        box = [f"{{{names.labelled(iri)}}}" for iri in _iris(label, NOMINAL)]
        box += map(names.labelled, _iris(label, ATOM))
        border = ", peripheries=2" * is_root
        yield f"  s{number} [label={_quoted([f'σ{number}', *box])}{border}];"
        for triple, copies in rays.items():
            arrow = [names.labelled(p) + "⁻" * inverse for p, inverse in _properties(triple.roles)]
            arrow += [f"× {copies}"] * (copies > 1)
            yield f"  s{number} -> s{tableau.matching[triple][0]} [label={_quoted(arrow)}];"
    yield "}"


def _quoted(lines: list[str]) -> str:
    return '"' + "\\n".join(printable(line).translate(_DOT_ESCAPES) for line in lines) + '"'


def _iris(label: Iterable[Concept], kind: int) -> list[str]:
    return sorted(concept.name for concept in label if concept.kind == kind and concept.name)


def _property(role: Role) -> tuple[str, bool]:
    """The IRI, and whether the role is that property's inverse."""
    is_inverse = role.name == f"inverse {role.inverse.name}"
    return (role.inverse if is_inverse else role).name, is_inverse


def _properties(roles: Iterable[Role]) -> list[tuple[str, bool]]:
    return sorted(map(_property, roles))


class _Glossary:
    """A compound concept goes by a number, and is spelt out once, one level deep."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self._compounds: list[Concept] = []
        self._terms: dict[Concept, str] = {}

    def term(self, concept: Concept) -> str:
        if concept not in self._terms:
            self._terms[concept] = self._new_term(concept)
        return self._terms[concept]

    def _new_term(self, concept: Concept) -> str:
        if concept.kind in _NEGATED:
            return "⊥" if self.term(concept.neg) == "⊤" else "¬" + self.term(concept.neg)
        if concept.kind not in (ATOM, NOMINAL):
            self._compounds.append(concept)
            return f"#{len(self._compounds)}"
        if concept.id == 0:
            return "⊤"
        name = self._names.short(concept.name) if concept.name else f"X{concept.id}"
        return f"{{{name}}}" if concept.kind == NOMINAL else name

    def entries(self) -> dict[str, str]:
        # Spelling out a concept may add its parts to the list.
        return {self.term(concept): self._spelt_out(concept) for concept in self._compounds}

    def _spelt_out(self, concept: Concept) -> str:
        if concept.kind in _CONNECTIVES:
            return _CONNECTIVES[concept.kind].join(map(self.term, concept.operands))
        if concept.kind == language.ALL:
            quantifier = "∀"
        elif concept.kind == language.AT_MOST:
            quantifier = f"≤{concept.number} "
        else:
            quantifier = "∃" if concept.number == 1 else f"≥{concept.number} "
        iri, is_inverse = _property(concept.role)
        return f"{quantifier}{self._names.short(iri)}{'⁻' * is_inverse}.{self.term(concept.filler)}"
