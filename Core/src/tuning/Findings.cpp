// SPDX-License-Identifier: GPL-3.0-or-later
#include "tuning/Findings.h"

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Placement.h"

namespace natural_neighbor {

Fingerprint fingerprintOf(const Samples& samples, const SampleOptions& options) {
  Fingerprint print;
  const Placement& place = *options.placement;
  print.addAll(samples.points, samples.weights, options.duplicates, options.mergeTolerance, options.outline,
               options.outlineLength, options.period, options.boundaries != nullptr);
  print.addAll(place.domain, place.axisScale, place.axisRotation, place.origin, place.axes[0], place.axes[1],
               place.flat, place.bounds.lower, place.bounds.upper, place.extent.lower, place.extent.upper,
               place.singlePrecision, place.limit, place.printing, place.radius, place.thickening,
               place.learned, place.givenScale, place.givenRotation, place.ownUnits[0], place.ownUnits[1],
               place.ownUnits[2]);
  if (const Boundaries* lines = options.boundaries.get()) {
    for (const Chains* chains : {&lines->boundary, &lines->polygons, &lines->faults, &lines->breaklines}) {
      print.addAll(chains->points, chains->ends);
    }
    print.addAll(lines->singlePrecision, lines->blockEnds);
    for (const auto& [name, values] : lines->values) {
      print.addAll(std::vector(name.begin(), name.end()), values);
    }
  }
  return print;
}

}  // namespace natural_neighbor
