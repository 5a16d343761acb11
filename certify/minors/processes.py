"""Worker processes on this machine. They leave Ctrl-C to this process, and never outlive it."""

import gc
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from queue import SimpleQueue
from typing import Any

THREADS = "/proc/self/task"  # on Linux, an entry for each thread of this process, libraries' included


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """A fork copies one thread only, so the locks that others hold would stay locked for ever."""
    return os.path.isdir(THREADS) and len(os.listdir(THREADS)) == 1


def is_daemon() -> bool:
    """A daemon, such as a worker of `multiprocessing.Pool`, may not start processes."""
    multiprocessing = sys.modules.get("multiprocessing")
    return multiprocessing is not None and multiprocessing.current_process().daemon


def begin(parent: int, load: Callable[[], object] | None = None) -> None:
    """The first thing that a worker does."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
    if load is not None:
        load()
    gc.freeze()  # what was loaded stays, so the garbage collector need not scan it again and again


class Spawned:
    """Fresh interpreters. All call `load` at once, so that none does while the others wait."""

    def __init__(self, jobs: int, load: Callable[[], object]) -> None:
        from loky import ProcessPoolExecutor

        self.executor = ProcessPoolExecutor(jobs, initializer=begin, initargs=(os.getpid(), load))
        self.submit = self.executor.submit

    def close(self) -> None:
        self.executor.shutdown(kill_workers=True)


class Forked:
    """Copies of this process, which start with all that it has loaded.

    Each has a pipe of its own. `ProcessPoolExecutor` shares one, and hangs if a worker dies while writing.
    """

    def __init__(self, jobs: int) -> None:
        from multiprocessing import get_context

        context = get_context("fork")
        self.children: list[tuple[Any, Any]] = []
        self.idle: SimpleQueue[Any] = SimpleQueue()
        self.threads = ThreadPoolExecutor(jobs)
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # until the workers ignore it
        try:
            for _ in range(jobs):
                ours, theirs = context.Pipe()
                with theirs:
                    child = context.Process(target=serve, args=(theirs, os.getpid()), daemon=True)
                    child.start()
                self.children.append((child, ours))
                self.idle.put(ours)
        except OSError:
            self.close()
            raise
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def submit(self, *call: Any) -> Future[Any]:
        return self.threads.submit(self.ask, call)

    def ask(self, call: tuple[Any, ...]) -> Any:
        pipe = self.idle.get()
        try:
            pipe.send(call)
            result, error = pipe.recv()
        except (EOFError, OSError):
            raise BrokenExecutor("a worker process ended, perhaps for lack of memory") from None
        finally:
            self.idle.put(pipe)
        if error is not None:
            raise error
        return result

    def close(self) -> None:
        for child, _ in self.children:
            child.kill()
        self.threads.shutdown(cancel_futures=True)
        for child, pipe in self.children:
            child.join()
            pipe.close()
        for _ in range(20):  # the system lists a thread for a moment after it has been joined
            if can_fork():
                break
            time.sleep(0.001)


def serve(pipe: Any, parent: int) -> None:
    """The life of a forked worker."""
    import traceback

    begin(parent)
    answer: tuple[Any, Exception | None]
    while True:
        try:
            function, *arguments = pipe.recv()
            try:
                answer = function(*arguments), None
            except Exception as error:
                error.add_note(f"in a worker:\n{''.join(traceback.format_tb(error.__traceback__))}")
                answer = None, error
            pipe.send(answer)
        except (EOFError, OSError):  # the parent has gone
            return
