# SPDX-License-Identifier: GPL-3.0-or-later
"""The options of one call: checked, in one spelling, and with a word for each that would be ignored."""
import inspect
import textwrap
from typing import Any, Callable, Collection, Dict, Iterator, Mapping, Optional, Sequence, Tuple, TypeVar

import numpy as np

from . import _table
from ._table import ANYWHERE, OTHER_FILTERS, Option, plain
from ._words import OptionWarning, in_python, suggestion, warn

Documented = TypeVar("Documented", bound=Callable[..., object])
WITHOUT_GRADIENTS = ("sibson", "laplace", "barycentric", "nearest")
WITH_WALLS = ("XY Plane", "XZ Plane", "YZ Plane", "Best Fit Plane", "Sphere", "Longitude Latitude")
OF_TOTALS = ("method", "domain", "axis_scale", "axis_rotation", "period", "number_of_threads", "use_null_value")


class Settings:
    """As a context, it puts the errors that pass it into the caller's words."""

    def __init__(self, given: Mapping[str, Any], scope: int, others: Collection[str] = (),
                 names: Optional[Mapping[str, str]] = None) -> None:
        """`others` are the call's own keywords, and `names` those of them that stand for a filter's property."""
        self.values: Dict[str, Any] = {}
        self.typed = dict(names or {})
        for name, value in given.items():
            option = _table.options().get(plain(name))
            if not option:
                known = [*(each.name for each in _table.options().values() if each.scope <= scope), *others]
                raise ValueError(f"There is no option '{name}'.{suggestion(name, known)} "
                                 f"The options are {', '.join(known)}.")
            if scope == ANYWHERE and option.scope != ANYWHERE:
                instead = f"Give {self.typed[plain(name)]}" if plain(name) in self.typed else "Leave it out"
                raise ValueError(f"{name} is an option for datasets. {instead}, or use resample.")
            if option.name in self.values:
                warn([f"{self.typed[plain(name)]} has no effect: {name} is the same option."], OptionWarning)
            self.typed[plain(name)] = name
            self.values[option.name] = self._checked(option, name, value)
        for name, switch, on in (("query_weight", "query_weight_mode", "constant"),
                                 ("null_value", "use_null_value", True)):
            if name in self.values:
                self.values.setdefault(switch, on)

    @staticmethod
    def _checked(option: Option, name: str, value: Any) -> Any:
        if option.labels:
            for number, each in enumerate(option.values):
                if plain(value) in (plain(each), str(number)) or (np.isscalar(value) and value == number):
                    return each
            raise ValueError(f"{name} cannot be {value!r}.{suggestion(value, option.values)} "
                             f"Choose one of {', '.join(map(repr, option.values))}.")
        if "list" in option.annotation and value is not None:
            if isinstance(value, (bool, np.bool_)):
                raise ValueError(f"{name} takes the names of arrays, and not {value}.")
            return [value] if isinstance(value, str) else list(value)
        return int(value) if option.annotation == "bool" and isinstance(value, str) and value.isdigit() else value

    def __getitem__(self, name: str) -> Any:
        return self.values.get(name, _table.options()[plain(name)].default)

    def has(self, name: str) -> bool:
        """Whether an option is not at its default."""
        return name in self.values and not np.array_equal(self.values[name], _table.options()[plain(name)].default)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: Optional[BaseException], trace: object) -> None:
        if isinstance(error, ValueError) and len(error.args) == 1 and isinstance(error.args[0], str):
            error.args = (in_python(error.args[0], self.typed),)

    def tell(self, notes: Sequence[str]) -> None:
        warn([in_python(note, self.typed) for note in notes])

    def uses_gradients(self) -> bool:
        return (self["method"] not in WITHOUT_GRADIENTS or self["extrapolation"] in ("linear", "smooth")
                or bool(self["smooth_rim"]))

    def warn_of_idle(self, domain: str, features: Collection[str], more: Sequence[Tuple[str, str]] = ()) -> None:
        """`features` are those of Core's table that are no options here. `more` are further options, with reasons."""
        reasons = dict([*((name, why) for name, why in self._idle(domain, features) if self.has(name)), *more])
        warn([f"{self.typed.get(plain(name), name)} has no effect: {in_python(why, self.typed)}"
              for name, why in reasons.items()], OptionWarning)

    def _idle(self, domain: str, features: Collection[str]) -> Iterator[Tuple[str, str]]:
        """The options that would change nothing, whether they are set or not."""
        if "TotalsAlone" in features:
            yield from ((option.name, "totals are shared out, and not interpolated.")
                        for option in _table.options().values()
                        if option.scope == ANYWHERE and option.name not in (*OF_TOTALS, "null_value"))
        used = {plain(name) for name in (domain, self["method"], *features, *["Outline"] * self.has("outline"))}
        for rule in _table.read("combinations.json"):
            if rule["is"] == "idle" and used & set(map(plain, rule["with"])):
                yield _table.snake(rule["feature"]), rule["words"][0].lower() + rule["words"][1:]
        yield from ((option.name, "it is an option of another filter.")
                    for option in _table.options().values() if option.scope == OTHER_FILTERS)
        unfitted = f"Method {self['method']!r} takes no gradients. Choose one that does, such as Farin C1."
        at_points, bounded = self["sample_location"] == "points", "Boundary" in features
        yield from ((name, why) for name, idle, why in [
            ("gradient_fit", not self.uses_gradients(), unfitted),
            ("gradient_fit", self["method"] == "automatic", "Method Automatic chooses the fit too."),
            ("use_input_gradients", not self.uses_gradients() and not self["compute_error"], unfitted),
            ("outline", bounded, "the Boundary takes its place."),
            ("outline_length", self["outline"] != "concave" or bounded, "it is for Outline Concave."),
            ("extrapolation", domain in WITH_WALLS and (bounded or self.has("outline")),
             "in a plane or on a sphere, no value reaches past a Boundary or an Outline."),
            ("smoothing_length", not self.has("smoothing"), "it is for Smoothing."),
            ("uncertainty_array", not self.has("smoothing"), "it is for Smoothing."),
            ("angle_period", "AngleArrays" not in features, "it is for AngleArrays."),
            ("axis_rotation", len(set(np.ravel(self["axis_scale"]))) == 1, "it turns an AxisScale whose axes differ."),
            ("query_weight_mode", "WeightArray" not in features and "query_weight" not in self.values,
             "the samples have no weights. Give WeightArray."),
            ("query_weight", "WeightArray" not in features, "the samples have no weights. Give WeightArray."),
            ("query_weight", self["query_weight_mode"] != "constant", "it is for QueryWeightMode Constant."),
            ("null_value", not self["use_null_value"], "UseNullValue is off."),
            ("estimate_normals", domain != "Surface", f"it is for the Domain Surface, and this is {domain}."),
            ("point_arrays", not at_points, "the samples are cells. Give CellArrays."),
            ("cell_arrays", at_points, "the samples are points. Set SampleLocation to Cell Centers."),
        ] if idle)


def drop_all_but_values(options: Dict[str, Any], call: str) -> None:
    """For a call that has no place for errors and gradients."""
    for name in [name for name in options if plain(name) in ("computeerror", "computegradient") and options[name]]:
        warn([f"{name} has no effect: {call} gives values alone. Use an Interpolator."], OptionWarning)
        del options[name]


def with_options(scope: int) -> Callable[[Documented], Documented]:
    """Adds the options to the docstring and to the signature of a function or a class, for `help`."""
    def add(target: Documented) -> Documented:
        options = [option for option in _table.options().values() if option.scope <= scope]
        function: Any = vars(target)["__init__"] if isinstance(target, type) else target
        signature = inspect.signature(function)
        *named, rest = signature.parameters.values()
        function.__signature__ = signature.replace(parameters=[*named, *(
            inspect.Parameter(option.name, inspect.Parameter.KEYWORD_ONLY, default=option.default,
                              annotation=option.annotation)
            for option in options if option.name not in signature.parameters), rest])
        entries = [f"{option.name} : {', '.join(map(repr, option.values)) or option.annotation}; "
                   f"default {option.default!r}\n" + textwrap.indent(textwrap.fill(option.help, 100), "    ")
                   for option in options]
        target.__doc__ = "\n".join([inspect.cleandoc(target.__doc__ or ""), "", "Options", "-------", *entries])
        return target
    return add
