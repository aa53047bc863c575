// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "region/SphereRings.h"
#include "sphere/Sphere.h"

namespace natural_neighbor {

/// What `concaveOutline` is in a plane. With a `length` of 0, it is the usual gap. Turning the sphere does
/// not change it.
SphereRings concaveOutline(const Sphere& sphere, double length);

SphereRings hullOf(const Sphere& sphere);

}  // namespace natural_neighbor
