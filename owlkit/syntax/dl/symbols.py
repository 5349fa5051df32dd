"""The symbols of DL notation, their ASCII spellings, and the axioms that are written as calls."""

from owlkit import model
from owlkit.model import Axiom

AND = ("⊓", "&", "and")
OR = ("⊔", "|", "or")
NOT = ("¬", "~", "!", "not")
TOP = ("⊤", "top")
BOTTOM = ("⊥", "bottom")
INVERSE = ("⁻", "⁻¹", "^-", "^-1")
CHAIN = ("∘", "o")
INCLUDED = ("⊑", "[=", "<=", "sub")
INCLUDES = ("⊒", ">=")
EQUIVALENT = ("≡", "≐", "==")
SAME = ("=", "≈")
DIFFERENT = ("≠", "≉", "!=")
QUANTIFIERS = {
    **dict.fromkeys(("∃", "exists", "some"), "some"),
    **dict.fromkeys(("∀", "forall", "all"), "only"),
    **dict.fromkeys(("≥", "⩾", ">="), "min"),
    **dict.fromkeys(("≤", "⩽", "<="), "max"),
    "=": "exactly",
}
WORDS = frozenset(
    word for word in (*AND, *OR, *NOT, *TOP, *BOTTOM, *QUANTIFIERS, "sub", "Self") if word.isalpha()
)

DEFAULT_NAMESPACE = "http://example.org/dl#"

# Lists of names, for those whose kind no axiom shows.
DECLARATIONS: dict[str, type[model.Entity]] = {
    "Concepts": model.Class,
    "Roles": model.ObjectProperty,
    "DataRoles": model.DataProperty,
    "Datatypes": model.Datatype,
    "Individuals": model.NamedIndividual,
}
DIRECTIVES = (*DECLARATIONS, "Prefix", "Ontology", "Import")

# Where there are two, the second is for data roles.
CALLS: dict[str, tuple[type[Axiom], ...]] = {
    "Trans": (model.TransitiveObjectProperty,),
    "Sym": (model.SymmetricObjectProperty,),
    "Asym": (model.AsymmetricObjectProperty,),
    "Ref": (model.ReflexiveObjectProperty,),
    "Irr": (model.IrreflexiveObjectProperty,),
    "Func": (model.FunctionalObjectProperty, model.FunctionalDataProperty),
    "InvFunc": (model.InverseFunctionalObjectProperty,),
    "Inv": (model.InverseObjectProperties,),
    "Dis": (model.DisjointObjectProperties, model.DisjointDataProperties),
    "Domain": (model.ObjectPropertyDomain, model.DataPropertyDomain),
    "Range": (model.ObjectPropertyRange, model.DataPropertyRange),
    "Disjoint": (model.DisjointClasses,),
    "DisjointUnion": (model.DisjointUnion,),
    "Different": (model.DifferentIndividuals,),
    "Key": (model.HasKey,),
}
