# SPDX-License-Identifier: GPL-3.0-or-later
"""Usage: tidy.py CLANG_TIDY BUILD_FOLDER JOBS. Lints what that build would compile of our own code."""
import json
import pathlib
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Dict

ROOT = pathlib.Path(__file__).resolve().parents[1]


def passes(entry: Dict[str, str]) -> bool:
    words = shlex.split(entry["command"])
    flags = [*words[1:words.index("-o")], "-w"]  # warnings are the compiler's job
    result = subprocess.run([str(ROOT / "Scripts/check-once"), "tidy", program, entry["file"], *flags],
                            cwd=entry["directory"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode != 0:
        print(result.stdout, flush=True)
    return result.returncode == 0


program, folder, jobs = sys.argv[1], pathlib.Path(sys.argv[2]).resolve(), int(sys.argv[3])
entries = [entry for entry in json.loads((folder / "compile_commands.json").read_text())
           if "/Unity/" in entry["file"] or folder not in pathlib.Path(entry["file"]).parents]
with ThreadPoolExecutor(jobs) as pool:
    sys.exit(not all(list(pool.map(passes, entries))))
