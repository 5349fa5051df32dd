import itertools
import random
import re

import pytest
from helpers import axiom, axioms

from owlkit.datatypes import CannotDecide, Value, value_of, value_or_opaque
from owlkit.datatypes.patterns import BadPattern, parse_pattern
from owlkit.datatypes.ranges import ALL_VALUES, DataRanges, ValueSet
from owlkit.datatypes.writing import literal_of

MANY = 10**30


def values(text, definitions=""):
    data_range = axiom(f"DataPropertyRange(:p {text})").range
    return DataRanges(axioms(definitions)).values(data_range)


def value(text):
    return value_or_opaque(axiom(f"DataPropertyAssertion(:p :a {text})").target)


def restricted(datatype, **facets):
    written = (f"{'rdf' if f == 'langRange' else 'xsd'}:{f} {v}" for f, v in facets.items())
    return values(f"DatatypeRestriction({datatype} {' '.join(written)})")


def number(n):
    return f'"{n}"^^{"owl:rational" if "/" in str(n) else "xsd:decimal"}'


def between(datatype, low, high):
    return restricted(datatype, minInclusive=number(low), maxInclusive=number(high))


def pattern(text, datatype="xsd:string"):
    return restricted(datatype, pattern='"' + text.replace("\\", "\\\\") + '"')


def length(low, high, datatype="xsd:string"):
    return restricted(datatype, minLength=number(low), maxLength=number(high))


def test_numbers():
    assert values("xsd:long").size(MANY) == 2**64
    assert (values("xsd:byte") & ~values("xsd:unsignedInt")).size(MANY) == 128
    assert between("xsd:integer", "-7/3", 2.5).size(MANY) == 5
    assert between("xsd:decimal", 1, 1).size(MANY) == 1
    assert between("xsd:decimal", "1/3", "1/3").is_empty()
    assert between("owl:rational", "1/3", "2/6").size(MANY) == 1
    assert (between("owl:real", 0, 0.001) & ~values("owl:rational")).size(MANY) == MANY
    assert (values("owl:real") & values("xsd:double")).is_empty()


def test_floats():
    zero, tiny = '"0"^^xsd:float', '"1.4e-45"^^xsd:float'
    assert values("xsd:float").size(MANY) == 2**32 - 2**24 + 3
    assert restricted("xsd:float", minInclusive=zero, maxInclusive=zero).size(9) == 2
    assert restricted("xsd:float", minExclusive='"-0"^^xsd:float', maxExclusive=tiny).is_empty()
    ordered = restricted("xsd:float", minInclusive=zero) | restricted(
        "xsd:float", maxInclusive=zero
    )
    assert (values("xsd:float") & ~ordered).sample(9) == [value('"NaN"^^xsd:float')]
    assert restricted("xsd:float", maxInclusive='"NaN"^^xsd:float').is_empty()


def test_times():
    noon, local = '"2000-01-01T12:00:00Z"^^xsd:dateTime', '"2000-01-02T02:00:00"^^xsd:dateTime'
    assert restricted("xsd:dateTime", minInclusive=noon, maxInclusive=noon).size(MANY) == 1681
    assert restricted("xsd:dateTime", minInclusive=local, maxInclusive=local).size(MANY) == 1
    assert value(local) not in restricted("xsd:dateTime", minInclusive=noon)
    assert value(local) not in restricted("xsd:dateTime", maxInclusive=noon)
    assert value(local.replace(':00"', ':01"')) in restricted("xsd:dateTime", minInclusive=noon)


def test_strings_and_binary_data():
    assert length(0, 1, "xsd:hexBinary").size(MANY) == 257
    assert (values("xsd:hexBinary") & values("xsd:base64Binary")).is_empty()
    assert (values("xsd:anyURI") & values("xsd:string")).is_empty()
    assert length(1, 1, "xsd:language").size(MANY) == 52
    chain = ["language", "NCName", "Name", "NMTOKEN", "token", "normalizedString", "string"]
    for narrow, wide in itertools.pairwise(values(f"xsd:{name}") for name in chain):
        assert (narrow & ~wide).is_empty()
        assert not (wide & ~narrow).is_empty()


def test_long_lengths_build_no_automaton():
    assert (pattern("(aa)*") & length(10**12 + 1, 10**12 + 1)).is_empty()
    assert (pattern("(aa)*") & length(10, 10**12)).size(MANY) == 10**12 // 2 - 4


def test_language_ranges():
    def tagged(language_range):
        return restricted("rdf:PlainLiteral", langRange=f'"{language_range}"')

    assert value('"a"@de-Latn-CH') in tagged("de-ch")
    assert value('"a"@de-x-ch') not in tagged("de-ch")
    assert (tagged("en-GB") & ~tagged("en")).is_empty()
    assert (tagged("en") & tagged("fr")).is_empty()
    assert (tagged("en") & length(0, 0, "rdf:PlainLiteral")).size(50) == 50
    assert (values("rdf:PlainLiteral") & ~tagged("*") & ~values("xsd:string")).is_empty()


@pytest.mark.parametrize(
    ("written", "good", "bad"),
    [
        (r"[a-z-[aeiou]]+", "xyz", "xaz"),
        (r"\p{Lu}\d\p{IsGreek}", "É٣λ", "é3λ"),
        (r"[^\D5]", "4", "5"),
        (r"^a$", "^a$", "a"),
        (r"\i\c*\s\w", "a-1 b", "a-1 _"),
        (r"[-a][b-].", "--x", "--\n"),
        (r"(a+)+b", "aab", "a" * 5000),
    ],
)
def test_pattern_syntax(written, good, bad):
    assert Value("string", good) in pattern(written)
    assert Value("string", bad) not in pattern(written)


@pytest.mark.parametrize(
    "written", ["a**", "(?:a)", "[]", "[b-a]", r"\b", "a{2,1}", "a)", "[a", r"\p{Xx}", "\\", "a{"]
)
def test_bad_patterns(written):
    with pytest.raises(BadPattern):
        parse_pattern(written)


def test_a_large_automaton_matches_but_is_not_guessed_at(monkeypatch):
    monkeypatch.setattr("owlkit.datatypes.regular.MAX_STEPS", 2000)
    hard = pattern("[ab]*a[ab]{40}")
    assert Value("string", "ba" + "b" * 40) in hard
    with pytest.raises(CannotDecide):
        (hard & ~pattern("[ab]*a[ab]{20}[ab]{20}")).is_empty()
    assert not pattern("(" * 500 + "a" + ")" * 500).exact


def random_pattern(rng, depth):
    if depth == 0:
        return rng.choice(["a", "b", "[ab]", "ab", ""])
    a, b = random_pattern(rng, depth - 1), random_pattern(rng, depth - 1)
    return rng.choice([f"({a}|{b})", a + b, f"({a})*{b}", f"({a}){{1,2}}", f"{a}({b})?"])


def test_patterns_agree_with_python():
    rng = random.Random(3)
    words = ["".join(word) for n in range(7) for word in itertools.product("ab", repeat=n)]
    for _ in range(150):
        yes, no, low = random_pattern(rng, 3), random_pattern(rng, 2), rng.randrange(6)
        found = pattern(yes) & ~pattern(no) & length(low, 6)
        matching = [w for w in words if re.fullmatch(yes, w) and not re.fullmatch(no, w)]
        expected = sorted(Value("string", word) for word in matching if len(word) >= low)
        assert sorted(found.sample(999)) == expected
        assert (found.size(999), found.size(2)) == (len(expected), min(len(expected), 2))


def test_the_algebra_agrees_with_membership():
    rng = random.Random(4)
    names = "integer decimal byte boolean string token float dateTime anyURI hexBinary"
    leaves = [values(f"xsd:{name}") for name in names.split()] + [
        between("owl:real", "1/3", 2),
        between("owl:rational", 0.1, "1/3"),
        between("xsd:integer", 0, 3),
        pattern("a|b+", "rdf:PlainLiteral"),
        restricted("rdf:PlainLiteral", langRange='"en"'),
        values(f'DataOneOf({number(1)} {number("1/3")} "a" "b"@en "true"^^xsd:boolean)'),
        values(f'DataOneOf({number(1)} {number(2)} "b")'),
    ]
    probes = {member for leaf in leaves for member in leaf.sample(5)}

    def build(depth):
        if depth == 0:
            leaf = rng.choice(leaves)
            return leaf, leaf.__contains__
        (a, in_a), (b, in_b) = build(depth - 1), build(depth - 1)
        return rng.choice(
            [
                (a & b, lambda v: in_a(v) and in_b(v)),
                (a | b, lambda v: in_a(v) or in_b(v)),
                (a & ~b, lambda v: in_a(v) and not in_b(v)),
                (~a | b, lambda v: not in_a(v) or in_b(v)),
            ]
        )

    for _ in range(150):
        built, holds = build(3)
        sample = built.sample(12)
        assert len(set(sample)) == built.size(12)
        assert all(map(holds, sample))
        assert all(value_of(literal_of(v)) == v for v in sample if literal_of(v))
        assert all((probe in built) == holds(probe) for probe in probes)
        assert len(sample) == 12 or set(filter(holds, probes)) <= set(sample)
        assert (built & ~built).is_empty()


def test_the_data_domain_is_larger_than_the_map():
    assert values("DataComplementOf(rdfs:Literal)").is_empty()
    assert (~values("DataUnionOf(owl:real rdf:PlainLiteral)")).size(MANY) == MANY


def test_definitions():
    chain = " ".join(f"DatatypeDefinition(:d{n + 1} :d{n})" for n in range(2000))
    assert values(":d2000", chain + " DatatypeDefinition(:d0 xsd:boolean)").size(9) == 2
    illegal = axioms(
        """DatatypeDefinition(:a DataComplementOf(:a)) DatatypeDefinition(xsd:int xsd:string)
        DatatypeDefinition(:b xsd:int) DatatypeDefinition(:b xsd:byte)"""
    )
    assert len(DataRanges(illegal).unused) == 3


def test_opaque_things_clash_only_when_they_must():
    date, integers = values("xsd:date"), values("xsd:integer")
    day, other_day = (value(f'"2024-01-0{n}"^^xsd:date') for n in (1, 2))
    one, two = ValueSet.of([day]), ValueSet.of([other_day])
    broken = values('DataOneOf("x"^^xsd:integer)')
    for possible in (date & integers, ~date, one & two, one & ~two, broken & ~integers):
        assert not possible.is_empty()
        assert possible.doubts
    for impossible in (date & ~date, one & ~one, one & ~date, date & integers & ~integers):
        assert impossible.is_empty()
    assert (date.has(day), ALL_VALUES.has(day), integers.has(day)) == (True, True, None)
    with pytest.raises(CannotDecide):
        assert day in integers
    assert not restricted("xsd:integer", length=number(1)).exact
