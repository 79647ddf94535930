"""A solver process: reads pickled tasks from standard input, and writes progress and results back."""

import importlib
import os
import pickle
import queue
import signal
import sys
import threading
import time
import traceback
from typing import Any

from rmwa_viz.model import InputError

REPORT_INTERVAL = 0.2


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server; its end closes our input
    if hasattr(os, "nice"):
        os.nice(10)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # nothing that a library prints may mix with the answers
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_read, args=(tasks,), daemon=True).start()
    importlib.import_module("rmwa_viz.analysis.verdict")  # now, and not while a visitor waits
    last_report = 0.0

    def send(kind: str, value: Any) -> None:
        pickle.dump((kind, value), answers)
        answers.flush()

    def report(progress: Any) -> None:
        nonlocal last_report
        if time.monotonic() - last_report > REPORT_INTERVAL:
            last_report = time.monotonic()
            send("progress", progress)

    while True:
        try:
            function, arguments = pickle.loads(tasks.get())
            last_report = 0.0
            send("result", function(*arguments, report=report))
        except InputError as error:
            send("failure", error)
        except Exception:
            traceback.print_exc()
            send("failure", None)


def _read(tasks: "queue.SimpleQueue[bytes]") -> None:
    """Ends the process as soon as the server is gone, also in the middle of a solve."""
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)
