# SPDX-License-Identifier: GPL-3.0-or-later
"""What is installed works without the checkout."""
import os
import pathlib
import re
import shutil
import subprocess

import pytest

from helpers import ROOT

BUILD = os.environ["NN_BUILD"]
CONF = pathlib.Path(re.search(r"/usr/(.*)", pathlib.Path(BUILD, "Package/triggers").read_text())[1])


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def check_that_paraview_finds_it(prefix):
    """ParaView looks beside its own program, so a copy of that stands in for one in this prefix.

    Debian 13's looks in one fixed place, and so is handed the last line of the file that would lie there.
    """
    (prefix / "bin").mkdir(exist_ok=True)
    shutil.copy(os.environ["NN_PVPYTHON"], prefix / "bin")
    environment = dict(os.environ, PYTHONHOME=str(pathlib.Path(os.environ["NN_PVPYTHON"]).parents[1]))
    if CONF.parent.name != "bin":
        environment["PV_PLUGIN_CONFIG_FILE"] = str(prefix / CONF.parent / (prefix / CONF).read_text().split()[-1])
    assert "(512, 512, 1)" in run(prefix / "bin/pvpython", "--dr", "-c", """
from paraview.simple import *
LoadDistributedPlugin("NaturalNeighbor", ns=globals())
grid = NaturalNeighborResampleToImage(Input=Plane())
grid.UpdatePipeline()
print(grid.GetClientSideObject().GetOutputDataObject(0).GetDimensions())""", env=environment)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    (prefix / CONF.parent).mkdir(parents=True)
    (prefix / CONF).write_text("others.xml")
    for _ in range(2):
        run("cmake", "--install", BUILD, "--prefix", prefix)
    return prefix


def test_cmake_install(installed):
    lines = (installed / CONF).read_text().splitlines()
    assert len(lines) == 2 and lines[0] == "others.xml"
    check_that_paraview_finds_it(installed)


@pytest.mark.parametrize("program, printed", [
    (re.search(r"```cpp\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)[1], "23.5 23.5"),
    ((ROOT / "Testing/Outside/release_0_1.cpp").read_text(), "2.5 4 9 2 3 12 3 0 1 Laplace 1")], ids=["manual", "0.1"])
def test_a_program_builds_against_the_library(program, printed, installed, tmp_path):
    (tmp_path / "main.cpp").write_text(program)
    run("cmake", "-S", ROOT / "Testing/Outside", "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={installed}",
        f"-DSOURCE={tmp_path / 'main.cpp'}")
    run("cmake", "--build", tmp_path)
    assert run(tmp_path / "outside").split() == printed.split()


def test_the_tarball(tmp_path):
    run("cpack", "-G", "TGZ", "-B", tmp_path, cwd=BUILD)
    run("tar", "-xf", *tmp_path.glob("*.tar.gz"), "--strip-components=1", cwd=tmp_path)
    check_that_paraview_finds_it(tmp_path)


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="this is no Debian system")
def test_the_deb(tmp_path):
    run("cpack", "-G", "DEB", "-B", tmp_path, cwd=BUILD)
    root = tmp_path / "root"
    run("dpkg-deb", "--raw-extract", *tmp_path.glob("*.deb"), root)
    assert all(name in (root / "DEBIAN/control").read_text() for name in ("paraview (>=", "libhwy1", "libtbb12"))
    (root / "usr" / CONF.parent).mkdir(parents=True)
    run(root / "DEBIAN/postinst", "configure", env=dict(os.environ, DPKG_ROOT=str(root)))
    check_that_paraview_finds_it(root / "usr")
    run(root / "DEBIAN/postrm", "remove", env=dict(os.environ, DPKG_ROOT=str(root)))
    assert not (root / "usr" / CONF).exists()
