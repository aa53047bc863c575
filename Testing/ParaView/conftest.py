# SPDX-License-Identifier: GPL-3.0-or-later
import os
import re

import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

simple.LoadPlugin(os.environ["NN_PLUGIN"], ns=vars(simple))


class Messages:
    """What VTK has reported since it was last asked."""

    def __init__(self):
        self.window = vtkStringOutputWindow()
        self.read = 0

    def take(self):
        text = self.window.GetOutput()[self.read:]
        self.read += len(text)
        return [part for part in re.split(r"(?m)^(?=ERROR|Warning|Generic Warning)", text) if part.strip()]

    def one(self, kind, *words):
        found = self.take()
        assert len(found) == 1 and found[0].startswith(kind), found
        assert all(word in found[0] for word in words), found


@pytest.fixture(autouse=True)
def messages():
    """A test fails if it leaves an error or a warning unread."""
    previous = vtkOutputWindow.GetInstance()
    log = Messages()
    vtkOutputWindow.SetInstance(log.window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    yield log
    vtkOutputWindow.SetInstance(previous)
    assert log.take() == []


@pytest.fixture(autouse=True)
def empty_pipeline(messages):
    """Each proxy that is left alive slows the making of the next."""
    yield
    for _, proxy in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
        simple.Delete(proxy)
