"""Replays a tableau proof line by line. It uses nothing of the prover's, not even its NNF."""

from collections import Counter, defaultdict
from itertools import combinations, permutations

from owlkit import model as m

And, Or, Not = m.ObjectIntersectionOf, m.ObjectUnionOf, m.ObjectComplementOf
Some, All = m.ObjectSomeValuesFrom, m.ObjectAllValuesFrom
Min, Max = m.ObjectMinCardinality, m.ObjectMaxCardinality
Is, Edge = m.ClassAssertion, m.ObjectPropertyAssertion


def normal(c, positive=True):
    match c:
        case Not(operand):
            return normal(operand, not positive)
        case And(operands) | Or(operands):
            kind = And if isinstance(c, And) == positive else Or
            return kind([normal(operand, positive) for operand in operands])
        case Some(r, filler) | All(r, filler):
            return (Some if isinstance(c, Some) == positive else All)(r, normal(filler, positive))
        case Min(n, r, filler) if not positive:
            return Max(n - 1, r, normal(filler)) if n else m.NOTHING
        case Max(n, r, filler) if not positive:
            return Min(n + 1, r, normal(filler))
        case Min(n, r, filler) | Max(n, r, filler):
            return type(c)(n, r, normal(filler))
    return c if positive else {m.THING: m.NOTHING, m.NOTHING: m.THING}.get(c, Not(c))


def disjuncts(c):
    return set().union(*map(disjuncts, c.operands)) if isinstance(c, Or) else {c} - {m.NOTHING}


def conjuncts(c):
    return set().union(*map(conjuncts, c.operands)) if isinstance(c, And) else {c} - {m.THING}


def edge(r, x, y):
    return Edge(r.prop, y, x) if isinstance(r, m.ObjectInverseOf) else Edge(r, x, y)


def individuals(fact):
    return list(fact[1] if len(fact.fields) == 2 else fact[2:-1])


def inclusions(axiom):
    match axiom:
        case m.SubClassOf(sub, sup):
            return [(sub, sup)]
        case m.EquivalentClasses(operands):
            return list(permutations(operands, 2))
        case m.DisjointClasses(operands):
            return [(a, Not(b)) for a, b in permutations(operands, 2)]
        case m.FunctionalObjectProperty(r):
            return [(m.THING, Max(1, r))]
    return []


def follows_by_axiom(fact, axiom, premises):
    about = [x for premise in premises for x in individuals(premise)]
    match axiom:
        case m.ObjectPropertyDomain(r, c):
            return fact.cls == normal(c) and any(edge(r, fact[2], y) in premises for y in about)
        case m.ObjectPropertyRange(r, c):
            return fact.cls == normal(c) and any(edge(r, x, fact[2]) in premises for x in about)
        case m.SubObjectPropertyOf(r, s):
            return any(
                [edge(r, x, y), edge(s, x, y)] == [*premises, fact] for x in about for y in about
            )
        case m.TransitiveObjectProperty(r):
            x, z = individuals(fact)
            return fact.prop == r and any(
                {Edge(r, x, y), Edge(r, y, z)} <= {*premises} for y in about
            )
    for sub, sup in inclusions(axiom):
        either = disjuncts(normal(sub, False)) | disjuncts(normal(sup))
        if not premises and disjuncts(fact.cls) == either:
            return True
        for given, derived in ((sub, sup), (Not(sup), Not(sub))):
            if premises == [Is(normal(given), fact[2])] and fact.cls == normal(derived):
                return True
    return False


def cases(rule, premises):
    """The alternatives that the premises leave: the proof must treat them all."""
    about = sorted({x for premise in premises for x in individuals(premise)})
    for _, c, x, _ in (premise for premise in premises if isinstance(premise, Is)):
        if rule == "⊔":
            yield {Is(operand, x) for operand in c.operands}
        elif rule == "nominal":
            yield {m.SameIndividual([x, o]) for o in c.individuals}
        elif isinstance(c, Max):
            reached = [y for y in about if edge(c.prop, x, y) in premises]
            if rule == "choose":
                yield {Is(normal(c.filler, sign), reached[0]) for sign in (True, False)}
            counted = [y for y in reached if c.filler == m.THING or Is(c.filler, y) in premises]
            for group in combinations(counted, c.cardinality + 1):
                pairs = combinations(group, 2)
                yield {
                    m.SameIndividual(p) for p in pairs if m.DifferentIndividuals(p) not in premises
                }


def contradictory(premises):
    for a, b in [*permutations(premises, 2), (premises[0], None)]:
        match a, b:
            case Is(c, x), Is(Not(d), y) if (c, x) == (d, y):
                return True
            case Is(Min(n, r, c), x), Is(Max(k, s, d), y) if (r, x) == (s, y) and k < n:
                return d in (c, m.THING)
            case m.DifferentIndividuals([x, y]), _ if x == y or b == m.SameIndividual([x, y]):
                return True
    return set() in cases("≤", premises)


class Checker:
    def __init__(self, axioms, goal, proof):
        self.axioms, self.goal, self.lines = axioms, goal, proof.lines
        self.stated = {node for axiom in [*axioms, goal] if axiom for node in m.walk(axiom)}
        self.following = defaultdict(list)
        for number, line in enumerate(self.lines, 1):
            assert line.number == number > line.previous
            self.following[line.previous].append(line)
        ends = [line for line in self.lines if not self.following[line.number]]
        unclosed = [line for line in ends if line.fact[1] != m.NOTHING]
        assert unclosed == ([] if proof.closed else [self.lines[-1]])
        self.open_branch = [] if proof.closed else [*self.above(unclosed[0]), unclosed[0]]

    def above(self, line):
        branch = []
        while line.previous:
            branch.append(line := self.lines[line.previous - 1])
        return branch[::-1]

    def check(self):
        for line in self.lines:
            branch = {earlier.number: earlier for earlier in self.above(line)}
            premises = [branch[number].fact for number in line.premises]
            assert line.is_alternative or self.following[line.previous] == [line]
            assert self.is_justified(line, premises, list(branch.values())), line

    def is_justified(self, line, premises, branch):
        fact = line.fact
        match line.rule, premises:
            case "given" | "given (NNF)" | "negated goal", []:
                return self.is_given(line, branch)
            case "⊓", [Is(And(operands), x)]:
                return fact.cls in operands and fact.individual == x
            case "∀", [Is(All(r, c), x), link] | [link, Is(All(r, c), x)] if isinstance(link, Edge):
                return fact.cls == c and link == edge(r, x, fact.individual)
            case "∃" | "≥", [Is(Some() | Min())]:
                return self.is_generated(line, premises[0], branch)
            case "unfold" | "axiom", _:
                return line.axiom in self.axioms and follows_by_axiom(fact, line.axiom, premises)
            case "=", [a, b]:
                return is_restated(fact, a, b) or is_restated(fact, b, a)
            case "clash", _:
                return fact.cls == m.NOTHING and contradictory(premises)
            case "nominal", [Is(Not(m.ObjectOneOf(members)), x)]:
                return any(fact == m.DifferentIndividuals([x, o]) for o in members)
        siblings = self.following[line.previous]
        assert len({(sibling.rule, sibling.premises) for sibling in siblings}) == 1
        taken = {sibling.fact for sibling in siblings}
        cut_short = siblings[-1] in self.open_branch
        return any(taken == c or (cut_short and taken < c) for c in cases(line.rule, premises))

    def is_given(self, line, branch):
        fact, goal = line.fact, self.goal
        match line.axiom, goal:
            case Is(c, x), _:
                return line.axiom in self.axioms and fact == Is(normal(c), x)
            case m.Assertion(), _:
                return line.axiom in self.axioms and fact == line.axiom
            case None, _ if fact.cls == m.THING:
                return True
            case None, Is(c, x):
                return fact == Is(normal(c, False), x)
        wanted = conjuncts(normal(goal.sub)) | conjuncts(normal(goal.sup, False))
        return conjuncts(fact.cls) == wanted and self.is_new(fact.individual, branch)

    def is_new(self, x, branch):
        return x not in self.stated and not any(x in individuals(line.fact) for line in branch)

    def is_generated(self, line, premise, branch):
        """Each successor enters by its edge, under a new name, and there are not too many."""
        demand, x = premise.cls, premise.individual

        made = [
            y
            for i, earlier in enumerate([*branch, line])
            if (earlier.rule, earlier.premises) == (line.rule, line.premises)
            for y in individuals(earlier.fact)
            if self.is_new(y, branch[:i]) and earlier.fact == edge(demand.prop, x, y)
        ]
        allowed = [edge(demand.prop, x, y) for y in made] + [Is(demand.filler, y) for y in made]
        allowed += map(m.DifferentIndividuals, combinations(made, 2))
        return line.fact in allowed and len(made) <= (demand[1] if isinstance(demand, Min) else 1)


def is_restated(fact, original, equality):
    if not isinstance(equality, m.SameIndividual) or type(fact) is not type(original):
        return False

    def shape(assertion):
        about = ["either" if x in equality.operands else x for x in individuals(assertion)]
        return Counter(about) if len(assertion.fields) == 2 else (assertion[1], about)

    return shape(fact) == shape(original)


def replay(axioms, goal, proof):
    """Fails an assertion unless each line follows, and each case of each branching is treated."""
    Checker(axioms, goal, proof).check()
