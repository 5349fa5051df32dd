import pytest
from helpers import EX
from rules_support import rules

from owlkit.findings import ParseError
from owlkit.model import Literal
from owlkit.reasoning.rules import language
from owlkit.reasoning.rules.language import Pattern, Var
from owlkit.reasoning.rules.ruleset import load_rules, table_rules
from owlkit.reasoning.rules.specialise import HIDDEN_PREDICATES, list_predicates, specialise
from owlkit.reasoning.rules.values import Values
from owlkit.reports.rules import rule_lines
from owlkit.vocabulary import OWL, RDF_TYPE, XSD


def test_patterns_are_shortened_as_in_turtle():
    (rule,) = rules('rule r { ?x a :A, :B ; :p 1.5, "a\\n"@en, true. } => { ?x :q -2 }')
    assert [part[1:] for part in rule.body] == [
        (RDF_TYPE, EX + "A"),
        (RDF_TYPE, EX + "B"),
        (EX + "p", Literal("1.5", XSD + "decimal")),
        (EX + "p", Literal("a\n", language="en")),
        (EX + "p", Literal("true", XSD + "boolean")),
    ]
    assert rule.head == (Pattern(Var("x"), EX + "q", Literal("-2", XSD + "integer")),)


@pytest.mark.parametrize(
    ("text", "code", "column", "words"),
    [
        ("rule r { ?x a :A } => { ?y a :B }", "unsafe-rule", 25, "?y"),
        ("rule r { ?name a :A } => { ?nmae a :B }", "unsafe-rule", 28, "did you mean ?name"),
        ("rule r { ?x a :A . lessThan(?n, 3) } => false", "unsafe-rule", 29, "?n"),
        ("rule r { member(?l, ?x) } => { ?x a :A }", "unsafe-rule", 17, "which lists"),
        ("rule r { ?c :p ?l . each ?m in ?l { ?x a ?m } } => { ?m a :A }", "unsafe-rule", 26, "?m"),
        ("rule r { ?x rdfs:subclassOf ?y } => false", "misspelt-rule-term", 13, "rdfs:subClassOf"),
        ("rule r { ?x :p ?n . lesThan(?n, 3) } => false", "unknown-built-in", 21, "lessThan"),
        ("rule r { ?x :p ?n . lessThan(?n) } => false", "rule-syntax", 21, "takes 2"),
        ("rule r { ?x a ex:A } => false", "rule-syntax", 15, "ex:"),
        ("rule r { ?x a <A> } => false", "rule-syntax", 15, "absolute"),
        ("rule r { ?x a :A ?x a :B } => false", "rule-syntax", 18, "'.'"),
        ("rule r { ?x a :A } => { }", "rule-syntax", 23, "concludes"),
        ('rule r { ?x :p "\\uD800" } => false', "rule-syntax", 16, "no character"),
        ("rule r { ?x a :A", "rule-syntax", 17, "end of the file"),
    ],
)
def test_a_faulty_rule_is_located(text, code, column, words):
    with pytest.raises(ParseError) as raised:
        rules(f"# a comment\n{text}")
    (finding,) = raised.value.findings
    assert (finding.code, finding.line, finding.column) == (code, 2, column)
    assert words in f"{finding.message} {finding.help}"


@pytest.mark.parametrize("table", ["rl", "rdfs"])
def test_printed_rules_read_back(table):
    printed = "\n".join(line for rule in table_rules(table) for line in rule_lines(rule))
    assert [rule[:3] for rule in rules(printed)] == [rule[:3] for rule in table_rules(table)]


def test_the_rl_table_has_the_78_rules_of_the_recommendation():
    names = [rule.name for rule in table_rules("rl")]
    own = [name for name in names if name.startswith(("dt-facet", "cls-maxqd"))]
    assert len(set(names)) - len(own) == 78


def test_each_test_of_the_language_has_a_meaning():
    assert Values().tests.keys() == language.TESTS.keys()


def test_a_file_can_replace_a_dropped_rule_but_not_shadow_one(tmp_path):
    file = tmp_path / "own.rules"
    file.write_text("rule cax-dw { ?x a owl:Nothing } => false")
    assert load_rules("rl", [file], ["cax-dw"]).rules[-1].at.file == str(file)
    with pytest.raises(ParseError, match="duplicate-rule"):
        load_rules("rl", [file])


def test_an_unknown_rule_cannot_be_dropped():
    with pytest.raises(ParseError) as raised:
        load_rules("rl", without=["cax-soc"])
    assert raised.value.findings[0].help == "did you mean cax-sco?"


def test_specialising_unrolls_lists_and_drops_what_the_schema_cannot_match():
    joined = load_rules("rl").joined
    chain = OWL + "propertyChainAxiom"
    assert chain in list_predicates(joined)
    present = (chain, *HIDDEN_PREDICATES)
    clauses = list(specialise(joined, {chain: [3]}, lambda pattern: pattern.predicate in present))
    (unrolled,) = (clause for clause in clauses if clause.parameters)
    assert [pattern.predicate for pattern in unrolled.body[1:]] == list(unrolled.parameters[1:])
    assert len(unrolled.parameters) == 4
    assert "cax-sco" not in {clause.rule for clause in clauses}
