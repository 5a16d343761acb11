"""This tree beside a checkout of an earlier commit. Both must return the same cycles."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import product
from pathlib import Path
from subprocess import PIPE, Popen
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import inputs
from benchmarks.bases import railway_file
from benchmarks.measure import ENOUGH, Process, Row, agree, once, within
from benchmarks.shapes import network_file

HERE = Path(__file__).parents[1]
ROUNDS = 5
SLACK = 1.1
# Each tree has one such process, which times one call for each line that it reads. So the two can take turns.
WORKER = """
import functools, json, sys, time, zlib
from certify import minimum_basis, read_graph
minimum_basis("grid100x100", check=False)
read = functools.lru_cache(1)(read_graph)
for path, options, work in map(json.loads, sys.stdin):
    graph = read(path, weight=options.pop("weight", None))
    if work == "solving":
        result = None
    start = time.process_time()
    if work == "solving":
        result = minimum_basis(graph, check=False, **options)
        b"".join(result.certificate.lines())
    else:
        result.certificate.check()
    seconds = time.process_time() - start
    print(json.dumps([seconds, zlib.crc32(repr([c.arcs for c in result.cycles]).encode())]), flush=True)
"""


def environments(earlier: Path) -> list[dict[str, str]]:
    return [{"PYTHONPATH": str(tree.resolve()), "PYTHONSAFEPATH": "1"} for tree in (HERE, earlier)]


def commands(data: Path, earlier: Path) -> Iterator[Row]:
    for name, arguments in {
        "K7": ["K7"],
        "grid10x10": ["grid10x10"],
        "intel": [network_file(data, "intel")],
        "power": [network_file(data, "power")],
        "R1L1 --weight unit": [railway_file(data, "R1L1"), "--weight", "unit"],
        "R1L1 --weight unit --no-check": [railway_file(data, "R1L1"), "--weight", "unit", "--no-check"],
        "R1L1": [railway_file(data, "R1L1")],
    }.items():
        command = "-m", "certify", "basis", *arguments, "--json"
        rounds: list[list[Process]] = []
        while len(rounds) < ROUNDS or sum(ours.seconds for ours, _ in rounds) < ENOUGH:
            rounds.append([once(*command, **tree) for tree in environments(earlier)])
        ours, theirs = map(min, zip(*rounds, strict=True))
        agree(name, json.loads(ours.output)["cycles"], json.loads(theirs.output)["cycles"])
        yield within(f"`certify basis {name} --json`", ours.seconds, earlier.name, theirs.seconds, SLACK)


def calls(data: Path, earlier: Path) -> Iterator[Row]:
    generated = {
        "grid, 3,120 edges": inputs.with_weights(inputs.grid(40)),
        "random sparse, 3,000 edges": inputs.with_weights(inputs.sparse(1000, 3000)),
        "random cubic, 3,000 edges": inputs.with_weights(inputs.cubic(2000)),
        "geometric, 3,059 edges": inputs.with_weights(inputs.geometric(800)),
        "complete, 3,003 edges": inputs.with_weights(inputs.complete(78)),
        "grid, 312 weighted edges": inputs.with_weights(inputs.grid(13), 1000),
        "complete, 300 weighted edges": inputs.with_weights(inputs.complete(25), 1000),
        "grid, 20,200 weighted edges": inputs.with_weights(inputs.grid(101), 1000),
    }
    command = sys.executable, "-c", WORKER
    with TemporaryDirectory() as folder, ExitStack() as stack:
        jobs: dict[str, tuple[Path, dict[str, object]]] = {
            name: (inputs.write(graph, Path(folder, f"{number}.edges")), {})
            for number, (name, graph) in enumerate(generated.items())
        }
        jobs["R1L1, unit weights"] = railway_file(data, "R1L1"), {"weight": "unit"}
        jobs["R1L1v forward"] = railway_file(data, "R1L1v"), {"forward": True}
        jobs["BL1 over Q"] = railway_file(data, "BL1"), {"basis_class": "directed"}
        jobs["R4L4"] = railway_file(data, "R4L4"), {}
        workers = [
            stack.enter_context(Popen(command, stdin=PIPE, stdout=PIPE, text=True, env=os.environ | tree))
            for tree in environments(earlier)
        ]
        for (name, job), work in product(jobs.items(), ("solving", "checking")):
            rounds: list[list[tuple[float, int]]] = []
            while len(rounds) < ROUNDS or sum(ours[0] for ours, _ in rounds) < ENOUGH:
                rounds.append([ask(worker, *job, work) for worker in workers])
            ours, theirs = map(min, zip(*rounds, strict=True))
            agree(f"the checksum of the cycles of {name}", ours[1], theirs[1])
            yield within(f"{name}: {work}", ours[0], earlier.name, theirs[0], SLACK)


def ask(worker: Any, *request: object) -> tuple[float, int]:
    print(json.dumps(request, default=str), file=worker.stdin, flush=True)
    seconds, checksum = json.loads(worker.stdout.readline())
    return seconds, checksum
