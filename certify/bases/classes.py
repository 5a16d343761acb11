"""The five classes of bases."""

CLASSES = ("fundamental", "weakly-fundamental", "integral", "undirected", "directed")  # each inside the next
FIELDS = {"directed": 0, "undirected": 2}  # the classes that are all bases over one field; 0 is Q


def is_within(narrowest: str | None, basis_class: str) -> bool:
    """Whether a basis with this narrowest class belongs to `basis_class`."""
    return narrowest in CLASSES[: CLASSES.index(basis_class) + 1]
