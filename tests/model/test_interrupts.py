"""Ctrl-C ends a search that would otherwise outlast any test."""

import signal
import threading

import highspy
import numpy as np
import pytest

from tariffc.model.interrupts import run_highs


def market_split(rows=6, columns=50):
    """Cornuéjols and Dawande's problem, which is tiny, and takes branch and bound days."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", 60.0)
    chosen = highs.addBinaries(columns)
    for weights in np.random.default_rng(0).integers(0, 100, (rows, columns)):
        highs.addConstr((chosen * weights).sum() == int(weights.sum()) // 2)
    return highs


def test_an_interrupt_is_raised_and_the_solver_stops():
    highs = market_split()
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
            run_highs(highs, integers=True)
    finally:
        signal.signal(signal.SIGINT, previous)
    for thread in threading.enumerate():
        if thread.name == "HiGHS":
            thread.join()
    assert highs.getOptionValue("time_limit")[1] == 0 and highs.getRunTime() < 60
