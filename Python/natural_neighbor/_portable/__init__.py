# SPDX-License-Identifier: GPL-3.0-or-later
"""The portable plugin's filters, which need VTK alone, and what fits them into ParaView."""
