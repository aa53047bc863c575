// SPDX-License-Identifier: GPL-3.0-or-later
// The ways in which samples may stand above one another.
#pragma once

#include "placement/Survey.h"

namespace natural_neighbor {

/// Sees Z alone, in units of its deviation.
View heightView(const Vectors& drawn);

/// For each probe that has another sample straight above or below it, how far that is in `heightView`.
std::vector<double> verticalGaps(const Cloud& cloud, const Vectors& drawn);
bool standInColumns(const Cloud& cloud, const Vectors& drawn);

/// Whether samples lie along lines that each run steeply through much of their heights, as boreholes do.
/// A track over the ground rises and falls.
bool runDownLines(const Cloud& cloud, const Vectors& drawn);

/// The share of the samples that have another far above or below them, by a slope that little ground has.
double shareAboveOthers(const Vectors& drawn);

/// Whether ten straight lines hold the samples. So few fit a surface of some kind, whatever they are.
bool lieOnFewLines(const Vectors& drawn);

/// Whether most samples lie on long lines that are straight in space, however many those are.
bool lieOnStraightLines(const Vectors& drawn);

/// Whether the samples lie in clumps that each fill a little volume, or at too few places to show a sheet.
bool lieInClumps(const Vectors& drawn);

/// Whether most probes have their nearest sample across a sheet with these normals, and not along it.
bool nearestLieAcross(const Vectors& probes, const View& view, const Cloud& cloud, const Vectors& drawn,
                      const Vectors& normals);

/// Whether samples stand above one another: in columns, along steep lines, or in a few level layers.
bool areStacked(const Cloud& cloud, const Vectors& drawn);

/// Whether samples that are all but flat form layers. `along` sees the flat, and `across` the rest.
/// Heights within `rounding` of one another may be one.
bool formLayers(const Cloud& cloud, const Vectors& drawn, const View& along, const View& across,
                double rounding);

}  // namespace natural_neighbor
