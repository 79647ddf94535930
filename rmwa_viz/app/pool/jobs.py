"""Solver work, in a few low-priority processes that all visitors share.

There are two lanes, so that long jobs never hold up quick ones. Equal requests share one job. A job that
nobody holds, or that nobody has asked about for a while, is dropped, and its process killed if need be.
"""

import hashlib
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any, Literal
from weakref import WeakValueDictionary

from rmwa_viz.model import InputError

Lane = Literal["quick", "long"]

WORKERS_PER_LANE = 2
LEASE_SECONDS = 10.0  # an open page asks twice a second
GRACE_SECONDS = 1.0  # most jobs end sooner than a new process starts
REMEMBERED_JOBS, REMEMBERED_BYTES = 64, 4000


class Job:
    def __init__(self, request: bytes) -> None:
        self.request = request
        self.value: Any = None  # the latest progress, and in the end the result
        self.state: Literal["open", "done", "failed", "dropped"] = "open"
        self.error: InputError | None = None  # why it failed, if the input was the cause
        self.holders: set[object] = set()
        self.asked = time.monotonic()
        self.started: float | None = None
        self.ended = threading.Event()

    @property
    def is_open(self) -> bool:
        return self.state == "open"

    def is_wanted(self) -> bool:
        return bool(self.holders) and time.monotonic() - self.asked < LEASE_SECONDS

    def end(self, state: Literal["done", "failed", "dropped"]) -> None:
        self.state, self.request = state, b""
        self.ended.set()


class Pool:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._jobs: WeakValueDictionary[bytes, Job] = WeakValueDictionary()
        self._recent: deque[Job] = deque(maxlen=REMEMBERED_JOBS)  # keeps small results alive
        self._lanes: dict[Lane, queue.SimpleQueue[Job]] = {
            "quick": queue.SimpleQueue(),
            "long": queue.SimpleQueue(),
        }
        self._workers = [
            _Worker(jobs, eager=lane == "quick")
            for lane, jobs in self._lanes.items()
            for _ in range(WORKERS_PER_LANE)
        ]
        threading.Thread(target=self._reap, daemon=True).start()

    def hold(self, holder: object, lane: Lane, function: Callable[..., Any], *arguments: object) -> Job:
        """The job for `function(*arguments, report=...)`. Discard yourself from its holders to let go."""
        request = pickle.dumps((function, arguments))
        key = hashlib.blake2b(request).digest()
        with self._lock:
            job = self._jobs.get(key)
            is_new = job is None or job.state in ("dropped", "failed")
            if job is None or is_new:
                job = self._jobs[key] = Job(request)
            job.holders.add(holder)
            job.asked = time.monotonic()
            if is_new:
                self._lanes[lane].put(job)
                if len(request) < REMEMBERED_BYTES:
                    self._recent.append(job)
        return job

    def _reap(self) -> None:
        while True:
            time.sleep(0.2)
            for worker in self._workers:
                worker.drop_if_unwanted()


class _Worker:
    def __init__(self, jobs: "queue.SimpleQueue[Job]", eager: bool) -> None:
        self._jobs = jobs
        self._lock = threading.Lock()
        self._job: Job | None = None
        self._process: subprocess.Popen[bytes] | None = _start_process() if eager else None
        threading.Thread(target=self._serve, daemon=True).start()

    def drop_if_unwanted(self) -> None:
        with self._lock:
            job = self._job
            if job and job.started and time.monotonic() - job.started > GRACE_SECONDS and not job.is_wanted():
                job.end("dropped")
                self._stop()

    def _serve(self) -> None:
        while True:
            self._take(self._jobs.get())

    def _take(self, job: Job) -> None:
        if not job.is_wanted():
            job.end("dropped")
            return
        try:
            succeeded = self._run(job)
        except (OSError, EOFError, pickle.UnpicklingError):
            succeeded = False
        with self._lock:
            if not succeeded:
                self._stop()
            if job.is_open:
                job.end("done" if succeeded else "failed")
            self._job = None

    def _run(self, job: Job) -> bool:
        with self._lock:
            self._process = self._process or _start_process()
            tasks, answers, request = self._process.stdin, self._process.stdout, job.request
            self._job, job.started = job, time.monotonic()
        assert tasks and answers
        pickle.dump(request, tasks)
        tasks.flush()
        while True:
            kind, value = pickle.load(answers)
            if kind == "failure":
                job.error = value
                return False
            job.value = value
            if kind == "result":
                return True

    def _stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.wait()
            self._process = None


def _start_process() -> "subprocess.Popen[bytes]":
    # The server's own search path: `streamlit run` in a clone installs nothing.
    program = f"import sys; sys.path[:] = {sys.path!r}; from rmwa_viz.app.pool.worker import main; main()"
    return subprocess.Popen([sys.executable, "-c", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


_pool: Pool | None = None
_pool_lock = threading.Lock()


def shared_pool() -> Pool:
    global _pool
    with _pool_lock:
        _pool = _pool or Pool()
        return _pool
