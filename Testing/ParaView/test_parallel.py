# SPDX-License-Identifier: GPL-3.0-or-later
"""Under MPI, and through a server, every filter gives the serial answer."""
import os
import pathlib
import pickle
import signal
import socket
import subprocess
import time

import numpy as np
import pytest

from clouds import mpi_environment

PROGRAMS = pathlib.Path(os.environ["NN_PVPYTHON"]).parent
CASES = pathlib.Path(__file__).with_name("parallel_cases.py")
MPI = mpi_environment()


def launcher(ranks):
    if not os.environ.get("NN_MPIEXEC"):
        pytest.skip("this ParaView has no MPI")
    return [os.environ["NN_MPIEXEC"], "-n", str(ranks)]


def run(command):
    result = subprocess.run(command, env=MPI, capture_output=True, text=True, timeout=400)
    return "\n".join(line for line in (result.stdout + result.stderr).splitlines() if "WARN|" not in line)


def results(folder):
    """Each case's rows, from all ranks, in an order that does not depend on the split."""
    cases = {}
    for path in sorted(folder.iterdir()):
        cases.setdefault(path.stem, []).extend(pickle.loads(path.read_bytes()))
    joined = {}
    for name, tables in cases.items():
        rows = {column: np.concatenate([table[column] for table in tables]) for column in (tables or [{}])[0]}
        rows.pop("vtkGhostType", None)
        keys = [rows[key] for key in ("QueryId", "SampleId", "id") if key in rows]
        if keys or "place" in rows:
            _, order = np.unique(np.column_stack(keys or [rows["place"].round(7)]), axis=0, return_index=True)
            rows = {column: values[order] for column, values in rows.items()}
        joined[name] = rows
    return joined


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    folder = tmp_path_factory.mktemp("serial")
    log = run([PROGRAMS / "pvpython", "--dr", CASES, folder])
    found = results(folder)
    assert "after" in found and [name for name, rows in found.items() if not rows] == ["error-all", "error-one"], log
    return found


def check(folder, serial, log, ranks):
    found = results(folder)
    assert found.keys() == serial.keys(), log
    for name, rows in serial.items():
        assert found[name].keys() == rows.keys(), name
        for column, values in rows.items():
            if values.dtype.kind == "f":
                np.testing.assert_allclose(found[name][column], values, atol=1e-9, err_msg=f"{name}: {column}",
                                           rtol=np.finfo(values.dtype).eps)
            else:
                np.testing.assert_array_equal(found[name][column], values, err_msg=f"{name}: {column}")
    read = [table for path in folder.glob("reader.*") for table in pickle.loads(path.read_bytes())]
    assert len(read) == ranks and sum(len(table["place"]) for table in read) == 155
    assert log.count("are collinear") >= ranks and log.count("has 2 values for") >= ranks, log


@pytest.mark.parametrize("ranks, mode", [(1, []), (2, []), (3, []), (4, []),
                                         (2, ["--symmetric"]), (4, ["--symmetric"])])
def test_pvbatch(ranks, mode, serial, tmp_path):
    check(tmp_path, serial, run([*launcher(ranks), PROGRAMS / "pvbatch", "--dr", *mode, CASES, tmp_path]), ranks)


def test_pvserver(serial, tmp_path, tmp_path_factory):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    log = tmp_path_factory.mktemp("server") / "log"
    with log.open("w") as file:
        server = subprocess.Popen([*launcher(2), PROGRAMS / "pvserver", "--dr", f"--server-port={port}"], env=MPI,
                                  stdout=file, stderr=file, start_new_session=True)
    try:
        deadline = time.monotonic() + 120
        while "Accepting" not in log.read_text():
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        client = run([PROGRAMS / "pvpython", "--dr", CASES, tmp_path, str(port)])
        server.wait(60)
    finally:
        if server.poll() is None:
            os.killpg(server.pid, signal.SIGKILL)
    check(tmp_path, serial, client + log.read_text(), 2)
