# SPDX-License-Identifier: GPL-3.0-or-later
"""The reader of tables."""
import codecs
import os
import re
from typing import Any, Dict, List

import numpy as np

from .._library import Result, ask, texts_of
from .arrays import Column, attach, new_cells, new_points

VARIANTS = {"shiftjis": "cp932", "sjis": "cp932", "gbk": "gb18030", "gb2312": "gb18030", "big5": "cp950",
            "euckr": "cp949", "windows874": "cp874", "windows31j": "cp932"}  # Excel saves Windows' own


def parse(path: str, options: Dict[str, Any], heading: bool) -> Result:
    if not os.path.isfile(path):
        cause = "It is no regular file" if os.path.exists(path) else "No such file or directory"
        raise ValueError(cause + ". Set FileName to a file that can be read.")
    with open(path, "rb") as file:
        before = os.fstat(file.fileno())
        text = file.read(1 << 22 if heading else -1)
        after = os.fstat(file.fileno())
    if (before.st_mtime_ns, before.st_size) != (after.st_mtime_ns, after.st_size):
        raise ValueError("The file changed while it was read. Reload it when the program that writes it is done.")
    encoding = options["Encoding"]
    name = re.sub("[-_ ]", "", encoding.lower())
    if not re.fullmatch("|automatic|utf8|utf16.*|windows1252|cp1252|latin1|iso88591", name):
        try:
            "".encode(VARIANTS.get(name, encoding))  # some codecs are not for text
            codec = codecs.getincrementaldecoder(VARIANTS.get(name, encoding))()
            text, encoding = codec.decode(text, not heading).encode(), "UTF-8"
        except UnicodeDecodeError as error:
            line = 1 + text.count(b"\n", 0, error.start)
            raise ValueError(f"Line {line}: this is not valid {encoding}. Set Encoding to the file's own.") from None
        except LookupError:
            pass  # Core asks iconv, where there is one
    settings = [*(options[key] for key in ("XColumn", "YColumn", "ZColumn", "Delimiter", "DecimalSeparator")),
                encoding, *options.get("MissingValues", ())]
    return ask("read_table", text, len(text), texts_of(settings), len(settings), options["ProjectOntoSphere"], heading)


def column_choices(path: str, options: Dict[str, Any], axis: int) -> List[str]:
    try:
        found = parse(path, options, True)
        detected, names = found.texts("detected")[axis], found.texts("names")
    except (ValueError, OSError):  # reading meets the same fault, and reports it
        detected, names = "", []
    return [f"Automatic ({detected})" if detected else "Automatic", *["None"] * (axis == 2), *names]


def read(path: str, options: Dict[str, Any], output: Any) -> List[str]:
    try:
        found = parse(path, options, False)
    except (ValueError, OSError) as error:
        raise ValueError(f"Cannot read '{path}'. {error}") from None
    output.SetPoints(new_points(found.numbers("points")))
    count = output.GetNumberOfPoints()
    output.SetVerts(new_cells(np.ones(count, int), np.arange(count)))
    for index, name in enumerate(found.texts("names")):
        words = found.texts(f"words {index}")
        attach([Column(name, np.array(words, object) if words else found.numbers(f"numbers {index}"))],
               output.GetPointData())
    layout = found.texts("layout")
    if options["Encoding"] not in ("", "Automatic"):
        layout = [re.sub("^Encoding: .*", "Encoding: " + options["Encoding"], line) for line in layout]
    output.GetFieldData().AddArray(Column("ScatteredPointsLayout", np.array(layout, object)).to_vtk())
    return [f"In '{path}': {note}" for note in found.texts("notes")]
