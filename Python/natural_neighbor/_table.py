# SPDX-License-Identifier: GPL-3.0-or-later
"""Core's tables of options and of their combinations, in Python's spelling."""
import functools
import json
import pathlib
import re
from typing import Any, Dict, List, NamedTuple, Tuple

ANYWHERE, DATASETS, OTHER_FILTERS = range(3)
SCOPES = {**dict.fromkeys(["SampleLocation", "QueryLocation", "UseInputGradients", "EstimateNormals"], DATASETS),
          **dict.fromkeys(["UseInputBounds", "SamplingBounds", "SamplingDimensions", "CellSize", "MergeInCells",
                           "ComputeHessian", "GatherLimit"], OTHER_FILTERS)}
# The filters' properties that Core does not hold, because they concern VTK's data.
OF_DATASETS = [
    ("PointArrays", "names", "", "The point arrays to interpolate. None takes all numeric ones."),
    ("CellArrays", "names", "", "The same for samples at the centres of cells."),
    ("CategoricalArrays", "names", "", "Arrays of classes: a query gets the class with the greatest coordinate."),
    ("AngleArrays", "names", "", "Arrays of directions."),
    ("EastNorthArrays", "names", "", "On a sphere, arrays whose components point east, north and perhaps up."),
    ("TotalArrays", "names", "", "Arrays of amounts, which are shared among the destination's points."),
    ("WeightArray", "name", "", "The array of the samples' power weights, which are squared lengths."),
    ("UncertaintyArray", "name", "", "The array of the samples' standard errors, for smoothing. 0 means exact."),
    ("MarkBlankPointsAndCells", "flag", "0", "Hide the points without a value, and the cells that have one."),
    ("PassPointArrays", "flag", "0", "Keep the destination's own point arrays."),
    ("PassCellArrays", "flag", "0", "Keep the destination's own cell arrays."),
    ("PassFieldArrays", "flag", "1", "Keep the destination's own field arrays."),
    ("GatherLimit", "integer", "200000", "Under MPI, each rank takes all samples up to this many.")]


class Option(NamedTuple):
    name: str
    label: str  # as Core and ParaView spell it
    labels: Tuple[str, ...]  # of its values, if it is a choice
    annotation: str
    default: Any
    help: str
    scope: int
    in_core: bool

    @property
    def values(self) -> List[str]:
        return [snake(label) for label in self.labels]


def snake(label: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])| ", "_", label).lower()


def plain(name: object) -> str:
    """What all spellings of a name have in common."""
    return str(name).replace("_", "").replace(" ", "").lower()


def option_of(label: str, kind: str, default: str, text: str, labels: Tuple[str, ...] = (),
              in_core: bool = False) -> Option:
    numbers = [int(word) for word in default.split()]
    value: Any = None
    if kind == "choice":
        annotation, value = f"Literal[{', '.join(repr(snake(each)) for each in labels)}]", snake(labels[numbers[0]])
    elif not numbers:
        annotation = "Optional[str]" if kind == "name" else "Optional[list[str]]"
    elif numbers[1:]:
        annotation, value = "ArrayLike", tuple(numbers)
    else:
        annotation = dict(flag="bool", integer="int", number="float")[kind]
        value = bool(numbers[0]) if kind == "flag" else numbers[0]
    return Option(snake(label), label, labels, annotation, value, text,
                  SCOPES.get(label, ANYWHERE if in_core else DATASETS), in_core)


def options_in(declared: List[Dict[str, Any]]) -> List[Option]:
    return [*(option_of(each["name"], each["type"], each["default"], each["help"], tuple(each.get("values", ())), True)
              for each in declared), *(option_of(*each) for each in OF_DATASETS)]


@functools.lru_cache(maxsize=None)
def read(name: str) -> Any:
    return json.loads((pathlib.Path(__file__).resolve().parent / name).read_text(encoding="utf-8"))


@functools.lru_cache(maxsize=None)
def options() -> Dict[str, Option]:
    """By their plain names."""
    return {plain(option.name): option for option in options_in(read("options.json"))}
