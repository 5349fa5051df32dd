"""A finite interpretation as sets, JSON and pictures, and what `evaluate` finds in one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from owlkit import model as m
from owlkit.model.names import Names
from owlkit.model.walk import substitute
from owlkit.reports.findings import Json, one_line, plural, printable
from owlkit.reports.picture import Edge, Picture
from owlkit.syntax.dl.text import dl_text
from owlkit.syntax.writing import Unwritable

if TYPE_CHECKING:
    from owlkit.explaining.finite import Interpretation, Truth

WIDTH = 80
_LISTED_FAILURES = 20
# No IRI starts with a space.
_BARE = " "


class Notation:
    """Writes a node in DL notation, with an anonymous individual as a bare letter."""

    def __init__(
        self, names: Names, write: Callable[[m.Node, Callable[[str], str]], str] = dl_text
    ) -> None:
        self._names, self._write = names, write

    def __call__(self, node: m.Node) -> str:
        try:
            text = self._write(substitute(node, _unblanked), self._name)
        except Unwritable:
            text = self._write(m.Class(_BARE + self._names.show(node)), self._name)
        return printable(text).replace("\n", "\\n")

    def _name(self, iri: str) -> str:
        return iri[1:] if iri.startswith(_BARE) else self._names.spoken(iri)

    def set(self, members: Iterable[m.Node | tuple[m.Node, m.Node]]) -> str:
        texts = [
            self(x) if isinstance(x, m.Node) else f"({self(x[0])},{self(x[1])})" for x in members
        ]
        return f"{{{', '.join(texts)}}}" if texts else "∅"


def _unblanked(node: m.Node) -> m.Node:
    return m.NamedIndividual(_BARE + node[1]) if isinstance(node, m.AnonymousIndividual) else node


def filled(items: Iterable[str], separator: str, width: int) -> Iterator[str]:
    """As many items to a line as fit."""
    line = ""
    for item in items:
        if line and len(line) + len(separator) + len(item) > width:
            yield line
            line = ""
        line += separator + item if line else item
    if line:
        yield line


def equations(model: Interpretation, say: Notation, domain: str = "Δ") -> list[list[str]]:
    """The domain with the properties, then the classes, then the names that share an element."""
    relations: Iterable[tuple[m.Node, Sequence[tuple[m.Node, m.Node]]]]
    relations = (*model.object_properties.items(), *model.data_properties.items())
    return [
        [f"{domain} = {say.set(model.domain)}"]
        + [f"{say(prop)} = {say.set(pairs)}" for prop, pairs in relations],
        [f"{say(cls)} = {say.set(members)}" for cls, members in model.classes.items()],
        [f"{say(name)} = {say(element)}" for name, element in model.aliases.items()],
    ]


def interpretation_lines(model: Interpretation, names: Names) -> Iterator[str]:
    """Indented by two. A class or property that is not listed is empty."""
    for group in equations(model, Notation(names)):
        yield from (f"  {line}" for line in filled(group, " " * 4, WIDTH))


def _term(node: m.Node) -> str:
    """An IRI, `_:id`, or a literal in functional syntax."""
    return node.iri if isinstance(node, m.Entity) else str(node)


def interpretation_json(model: Interpretation) -> Json:
    return {
        "domain": list(map(_term, model.domain)),
        "aliases": {_term(name): _term(element) for name, element in model.aliases.items()},
        "classes": {cls.iri: list(map(_term, members)) for cls, members in model.classes.items()},
        "object_properties": {
            prop.iri: [[_term(x), _term(y)] for x, y in pairs]
            for prop, pairs in model.object_properties.items()
        },
        "data_properties": {
            prop.iri: [[_term(x), _term(literal)] for x, literal in pairs]
            for prop, pairs in model.data_properties.items()
        },
    }


def interpretation_picture(
    model: Interpretation, names: Names, marked: Iterable[m.Node]
) -> Picture:
    """A box for each element, with its names, its classes and its values."""
    say = Notation(names)
    number: dict[m.Node, int] = {x: position for position, x in enumerate(model.domain)}
    boxes = [[say(x)] for x in model.domain]
    for name, x in model.aliases.items():
        boxes[number[x]][0] += f" = {say(name)}"
    for cls, members in model.classes.items():
        for x in members:
            boxes[number[x]].append(say(cls))
    for data_prop, values in model.data_properties.items():
        for x, literal in values:
            boxes[number[x]].append(f"{say(data_prop)} {one_line(say(literal), WIDTH)}")
    arrows: dict[tuple[int, int], list[str]] = {}
    for prop, pairs in model.object_properties.items():
        for x, y in pairs:
            arrows.setdefault((number[x], number[y]), []).append(say(prop))
    picture = Picture("The elements of the interpretation, with their classes and properties")
    picture.nodes = boxes
    picture.edges = [Edge(x, y, ", ".join(props)) for (x, y), props in arrows.items()]
    picture.stressed = {number[x] for x in marked if x in number}
    return picture


def dot_lines(model: Interpretation, names: Names, marked: Iterable[m.Node] = ()) -> Iterator[str]:
    """A Graphviz graph, with the `marked` elements shaded."""

    def label(lines: list[str]) -> str:
        escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
        return "\\n".join(line.translate(escapes) for line in lines)

    picture = interpretation_picture(model, names, marked)
    yield "digraph interpretation {"
    yield "  node [shape=box, style=rounded];"
    yield from (f'  e{x} [label="{label(box)}"];' for x, box in enumerate(picture.nodes))
    yield from (f'  e{x} -> e{y} [label="{label([r])}"];' for x, y, r, _ in picture.edges)
    yield from (
        f'  e{x} [style="rounded,filled", fillcolor=gold];' for x in sorted(picture.stressed)
    )
    yield "}"


def mermaid_lines(
    model: Interpretation, names: Names, marked: Iterable[m.Node] = ()
) -> Iterator[str]:
    """A Mermaid flowchart, with the `marked` elements shaded."""
    from owlkit.reports.markup import mermaid_text

    def label(lines: list[str]) -> str:
        return "<br>".join(map(mermaid_text, lines))

    picture = interpretation_picture(model, names, marked)
    yield "flowchart TD"
    yield from (f'  e{x}("{label(box)}")' for x, box in enumerate(picture.nodes))
    yield from (f'  e{x} -->|"{label([r])}"| e{y}' for x, y, r, _ in picture.edges)
    yield from (f"  style e{x} fill:gold,color:black" for x in sorted(picture.stressed))


def verdict_text(verdict: Truth, names: Names) -> str:
    say = Notation(names)
    axiom = say(verdict.axiom.without_annotations())
    if verdict.holds is None:
        return f"cannot evaluate {axiom}: {printable(verdict.doubt)}"
    if verdict.holds:
        return f"{axiom} holds"
    return f"{axiom} fails" + f" at {', '.join(map(say, verdict.witness))}" * bool(verdict.witness)


def verdict_json(verdict: Truth) -> Json:
    return {
        "axiom": str(verdict.axiom.without_annotations()),
        "holds": verdict.holds,
        "witness": list(map(_term, verdict.witness)),
        "doubt": verdict.doubt or None,
    }


def extension_text(expression: m.Node, members: Sequence[m.Individual], names: Names) -> str:
    say = Notation(names)
    return f"{say(expression)} = {say.set(members)}"


def extension_json(expression: m.Node, members: Sequence[m.Individual]) -> Json:
    return {"expression": str(expression), "members": list(map(_term, members))}


def checked_lines(
    ontology: m.Ontology, verdicts: Sequence[Truth], names: Names, *, show_all: bool
) -> Iterator[str]:
    """Each axiom that does not hold, with its line, and then a count."""
    doubtful = [verdict for verdict in verdicts if not verdict.holds]
    shown = doubtful if show_all else doubtful[:_LISTED_FAILURES]
    for verdict in shown:
        yield f"{printable(str(ontology.location(verdict.axiom)))}: {verdict_text(verdict, names)}"
    if len(shown) < len(doubtful):
        yield f"… and {len(doubtful) - len(shown):,} more; --all shows them"
    failed, total = sum(v.holds is False for v in doubtful), plural(len(verdicts), "axiom")
    if failed:
        yield f"Not a model: {failed:,} of {total} {'fails' if failed == 1 else 'fail'}."
    elif doubtful:
        yield f"Cannot tell: {len(doubtful):,} of {total} cannot be evaluated."
    else:
        yield f"A model: none of {total} fails."


def checked_json(ontology: m.Ontology, verdicts: Sequence[Truth]) -> Json:
    def located(verdict: Truth) -> Json:
        at = ontology.location(verdict.axiom)
        return verdict_json(verdict) | {"file": at.file, "line": at.line}

    return {
        "axioms": len(verdicts),
        "failing": [located(verdict) for verdict in verdicts if verdict.holds is False],
        "undecided": [located(verdict) for verdict in verdicts if verdict.holds is None],
    }
