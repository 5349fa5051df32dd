"""Reads one axiom by itself, as Protégé shows it: `Cat SubClassOf Animal`, `tom likes jerry`."""

from __future__ import annotations

from owlkit import model
from owlkit.model import Axiom, Node
from owlkit.spelling import did_you_mean
from owlkit.syntax.manchester import keywords, rules
from owlkit.syntax.manchester.sections import AxiomParser
from owlkit.syntax.problems import Problem
from owlkit.syntax.scope import Scope

_SECTIONS = {
    section.lower().rstrip(":"): section
    for sections in keywords.SECTIONS.values()
    for section in sections
    if section != "Annotations:"
} | {"type": "Types:", "instanceof": "Types:"}
_SUGGESTED = [section.rstrip(":") for section in _SECTIONS.values()] + ["Type"]
_MAY_FOLLOW_A_NAME = (*AxiomParser.FOLLOWERS, *_SUGGESTED)


def read_axiom(text: str, scope: Scope) -> Axiom:
    parser = AxiomParser(text, scope)
    opening = parser.token.rstrip(":")
    is_keyword = parser.token != opening or not parser.kinds()
    if is_keyword and f"{opening}:" in keywords.SETS:
        parser.advance()
        axiom = parser.set_axiom(f"{opening}:")
    elif is_keyword and opening in keywords.CHARACTERISTICS:
        axiom = _characteristic(parser, opening)
    elif parser.accept("Rule:"):
        axiom = rules.rule(parser)
    else:
        frame = parser.advance() if parser.token in keywords.FRAMES else None
        axiom = _about_subject(parser, frame)
    parser.finish(parser.FOLLOWERS)
    return axiom


def _characteristic(parser: AxiomParser, word: str) -> Axiom:
    parser.advance()
    prop = parser.any_property() if word == "Functional" else parser.object_property()
    if isinstance(prop, model.DataProperty):
        return model.FunctionalDataProperty(prop)
    return keywords.CHARACTERISTICS[word](prop)


def _about_subject(parser: AxiomParser, frame: str | None) -> Axiom:
    start = parser.offset
    section = _find_section(parser)
    if section is None:
        parser.seek(start)
        return _fact(parser)
    # Cut off at the keyword, which may have no colon and so look like a name.
    before = AxiomParser(parser.text[: parser.offset], parser.scope)
    before.seek(start)
    parser.advance()
    if section == "SubPropertyOf:" and _has_chain(before):
        chain = before.chain()
        before.finish()
        return model.SubObjectPropertyOf(chain, parser.object_property())
    if frame is None or section not in keywords.SECTIONS[frame]:
        frame = _frame_for(section, before)
    subject: Node = before.subject(frame)
    before.finish(parser.FOLLOWERS)
    (axiom, _), *others = parser.section(frame, section, subject)
    if others:
        raise Problem(
            "extra-argument", "expected one axiom, and this starts a second", offset=others[0][1]
        )
    return axiom


def _find_section(parser: AxiomParser) -> str | None:
    """Stop at the keyword that follows the subject, if there is one."""
    previous = parser.advance()
    while parser.token:
        section = _SECTIONS.get(parser.token.lower().rstrip(":"))
        follows_operand = previous not in (*keywords.OPERATORS, "(", "{", ",") or previous == "Self"
        is_name = parser.token.rstrip(":") not in _SUGGESTED and section and parser.kinds()
        if section and follows_operand and not is_name:
            return section
        previous = parser.advance()
    return None


def _has_chain(parser: AxiomParser) -> bool:
    start = parser.offset
    parser.advance()
    while parser.token and parser.token != "o":
        parser.advance()
    found = bool(parser.token)
    parser.seek(start)
    return found


def _frame_for(section: str, subject: AxiomParser) -> str:
    frames = [frame for frame, own in reversed(keywords.SECTIONS.items()) if section in own]
    if "ObjectProperty:" in frames and subject.token == "inverse" and not _is_restriction(subject):
        return "ObjectProperty:"
    kinds = () if subject.peek() else subject.kinds()
    fitting = [frame for frame in frames if keywords.FRAMES[frame] in kinds]
    return (fitting or [frame for frame in frames if frame != "DataProperty:"])[0]


def _is_restriction(parser: AxiomParser) -> bool:
    start = parser.offset
    parser.object_property()
    found = bool(parser.token)
    parser.seek(start)
    return found


def _fact(parser: AxiomParser) -> Axiom:
    start, kinds = parser.offset, parser.kinds()
    if (
        parser.token.startswith("_:")
        or model.NamedIndividual in kinds
        or (not kinds and _is_triple(parser))
    ):
        return parser.fact(parser.individual(), [])
    parser.seek(start)
    if model.ObjectProperty in kinds or model.DataProperty in kinds:
        parser.advance()
    if parser.offset == start or parser.token in keywords.QUANTIFIERS:
        parser.seek(start)
        parser.class_expression()
    raise parser.unexpected("a keyword such as `SubClassOf`", _MAY_FOLLOW_A_NAME)


def _is_triple(parser: AxiomParser) -> bool:
    start = parser.offset
    parser.advance()
    found = (
        parser.at_name()
        and bool(parser.peek())
        and not did_you_mean(parser.token, _MAY_FOLLOW_A_NAME)
    )
    parser.seek(start)
    return found
