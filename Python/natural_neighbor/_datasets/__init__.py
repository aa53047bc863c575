# SPDX-License-Identifier: GPL-3.0-or-later
"""VTK's datasets on their way to Core and back, for `resample` and the portable plugin."""
