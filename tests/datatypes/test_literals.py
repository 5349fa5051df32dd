import random
import struct
from datetime import datetime

import pytest

from owlkit.datatypes import (
    OWL2_DATATYPES,
    IllTyped,
    Opaque,
    compare,
    facet_problem,
    has_value,
    value_of,
    value_or_opaque,
)
from owlkit.datatypes.floats import as_float
from owlkit.datatypes.writing import literal_of
from owlkit.model import Literal
from owlkit.vocabulary import OWL, RDF, XSD

ELSEWHERE = {"real": OWL, "rational": OWL, "PlainLiteral": RDF, "XMLLiteral": RDF, "langRange": RDF}


def iri(name):
    return ELSEWHERE.get(name, XSD) + name


def literal(written):
    text, _, name = written.rpartition("^")
    return Literal(text, iri(name))


def value(written):
    return value_of(literal(written))


# For each datatype: forms that it has, and forms that it has not.
FORMS = {
    "real": ("", "1"),
    "rational": ("1/3|-4/2|+0/7", "1|1/0|1/-2|1.5/2|1/٣"),
    "decimal": ("1|-1.|+.5|007.700", "|.|1e3|1,5|NaN|1_0"),
    "integer": ("0|-0|+007", "|1.0|١|1_000| 1|1\n"),
    "byte": ("-128|127", "-129|128"),
    "unsignedLong": ("-0|18446744073709551615", "-1|18446744073709551616"),
    "negativeInteger": ("-1", "-0"),
    "double": ("1|1.E-3|.5e+400|INF|+INF|-INF|NaN", "|e3|inf|Infinity|-NaN|0x1p3|1f"),
    "boolean": ("true|false|1|0", "True|yes|"),
    "string": ("| a\n|\x01|\U0010ffff", "\0|é\ufffe|\ud800"),
    "normalizedString": (" a  b ", "a\tb"),
    "token": ("|a b", " a|a  b|a "),
    "language": ("en|pt-BR", "|en_US|abcdefghi"),
    "Name": (":a|é-1", "1a|a b|"),
    "NCName": ("_a.b", "a:b"),
    "NMTOKEN": ("1-", "|a b"),
    "PlainLiteral": ("a@|a@b@en", "a|a@e n"),
    "hexBinary": ("|0aFF", "0|0g|0a ff|é0"),
    "base64Binary": ("|YQ==|Y Q = =|YWJj", "YQ|YR==|YQ==YQ==|YW  Jj|YWJj\n|é"),
    "XMLLiteral": ("|a<b c='d'/>|<a xmlns='rel'/>", "<a>|&nbsp;|<p:a/>|</x><x>|<!DOCTYPE a><a/>"),
    "dateTime": (
        "2024-02-29T24:00:00|0000-02-29T00:00:00.5Z|-12345-01-01T00:00:00+14:00",
        "2024-01-01|1900-02-29T00:00:00|2024-01-01T24:00:01|2024-01-01T00:00:60"
        "|02024-01-01T00:00:00|2024-01-01T00:00:00+14:01|2024-01-01 00:00:00",
    ),
    "dateTimeStamp": ("2024-01-01T00:00:00Z", "2024-01-01T00:00:00"),
    "date": ("2000-02-29|2024-12-31-05:00", "2023-02-29|2024-13-01|2024-1-1|2024-04-31"),
    "time": ("23:59:59.9Z", "25:00:00|9:30:00|09:30"),
    "gYear": ("2024|-0001Z", "24"),
    "gYearMonth": ("2024-12", "2024-00"),
    "gMonth": ("--12", "--13"),
    "gMonthDay": ("--02-29", "--02-30"),
    "gDay": ("---31", "---32|---00"),
    "duration": ("P1Y|-PT0.5S|P1M1DT1M", "P|PT|P1YT|P1S|P1.5Y|P1D1Y"),
    "yearMonthDuration": ("P1Y2M", "P1D"),
    "dayTimeDuration": ("P1DT2H", "P1M"),
}


@pytest.mark.parametrize("name", FORMS)
def test_lexical_forms(name):
    good, bad = FORMS[name]
    for text in good.split("|") if good else ():
        denoted = value(f"{text}^{name}")
        assert has_value(iri(name), denoted)
        assert isinstance(denoted, Opaque) or value_of(literal_of(denoted)) == denoted
    for text in bad.split("|"):
        with pytest.raises(IllTyped):
            value(f"{text}^{name}")


def test_reasons_name_the_slip():
    for written, reason in {
        " 1^int": "white space",
        "300^byte": "at most 127",
        "2023-02-29^date": "no day 29",
    }.items():
        with pytest.raises(IllTyped, match=reason):
            value(written)


def test_identity():
    groups = [
        ["1^byte", "+01.0^decimal", "3/3^rational"],
        ["0^int", "-0.0^decimal"],
        ["1/3^rational", "7/21^rational"],
        ["0.125^decimal", "1/8^rational"],
        ["1^float", "1.00000001^float"],
        ["1^double"],
        ["1^boolean", "true^boolean"],
        ["1^string", "1^token", "1@^PlainLiteral"],
        ["1@en^PlainLiteral", "1@EN^PlainLiteral"],
        ["1^anyURI"],
        ["0^double"],
        ["-0^double", "-1e-999^double"],
        ["NaN^float", "NaN^float"],
        ["INF^float", "1e39^float"],
        ["61^hexBinary"],
        ["YQ==^base64Binary"],
        ["1999-12-31T24:00:00Z^dateTime", "2000-01-01T00:00:00.0-00:00^dateTimeStamp"],
        ["2000-01-01T01:00:00+01:00^dateTime"],
        ["2000-01-01T00:00:00^dateTime"],
        ["<a c='1' b='2'/>^XMLLiteral", '<a b="2"  c="1"></a>^XMLLiteral'],
    ]
    values = [{value(written) for written in group} for group in groups]
    assert all(len(same) == 1 for same in values)
    assert len(set().union(*values)) == len(groups)
    assert value_of(Literal("1", language="eN")) == value("1@en^PlainLiteral")


def test_floats_are_rounded_once():
    tie = "1.000000059604644775390625"
    assert value(f"{tie}^float") == value("1^float")
    assert value(f"{tie}000000000001^float").key == value("1^float").key + 1
    overflow = 2**128 - 2**103
    assert value(f"{overflow}^float") == value("INF^float") != value(f"{overflow - 1}^float")
    rng = random.Random(1)
    for _ in range(300):
        (number,) = struct.unpack(">f", rng.randrange(0x7F800000).to_bytes(4))
        assert as_float(value(f"-{number!r}^float")) == -number


def test_the_calendar_agrees_with_python():
    rng = random.Random(2)
    for _ in range(300):
        moment = datetime.fromordinal(rng.randrange(1, 3_000_000))
        seconds, _ = value(f"{moment.isoformat()}^dateTime").key
        assert seconds == (moment.toordinal() + 365) * 86400
    assert value("-0001-12-31T24:00:00^dateTime") == value("0000-01-01T00:00:00^dateTime")


@pytest.mark.parametrize(
    ("a", "b", "order"),
    [
        ("1/3^rational", "0.3334^decimal", -1),
        ("0^int", "-1/3^rational", 1),
        ("0^float", "-0^float", 0),
        ("NaN^double", "NaN^double", None),
        ("1^float", "1^double", None),
        ("2000-01-01T01:00:00+01:00^dateTime", "2000-01-01T00:00:00Z^dateTime", 0),
        ("2000-01-01T14:00:00^dateTime", "2000-01-01T00:00:00Z^dateTime", None),
        ("2000-01-01T14:00:01^dateTime", "2000-01-01T00:00:00Z^dateTime", 1),
    ],
)
def test_compare(a, b, order):
    assert compare(value(a), value(b)) == order


def test_huge_literals():
    digits = "7" * 300_000
    assert compare(value(f"{digits}^integer"), value(f"{digits}.1^decimal")) == -1
    assert {value(f"{digits}/{digits}^rational")} == {value("1^int")}
    assert has_value(XSD + "long", value(f"{digits}^integer")) is False
    assert value(f"{digits}^float") == value("INF^float")
    assert has_value(XSD + "dateTime", value(f"{digits}-01-01T00:00:00.{digits}^dateTime"))
    with pytest.raises(IllTyped):
        value(f"{'a ' * 300_000} b^token")


def test_what_is_outside_the_map_is_opaque():
    date, broken = value("2024-01-01^date"), value_or_opaque(literal("x^int"))
    assert isinstance(date, Opaque)
    assert XSD + "date" not in OWL2_DATATYPES
    assert has_value(XSD + "string", date) is None
    assert has_value(XSD + "date", value("1^int")) is None
    assert has_value(XSD + "int", broken) is None


@pytest.mark.parametrize(
    ("datatype", "facet", "written", "problem"),
    [
        ("integer", "minInclusive", "1/2^rational", None),
        ("PlainLiteral", "langRange", "*-CH^string", None),
        ("integer", "length", "1^int", "does not take the facet xsd:length"),
        ("boolean", "pattern", "1^string", "takes no facets"),
        ("date", "minInclusive", "2024-01-01^date", "not in the OWL 2 datatype map"),
        ("float", "minInclusive", "1^int", "must be an xsd:float"),
        ("string", "length", "-1^int", "non-negative"),
        ("string", "length", "x^int", "not a valid xsd:int"),
        ("string", "pattern", "(a^string", "not closed"),
        ("PlainLiteral", "langRange", "en_US^string", "language range"),
    ],
)
def test_facet_spaces(datatype, facet, written, problem):
    found = facet_problem(iri(datatype), iri(facet), literal(written))
    assert found is None if problem is None else problem in found
