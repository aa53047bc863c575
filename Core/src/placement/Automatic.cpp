// SPDX-License-Identifier: GPL-3.0-or-later
// The first rule that fits is taken. docs/domains.md has them as a table.
#include "placement/Automatic.h"

namespace natural_neighbor {

Choice chooseDomain(Evidence& samples, const Purpose& purpose) {
  if (samples.span() == 1) {
    return {Domain::Line};
  }
  if (samples.span() == 2) {
    return {samples.flatAcross(2)   ? Domain::XYPlane
            : samples.flatAcross(1) ? Domain::XZPlane
            : samples.flatAcross(0) ? Domain::YZPlane
                                    : Domain::BestFitPlane};
  }
  if (!purpose.hasFields) {
    return {Domain::XYPlane};
  }
  if (purpose.takesSphere && samples.queriesOnSphere()) {
    return {Domain::Sphere};
  }
  if (purpose.takesSurface && samples.queriesOnSheet()) {
    return {Domain::Surface};
  }
  if (samples.heightField()) {
    return {Domain::XYPlane};
  }
  if (samples.queriesOnlyOnTheMap() && !samples.stacked()) {
    return {Domain::XYPlane, true};
  }
  // Within a sphere of samples, all are neighbors of every query, and an image would take hours.
  if (purpose.takesSphere && purpose.isImage && samples.manyOnSphere()) {
    return {Domain::Sphere, true};
  }
  return {Domain::Volume};
}

}  // namespace natural_neighbor
