"""The answer of `reason`: verdicts, what was inferred, and the tree of classes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from owlkit.model import Ontology
from owlkit.reasoning.hierarchy import Hierarchy
from owlkit.reasoning.inferred import Stated, inferred_axioms
from owlkit.reasoning.inquiry import Answer
from owlkit.reports.page import Block, ClassNode, Page, Row, Section, Tile, Tone
from owlkit.reports.reason import summary
from owlkit.reports.sentences import Sentences

_VERDICTS: dict[bool | None, tuple[str, Tone]] = {
    True: ("Yes", "good"),
    False: ("No", "bad"),
    None: ("Cannot tell", "warn"),
}


def consistency_tile(answer: Answer) -> Tile:
    return Tile("Consistent", *_VERDICTS[answer.consistent])


def _tree(
    hierarchy: Hierarchy, types: Mapping[str, list[str]], stated: Stated, say: Sentences
) -> list[ClassNode]:
    names = say.names

    def title(name: str) -> str:
        return names.opaque_label(name) or names.spoken(name)

    top = hierarchy.group(hierarchy.top)[0]
    heads = [name for name in hierarchy.names() if name == hierarchy.group(name)[0]]
    heads.sort(key=lambda name: (name != top, title(name).lower()))
    position = {name: number for number, name in enumerate(heads)}
    instances: dict[str, list[tuple[str, bool]]] = {}
    for individual, direct in types.items():
        for name in filter(position.__contains__, direct):
            known = {hierarchy.top, *stated.types.get(individual, ())}
            is_inferred = known.isdisjoint(hierarchy.group(name))
            instances.setdefault(name, []).append((title(individual), is_inferred))
    tree = []
    for name in heads:
        group = hierarchy.group(name)
        children = sorted(position[c] for c in hierarchy.children(name) if c in position)
        aliases = [*map(names.short, group), *filter(None, map(names.labels.get, group))]
        inferred = [c for c in children if not stated.is_parent(hierarchy, name, heads[c])]
        heading = " ≡ ".join(map(title, group))
        tree.append(ClassNode(heading, aliases, group, children, inferred, instances.get(name, [])))
    return tree


def reason_page(
    ontology: Ontology,
    answer: Answer,
    say: Sentences,
    causes: Sequence[Section],
    *,
    with_tree: bool,
) -> Page:
    """Without the tree, which is too long for a comment, the page lists what was inferred."""
    tiles, sections, tree = [consistency_tile(answer)], list(causes), []
    if answer.entailed is not None:
        tiles.append(Tile("Entailed", *_VERDICTS[answer.entailed]))
    if (hierarchy := answer.hierarchy) is not None:
        inferred = list(inferred_axioms(ontology, hierarchy, answer.types))
        empty = len(hierarchy.empty)
        tiles.append(Tile("Unsatisfiable", f"{empty:,}", "bad" if empty else "good"))
        tiles.append(Tile("Classes", f"{len(hierarchy.names()) - 1 + empty:,}"))
        tiles += [Tile("Individuals", f"{len(answer.types):,}")] if answer.types else []
        tiles.append(Tile("Inferred axioms", f"{len(inferred):,}"))
        if with_tree:
            tree = _tree(hierarchy, answer.types or {}, Stated(ontology), say)
        elif inferred:
            sections.append(Section("Inferred", [Block("", [Row(say(a)) for a in inferred])]))
    tiles.append(
        Tile("Complete", "Yes", "good") if answer.complete else Tile("Complete", "No", "warn")
    )
    file = ontology.origin.file
    return Page("reason", file, summary(answer), tiles, sections, answer.findings, say.names, tree)
