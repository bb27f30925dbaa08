import os
import signal
import subprocess
import sys
import time
from contextlib import closing

import pytest

from ga import workers
from ga.batches import Batch
from ga.workers import Processes


def work(job, channel):
    if job == "die":
        os._exit(1)
    if job == "killed":
        os.kill(os.getpid(), signal.SIGKILL)
    if job == "told to end":
        workers._CANCEL_WAIT_SECONDS = 0
        signal.raise_signal(signal.SIGTERM)
        channel.cancelled()
    if job == "told to end with the pool":
        signal.raise_signal(signal.SIGTERM)
        job = "wait"
    if job == "fail":
        raise KeyError("no such tail")
    channel.report(job)
    while job == "wait" and not channel.cancelled():
        time.sleep(0.01)
    return job, os.getpid()


def outcomes(jobs, watch=lambda *_: None, cancelled=lambda: False, on_death=None):
    with closing(Processes(2)) as pool:
        return dict(pool.run(Batch(work, jobs, watch, cancelled, on_death)))


def test_jobs_share_the_workers_and_report():
    reports = {}
    done = outcomes("abcde", watch=reports.__setitem__)
    assert {index: job for index, (job, _) in done.items()} == reports == dict(enumerate("abcde"))
    assert len({pid for _, pid in done.values()} - {os.getpid()}) == 2


def test_a_dead_worker_costs_only_its_own_job():
    assert sorted(outcomes(["die", "die", "a", "b"])) == [2, 3]


def test_a_dead_worker_is_named_with_its_job_and_the_cause():
    deaths = {}
    outcomes(["killed", "told to end", "die"], on_death=deaths.__setitem__)
    assert {index: text.split(maxsplit=3)[3] for index, text in deaths.items()} == {
        0: "was killed by signal 9",
        1: "was killed by signal 15",
        2: "died with exit status 1",
    }


def test_a_worker_hands_in_its_work_when_the_whole_pool_is_told_to_end():
    reports = {}
    jobs = ["told to end with the pool"]
    assert list(outcomes(jobs, reports.__setitem__, cancelled=lambda: bool(reports))) == [0]


def test_cancelled_jobs_finish_early_and_no_more_begin():
    reports = {}
    done = outcomes(
        ["wait", "wait", "a"], watch=reports.__setitem__, cancelled=lambda: len(reports) == 2
    )
    assert sorted(done) == [0, 1]


def test_an_error_in_a_worker_reaches_the_caller():
    with pytest.raises(KeyError, match="no such tail"):
        outcomes(["wait", "fail"])


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from ga.workers import Batch, Processes\n"
        "batch = Batch(lambda job, channel: job * 2, [1, 2], print, lambda: False)\n"
        "print(sorted(Processes(2).run(batch)))\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("[(0, 2), (1, 4)]\n", "")
