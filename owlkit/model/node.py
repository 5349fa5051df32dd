"""The base of every construct, and `@construct`, which declares one.

A node is a tuple of its kind and its fields. Hashing, equality and ordering are then structural
and run in C, which is what keeps half a million axioms quick. Sets are stored as sorted tuples, so
output never depends on the hash seed.
"""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, TypeVar, dataclass_transform

T = TypeVar("T")
N = TypeVar("N", bound="Node")

# The two kinds of field that hold several nodes. Either is given any iterable and keeps a tuple.
SetOf = Sequence
ListOf = Sequence


class Field(NamedTuple):
    name: str
    type: str  # as annotated, without SetOf or ListOf: "ClassExpression", "int", "IRI | Literal"
    many: bool
    optional: bool


class Node(tuple[Any, ...]):
    """A construct of the OWL 2 structural specification. `str` gives its functional syntax."""

    __slots__ = ()
    kind: ClassVar[str]
    fields: ClassVar[tuple[Field, ...]]

    if TYPE_CHECKING:

        def __new__(cls, *args: Any, **kwargs: Any) -> Self: ...

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self[1:]

    def __repr__(self) -> str:
        values = self[1:-1] if self[-1] == () and self.fields[-1].optional else self[1:]
        return f"{self.kind}({', '.join(map(repr, values))})"

    def __str__(self) -> str:
        from owlkit.model.text import functional  # it imports every construct

        return functional(self)

    def children(self) -> Iterator[Node]:
        """The nodes directly inside this one, annotations included."""
        for value in self[1:]:
            if type(value) is tuple:
                yield from value
            elif isinstance(value, Node):
                yield value

    def replace(self, **changes: object) -> Self:
        """A copy with the named fields changed."""
        values = {field.name: value for field, value in zip(self.fields, self[1:], strict=True)}
        return type(self)(**values | changes)


CONSTRUCTS: dict[str, type[Node]] = {}


def _as_list(items: Iterable[T]) -> tuple[T, ...]:
    if isinstance(items, Node):
        raise TypeError(f"expected a list of nodes, not the single node {items!r}")
    return tuple(items)


def _as_set(items: Iterable[Any]) -> tuple[Any, ...]:
    """Sorted and without repeats. A lone member given twice stays twice: DifferentIndividuals(a a)
    says something, and no syntax can write it with one."""
    members = _as_list(items)
    if len(members) < 2:
        return members
    if len(members) == 2:
        return members if members[0] <= members[1] else members[::-1]
    distinct = sorted(set(members))
    return tuple(distinct) if len(distinct) > 1 else members[:2]


def _as_text(value: object) -> str:
    """rdflib's terms are strings that do not compare equal to strings."""
    if isinstance(value, Node) and value.kind == "IRI":
        return str(value[1])
    if not isinstance(value, str):
        raise TypeError(f"expected a string, not {value!r}")
    return str.__str__(value)[:]


_STORED_AS = {
    "SetOf": "_as_set({0}) if {0} else ()",
    "ListOf": "_as_list({0})",
    "str": "{0} if type({0}) is str else _as_text({0})",
}
# namedtuple's accessors are the fastest way to read a tuple by name.
_ACCESSORS = dict(vars(namedtuple("_Slots", "f0 f1 f2 f3 f4")))


@dataclass_transform(frozen_default=True)
def construct(declared: type[N]) -> type[N]:
    """Make an immutable node class from annotated fields, and register it under its OWL name."""
    kind, members = declared.__name__, dict(vars(declared))
    annotations: dict[str, str] = declared.__annotations__
    fields, stored, defaults = [], [], []
    for position, (name, annotation) in enumerate(annotations.items(), 1):
        outer, _, inner = annotation.partition("[")
        fields.append(Field(name, inner[:-1] or outer, bool(inner), name in members))
        stored.append(_STORED_AS.get(outer, "{0}").format(name))
        if name in members:
            defaults.append(members[name])
        members[name] = _ACCESSORS[f"f{position}"]
    if "__new__" not in members:
        source = (
            f"lambda _cls, {', '.join(annotations)}: _new(_cls, ({kind!r}, {', '.join(stored)}))"
        )
        scope = {
            "_new": tuple.__new__,
            "_as_set": _as_set,
            "_as_list": _as_list,
            "_as_text": _as_text,
        }
        create = eval(source, scope)
        create.__defaults__, create.__qualname__ = tuple(defaults), kind
        members["__new__"] = create
    members.pop("__dict__", None)
    members.update(__slots__=(), __match_args__=tuple(annotations), kind=kind, fields=tuple(fields))
    built: Any = type(kind, declared.__bases__, members)
    CONSTRUCTS[kind] = built
    return built  # type: ignore[no-any-return]
