"""Tell a file's format from its content."""

import re
from itertools import islice

from certify.errors import InputError
from certify.graphs.graph6 import from_graph6
from certify.graphs.limits import Limits
from certify.graphs.source import text_lines

_SAMPLE_LINES = 200
_GRAPH6_LINE = re.compile(r">>(graph|sparse|digraph)6<<.*|[:&][?-~]+|[?-~]+")
_SEVERAL_CELLS = re.compile(r'.[\s,;]+\S|"')
_GML = re.compile(r'(?:\s++|#.*+|(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++))*+graph\s*\[')
_DIMACS = re.compile(r"(?:\s++|c.*+|[#%].*+)*+p[ \t]++(?:edge\b|\S++[ \t]++\S++[ \t]++\S)")
_DIMACS_ARC = re.compile(r"[ea]\s+\d+\s+\d+(\s.*)?")
_UNREAD_FORMATS = {
    r"%%?MatrixMarket": "Matrix Market",
    r"(?:\s++|%.*+)*+\*(?:vertices|network)\b": "Pajek",
    r"(?:\s++|//.*+|#.*+)*+(?:strict\s+)?(?:di)?graph\b[^{\n]{0,99}\s*+\{(?!['}])": "Graphviz DOT",
}


def detect_format(text: str, limits: Limits) -> str:
    """The format of `text`. All tables are "edgelist" here: their own reader tells them apart."""
    if re.match(r"\s*<(\?xml|!|([\w.-]+:)?(graphml|gexf|html)\b)", text):
        return "graphml"
    if re.match(r'\s*(\{\s*"|\[\s*[\[{]\s*["\d])', text):
        return "json"
    if _GML.match(text):
        return "gml"
    if _DIMACS.match(text):
        return "dimacs"
    lines = [(number, line.strip()) for number, line in islice(text_lines(text, limits), _SAMPLE_LINES)]
    if _is_graph6([line for _, line in lines[:2]]):
        return "graph6"
    for pattern, name in _UNREAD_FORMATS.items():
        if re.match(pattern, text, re.IGNORECASE):
            raise InputError(f"this is {name}, which is not read; convert it to GraphML or an edge list")
    arcs = [(number, line) for number, line in lines if line.split()[0] != "c"]
    if len(arcs) > 1 and all(_DIMACS_ARC.fullmatch(line) for _, line in arcs):
        raise InputError(
            f"line {arcs[0][0]}: this looks like DIMACS without its `p` line; "
            "add that line, or pass --format edgelist if the letter is a vertex"
        )
    return "edgelist"


def starts_graph6_stream(head: bytes, limits: Limits) -> bool:
    """Whether the first bytes of a source are graph6 for certain, so that it can be read lazily."""
    lines = [line.strip() for line in head.decode("latin-1").strip().split("\n", 2)[:2]]
    if not _is_graph6(lines) or "\r" in lines[0]:
        return False
    try:
        from_graph6(lines[0], limits=limits)
    except InputError:
        return False
    return True


def _is_graph6(lines: list[str]) -> bool:
    """A word such as "Graphs" is valid graph6, but is a title if a table follows it."""
    if not lines or not _GRAPH6_LINE.fullmatch(lines[0]):
        return False
    if lines[0].startswith(">>"):
        return True
    return not any(_SEVERAL_CELLS.search(line) for line in lines[1:])
