"""A tableau proof as text, JSON and LaTeX."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Final, NamedTuple

from owlkit import model as m
from owlkit.explaining.proof.result import Line, Proof, Rule, is_clash
from owlkit.model.names import Names
from owlkit.reports.findings import Json
from owlkit.reports.interpretation import (
    WIDTH,
    Notation,
    equations,
    filled,
    interpretation_json,
    interpretation_lines,
)
from owlkit.syntax.notations.latex import latex_text

# A longer axiom is cited by a number.
_CITED_IN_FULL: Final = 40
# A longer line does not push the others' reasons to the right.
_ALIGNED_UP_TO: Final = 72
_GIVEN: Final = (Rule.GIVEN, Rule.GIVEN_NNF, Rule.NEGATED_GOAL)
_LATEX_RULES: Final = {
    Rule.AND: r"$\sqcap$",
    Rule.OR: r"$\sqcup$",
    Rule.SOME: r"$\exists$",
    Rule.ALL: r"$\forall$",
    Rule.AT_LEAST: r"$\geq$",
    Rule.AT_MOST: r"$\leq$",
}
_CONCLUSIONS: Final[dict[type, str]] = {
    m.SubClassOf: "the subsumption holds",
    m.EquivalentClasses: "the equivalence holds",
    m.DisjointClasses: "the classes are disjoint",
    type(None): "the axioms are inconsistent",
}


class _Place(NamedTuple):
    """What is drawn left of a line's number, and how many branchings lie above it."""

    margin: str
    depth: int


def _places(proof: Proof) -> Iterator[_Place]:
    width = _number_width(proof) + 2
    last_under = {line.previous: line.number for line in proof.lines}
    below = [_Place("", 0)]  # for the line that follows each
    for line in proof.lines:
        margin, depth = place = below[line.previous]
        if line.is_alternative:
            is_last, margin = last_under[line.previous] == line.number, margin + " " * width
            yield _Place(margin + ("└─ " if is_last else "├─ "), depth + 1)
            place = _Place(margin + ("   " if is_last else "│  "), depth + 1)
        else:
            yield place
        below.append(place)


def _number_width(proof: Proof) -> int:
    return max(len(str(len(proof.lines))), 2)


def _numbered_axioms(proof: Proof, say: Notation) -> dict[m.LogicalAxiom, str]:
    cited = {line.axiom for line in proof.lines if line.rule is Rule.AXIOM}
    long = [a for a in proof.terminology if a in cited and len(say(a)) > _CITED_IN_FULL]
    return {axiom: f"T{number}" for number, axiom in enumerate(long, 1)}


def _reason(proof: Proof, line: Line, rule: str, cite: Callable[[m.LogicalAxiom], str]) -> str:
    if line.rule is Rule.AXIOM and line.axiom:
        rule = cite(line.axiom)
    reason = rule if line.rule in _GIVEN else f"by {', '.join([*map(str, line.premises), rule])}"
    if is_clash(line.fact):
        return f"{reason}: closed"
    return f"{reason}: open and complete" if line is proof.lines[-1] else reason


def _conclusion(proof: Proof) -> str:
    if not proof.closed:
        return "Not entailed. Counter-model:" if proof.goal else "Consistent. Model:"
    if isinstance(proof.goal, m.SubClassOf) and proof.goal.sup == m.NOTHING:
        return "Every branch is closed, so the class is unsatisfiable."
    return f"Every branch is closed, so {_CONCLUSIONS.get(type(proof.goal), 'the goal holds')}."


def _headings(
    proof: Proof, terminology: Iterable[str], say: Callable[[m.Node], str], and_sign: str
) -> list[tuple[str, str]]:
    rows = [("" if index else "TBox", text) for index, text in enumerate(terminology)]
    if proof.goal:
        rows.append(("Goal", say(proof.goal)))
    match proof.goal, proof.negated:
        case m.SubClassOf(sub), m.ObjectIntersectionOf([a, b]) if sub in (a, b):
            # Operands are sorted, but C ⊓ ¬D should read in the order of C ⊑ D.
            sides = (a, b) if a == sub else (b, a)
            texts = (f"({say(c)})" if isinstance(c, m.ObjectUnionOf) else say(c) for c in sides)
            rows.append(("Negated", f" {and_sign} ".join(texts)))
        case _, m.ClassExpression() as negated:
            rows.append(("Negated", say(negated)))
    return rows


def proof_lines(proof: Proof, names: Names) -> Iterator[str]:
    say = Notation(names)
    tags = _numbered_axioms(proof, say)
    terminology = [
        *filled((say(axiom) for axiom in proof.terminology if axiom not in tags), ";  ", WIDTH),
        *(f"{tag}: {say(axiom)}" for axiom, tag in tags.items()),
    ]
    headings = _headings(proof, terminology, say, "⊓")
    indent = max((len(title) for title, _ in headings), default=0) + 2
    yield from (title.ljust(indent) + text for title, text in headings)
    digits = _number_width(proof)
    statements = [
        f"{place.margin}{line.number:>{digits}}. {say(line.fact)}"
        for line, place in zip(proof.lines, _places(proof), strict=True)
    ]
    column = min(max(map(len, statements)), _ALIGNED_UP_TO)
    for line, statement in zip(proof.lines, statements, strict=True):
        reason = _reason(proof, line, line.rule, lambda axiom: tags.get(axiom) or say(axiom))
        yield f"{statement:<{column}}   {reason}"
    yield from (f"{say(y)} is blocked by {say(x)}." for y, x in proof.blockers.items())
    yield _conclusion(proof)
    if proof.model:
        yield from interpretation_lines(proof.model, names)


class _LatexNotation(Notation):
    def set(self, members: Iterable[m.Node | tuple[m.Node, m.Node]]) -> str:
        return rf"\{super().set(members)[:-1]}\}}"


def proof_latex(proof: Proof, names: Names) -> Iterator[str]:
    """A whole document."""
    say = _LatexNotation(names, latex_text)

    def formula(node: m.Node) -> str:
        return f"${say(node)}$"

    yield r"\documentclass{article}"
    yield r"\usepackage[margin=2cm]{geometry}"
    yield r"\usepackage{amsmath,amssymb,array,longtable}"
    yield r"\setlength{\parindent}{0pt}"
    yield r"\begin{document}"
    yield r"\raggedright"
    terminology = map(formula, proof.terminology)
    for title, text in _headings(proof, terminology, formula, _LATEX_RULES[Rule.AND]):
        yield rf"\makebox[5em][l]{{{title}}}{text}\par"
    column = r">{\raggedright\arraybackslash}p"
    yield rf"\begin{{longtable}}{{@{{}}{column}{{.6\linewidth}}{column}{{.35\linewidth}}@{{}}}}"
    for line, place in zip(proof.lines, _places(proof), strict=True):
        start = (
            rf"\hspace*{{{2 * place.depth}em}}" + r"\llap{$\triangleright$ }" * line.is_alternative
        )
        reason = _reason(proof, line, _LATEX_RULES.get(line.rule, line.rule), formula)
        yield rf"{start}{line.number}.~{formula(line.fact)} & {reason} \\"
    yield r"\end{longtable}"
    yield from (rf"{formula(y)} is blocked by {formula(x)}.\par" for y, x in proof.blockers.items())
    yield rf"{_conclusion(proof)}\par"
    for group in equations(proof.model, say, r"\Delta") if proof.model else ():
        yield from (rf"\quad ${equation}$\par" for equation in group)
    yield r"\end{document}"


def proof_json(proof: Proof, names: Names) -> Json:
    say = Notation(names)
    return {
        "goal": proof.goal and str(proof.goal),
        "negated": proof.negated and str(proof.negated),
        "terminology": list(map(str, proof.terminology)),
        "closed": proof.closed,
        "lines": [
            {
                "number": line.number,
                "assertion": str(line.fact),
                "text": say(line.fact),
                "rule": line.rule.value,
                "premises": list(line.premises),
                "axiom": line.axiom and str(line.axiom),
                "previous": line.previous or None,
                "alternative": line.is_alternative,
                "clash": is_clash(line.fact),
            }
            for line in proof.lines
        ],
        "blocked": {str(y): str(x) for y, x in proof.blockers.items()},
        "model": proof.model and interpretation_json(proof.model),
    }
