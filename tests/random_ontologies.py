"""Seeded random ontologies in functional syntax, by logic. All are in OWL 2 DL."""

import random

from helpers import ontology

# C is ¬ ⊔ ∀, H a role hierarchy with transitivity, X chains, I inverses, Q counting, O nominals,
# R self and the other role axioms, U the top property, K keys and D data.
LOGICS = {
    "el": "HX",
    "alc": "C",
    "shiq": "CHIQ",
    "shoiq": "CHIQO",
    "sroiq": "CHXIQOR",
    "data": "CD",
    "keys": "CHOKD",
    "full": "CHXIQORUKD",
}
SIMPLE, COMPOSITE, DATA = [":r", ":s"], [":t", ":u"], [":d", ":e"]
INDIVIDUALS = [":a", ":b", ":c"]


class Generator:
    def __init__(self, logic, seed, classes=6):
        self.letters = LOGICS[logic]
        self.rng = seed if isinstance(seed, random.Random) else random.Random(f"{logic} {seed}")
        self.classes = [f":{name}" for name in "ABCDEFGHIJ"[:classes]]

    def pick(self, options):
        return self.rng.choice(options)

    def two(self, options):
        return " ".join(self.rng.sample(options, 2))

    def form(self, forms):
        """One of those that the logic allows. Each `{field}` in it is filled in at random."""
        return self.pick([form for letter in ("", *self.letters) for form in forms.get(letter, ())])

    def fill(self, form, depth):
        first, *rest = form.split("{")
        fields = (part.partition("}") for part in rest)
        return first + "".join(self.field(name, depth) + text for name, _, text in fields)

    def field(self, name, depth):
        match name:
            case "C":
                return self.concept(depth)
            case "R" | "S":
                composite = COMPOSITE * (name == "R" and "H" in self.letters)
                role = self.pick(SIMPLE * 2 + composite)
                inverted = "I" in self.letters and self.rng.random() < 0.35
                return f"ObjectInverseOf({role})" if inverted else role
            case "AA" | "aa":
                return self.two(self.classes if name == "AA" else INDIVIDUALS)
            case "D":
                return self.fill(self.pick(RANGES), depth)
        return self.pick({"A": self.classes, **WORDS}[name])

    def concept(self, depth=2):
        if depth == 0 or self.rng.random() < 0.25:
            return self.pick(self.classes)
        return self.fill(self.form(CONCEPTS), depth - 1)

    def axiom(self):
        return self.fill(self.form(AXIOMS), 2)

    def text(self, size=None):
        count = size or self.rng.randrange(6, 16)
        return "\n".join(sorted({self.axiom() for _ in range(count)}))


WORDS = {
    "a": INDIVIDUALS,
    "d": DATA,
    "n": ["1", "1", "2", "3"],
    "i": [f'"{number}"^^xsd:integer' for number in range(4)],
    "v": [f'"{n}"^^xsd:integer' for n in range(4)] + ['"1.5"^^xsd:decimal', '"true"^^xsd:boolean'],
    "bound": ["Min", "Max", "Max", "Exact"],
}
RANGES = [
    "DatatypeRestriction(xsd:integer xsd:minInclusive {i} xsd:maxInclusive {i})",
    "DatatypeRestriction(xsd:nonNegativeInteger xsd:maxInclusive {i})",
    "DataComplementOf(DatatypeRestriction(xsd:decimal xsd:minExclusive {i}))",
    "DataOneOf({v} {v})",
    "xsd:integer",
    "xsd:boolean",
]
CONCEPTS = {
    "": ["ObjectIntersectionOf({C} {C})", "ObjectSomeValuesFrom({R} {C})"] * 3,
    "C": ["ObjectUnionOf({C} {C})", "ObjectComplementOf({C})", "ObjectAllValuesFrom({R} {C})"] * 2,
    "Q": ["Object{bound}Cardinality({n} {S} {C})", "Object{bound}Cardinality({n} {S})"] * 2,
    "O": ["ObjectOneOf({a})", "ObjectOneOf({aa})", "ObjectHasValue({R} {a})"],
    "R": ["ObjectHasSelf({S})"],
    "U": ["ObjectAllValuesFrom(owl:topObjectProperty ObjectUnionOf({C} {C}))"],
    "D": [
        "DataSomeValuesFrom({d} {D})",
        "DataAllValuesFrom({d} {D})",
        "Data{bound}Cardinality({n} {d} {D})",
        "DataHasValue({d} {v})",
    ],
}
AXIOMS = {
    "": [
        *["SubClassOf({A} {C})", "SubClassOf({C} {A})", "EquivalentClasses({A} {C})"] * 5,
        *["SubClassOf({C} {C})", "ClassAssertion({C} {a})", "ObjectPropertyAssertion({R} {aa})"]
        * 2,
        "DisjointClasses({AA})",
        "ObjectPropertyDomain({R} {C})",
        "ObjectPropertyRange({S} {A})",
    ],
    "C": ["ObjectPropertyRange({R} {C})", "DisjointUnion({A} {A} ObjectComplementOf({C}))"],
    "H": [
        "SubObjectPropertyOf({S} {S})",
        "SubObjectPropertyOf({S} :t)",
        "SubObjectPropertyOf(:t :u)",
        "TransitiveObjectProperty(:t)",
        "TransitiveObjectProperty(:u)",
    ],
    "X": [
        "SubObjectPropertyOf(ObjectPropertyChain({S} {S}) :t)",
        "SubObjectPropertyOf(ObjectPropertyChain(:t {S}) :t)",
        "SubObjectPropertyOf(ObjectPropertyChain({S} :u) :u)",
        "SubObjectPropertyOf(ObjectPropertyChain(:t {S} :t) :u)",
    ],
    "I": ["SymmetricObjectProperty({R})", "InverseObjectProperties(:r :s)"],
    "Q": [
        "FunctionalObjectProperty({S})",
        "FunctionalObjectProperty({S})",
        "DifferentIndividuals({aa})",
    ],
    "O": ["SameIndividual({aa})", "DifferentIndividuals({aa})"],
    "R": [
        "ReflexiveObjectProperty({R})",
        "IrreflexiveObjectProperty({S})",
        "AsymmetricObjectProperty({S})",
        "DisjointObjectProperties(:r :s)",
        "NegativeObjectPropertyAssertion({R} {aa})",
    ],
    "K": [
        "HasKey({C} ({R}) ())",
        "HasKey({C} () ({d}))",
        "HasKey(owl:Thing ({S}) ({d}))",
        "HasKey(owl:Thing () ({d}))",
    ],
    "D": [
        "FunctionalDataProperty({d})",
        "DataPropertyAssertion({d} {a} {v})",
        "DataPropertyAssertion({d} {a} {v})",
        "NegativeDataPropertyAssertion({d} {a} {v})",
        "DataPropertyRange({d} {D})",
        "DataPropertyDomain({d} {A})",
        "SubDataPropertyOf(:d :e)",
        "DisjointDataProperties(:d :e)",
    ],
}


def random_ontology(logic, seed, size=None):
    """About `size` axioms over the classes :A to :F and the individuals :a, :b and :c.

    `seed` may also be a `random.Random` to draw from.
    """
    return ontology(Generator(logic, seed).text(size))
