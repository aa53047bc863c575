# SPDX-License-Identifier: GPL-3.0-or-later
"""Warnings, and Core's messages as a Python user would write them."""
import difflib
import functools
import pathlib
import re
import sys
import warnings
from typing import Dict, Iterable, Mapping, Pattern, Sequence, Tuple

from ._table import options, plain, snake

HERE = str(pathlib.Path(__file__).parent)
# Advice that only ParaView can follow.
PHRASES = {r"exchange the reader's XColumn and YColumn": "exchange them",
           r",? with the reader's .Column and .Column( or a Transform)?": "",
           r"\(raise CellSize, or lower SamplingDimensions\) ": "",
           r"apply Slice to it": "give a slice of it",
           r", such as a Poly Line Source": "",
           r" Apply Table To Points to a table first\.": ""}


class SampleWarning(UserWarning):
    """Samples were left out or merged, or a result is blank."""


class OptionWarning(UserWarning):
    """An option or an argument has no effect, or not the one that it seems to have."""


def warn(notes: Sequence[str], kind: type = SampleWarning) -> None:
    """At the caller's line."""
    if notes:
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_code.co_filename.startswith(HERE):
            frame, level = frame.f_back, level + 1
        warnings.warn(" ".join(notes), kind, stacklevel=level)


def suggestion(wrong: object, names: Iterable[str]) -> str:
    known = {plain(name): name for name in names}
    close = difflib.get_close_matches(plain(wrong), known, 1, 0.7) or [
        name for name in known if len(plain(wrong)) > 3 and plain(wrong) in name] or difflib.get_close_matches(
        plain(wrong), known, 1)
    return f" Did you mean '{known[close[0]]}'?" if close else ""


@functools.lru_cache(maxsize=None)
def vocabulary() -> Tuple[Pattern[str], Dict[str, str]]:
    """What finds the names of options and values, and the values in Python. It also finds what is in quotes."""
    values = {label: repr(snake(label)) for option in options().values() for label in option.labels if label != "None"}
    names = sorted([*(option.label for option in options().values()), "Boundary", "Faults", "Breaklines", *values],
                   key=len, reverse=True)
    return re.compile(rf"(?<!\w)'[^']*'|\b({'|'.join(names)})\b"), values


def in_python(text: str, typed: Mapping[str, str]) -> str:
    """`typed` has the caller's names for some options, by their plain names."""
    pattern, values = vocabulary()
    for phrase, other in PHRASES.items():
        text = re.sub(phrase, other, text)

    def spelled(match: "re.Match[str]") -> str:
        word, starts_sentence = match[1], text[:match.start()].rstrip()[-1:] in ("", ".")
        if not word or (word in values and starts_sentence and " " not in word):
            return match[0]
        return values.get(word) or typed.get(plain(word)) or snake(word)
    return pattern.sub(spelled, text)
