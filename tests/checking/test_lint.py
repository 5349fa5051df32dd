from helpers import document

CLASSES = " ".join(f"Declaration(Class(:{name}))" for name in "ABCD")
LABELS = " ".join(f'AnnotationAssertion(rdfs:label :{name} "{name}")' for name in "ABCD")


def file_with(*lines):
    """The lines are numbered from 3."""
    return {"a.ofn": document("\n".join([f"{CLASSES} {LABELS}", *lines]))}


def test_lint_is_optional_and_only_warns(project, check, places):
    project(file_with("Declaration(Class(:E))", "Declaration(AnnotationProperty(:note))"))
    assert places() == []
    assert places("--lint") == ["a.ofn:3 missing-label"]
    assert check("--lint")[0] == 0


def test_a_label_is_a_duplicate_only_in_the_same_language(project, places):
    project(
        file_with(
            'AnnotationAssertion(rdfs:label :C "A"@de)', 'AnnotationAssertion(rdfs:label :B "A")'
        )
    )
    assert places("--lint") == ["a.ofn:4 duplicate-label"]


def test_a_deprecated_class_may_keep_its_own_axioms(project, check):
    project(
        file_with(
            'AnnotationAssertion(owl:deprecated :A "true"^^xsd:boolean)',
            "Declaration(AnnotationProperty(<http://purl.org/dc/terms/isReplacedBy>))",
            "AnnotationAssertion(<http://purl.org/dc/terms/isReplacedBy> :A :D)",
            "SubClassOf(:A :B)",
            "SubClassOf(:C :A)",
        )
    )
    _, (found,) = check("--lint")
    assert (found["code"], found["line"], found["help"]) == ("deprecated-entity", 7, "use :D")


def test_a_cycle_is_reported_once(project, check):
    project(file_with("SubClassOf(:A :B)", "SubClassOf(:B :C)", "SubClassOf(:C :A)"))
    _, (found,) = check("--lint")
    assert (found["code"], found["line"]) == ("subclass-cycle", 5)
    assert [note["line"] for note in found["notes"]] == [3, 4]


def test_classes_that_became_equivalent(project, places):
    definitions = [f"EquivalentClasses(:{name} ObjectIntersectionOf(:C :D))" for name in "AB"]
    project(file_with(*definitions))
    assert places("--lint") == ["a.ofn:3 inferred-equivalence"]
    project(file_with(*definitions, "EquivalentClasses(:A :B)"))
    assert places("--lint") == []


def test_reasoning_blames_the_lines_of_a_justification(project, check):
    project(file_with("SubClassOf(:A :B)", "SubClassOf(:A :C)", "DisjointClasses(:B :C)"))
    assert check() == (0, [])
    status, (found,) = check("--reason")
    assert (status, found["code"]) == (1, "unsatisfiable-class")
    assert {note["line"] for note in found["notes"]} == {3, 4, 5}


def test_an_inconsistency_is_an_error(project, places):
    project(file_with("ClassAssertion(owl:Nothing :a)"))
    assert places("--reason") == ["a.ofn:3 inconsistent"]


def test_unused_rules_do_not_fail_but_running_out_of_time_does(project, check):
    rule = "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))"
    project(file_with(rule))
    status, (found,) = check("--reason")
    assert (status, found["code"]) == (0, "incomplete-reasoning")
    assert check("--reason", "--timeout", "0")[0] == 3
