// SPDX-License-Identifier: GPL-3.0-or-later
// Spheres and ellipsoids through samples.
#pragma once

#include <optional>

#include "placement/Survey.h"

namespace natural_neighbor {

/// Whether a few samples and `queries` lie on one ellipsoid. Patches cannot tell that of so few.
bool lieOnEllipsoid(const Vectors& queries, const Vectors& drawn);

struct Ball {
  Vector centre = Vector::Zero();
  double radius = 0;
  double sagitta = 0;  ///< how far the samples bulge out of a plane
};

/// The sphere that the samples lie on, if there is one. `rounding` is a distance.
std::optional<Ball> sphereThrough(const Vectors& drawn, double rounding);
bool lieOnSphere(const Vectors& queries, const Ball& ball);

/// Whether the samples of a sphere are really layers in a thin shell.
bool areStackedOn(const Ball& ball, const Cloud& cloud, const Vectors& drawn);

}  // namespace natural_neighbor
