"""Random SHIQ ontologies that are hard on star-types, and a comparison with `tableau`."""

from helpers import axiom, ontology
from random_ontologies import Generator

from owlkit.progress import Budget
from owlkit.reasoning.inquiry import Inquiry

# Each F starts a chain that can never close, so that it has only infinite models.
ENDLESS = """
SubClassOf(:F ObjectSomeValuesFrom(:r :E))
SubClassOf(:E ObjectSomeValuesFrom(:r :E))
SubClassOf(:F ObjectAllValuesFrom(ObjectInverseOf(:r) owl:Nothing))
InverseFunctionalObjectProperty(:r)
ClassAssertion(:F :c)
"""
_COUNTING = [
    "SubClassOf({A} ObjectSomeValuesFrom({S} {C}))",
    "SubClassOf({A} ObjectSomeValuesFrom({S} {A}))",
    "SubClassOf({A} ObjectSomeValuesFrom({R} {A}))",
    "SubClassOf({A} ObjectAllValuesFrom({R} {C}))",
    "SubClassOf({A} ObjectAllValuesFrom({R} ObjectComplementOf({A})))",
    "SubClassOf({A} ObjectMaxCardinality({n} {S} {C}))",
    "SubClassOf({A} ObjectMaxCardinality(1 {S}))",
    "SubClassOf({A} ObjectMinCardinality({n} {S} {A}))",
    "SubClassOf({A} ObjectUnionOf({C} {C}))",
    "SubClassOf(ObjectSomeValuesFrom({R} {A}) {A})",
    "SubObjectPropertyOf({S} {S})",
    "SubObjectPropertyOf({S} :t)",
    "TransitiveObjectProperty(:t)",
    "DisjointClasses({AA})",
]
_ASSERTIONS = [
    *["ObjectPropertyAssertion({R} {a} {a})", "ObjectPropertyAssertion({S} {a} {a})"] * 2,
    "ObjectPropertyAssertion({S} {a} :d)",
    "ObjectPropertyAssertion({S} :e {a})",
    "ClassAssertion({C} {a})",
    "ClassAssertion({A} :d)",
    "ClassAssertion({A} :e)",
    "ClassAssertion(ObjectMaxCardinality({n} {S} {C}) {a})",
    "ClassAssertion(ObjectMaxCardinality({n} {S}) {a})",
    "NegativeObjectPropertyAssertion({R} {aa})",
    "DifferentIndividuals({aa})",
    "SameIndividual({aa})",
]
_QUESTIONS = [
    *_ASSERTIONS,
    "SubClassOf({C} {C})",
    "SubClassOf({A} {C})",
    "FunctionalObjectProperty({S})",
    "SubObjectPropertyOf({R} {R})",
    "AsymmetricObjectProperty({S})",
    "DisjointObjectProperties(:r :s)",
]
FLAVOURS = ("plain", "counting", "assertions", "endless")


def random_case(flavour, seed):
    """The text of an ontology, and questions for it."""
    generator = Generator("shiq", f"{flavour} {seed}")

    def some(forms, count):
        return [generator.fill(generator.pick(forms), 1) for _ in range(count)]

    lines = {
        "plain": lambda: [generator.text()],
        "counting": lambda: some(_COUNTING, generator.rng.randrange(8, 20)),
        "assertions": lambda: some(_COUNTING, 7) + some(_ASSERTIONS, 9),
        "endless": lambda: [ENDLESS, generator.text(3), *some(_COUNTING, 4)],
    }[flavour]()
    return "\n".join(lines), some(_QUESTIONS, 5)


def answers(engine, text, questions=(), seconds=None):
    """All that the engine says, or None if it does not finish."""
    inquiry = Inquiry(ontology(text), engine, Budget(seconds))
    answer = inquiry.answer()
    if not answer.complete or not answer.consistent:
        return answer.consistent if answer.complete else None
    hierarchy = answer.hierarchy
    above = {name: sorted(hierarchy.up_from([name])) for name in hierarchy.names()}
    return above, answer.types, [inquiry.entails([axiom(question)]) for question in questions]
