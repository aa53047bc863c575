# SPDX-License-Identifier: GPL-3.0-or-later
"""Has CMake build the package, unless NN_PACKAGE names a finished one, and NN_WHEEL_TAG its platform."""
import os
import pathlib
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from typing import Tuple

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

ROOT = pathlib.Path(__file__).resolve().parent


def build_package(folder: str) -> str:
    if not shutil.which("cmake"):
        sys.exit("CMake is missing. On Debian and Ubuntu, the packages cmake and g++ have it and the compiler.")
    subprocess.run(["cmake", "-S", str(ROOT), "-B", folder, "-DNN_BUILD_PLUGIN=OFF"], check=True)
    subprocess.run(["cmake", "--build", folder, "--config", "Release", "--target", "NaturalNeighborPython", "-j",
                    os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count()))], check=True)
    return os.path.join(folder, "python", "natural_neighbor")


class Build(build_py):  # type: ignore[misc]
    def run(self) -> None:
        target = os.path.join(self.build_lib, "natural_neighbor")
        shutil.rmtree(target, ignore_errors=True)  # it may have another platform's Core
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(os.environ.get("NN_PACKAGE") or build_package(folder), target,
                            ignore=shutil.ignore_patterns("__pycache__"))


class Wheel(bdist_wheel):  # type: ignore[misc]
    """For one platform, and any Python."""

    def get_tag(self) -> Tuple[str, str, str]:
        own = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        return "py3", "none", os.environ.get("NN_WHEEL_TAG", own)


class Binary(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


setup(cmdclass={"build_py": Build, "bdist_wheel": Wheel}, distclass=Binary,
      options={"build": {"build_base": "build/setuptools"}})
