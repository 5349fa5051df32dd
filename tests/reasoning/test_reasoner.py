import pytest
from helpers import EX, axiom, ontology

import owlkit
from owlkit import model as m

FAMILY = """EquivalentClasses(:Parent ObjectSomeValuesFrom(:hasChild :Person))
EquivalentClasses(:Mother ObjectIntersectionOf(:Woman :Parent))
SubClassOf(:Woman :Person) SubClassOf(:Parent :Person) SubClassOf(:Ghost owl:Nothing)
SubObjectPropertyOf(:hasDaughter :hasChild) SubObjectPropertyOf(:hasChild :hasRelative)
EquivalentObjectProperties(:hasChild :hasKid) SubDataPropertyOf(:nickname :name)
DataPropertyDomain(:age :Person) ObjectPropertyRange(:hasDaughter :Woman)
ClassAssertion(:Woman :ann) ObjectPropertyAssertion(:hasDaughter :ann :eve)"""


def names(entities):
    return [entity.iri.removeprefix(EX).rpartition("#")[2] for entity in entities]


def cls(name):
    return m.Class(EX + name)


@pytest.fixture(params=["el", "tableau"])
def family(request):
    return owlkit.Reasoner(ontology(FAMILY), request.param)


def test_named_classes(family):
    assert family.is_consistent()
    assert names(family.superclasses(cls("Mother"))) == ["Parent", "Person", "Woman", "Thing"]
    assert names(family.superclasses(cls("Mother"), direct=True)) == ["Parent", "Woman"]
    assert names(family.subclasses(cls("Woman"))) == ["Ghost", "Mother"]
    assert names(family.subclasses(cls("Person"), direct=True)) == ["Parent", "Woman"]
    assert names(family.equivalents(cls("Ghost"))) == ["Nothing"]
    assert family.unsatisfiable_classes() == [cls("Ghost")]
    assert family.entails(m.SubClassOf(cls("Mother"), cls("Person")))
    assert not family.entails(m.SubClassOf(cls("Person"), cls("Stranger")))
    assert family.superclasses(cls("Stranger")) == [m.THING]


def test_class_expressions(family):
    has_daughter = m.ObjectSomeValuesFrom(m.ObjectProperty(EX + "hasDaughter"), m.THING)
    assert names(family.superclasses(has_daughter, direct=True)) == ["Parent"]
    assert names(family.instances(has_daughter)) == ["ann"]
    assert names(family.equivalents(m.ObjectIntersectionOf([cls("Woman"), cls("Parent")]))) == [
        "Mother"
    ]
    assert family.is_satisfiable(has_daughter) and not family.is_satisfiable(cls("Ghost"))


def test_individuals(family):
    assert names(family.instances(cls("Woman"))) == ["ann", "eve"]
    assert names(family.instances(cls("Woman"), direct=True)) == ["eve"]
    assert names(family.types(m.NamedIndividual(EX + "ann"), direct=True)) == ["Mother"]


def test_properties():
    family = owlkit.Reasoner(ontology(FAMILY))
    daughter, child = (m.ObjectProperty(EX + name) for name in ("hasDaughter", "hasChild"))
    assert names(family.superproperties(daughter, direct=True)) == ["hasChild", "hasKid"]
    assert names(family.subproperties(child)) == ["hasDaughter"]
    assert names(family.equivalent_properties(child)) == ["hasKid"]
    assert names(family.superproperties(m.DataProperty(EX + "nickname"))) == [
        "name",
        "topDataProperty",
    ]


def test_a_sub_property_that_only_a_chain_implies():
    text = "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) ReflexiveObjectProperty(:s)"
    reasoner = owlkit.Reasoner(ontology(text))
    assert names(reasoner.superproperties(m.ObjectProperty(EX + "r"), direct=True)) == ["t"]


def test_an_engine_that_cannot_tell_never_says_no():
    reasoner = owlkit.Reasoner(
        ontology("SubClassOf(:A :B) SubClassOf(:B ObjectUnionOf(:C :D))"), "el"
    )
    assert reasoner.entails(axiom("SubClassOf(:A :B)"))
    with pytest.raises(owlkit.Undecided) as undecided:
        reasoner.entails(axiom("SubClassOf(:A :C)"))
    assert [finding.line for finding in undecided.value.findings] == [2]
    with pytest.raises(owlkit.Undecided) as undecided:
        reasoner.superclasses(cls("A"))
    assert names(undecided.value.known) == ["B", "Thing"]


def test_no_time_is_no_answer():
    with pytest.raises(owlkit.Undecided, match="time"):
        owlkit.Reasoner(ontology(FAMILY), timeout=0).is_consistent()


def test_an_unknown_engine_is_refused():
    with pytest.raises(ValueError, match="tableau"):
        owlkit.Reasoner(ontology(""), "hermit")
