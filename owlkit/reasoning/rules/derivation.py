"""Why a triple holds: the rules that give it, down to asserted lines."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from owlkit.findings import Location
from owlkit.model import Literal
from owlkit.model.graph import Term
from owlkit.model.text import Abbreviations, Renderer
from owlkit.reasoning.rules.omissions import GeneralTriple
from owlkit.vocabulary import RDF_TYPE, STANDARD_PREFIXES

_DEEPEST_INDENT = 40


def show_term(term: Term, name: Callable[[str], str]) -> str:
    """As in Turtle, with `name` to spell an IRI."""
    if isinstance(term, Literal):
        return Renderer(name)(term)
    return term if term.startswith("_:") else name(term)


def show_triple(triple: GeneralTriple, name: Callable[[str], str]) -> str:
    subject, predicate, value = (show_term(term, name) for term in triple)
    return f"{subject} {'a' if triple[1] == RDF_TYPE else predicate} {value}"


@dataclass(frozen=True, eq=False, repr=False)
class Derivation:
    """`triple` follows from `premises` by `rule`. Or `rule` is None, and it is asserted `at`."""

    triple: GeneralTriple
    rule: str | None
    premises: tuple[Derivation, ...] = ()
    at: Location | None = None

    def __repr__(self) -> str:
        return f"<Derivation of {self.triple} by {self.rule or 'assertion'}>"

    def __str__(self) -> str:
        return self.text()

    def _steps(self) -> Iterator[tuple[int, Derivation, bool]]:
        """Each step from the top down, with its depth, and whether it was met before."""
        todo, seen = [(0, self)], set()
        while todo:
            depth, step = todo.pop()
            yield depth, step, step in seen
            if step not in seen:
                seen.add(step)
                todo += [(depth + 1, premise) for premise in reversed(step.premises)]

    def asserted(self) -> list[Derivation]:
        """The asserted triples that it rests on, each once."""
        return [step for _, step, again in self._steps() if step.rule is None and not again]

    def text(self, prefixes: Mapping[str, str] | None = None) -> str:
        """A line for each step, with its premises indented below it."""
        name = Abbreviations({**STANDARD_PREFIXES, **(prefixes or {})}).__getitem__
        lines = []
        for depth, step, again in self._steps():
            reason = step.rule or (f"asserted at {step.at}" if step.at else "asserted")
            reason += ", as above" * (again and bool(step.premises))
            indent = "  " * min(depth, _DEEPEST_INDENT)
            lines.append(f"{indent}{show_triple(step.triple, name)}  [{reason}]")
        return "\n".join(lines)
