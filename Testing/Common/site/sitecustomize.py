# SPDX-License-Identifier: GPL-3.0-or-later
"""ParaView 5.11.0 loads no Python plugin without this function, which Python 3.11 lacks."""
import inspect

vars(inspect).setdefault("getargspec", inspect.getfullargspec)
