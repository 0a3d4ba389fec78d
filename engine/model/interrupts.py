"""Run HiGHS so that Ctrl-C is heard.

Python acts on a signal only between its own instructions, and HiGHS calls back too seldom to stand
in for that. So a solve that may be long runs in a thread of its own while the main thread waits.
"""

import signal
import threading
from typing import Any

import highspy

# A linear program of this size takes under a second even from cold, and is not worth a thread.
_MOST_QUICK_ENTRIES = 50_000
# Windows cannot interrupt a wait, so the wait is made in parts.
_LISTEN_SECONDS = 0.1
_STOP_SECONDS = 0.5


def run_highs(highs: Any, integers: bool) -> None:
    """`highs.run()`. After an interrupt, `highs` may still be stopping and must not be used."""
    quick = not integers and highs.getNumNz() <= _MOST_QUICK_ENTRIES
    if quick or not _hears_signals():
        highs.run()
        return
    ended, errors = threading.Event(), list[Exception]()

    def solve() -> None:
        try:
            highs.run()
        except Exception as error:
            errors.append(error)
        finally:
            # Each thread has a pool of its own, with which Windows cannot end the thread.
            highspy.Highs.resetGlobalScheduler(False)
            ended.set()

    try:
        threading.Thread(target=solve, name="HiGHS").start()
        while not ended.wait(_LISTEN_SECONDS):
            pass
    except BaseException:
        # HiGHS looks at its time limit far more often than it calls back.
        highs.setOptionValue("time_limit", 0.0)
        ended.wait(_STOP_SECONDS)
        raise
    if errors:
        raise errors[0]


def _hears_signals() -> bool:
    in_main = threading.current_thread() is threading.main_thread()
    return in_main and callable(signal.getsignal(signal.SIGINT))
