"""A class expression in several notations, with what was found out about it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from owlkit.findings import Finding, Location
from owlkit.model import Class, ClassExpression
from owlkit.model.names import local_name
from owlkit.reports.findings import Json, finding_json, printable
from owlkit.syntax.arguments import OntologyScope
from owlkit.syntax.dl.symbols import WORDS
from owlkit.syntax.manchester.keywords import OPERATORS
from owlkit.syntax.notations.catalogue import NOTATIONS
from owlkit.syntax.writing import Unwritable
from owlkit.vocabulary import is_reserved

_PLAIN_WORD = re.compile(r"[^\W\d_]\w*(?:-\w+)*′*")
_KEYWORDS = {*WORDS, *OPERATORS, "true", "false", "Thing", "Nothing"}
_VERDICTS = {
    True: "Satisfiable.",
    False: "Unsatisfiable.",
    None: "Cannot tell whether it is satisfiable.",
}


class Cycle(NamedTuple):
    """Definitions that lead from a name back to itself, and where the first of them stands."""

    names: list[Class]
    at: Location


class ExpressionReport(NamedTuple):
    expression: ClassExpression
    notations: Sequence[str]
    scope: OntologyScope
    cycles: Sequence[Cycle] = ()
    asked_satisfiable: bool = False
    satisfiable: bool | None = None
    findings: Sequence[Finding] = ()

    def name(self, iri: str) -> str:
        """The briefest spelling that can be typed back in: a label, a short name or a full one."""
        names = self.scope.names
        if label := names.opaque_label(iri):
            quoted = "'" + label.replace("\\", "\\\\").replace("'", "\\'") + "'"
            if self.scope.stands_only_for(quoted, iri):
                return quoted
        word = local_name(iri)
        if is_reserved(iri) or not _PLAIN_WORD.fullmatch(word) or word in _KEYWORDS:
            return names.short(iri) if "." not in word else f"<{iri}>"
        is_clear = self.scope.stands_only_for(word.rstrip("′"), iri.rstrip("′"))
        return word if is_clear else names.short(iri)

    def written(self, notation: str) -> str:
        """Raises `Unwritable`. Functional syntax has no short names, so it keeps its prefixes."""
        name = self.scope.names.short if notation == "functional" else self.name
        return NOTATIONS[notation].write(self.expression, name)

    def unwritable(self) -> dict[str, str]:
        """Why each notation that cannot hold the expression cannot."""
        reasons = {}
        for notation in self.notations:
            try:
                self.written(notation)
            except Unwritable as what:
                reasons[notation] = f"cannot hold {what}"
        return reasons


def expression_json(report: ExpressionReport) -> Json:
    unwritable = report.unwritable()
    return {
        "expression": str(report.expression),
        "notations": {n: None if n in unwritable else report.written(n) for n in report.notations},
        "cycles": [
            {"names": [name.iri for name in names], "file": at.file, "line": at.line}
            for names, at in report.cycles
        ],
        "satisfiable": report.satisfiable,
        "findings": list(map(finding_json, report.findings)),
    }


def expression_lines(report: ExpressionReport) -> Iterator[str]:
    """One notation is printed bare, so that a script can take it; several as a table."""
    unwritable = report.unwritable()
    width = max(len(NOTATIONS[notation].title) for notation in report.notations)
    for notation in report.notations:
        title = f"{NOTATIONS[notation].title:<{width}}  " * (len(report.notations) > 1)
        if notation not in unwritable:
            yield printable(title + report.written(notation))
        elif title:
            yield f"{title}({unwritable[notation]})"
    for names, at in report.cycles:
        path = [report.name(name.iri) for name in names]
        cause = f"the definition of {path[0]} is cyclic ({' → '.join(path)})"
        yield printable(f"{at}: {cause}, so it is not unfolded.")
    if report.asked_satisfiable:
        yield _VERDICTS[report.satisfiable]
