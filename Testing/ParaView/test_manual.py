# SPDX-License-Identifier: GPL-3.0-or-later
"""The Python in the README and the manual runs, and the reference is complete."""
import json
import re
import shutil

import pytest
from paraview import simple

from helpers import ROOT, output

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", [page for page in PAGES if "```python\nfrom" in page.read_text()
                                  or "```python\nsamples" in page.read_text()],
                         ids=lambda page: page.name)
def test_snippets_run(page, tmp_path, monkeypatch, messages):
    shutil.copytree(ROOT / "Examples/data", tmp_path / "Examples/data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(simple, "LoadDistributedPlugin", lambda name, ns: None)  # it is loaded; see test_package
    before, names = set(simple.GetSources()), dict(vars(simple))
    for snippet in re.findall(r"```python\n(?!import n)(.*?)```", page.read_text(), re.S):
        exec(snippet, names)
    made = [proxy for key, proxy in simple.GetSources().items() if key not in before]
    assert made and all(output(proxy).GetNumberOfPoints() > 0 for proxy in made)
    assert all("2 samples left out" in text for text in messages.take())  # the Meuse table lacks two values


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target


def test_the_reference_has_the_declared_values_and_defaults():
    rows = [line.split("|")[1:3] for line in (ROOT / "docs/filters.md").read_text().splitlines() if line[:3] == "| `"]
    for option in json.loads((ROOT / "Core/options.json").read_text()):
        name, default = option["name"], [float(word) for word in option["default"].split()]
        listed = [values for names, values in rows if f"`{name}`" in names]
        if "values" in option:
            assert re.findall("`(.*?)`", listed[0]) == option["values"] and default == [0], name
        elif name not in ("SamplingBounds", "ComputeHessian"):
            assert option["default"].replace(" ", ", ") in listed[0], name


def test_every_property_is_in_the_reference_and_has_a_tooltip():
    reference = (ROOT / "docs/filters.md").read_text() + (ROOT / "docs/files.md").read_text()
    makers = [make for name, make in vars(simple).items() if name.startswith(("NaturalNeighbor", "ScatteredPoints"))]
    assert len(makers) == 8
    for make in makers:
        proxy = getattr(simple.servermanager.sources if "Reader" in make.__name__ else simple.servermanager.filters,
                        make.__name__)()
        for name in (name for name in proxy.ListProperties() if not proxy.GetProperty(name).GetInformationOnly()):
            assert f"`{name}`" in reference, name
            assert proxy.GetProperty(name).GetDocumentation().GetDescription().strip(), name
