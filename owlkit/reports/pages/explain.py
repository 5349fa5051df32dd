"""Justifications and diagnoses, with a picture of each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from owlkit import model as m
from owlkit.explaining.argument import Step
from owlkit.explaining.diagnosis import Diagnosis
from owlkit.explaining.evidence import Evidence
from owlkit.explaining.explanation import Explanation
from owlkit.model.names import Names
from owlkit.reports.evidence import counter_model_caption, gaps
from owlkit.reports.explain import caveats, dependants_text, diagnosis_summary, verdict
from owlkit.reports.findings import plural
from owlkit.reports.interpretation import interpretation_lines, interpretation_picture
from owlkit.reports.page import Block, Page, Row, Section, Tile, Tone
from owlkit.reports.pages.reason import consistency_tile
from owlkit.reports.picture import MOST_NODES, Edge, Picture
from owlkit.reports.proof import proof_lines
from owlkit.reports.sentences import Sentences

_DEEPEST_INDENT = 6
_TONES: dict[bool | None, Tone] = {True: "good", False: "bad", None: "warn"}


class _ArgumentPicture:
    """Classes and individuals, joined by what the axioms say of them. Property axioms are left
    to the text."""

    def __init__(self, say: Sentences) -> None:
        self._say = say
        self.picture = Picture("The classes and individuals of this justification")

    def node(self, node: m.Node) -> int:
        return self.picture.node(node, self._say(node))

    def add(self, axiom: m.Axiom) -> None:
        match axiom:
            case m.SubClassOf(sub, sup):
                self._describe(sub, sup)
            case m.EquivalentClasses([first, *others]):
                for other in others:
                    self._describe(first, other)
            case m.ClassAssertion(cls, individual):
                self._describe(individual, cls)
            case m.ObjectPropertyAssertion(prop, source, target):
                self._link(source, target, self._say(prop))
            case m.DataPropertyAssertion(data_prop, source, literal):
                self._link(source, literal, self._say(data_prop))

    def add_disjointness(self, axiom: m.DisjointClasses) -> None:
        shown = [cls for cls in axiom.operands if cls in self.picture]
        for first, second in pairwise(shown):
            self.picture.edges.append(Edge(self.node(first), self.node(second), "disjoint", True))

    def _link(self, source: m.Node, target: m.Node, label: str = "") -> None:
        self.picture.edges.append(Edge(self.node(source), self.node(target), label))

    def _describe(self, subject: m.Node, cls: m.ClassExpression) -> None:
        for part in cls.operands if isinstance(cls, m.ObjectIntersectionOf) else [cls]:
            match part:
                case m.ObjectSomeValuesFrom(prop, filler):
                    self._link(subject, filler, f"{self._say(prop)} some")
                case m.ObjectAllValuesFrom(prop, filler):
                    self._link(subject, filler, f"{self._say(prop)} only")
                case _:
                    self._link(subject, part)


def _picture(steps: Sequence[Step], goal: m.Axiom | None, say: Sentences) -> Picture | None:
    if len(steps) > MOST_NODES:
        return None
    drawn = _ArgumentPicture(say)
    for step in steps:
        drawn.add(step.axiom)
    for step in steps:
        if isinstance(step.axiom, m.DisjointClasses):
            drawn.add_disjointness(step.axiom)
    picture = drawn.picture
    picture.stressed = {drawn.node(n) for n in (m.walk(goal) if goal else ()) if n in picture}
    return picture if 2 < len(picture.nodes) <= MOST_NODES else None


def _blocks(explanation: Explanation, heading: str, remark: str, say: Sentences) -> Iterator[Block]:
    remark = " ".join([remark, *caveats(explanation)]).strip()
    count = len(explanation.arguments)
    for number, steps in enumerate(explanation.arguments or [[]], 1):
        rows = [Row(say(axiom), str(at), min(depth, _DEEPEST_INDENT)) for axiom, at, depth in steps]
        title = heading + f" ({number} of {count})" * (count > 1)
        yield Block(title, rows, remark * (number == 1), _picture(steps, explanation.goal, say))


def _evidence_sections(evidence: Evidence, names: Names) -> Iterator[Section]:
    if evidence.proof:
        rows = [Row(line) for line in proof_lines(evidence.proof, names)]
        yield Section("Proof", [Block("", rows)])
    if found := evidence.counter_model:
        rows = [Row(line.strip()) for line in interpretation_lines(found.model, names)]
        picture = interpretation_picture(found.model, names, found.failure.witness)
        caption = counter_model_caption(found, names)
        block = Block("", rows, caption, picture if len(picture.nodes) <= MOST_NODES else None)
        yield Section("Counter-model", [block])
    yield Section("Remarks", [Block("", remark=gap) for gap in gaps(evidence)])


def explanation_page(
    file: str, explanation: Explanation, evidence: Evidence, say: Sentences
) -> Page:
    assert explanation.goal is not None
    goal, arguments = say(explanation.goal), [steps for steps in explanation.arguments if steps]
    tiles = [Tile("Verdict", verdict(explanation), _TONES[explanation.entailed])]
    if arguments:
        tiles.append(Tile("Justifications", f"{len(arguments):,}"))
        tiles.append(Tile("Shortest", plural(len(arguments[0]), "axiom")))
    blocks = list(_blocks(explanation, goal, "", say)) if arguments else []
    sections = [Section("Why it follows", blocks), *_evidence_sections(evidence, say.names)]
    return Page(
        "explain", file, f"{verdict(explanation)}: {goal}", tiles, sections, names=say.names
    )


def diagnosis_sections(diagnosis: Diagnosis, say: Sentences) -> list[Section]:
    causes: list[Block] = []
    for cause in diagnosis.causes:
        heading = "The ontology is inconsistent"
        if cause.cls is not None:
            heading = f"{say.names.spoken(cause.cls)} is unsatisfiable"
        remark = dependants_text(cause, say, show_all=False) if cause.dependants else ""
        causes += _blocks(cause.explanation, heading, remark, say)
    culprits = [Row(say(axiom), str(at), mark=f"{n}×") for axiom, at, n in diagnosis.culprits]
    remark = f"By how many of the {len(diagnosis.arguments)} justifications hold each."
    return [
        Section("Root causes", causes),
        Section("Likely culprits", [Block("", culprits, remark)] if culprits else []),
    ]


def diagnosis_page(diagnosis: Diagnosis, evidence: Evidence, say: Sentences) -> Page:
    tiles = [consistency_tile(diagnosis.answer)]
    if diagnosis.answer.consistent is not False:
        count = len(diagnosis.unsatisfiable)
        tiles.append(Tile("Unsatisfiable", f"{count:,}", _TONES[not count]))
        tiles.append(Tile("Root causes", f"{len(diagnosis.causes):,}"))
    sections = [*diagnosis_sections(diagnosis, say), *_evidence_sections(evidence, say.names)]
    file = diagnosis.ontology.origin.file
    return Page(
        "explain",
        file,
        diagnosis_summary(diagnosis),
        tiles,
        sections,
        diagnosis.answer.findings,
        say.names,
    )
