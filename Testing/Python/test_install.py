# SPDX-License-Identifier: GPL-3.0-or-later
"""In a new virtual environment outside the checkout, the package runs the examples that need no other."""
import os
import pathlib
import re
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parents[2]


def test_the_examples_run(tmp_path):
    requirement = os.environ.get("NN_REQUIREMENT") or max(
        pathlib.Path(os.environ["NN_BUILD"], "wheel").glob("*manylinux*"), key=os.path.getmtime)
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    pages = (ROOT / "README.md").read_text() + (ROOT / "docs/python.md").read_text()
    examples = re.findall(r"```python\n(import n.*?)```", pages, re.S)
    examples = [example for example in examples if "pyvista" not in example and "xarray" not in example]
    assert len(examples) == 2
    for command in ([sys.executable, "-m", "venv", "--without-pip", "venv"],
                    [sys.executable, "-m", "pip", "--python", "venv", "install", "-q", "--no-compile", requirement],
                    ["venv/bin/python", "-c", "\n".join(examples) + "open(nn.paraview_plugin())"]):
        subprocess.run(command, cwd=tmp_path, env=environment, check=True)
