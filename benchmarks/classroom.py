"""A class on one computer: python -m benchmarks.classroom"""

import statistics
import tempfile
import time

import psutil

from benchmarks.timing import table
from tests.browser.classroom import busy_workers, hard_work, lesson
from tests.browser.driver import serving

STUDENTS, EDITS, PAUSE = 30, 8, 3.0
CLASSES = 16  # one after the other, for longer than Streamlit keeps the session of a closed tab


def megabytes(process):
    return process.memory_info().rss / 2**20


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        serving("--host", "127.0.0.1", folder=folder) as (url, server),
    ):
        process = psutil.Process(server.pid)
        row = table("Load", "Median edit", "95th percentile", "Server memory")

        def report(load, latencies):
            slow = statistics.quantiles(latencies, n=20)[-1]
            row(
                load,
                f"{1000 * statistics.median(latencies):.0f} ms",
                f"{1000 * slow:.0f} ms",
                f"{megabytes(process):.0f} MB",
            )

        report("1 student", lesson(url, 1, 20, 0.3))
        with hard_work(url):
            report("1 student, hard solve and sweep", lesson(url, 1, 20, 0.3))
        before, memory, latencies = megabytes(process), [], []
        for _ in range(CLASSES):
            with hard_work(url):
                latencies += lesson(url, STUDENTS, EDITS, PAUSE)
            memory.append(megabytes(process))
        report(f"{STUDENTS} students, hard solve and sweep", latencies)
        with hard_work(url):
            report(f"{STUDENTS} students editing without a pause", lesson(url, STUDENTS, EDITS, 0))
            workers = list(map(megabytes, process.children()))
        left = time.monotonic()
        while busy_workers(server) and time.monotonic() < left + 60:
            pass
        print("\nServer memory after each class, MB:", ", ".join(f"{each:.0f}" for each in memory))
        print(f"Server memory per student in the first class: {(memory[0] - before) / STUDENTS:.1f} MB")
        print(
            f"{len(workers)} solver processes, {sum(workers):.0f} MB together, idle {time.monotonic() - left:.0f} s after the last visitor left"
        )


if __name__ == "__main__":
    main()
