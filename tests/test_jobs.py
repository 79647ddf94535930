import os
import time

import pytest

from rmwa_viz.app.pool import jobs
from rmwa_viz.model import InputError, Instance

PATIENCE = 60


def endless(label, report):
    while True:
        report(os.getpid())
        time.sleep(0.05)


def double(number, report):
    return 2 * number


def broken(report):
    raise RuntimeError("on purpose")


def refusing(report):
    Instance("no root", [("a",)], [("a", "b", "x", -1)])


def started(job):
    deadline = time.monotonic() + PATIENCE
    while job.value is None and time.monotonic() < deadline:
        job.asked = time.monotonic()
        time.sleep(0.02)
    return job.value


def test_long_jobs_leave_quick_ones_alone_and_die_when_let_go():
    pool = jobs.Pool()
    running = [pool.hold("me", "long", endless, label) for label in range(jobs.WORKERS_PER_LANE)]
    queued = pool.hold("me", "long", double, 4)
    assert all(map(started, running))
    assert started(pool.hold("you", "quick", double, 21)) == 42
    assert queued.started is None
    for job in running:
        job.holders.clear()
        assert job.ended.wait(PATIENCE) and job.state == "dropped"
    assert started(queued) == 8


def test_a_job_that_nobody_asks_about_ends(monkeypatch):
    job = jobs.Pool().hold("closed tab", "long", endless, 0)
    assert started(job)
    monkeypatch.setattr(jobs, "LEASE_SECONDS", 0.1)
    assert job.ended.wait(PATIENCE) and job.state == "dropped"


@pytest.mark.parametrize("lane", ["quick", "long"])
def test_equal_requests_share_a_job_and_a_failure_harms_no_other(lane):
    pool = jobs.Pool()
    failing = pool.hold("me", lane, broken)
    assert failing.ended.wait(PATIENCE) and failing.state == "failed" and failing.error is None
    job = pool.hold("me", lane, double, 1)
    assert pool.hold("you", lane, double, 1) is job and started(job) == 2


def test_bad_input_fails_a_job_with_its_error():
    with pytest.raises(InputError) as expected:
        refusing(None)
    job = jobs.Pool().hold("me", "quick", refusing)
    assert job.ended.wait(PATIENCE) and job.state == "failed"
    assert job.error.lines("zh") == expected.value.lines("zh")
