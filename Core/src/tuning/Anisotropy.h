// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "samples/Metric.h"
#include "tuning/Subsample.h"

namespace natural_neighbor {

/// `options`, which have a placement, with that metric in place of their own.
SampleOptions withMetric(SampleOptions options, const Metric& metric);

/// Metrics in which the field's slopes are more alike in all directions, the mildest first. None if they are
/// so already. They keep the size of a unit square or cube.
std::vector<Metric> evenMetrics(const Subsample& subsample, const Runner& runner);

}  // namespace natural_neighbor
