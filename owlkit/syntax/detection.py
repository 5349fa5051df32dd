"""Tell a document's syntax from its content, or say what the file is instead."""

from __future__ import annotations

import re
from pathlib import PurePath

from owlkit.findings import Note, ParseError
from owlkit.syntax import (
    BY_NAME,
    DL_NOTATION,
    FUNCTIONAL,
    MANCHESTER,
    N_TRIPLES,
    OWL_XML,
    RDF_XML,
    TURTLE,
    Syntax,
)
from owlkit.syntax.source import Source
from owlkit.vocabulary import OWL, RDF

_HEAD_BYTES = 2**16
_GAP = r"(?:\s++|#[^\r\n]*+)*+"
_LEADING_GAP = re.compile(_GAP.encode())
_XML = r"<\?xml|<!|<\?[\w-]+\s|<[\w.:-]+\s+[\w.:-]+\s*=|<(?:\w+:)?(?:RDF|Ontology)\s*/?>"
_OPENINGS = (
    (r"@(?:prefix|base)\b|(?i:prefix\s+[^\s:(]*:\s*<|base\s*<)", TURTLE),
    (rf"(?:Prefix|Ontology){_GAP}\(", FUNCTIONAL),
    (
        r"(?:Prefix|Namespace|Ontology|Import|Class|Individual|Datatype"
        r"|(?:Object|Data|Annotation)Property):(?!\w)|Prefix:\w*:",
        MANCHESTER,
    ),
)
# For a document whose first word is misspelt, and whose extension does not help.
_LIKENESSES = (
    (r"(?m)^[ \t]*+(?:Prefix|Ontology|Declaration|SubClassOf)\(", FUNCTIONAL),
    (r"(?m)^[ \t]*+(?:Prefix|Ontology|Class|ObjectProperty|Individual):\s", MANCHESTER),
    (r"(?m)^[ \t]*+(?:@prefix|PREFIX)\s|\A(?:[<\[(@]|[\w.-]*:\S*\s+(?:a\s|<|[\w.-]*:))", TURTLE),
)
_FOREIGN = (
    (
        r"version https://(?:git-lfs|hawser)\.github\.com/spec/",
        "git-lfs-pointer",
        "this is a Git LFS pointer, not the file that it stands for",
        "run `git lfs install` and `git lfs pull`",
    ),
    (
        r"(?is)(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+<(?:!doctype\s+html|html|head|body)[\s>](?!\s*<[^>]*>\s*<[^>]*>\s*[.;,])",
        "html-page",
        "this is an HTML page, not an ontology",
        "a download may have saved an error or login page; on GitHub, use the Raw link",
    ),
    (
        r"(?:![^\n]*\s*)*+(?:(?:format-version|data-version|default-namespace|ontology): +[^\s<]"
        r"|\[(?:Term|Typedef|Instance)\]\s)",
        "unsupported-syntax",
        "this is an OBO file, which owlkit does not read",
        "use the ontology's .owl release, or convert it with `robot convert`",
    ),
    (
        r'(?s)(?:\[\s*)?\{\s*(?=").*?"@(?:context|id|graph|type)"',
        "unsupported-syntax",
        "this is a JSON-LD file, which owlkit does not read",
        "convert it to Turtle first, for instance with `rdfpipe -i json-ld -o turtle`",
    ),
    (
        r'(?:\[\s*)?\{\s*["}]',
        "unsupported-syntax",
        "this is a JSON file, not an ontology in a syntax that owlkit reads",
        "use the ontology's Turtle, RDF/XML or functional-syntax release",
    ),
)
_QUOTED = r"""(?s)("{3}|'{3}).*?(?:\1|\Z)|"(?:[^"\\]|\\.)*+"?|'[^'\n]*'|<[^<>\s]*+>|#[^\n]*"""
_NODE = r"(?:<[A-Za-z][\w+.-]*:[^>]*>|_:\S+)"
_PLAIN_TRIPLE = rf'{_NODE} {_NODE} (?:{_NODE}|"(?!"")(?:[^"\\]|\\.)*+"(?:@\S+|\^\^{_NODE})?) \.'


def detect(source: Source) -> Syntax:
    """The document's syntax. A strict source is taken at its extension's word."""
    try:
        syntax = _syntax(source)
        if _conflict_marker(source) is not None:
            syntax.read(source)  # the markers may be the text of a literal
    except ParseError as error:
        raise _conflict(source) or error from None
    return syntax


def named_syntax(name: str) -> Syntax | None:
    """The syntax that a file's extension claims, if it claims one."""
    extension = PurePath(name.lower().removesuffix(".gz")).suffix[1:]
    return BY_NAME.get(extension)


def _syntax(source: Source) -> Syntax:
    named = named_syntax(source.name)
    gap = _LEADING_GAP.match(source.data)
    start = gap.end() if gap else 0
    head = source.data[start : start + _HEAD_BYTES].decode(errors="ignore")
    if not head:
        return _without_statements(source, named)
    offset = len(source.data[:start].decode())
    for pattern, code, message, help in _FOREIGN:
        if re.match(pattern, head):
            raise source.error(offset, code, message, help)
    if named and (source.strict or named is DL_NOTATION):
        return named
    if re.match(_XML, head):
        return _xml_syntax(source, named)
    if syntax := _text_syntax(source, head, named):
        return syntax
    raise source.error(
        offset,
        "unknown-syntax",
        "this is not an ontology in any syntax that owlkit reads",
        "expected RDF/XML, OWL/XML, Turtle, N-Triples, functional or Manchester syntax; "
        "--from names the syntax",
    )


def _without_statements(source: Source, named: Syntax | None) -> Syntax:
    """No triples is legal Turtle and N-Triples, but a blank file is more often an accident."""
    blank = not source.data.strip()
    if named in (TURTLE, N_TRIPLES, DL_NOTATION) and (source.strict or not blank):
        return named
    message = "the file is empty" if blank else "the file is empty but for comments"
    raise source.error(0, "empty-file", message, "a download or a redirection may have failed")


def _text_syntax(source: Source, head: str, named: Syntax | None) -> Syntax | None:
    if named is None and _has_dl_symbols(head):
        return DL_NOTATION
    for pattern, syntax in _OPENINGS:
        if re.match(pattern, head):
            return syntax
    if named in (TURTLE, N_TRIPLES):
        return named
    if _is_one_triple_a_line(source.data, head):
        return N_TRIPLES
    if named in (FUNCTIONAL, MANCHESTER) and not head.startswith(("<", "_:")):
        return named
    return next((syntax for pattern, syntax in _LIKENESSES if re.search(pattern, head)), named)


def _has_dl_symbols(head: str) -> bool:
    if "⊑" not in head and "≡" not in head:
        return False
    return re.search("[⊑≡]", re.sub(_QUOTED, "", head)) is not None


def _is_one_triple_a_line(data: bytes, head: str) -> bool:
    """Turtle reads N-Triples too, only slower, so a doubt goes to Turtle."""
    if not all(re.fullmatch(_PLAIN_TRIPLE, line) for line in head.split("\n", 20)[:-1] or [head]):
        return False
    lines = data.count(b"\n")
    return (
        data.count(b" .\n") == lines
        and data.count(b"\n<") + data.count(b"\n_:") == lines - data.endswith(b"\n")
        and not any(sign in data for sign in (b" ; ", b" , ", b" a <", b" [ ", b" ( "))
    )


def _xml_syntax(source: Source, named: Syntax | None) -> Syntax:
    from owlkit.syntax.xml import root_element

    root = root_element(source)
    about_rdf = any(name.namespace == RDF for name in (root.name, *root.attributes))
    if root.name.local == "Ontology" and not about_rdf:
        return OWL_XML
    if about_rdf or root.name.local == "RDF" or RDF.encode() in source.data:
        return RDF_XML
    if root.name.namespace and (named is RDF_XML or root.name.namespace == OWL):
        return RDF_XML
    message = f"this is XML, but its root <{root.name}> is neither RDF/XML nor OWL/XML"
    raise source.error(root.at, "unknown-syntax", message, "expected <rdf:RDF> or <Ontology>")


def _conflict_marker(source: Source) -> int | None:
    """The byte offset of the first line that git wrote around a conflict."""
    data = source.data
    if data.startswith(b"<<<<<<<"):
        return 0
    if (found := data.find(b"\n<<<<<<<")) < 0:
        found = data.find(b"\n>>>>>>> ")
    return found + 1 if found >= 0 else None


def _conflict(source: Source) -> ParseError | None:
    if (marker := _conflict_marker(source)) is None:
        return None
    offset = len(source.data[:marker].decode())
    end = source.text.find("\n>>>>>>>", offset)
    notes = [Note(source.location(end + 1), "the conflict ends here")] if end >= 0 else []
    message = "the file holds git's merge-conflict markers"
    help = "keep one side of the conflict, and delete the <<<<<<<, ======= and >>>>>>> lines"
    return source.error(offset, "merge-conflict", message, help, *notes)
