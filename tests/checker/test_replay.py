"""Headers, the order of steps, and the match between the last step and the claim."""

import gzip

import pytest

from checker import Limits, Rejected, check_file, check_lines
from checker.replay import replay
from tests.checker.forging import (
    DROP,
    Forgery,
    closed,
    each,
    edit,
    encode,
    malformed,
    ranged,
    require_rejected,
    sized,
)
from tests.checker.good import FORBIDDEN, H_LINE, K5, MINIMUM, OPT_OUT, PLANAR, TRIANGLE, graph


def packed(name: str, reason: str, damage) -> Forgery:
    return Forgery(name, "J5", reason, PLANAR, rewrite=lambda data: damage(gzip.compress(data)))


LABELLED = edit(PLANAR, {"1.labels": {"vertices": ["a", "b", "c"], "weights": "unit"}})
OWN_GRAPH = edit(PLANAR, {"2.graph": graph(TRIANGLE)})
AS_OPT_IN = {"claim": {"kind": "opt-in", "graph": OPT_OUT[0]["claim"]["graph"]}}
NO_MINORS = {"rule": "forbidden", "opt-out": 2, "deletions": [None] * 3, "contractions": [None] * 3}
FORGERIES = [
    packed("gzip cut short", "ended before", lambda data: data[:-4]),
    packed("gzip with a wrong checksum", "CRC check failed", lambda data: data[:-8] + bytes(8)),
    packed("data after the gzip stream", "Not a gzipped file", lambda data: data + b"more"),
    malformed(
        "gzip with a bad block",
        "J5",
        "invalid",
        PLANAR,
        rewrite=lambda data: gzip.compress(data)[:10] + b"\7",
    ),
    malformed("header as an array", "T1", "header: needed an object", PLANAR, {"1": []}),
    closed("header", PLANAR, "1"),
    closed("labels", LABELLED, "1.labels"),
    *sized("labels", LABELLED, "1.labels.vertices", 3),
    Forgery("number as the last label", "T11", "found 2", LABELLED, {"1.labels.vertices.-1": 2}),
    Forgery("version true", "T6", "version: needed an integer", PLANAR, {"1.version": True}),
    malformed("negative version", "T7", "at least 0, found -1", PLANAR, {"1.version": -1}),
    Forgery("later version", "S2", "found 2", PLANAR, {"1.version": 2}),
    Forgery("earlier version", "S2", "found 0", PLANAR, {"1.version": 0}),
    malformed("unknown rule", "T10", "found 'trust-me'", PLANAR, {"2.rule": "trust-me"}),
    malformed("claim without steps", "S3", "no steps", PLANAR, {"2": DROP}),
    malformed("file cut short before its goal", "S1", "found Bound", MINIMUM, {"-1": DROP}),
    malformed("proof of the opposite", "S1", "the last line must be of the sort Minors", OPT_OUT, AS_OPT_IN),
    Forgery(
        "opt-in cited as opt-out",
        "S1",
        "line 2 must be of the sort OptOut",
        [*PLANAR, PLANAR[1]],
        {"claim.kind": "forbidden-minor", "3": NO_MINORS},
    ),
    *ranged("cited line", FORBIDDEN, "-1.opt-out", 2, H_LINE - 1),
    Forgery(
        "proof about another graph", "S4", "graph: the claim says", OWN_GRAPH, {"claim.graph": graph(K5)}
    ),
    Forgery("a vertex more than was proved", "S4", "graph:", OWN_GRAPH, {"claim.graph.vertices": 4}),
    Forgery("opt-in as forbidden", "S4", "verdict:", PLANAR, {"claim.kind": "forbidden-minor"}),
    Forgery("forbidden as opt-in", "S4", "verdict:", FORBIDDEN, {"claim.kind": "opt-in"}),
    Forgery(
        "facts from another field", "S5", "one field", PLANAR, {"claim.over": "undirected"}, after=PLANAR
    ),
    Forgery(
        "facts for another field", "S5", "one field", PLANAR, after=edit(PLANAR, {"claim.over": "undirected"})
    ),
    Forgery("steps after bounds", "S5", "about no basis", PLANAR, after=MINIMUM),
    Forgery("bounds among shared steps", "S5", "about no basis", MINIMUM, {"-1.bounds": [3]}, after=PLANAR),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)


def test_a_rejection_names_the_line_the_rule_and_the_condition():
    with pytest.raises(Rejected) as caught:
        check_lines(encode(edit(PLANAR, {"2.rotation.-1": [3]})))
    assert str(caught.value) == (
        "line 2, rule planar: vertex 2 must list each signed arc that leaves it once [P1]"
    )


def test_a_bad_step_is_rejected_even_if_nothing_cites_it():
    with pytest.raises(Rejected, match=r"line 2, .*\[P1\]"):
        check_lines(encode([*edit(PLANAR, {"2.rotation.-1": [3]}), PLANAR[1]]))


def test_a_continued_certificate_cites_the_lines_before_it():
    _, context = replay(encode(PLANAR), Limits(), None)
    step = {"rule": "split", "parts": [[1, 2, 3]], "links": [[2, []]]}
    accepted, _ = replay(encode([PLANAR[0], step]), Limits(), context)
    assert accepted.sentence.endswith("is opt-in")


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda data: data.rstrip(),
        lambda data: data.replace(b"\n", b"\r\n"),
        lambda data: gzip.compress(data[:50]) + gzip.compress(data[50:]) + bytes(9),
    ],
    ids=["no last newline", "CRLF", "two gzip members and padding"],
)
def test_harmless_spellings_are_accepted(rewrite, tmp_path):
    (tmp_path / "file").write_bytes(rewrite(b"".join(encode(PLANAR))))
    assert check_file(tmp_path / "file").claim == PLANAR[0]["claim"]
