import json
import random
import re
from collections import Counter

import pytest
from conftest import Result
from helpers import EX, axiom, axioms, ontology
from proof_checker import replay

from owlkit import model as m
from owlkit.explaining.proof import OutOfScope, Rule, prove
from owlkit.model.names import Names
from owlkit.progress import Budget, OutOfTime
from owlkit.reports.proof import proof_json, proof_latex, proof_lines
from owlkit.syntax.arguments import ArgumentParser

NAMES = Names(m.Ontology(prefixes={"": EX}))
PARSER = ArgumentParser(m.Ontology(prefixes={"": EX}), allow_unknown=True)
HAPPY_PARENT = """Doctor ⊑ Person; Parent ≡ Person ⊓ ∃hasChild.Person;
    HappyParent ≡ Parent ⊓ ∀hasChild.(Doctor ⊔ ∃hasChild.Doctor);
    John : HappyParent; (John,Mary) : hasChild"""


def read(text):
    return [PARSER.axiom(part.strip()) for part in text.split(";") if part]


def written(given, goal):
    return "\n".join(proof_lines(prove(read(given), *read(goal)), NAMES))


def test_the_layout_of_a_proof():
    assert (
        written("", "∃owns.(Book ⊓ Rare) ⊑ ∃owns.Book ⊓ ∃owns.Rare")
        == """\
Goal     ∃owns.(Book ⊓ Rare) ⊑ ∃owns.Book ⊓ ∃owns.Rare
Negated  ∃owns.(Book ⊓ Rare) ⊓ ¬(∃owns.Book ⊓ ∃owns.Rare)
 1. a : ∃owns.(Book ⊓ Rare) ⊓ (∀owns.¬Book ⊔ ∀owns.¬Rare)   given (NNF)
 2. a : ∃owns.(Book ⊓ Rare)                                 by 1, ⊓
 3. a : ∀owns.¬Book ⊔ ∀owns.¬Rare                           by 1, ⊓
 4. (a,b) : owns                                            by 2, ∃
 5. b : Book ⊓ Rare                                         by 2, ∃
 6. b : Book                                                by 5, ⊓
 7. b : Rare                                                by 5, ⊓
    ├─  8. a : ∀owns.¬Book                                  by 3, ⊔
    │   9. b : ¬Book                                        by 4, 8, ∀
    │  10. b : ⊥                                            by 6, 9, clash: closed
    └─ 11. a : ∀owns.¬Rare                                  by 3, ⊔
       12. b : ¬Rare                                        by 4, 11, ∀
       13. b : ⊥                                            by 7, 12, clash: closed
Every branch is closed, so the subsumption holds."""
    )


def test_the_layout_of_a_counter_model():
    assert (
        written(HAPPY_PARENT, "Mary : Doctor")
        == """\
TBox  Doctor ⊑ Person;  Parent ≡ Person ⊓ ∃hasChild.Person
      HappyParent ≡ Parent ⊓ ∀hasChild.(Doctor ⊔ ∃hasChild.Doctor)
Goal  Mary : Doctor
 1. John : HappyParent                                      given
 2. (John,Mary) : hasChild                                  given
 3. Mary : ¬Doctor                                          negated goal
 4. John : Parent ⊓ ∀hasChild.(Doctor ⊔ ∃hasChild.Doctor)   by 1, unfold
 5. John : Parent                                           by 4, ⊓
 6. John : ∀hasChild.(Doctor ⊔ ∃hasChild.Doctor)            by 4, ⊓
 7. John : Person ⊓ ∃hasChild.Person                        by 5, unfold
 8. Mary : Doctor ⊔ ∃hasChild.Doctor                        by 2, 6, ∀
 9. John : Person                                           by 7, ⊓
10. John : ∃hasChild.Person                                 by 7, ⊓
    ├─ 11. Mary : Doctor                                    by 8, ⊔
    │  12. Mary : ⊥                                         by 3, 11, clash: closed
    └─ 13. Mary : ∃hasChild.Doctor                          by 8, ⊔
       14. (John,a) : hasChild                              by 10, ∃
       15. a : Person                                       by 10, ∃
       16. (Mary,b) : hasChild                              by 13, ∃
       17. b : Doctor                                       by 13, ∃
       18. b : Person                                       by 17, Doctor ⊑ Person
       19. a : Doctor ⊔ ∃hasChild.Doctor                    by 6, 14, ∀
           └─ 20. a : Doctor                                by 19, ⊔: open and complete
Not entailed. Counter-model:
  Δ = {John, Mary, a, b}    hasChild = {(John,Mary), (John,a), (Mary,b)}
  Doctor = {a, b}    HappyParent = {John}    Parent = {John}
  Person = {John, a, b}"""
    )


class Exercises:
    """Random inputs in ALCN or, if `beyond`, in SHOIQ."""

    def __init__(self, seed, beyond):
        self.rng, self.beyond = random.Random(seed), beyond

    def pick(self, kind, names):
        return kind(EX + self.rng.choice(names))

    def role(self):
        role = self.pick(m.ObjectProperty, "rrs")
        return m.ObjectInverseOf(role) if self.beyond and self.rng.random() < 0.2 else role

    def individual(self):
        return self.pick(m.NamedIndividual, "abi")

    def concept(self, depth=2):
        if depth == 0 or self.rng.random() < 0.25:
            nominal = self.beyond and self.rng.random() < 0.1
            return m.ObjectOneOf([self.individual()]) if nominal else self.pick(m.Class, "ABC")
        a, b, n = self.concept(depth - 1), self.concept(depth - 1), self.rng.randrange(3)
        filler = a if self.beyond else m.THING
        return self.rng.choice(
            [
                m.ObjectIntersectionOf([a, b]),
                m.ObjectUnionOf([a, b]),
                m.ObjectComplementOf(a),
                m.ObjectSomeValuesFrom(self.role(), a),
                m.ObjectAllValuesFrom(self.role(), a),
                m.ObjectMinCardinality(n + 1, self.role(), filler),
                m.ObjectMaxCardinality(n, self.role(), filler),
            ]
        )

    def axiom(self):
        c, d, name, r = self.concept(), self.concept(), self.pick(m.Class, "ABC"), self.role()
        x, y, plain = self.individual(), self.individual(), self.pick(m.ObjectProperty, "rrs")
        common = [
            m.SubClassOf(name, c),
            m.ClassAssertion(c, x),
            m.ObjectPropertyAssertion(plain, x, y),
        ]
        rare = [
            m.SubClassOf(c, d),
            m.EquivalentClasses([name, c]),
            m.DisjointClasses([name, c]),
            self.rng.choice([m.ObjectPropertyDomain, m.ObjectPropertyRange])(r, c),
            m.FunctionalObjectProperty(r),
            self.rng.choice([m.SameIndividual, m.DifferentIndividuals])([x, y]),
        ]
        about_roles = [m.SubObjectPropertyOf(r, plain), m.TransitiveObjectProperty(plain)]
        return self.rng.choice(common * 3 + rare + about_roles * self.beyond)

    def question(self):
        c, d = self.concept(), self.concept()
        goal = self.rng.choice([None, m.SubClassOf(c, d), m.ClassAssertion(c, self.individual())])
        return [self.axiom() for _ in range(self.rng.randint(2, 8))], goal


def test_every_alcn_proof_replays():
    rules, closed = set(), Counter()
    for seed in range(300):
        given, goal = Exercises(seed, beyond=False).question()
        proof = prove(given, goal)
        replay(given, goal, proof)
        assert proof.closed or proof.model.refutes(given, goal)
        rules.update(line.rule for line in proof.lines)
        closed[proof.closed] += 1
    assert rules == set(Rule) - {Rule.CHOOSE, Rule.NOMINAL}
    assert min(closed[True], closed[False]) > 50


def test_proofs_beyond_alcn_replay():
    rules = set()
    for seed in range(200):
        given, goal = Exercises(seed, beyond=True).question()
        try:
            proof = prove(given, goal, effort=20_000)
        except OutOfScope:
            continue
        replay(given, goal, proof)
        rules.update(line.rule for line in proof.lines)
    assert rules == set(Rule)


def test_the_checker_refuses_a_spoilt_proof():
    given, (goal,) = read(HAPPY_PARENT), read("Mary : Doctor ⊔ ∃hasChild.Doctor")
    proof = prove(given, goal)
    replay(given, goal, proof)
    one_branch = next(line.number for line in proof.lines if line.rule is Rule.CLASH)
    spoilt = [proof.lines[:one_branch], proof.lines[:-1]]
    for index, line in enumerate(proof.lines):
        other = line._replace(fact=line.fact.replace(**{line.fact.fields[0].name: m.Class("X")}))
        spoilt.append([*proof.lines[:index], other, *proof.lines[index + 1 :]])
    for lines in spoilt:
        with pytest.raises(AssertionError):
            replay(given, goal, proof._replace(lines=lines))


@pytest.mark.parametrize(
    ("given", "goal", "shown"),
    [
        ("Plant ⊑ ∃likes.Plant", "Plant ⊑ Animal", "c is blocked by b."),
        ("", "≥1000 r ⊑ ≥999 r", "by 2, 3, clash: closed"),
        ("", "∃r.A ⊓ ∃r.¬A ⊑ ≥2 r", "b = c"),
        ("A ⊑ ∃r.A; r ∘ r ∘ r ⊑ s", "A ⊑ ∃s.A", "r ∘ r ∘ r ⊑ s"),
        ("r ⊑ s⁻; s⁻ ⊑ t⁻; (i,j) : r", "(j,i) : t", "the goal holds"),
        ("i : ≤1 r; (i,j) : r; (i,k) : r", "j = k", "the goal holds"),
        ("A ⊑ ∃r.{i}; i : ∀r⁻.¬A", "A ⊑ ⊥", "the class is unsatisfiable"),
        ("A ⊑ =3 r ⊓ ≤1 r.B", "A ⊑ ≥2 r.¬B", "choose"),
        ("A ⊑ ∀eats.(Apples ⊔ Bananas ⊔ Cherries ⊔ Dates)", "A ⊑ B", "by 2, T1"),
    ],
)
def test_what_proofs_show(given, goal, shown):
    assert shown in written(given, goal)


def test_a_closed_proof_has_only_what_its_clashes_use():
    text = written("A ⊑ B ⊓ Noise; ⊤ ⊑ Hum ⊔ Buzz; B ⊑ C; i : A; j : A", "i : C")
    assert not re.search("Hum|: Noise|j", text)


def test_a_long_chain_needs_no_stack():
    chain = [m.SubClassOf(m.Class(f"{EX}C{n}"), m.Class(f"{EX}C{n + 1}")) for n in range(3000)]
    proof = prove(chain, m.SubClassOf(chain[0].sub, chain[-1].sup))
    assert proof.closed
    assert len(list(proof_lines(proof, NAMES))) > 3000


def test_what_is_not_covered_is_said():
    with pytest.raises(OutOfScope, match="data properties"):
        prove(axioms("FunctionalDataProperty(:p)"), None)
    with pytest.raises(OutOfScope, match="anonymous"):
        prove([], axiom("ClassAssertion(:A _:x)"))
    with pytest.raises(OutOfScope, match="no finite model"):
        prove(read("⊤ ⊑ ∃r.⊤ ⊓ ≤1 r⁻; i : ∀r⁻.⊥"), None)
    with pytest.raises(OutOfTime):
        prove(read(HAPPY_PARENT), None, Budget(0))


def test_users_text_stays_text_in_latex():
    source = ontology(
        r"""SubClassOf(:C_001 ObjectUnionOf(:B :D))
        AnnotationAssertion(rdfs:label :C_001 "50% of $x & \\input{y}")"""
    )
    proof = prove(source.logical_axioms(), axiom("SubClassOf(:C_001 :B)"))
    latex = "\n".join(proof_latex(proof, Names(source)))
    assert r"50\% of \$x \& \textbackslash{}input\{y\}" in latex
    assert latex.isascii()
    bare = re.sub(r"\\[{}$]", "", latex)
    assert (bare.count("{"), bare.count("$") % 2) == (bare.count("}"), 0)


def test_json():
    document = proof_json(prove(read(HAPPY_PARENT), *read("Mary : Doctor")), NAMES)
    assert Result(0, json.dumps(document), "").json("proof")["lines"][12]["previous"] == 10
    assert document["model"]["classes"][EX + "Doctor"] == ["_:a", "_:b"]
