#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Writes the types of the Python package's options, for editors, from Core/options.json.

Usage: write_options.py [--check]
"""
import importlib.util
import json
import pathlib
import sys
import textwrap
from typing import Any, Iterator, List

ROOT = pathlib.Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "Python/natural_neighbor"
HEAD = '''# SPDX-License-Identifier: GPL-3.0-or-later
"""The options' types, for editors. Scripts/write_options.py makes this file from Core/options.json."""
from typing import Literal, Optional, TypedDict

from numpy.typing import ArrayLike
'''


def load(name: str) -> Any:
    """A module of the package, without the package's Core."""
    spec = importlib.util.spec_from_file_location(name, PACKAGE / f"{name}.py")
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def entries(options: List[Any]) -> Iterator[str]:
    for option in options:
        yield from textwrap.wrap(f"{option.name}: {option.annotation}", 120, initial_indent=" " * 4,
                                 subsequent_indent=" " * len(f"    {option.name}: Literal["))
        yield from textwrap.wrap(f'"""{option.help} The default is {option.default!r}."""', 120,
                                 initial_indent=" " * 4, subsequent_indent=" " * 4)


def main() -> int:
    sys.dont_write_bytecode = True
    table = load("_table")
    options = table.options_in(json.loads((ROOT / "Core/options.json").read_text()))
    text = "\n".join([HEAD, "", "class OptionsButMethod(TypedDict, total=False):",
                      *entries([option for option in options[1:] if option.scope == table.ANYWHERE]), "", "",
                      "class Options(OptionsButMethod, total=False):", *entries(options[:1]), "", "",
                      "class DatasetOptions(Options, total=False):",
                      *entries([option for option in options if option.scope == table.DATASETS]), ""])
    path = PACKAGE / "_options.py"
    if "--check" not in sys.argv:
        path.write_text(text)
    elif path.read_text() != text:
        print(f"{path.name} is out of date. Run Scripts/write_options.py.", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
