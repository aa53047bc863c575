# SPDX-License-Identifier: GPL-3.0-or-later
"""What the tests and the benchmarks share."""
import os
from typing import Any, Dict

import numpy as np


def franke(points: Any) -> Any:
    """Franke's test function (1979) on the unit square."""
    x, y = 9 * points[:, 0], 9 * points[:, 1]
    return (0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4) + 0.75 * np.exp(-(x + 1) ** 2 / 49 - (y + 1) / 10)
            + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4) - 0.2 * np.exp(-(x - 4) ** 2 - (y - 7) ** 2))


OF_MPI = ("OMPI_", "PMIX_", "ORTE_", "PRTE_")


def mpi_environment() -> Dict[str, str]:
    """For a new MPI job. This process may be one itself, which the next must not take for its own."""
    return dict({name: value for name, value in os.environ.items() if not name.startswith(OF_MPI)},
                OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                OMPI_MCA_rmaps_base_oversubscribe="1", OMPI_MCA_mpi_yield_when_idle="1", OMPI_MCA_btl="self,vader",
                PRTE_MCA_rmaps_default_mapping_policy=":oversubscribe")
