"""Running many small jobs: in this process, on every core, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from itertools import islice
from typing import Any, TypeVar

from certify.deadline import Deadline
from certify.errors import InputError, Undecided
from certify.minors import tasks

Result = TypeVar("Result")
SLICE = 0.25  # seconds after which a batch hands back what it has
WARM_UP = 0.3  # seconds of work in this process before others are worth starting
LARGEST_BATCH = 128


def run_batch(job: Callable[[str], Result], keys: Sequence[str]) -> list[tuple[str, Result]]:
    """The results for the first keys: at least one, and as many as fit in a slice of time."""
    stop = Deadline(SLICE)
    results = []
    for key in keys:
        results.append((key, job(key)))
        if stop.passed():
            break
    return results


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Spreads jobs over processes, which are started only once there is enough to do."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError(f"the number of jobs must be at least 1, not {jobs}")
        self.jobs = jobs or available_cores()
        self.scheduler = scheduler
        self.spent = 0.0
        self.executor: Any = None
        self.client: Any = None

    def start(self) -> None:
        if self.scheduler is not None:
            self.client = connect(self.scheduler)
            self.executor = self.client.get_executor(pure=False)
        elif self.jobs > 1 and self.spent > WARM_UP:
            from loky import ProcessPoolExecutor

            self.executor = ProcessPoolExecutor(self.jobs, initializer=start_worker, initargs=(os.getpid(),))

    def close(self) -> None:
        if self.client is not None:
            self.client.close()
        elif self.executor is not None:
            self.executor.shutdown(kill_workers=True)
        self.executor = self.client = None

    def capacity(self) -> int:
        """How many batches to keep under way. A cluster can grow and shrink while we run."""
        return 2 * max(1, sum(self.client.nthreads().values()) if self.client else self.jobs)

    def map(
        self, job: Callable[[str], Result], keys: Sequence[str], deadline: Deadline
    ) -> Iterator[list[tuple[str, Result]]]:
        """Batches of (key, result), in any order, until every key has its result."""
        waiting = deque(keys)
        while waiting and self.executor is None:
            deadline.enforce()
            self.start()
            if self.executor is None:
                started = time.monotonic()
                results = run_batch(job, list(islice(waiting, LARGEST_BATCH)))
                self.spent += time.monotonic() - started
                for _ in results:
                    waiting.popleft()
                yield results
        try:
            yield from self.spread(job, waiting, deadline)
        except (BrokenExecutor, CancelledError, OSError) as error:
            self.close()  # the next question starts new workers
            cause = str(error).partition("\n")[0] or "cancelled"
            raise Undecided(f"the workers were lost: {cause}") from error

    def spread(
        self, job: Callable[[str], Result], waiting: deque[str], deadline: Deadline
    ) -> Iterator[list[tuple[str, Result]]]:
        running: dict[Future[list[tuple[str, Result]]], list[str]] = {}
        while waiting or running:
            deadline.enforce()
            capacity = self.capacity()
            while waiting and len(running) < capacity:
                size = min(LARGEST_BATCH, 1 + len(waiting) // (2 * capacity))
                batch = [waiting.popleft() for _ in range(size)]
                running[self.executor.submit(run_batch, job, batch)] = batch
            done, _ = wait(running, min(1.0, deadline.remaining()), FIRST_COMPLETED)
            for future in done:
                results = future.result()
                waiting.extendleft(running.pop(future)[len(results) :])
                yield results
            if not done:
                yield []  # lets the caller show that it is alive


def start_worker(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when it is killed. Load the libraries now, while the other
    workers do too, and not later, when they would wait for this one."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
    tasks.warm_up()


def connect(address: str) -> Any:
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError("a scheduler needs Dask: install cycle-certify with its extra, [dask]") from None
    try:
        get_address_host_port(address)  # a client that fails on a malformed address does not close cleanly
        return Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"{address}: cannot reach the Dask scheduler: {error}") from error
