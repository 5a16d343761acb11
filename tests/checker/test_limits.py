"""Every limit refuses, says which option raises it, and cannot be dodged."""

import dataclasses
import gzip
import re
import signal
import sys
import threading
from itertools import combinations
from pathlib import Path

from checker import Limits, check_file
from tests.checker.forging import Forgery, each, encode, require_rejected
from tests.checker.good import K4, MINIMUM, OPT_OUT, PLANAR, SAMPLES, TRIANGLES, bounded, certificate, figures
from tests.checker.test_bases import BRANCH
from tests.checker.test_domination import LEMMAS
from tests.checker.test_minors import COUNTED_TWICE, TWO_COPIES


def over(name: str, option: str, good: list, edits: dict | None = None, **keys) -> Forgery:
    return Forgery(name, "L1", f"; --max-{option} raises it", good, edits or {}, **keys)


def lowered(name: str, good: list, **limit: int) -> Forgery:
    """A good certificate, under a limit that is too low for it."""
    (option,) = limit
    return over(name, option.replace("_", "-"), good, limits=limit, rewrite=bytes)


def listing(vertices: int) -> list:
    """A short proof that makes the checker list every cycle of a complete graph."""
    arcs = list(combinations(range(vertices), 2))
    cycles = [[u, arcs.index((u, v)) + 1, -v] for u, v in arcs if u]
    claim = {**figures(K4, [1] * 6, TRIANGLES[:3]), "weights": ["1"] * len(arcs), "cycles": cycles}
    claim |= {"weight": str(3 * len(cycles)), "forward_cycles": 0}
    return bounded(arcs, claim, 0, {"rule": "branch", "value": "0", "below": "99", "tree": [0]})


LONGEST, TOTAL = max(map(len, encode(PLANAR))), sum(map(len, encode(PLANAR)))
LONG_NINE = {"claim.weight": "0" * 4000 + "9"}
STAR = [(0, leaf) for leaf in range(1, 400)]
NOTHING_TO_SPLIT = {"rule": "split", "parts": [], "links": []}
FOREST = certificate("opt-in", STAR, {}, NOTHING_TO_SPLIT)
FRACTIONS = bounded(STAR[:2], figures(STAR[:2], ["1/97", "1/89"], []), 0)

FORGERIES = [
    lowered("line a byte too long", PLANAR, line_bytes=LONGEST - 1),
    lowered("file a byte too long", PLANAR, total_bytes=TOTAL - 1),
    over("gzip bomb", "expansion", PLANAR, rewrite=lambda data: gzip.compress(data[:-1] + b" " * 2**21)),
    over("long number", "digits", MINIMUM, LONG_NINE),
    over(
        "long number in escapes",
        "digits",
        MINIMUM,
        LONG_NINE,
        rewrite=lambda data: data.replace(b"00", b"\\u00300"),
    ),
    lowered("long common denominator", FRACTIONS, digits=3),
    over("vertices that cost no bytes", "vertices", FOREST, {"claim.graph.vertices": 5_000_001}),
    over(
        "short steps about a large graph",
        "reuse",
        FOREST,
        rewrite=lambda data: data + encode([NOTHING_TO_SPLIT])[0] * 99,
    ),
    lowered("too many light cycles", listing(4), cycles=6),
    lowered("too many chordless cycles", LEMMAS, cycles=3),
    # Each of the next three is one move over its budget, so that every kind of move must be counted.
    lowered("long listing", OPT_OUT, work=177),
    lowered("long branch proof", BRANCH, work=34),
    lowered("long lemmas", LEMMAS, work=70),
    over(
        "long search for an isomorphism",
        "work",
        [TWO_COPIES[0], *TWO_COPIES[-2:]],
        {**COUNTED_TWICE, "-1.minors": len(TWO_COPIES) + 1},
        limits={"work": 99},
        after=TWO_COPIES,
        alone=False,
    ),
    lowered("wide lanes", MINIMUM, lane_bits=20),
    lowered("out of time", listing(9), seconds=0),
    lowered("out of memory", listing(9), memory=-1),
]


@each(FORGERIES)
def test_forgery(forgery):
    require_rejected(forgery)


def test_every_limit_has_a_forgery():
    reasons = " ".join(forgery.reason for forgery in FORGERIES)
    assert all(f"--max-{limit.name.replace('_', '-')}" in reasons for limit in dataclasses.fields(Limits))


def test_the_page_on_trust_gives_every_limit_with_its_default():
    page = (Path(__file__).parents[2] / "docs" / "trust.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `--max-([a-z-]+)` \| ([0-9,]+)", page, re.MULTILINE)
    stated = {option.replace("-", "_"): int(default.replace(",", "")) for option, default in rows}
    assert stated == dataclasses.asdict(Limits())


def test_a_certificate_exactly_at_its_limits_is_accepted(tmp_path):
    (tmp_path / "file").write_bytes(b"".join(encode(PLANAR)))
    limits = Limits(line_bytes=LONGEST, total_bytes=TOTAL, digits=1, vertices=3)
    assert check_file(tmp_path / "file", limits).claim == PLANAR[0]["claim"]


def test_a_check_leaves_the_process_as_it_was():
    before = (
        signal.getsignal(signal.SIGVTALRM),
        signal.getitimer(signal.ITIMER_VIRTUAL),
        sys.get_int_max_str_digits(),
    )
    check_file(SAMPLES / "domination.jsonl")
    assert before == (
        signal.getsignal(signal.SIGVTALRM),
        signal.getitimer(signal.ITIMER_VIRTUAL),
        sys.get_int_max_str_digits(),
    )


def test_another_thread_can_check():
    results = []
    thread = threading.Thread(target=lambda: results.append(check_file(SAMPLES / "domination.jsonl")))
    thread.start()
    thread.join()
    assert results[0].claim["value"] == "1/2"
