# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs pytest inside pvpython. Exits with 77, which CTest reports as skipped, if every test was."""
import gc
import sys

import pytest
from paraview import simple  # noqa: F401


class Tally:
    passed = 0

    def pytest_runtest_logreport(self, report):
        self.passed += report.when == "call" and report.passed


sys.dont_write_bytecode = True
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__  # pvpython sends them to the window that tests read
gc.freeze()  # each programmable filter collects garbage, and would go through all of ParaView's modules
tally = Tally()
status = pytest.main(["-q", "-rs", "--tb=short",  "-p", "no:cacheprovider", "--capture=sys", *sys.argv[1:]],
                     plugins=[tally])
sys.exit(int(status) or (0 if tally.passed else 77))
