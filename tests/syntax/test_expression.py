import pytest
import strategies
from hypothesis import given

from owlkit import model
from owlkit.reasoning.nnf import nnf
from owlkit.reports.expression import ExpressionReport
from owlkit.syntax.arguments import ArgumentParser
from owlkit.syntax.notations.catalogue import NOTATIONS, read_expression


@pytest.fixture
def shown(cli):
    def run(text, *options, to="dl"):
        result = cli("expression", text, "--to", to, *options)
        assert result.status == 0, result.err
        return result.out.rstrip("\n")

    return run


@pytest.mark.parametrize(
    "text",
    [
        "A ⊓ ∀r.(B ⊔ ¬C)",
        "A & forall r.(B | ~C)",
        "A and r only (B or not C)",
        "ObjectIntersectionOf(A ObjectAllValuesFrom(r ObjectUnionOf(B ObjectComplementOf(C))))",
        r"$A \sqcap \forall r.(\mathsf{B} \sqcup \lnot C)$",
        "[AND A [ALL :r [OR B [NOT C]]]]",
        "A(x) ∧ ∀y (r(x,y) → (C(y) → B(y)))",
        "A ∧ □r (C → B)",
        "A & [r](C -> B)",
    ],
)
def test_each_notation_is_recognised(shown, text):
    assert shown(text) == "A ⊓ ∀r.(B ⊔ ¬C)"


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("□p ∧ ◇₂ q", "∀R1.p ⊓ ∃R2.q"),
        ("<1>true & []false", "∀R1.⊥ ⊓ ∃R1.⊤"),
        ("p <-> q", "(p ⊔ ¬q) ⊓ (q ⊔ ¬p)"),
        ("[AND [EXISTS 2 :r] [FILLS :s a]]", "∃s.{a} ⊓ ≥2 r"),
        ("∃≤2 y (r(y,x) ∧ A(y) ∧ y ≠ a)", "≤2 r⁻.(A ⊓ ¬{a})"),
    ],
)
def test_forms_of_the_courses(shown, text, meaning):
    assert shown(text) == meaning


@given(strategies.class_expressions)
def test_what_is_written_reads_back(expression):
    ontology = model.Ontology(
        [model.SubClassOf(expression, model.THING)], prefixes=strategies.PREFIXES
    )
    parser = ArgumentParser(ontology)
    report = ExpressionReport(expression, list(NOTATIONS), parser.scope)
    has_data = any(isinstance(part, model.DataProperty) for part in model.walk(expression))
    for notation in (
        NOTATIONS.keys() - report.unwritable().keys() - ({"fol"} if has_data else set())
    ):
        text = report.written(notation)
        again = report._replace(expression=read_expression(text, parser, notation))
        if notation in ("manchester", "functional", "bracket", "modal"):
            assert again.expression == expression
        else:  # these spell a few pairs of equivalent expressions alike
            assert model.signature(again.expression) | {model.THING} == model.signature(
                expression, model.THING
            )


@pytest.mark.parametrize(
    "text",
    ["∃y A(y)", "∃y (r(x,y) ∧ A(x))", "∃y (r(x,y) ∧ A(y) ∨ B(y))", "A(x) ∧ ∃y (r(x,y) ∧ s(y,x))"],
)
def test_a_formula_that_is_no_class_expression_is_refused(cli, text):
    result = cli("expression", text)
    assert (result.status, result.out) == (2, "")
    assert result.err.startswith("<argument>:1:")


@pytest.mark.parametrize(
    ("text", "normal"),
    [
        ("¬(A ⊓ ¬∃r.¬⊤)", "¬A ⊔ ∃r.⊥"),
        ("¬∀r.(A ⊔ B)", "∃r.(¬A ⊓ ¬B)"),
        ("¬≥0 r", "⊥"),
        ("¬≥2 r.¬¬A", "≤1 r.A"),
        ("¬≤2 r", "≥3 r"),
        ("¬=0 r", "≥1 r"),
        ("¬=2 r", "≤1 r ⊔ ≥3 r"),
        ("¬∃r.{a}", "∀r.¬{a}"),
        ("¬∃d.¬xsd:int", "∀d.xsd:int"),
    ],
)
def test_negation_normal_form(shown, text, normal):
    assert shown(text, "--nnf") == normal


@given(strategies.class_expressions)
def test_negation_ends_up_before_atoms_only(expression):
    atoms = (model.Class, model.ObjectOneOf, model.ObjectHasSelf)
    normal = nnf(model.ObjectComplementOf(expression))
    for part in model.walk(normal):
        assert not isinstance(part, model.ObjectComplementOf) or isinstance(part.operand, atoms)
    assert nnf(normal) == normal


@pytest.fixture
def terminology(tmp_path):
    def save(text):
        (tmp_path / "t.dl").write_text(text, encoding="utf-8")
        return tmp_path / "t.dl"

    return save


def test_unfolding(shown, terminology):
    file = terminology("A ≡ B ⊓ ∃r.B\nB ≡ C ⊓ D\nC ⊑ E\nF ≡ A")
    assert shown("F", "--in", file, "--unfold") == "C ⊓ D ⊓ ∃r.(C ⊓ D)"
    assert shown("B", "--in", file, "--primitive") == "C′ ⊓ D ⊓ E"


def test_a_cyclic_definition_is_named_and_left(cli, terminology):
    file = terminology("D ≡ ¬A\nA ≡ ∃r.B\nB ≡ ∀r.A")
    answer = cli("expression", "D", "--in", file, "--unfold", "--format", "json").json("expression")
    (cycle,) = answer["cycles"]
    assert ([name[-1] for name in cycle["names"]], cycle["line"]) == (["A", "B", "A"], 2)
    assert answer["notations"]["dl"] == "¬A"


def test_unfolding_stops_before_it_explodes(cli, terminology):
    file = terminology("\n".join(f"A{i} ≡ ∃r.A{i + 1} ⊓ ∃s.A{i + 1}" for i in range(60)))
    result = cli("expression", "A0", "--in", file, "--unfold")
    assert (result.status, "more than" in result.err) == (3, True)


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("□(p → q) ∧ □p ∧ ¬□q", False),
        ("◇p ∧ ◇¬p", True),
        ("[AND [EXISTS 2 :r] [AT-MOST 1 :r]]", False),
    ],
)
def test_satisfiability(cli, text, verdict):
    result = cli("expression", text, "--satisfiable", "--format", "json")
    assert (result.json("expression")["satisfiable"], result.status) == (verdict, int(not verdict))


def test_satisfiability_is_under_the_ontology(cli, terminology):
    result = cli("expression", "A and not B", "--in", terminology("A ⊑ B"), "--satisfiable")
    assert (result.status, result.out.splitlines()[-1]) == (1, "Unsatisfiable.")


def test_modal_logic_holds_only_alc(cli):
    result = cli("expression", "r min 2", "--to", "modal")
    assert (result.status, result.out, "outside ALC" in result.err) == (1, "", True)


def test_latex_escapes_names_and_literals(shown):
    assert shown('a_b value "50% \\\\"', to="latex") == (
        r'\exists \textsf{a\_b}.\{\texttt{"50\% \textbackslash{}\textbackslash{}"}\}'
    )
