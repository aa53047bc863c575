// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/MakeGeometry.h"

#include <string>

#include "domains/Triangulated.h"
#include "line/Line.h"
#include "samples/AffineHull.h"
#include "sphere/Sphere.h"
#include "surface/Thickened.h"

namespace natural_neighbor {

void checkSpan(const Sites& sites, const Placement& placement, const Vector& rounding) {
  const Index needed = placement.domain == Domain::Line ? 1 : placement.dimension() + 1;
  const std::string domain = name(placement.domain);
  if (sites.size() < needed) {
    throw Error(ErrorCode::TooFewSamples, "Too few samples: the domain " + domain + " needs at least " +
                                              std::to_string(needed) + " at distinct positions, and has " +
                                              std::to_string(sites.size()) +
                                              ". Add samples, or choose another Domain.");
  }
  if (placement.domain == Domain::Line || placement.spherical()) {
    return;
  }
  const auto spanOf = [&](std::size_t stride, double margin) {
    const auto pointAt = [&](std::size_t i) { return sites.positions[i * stride]; };
    return affineHull(sites.size() / stride, pointAt, margin * rounding).dimension;
  };
  const int wanted = placement.dimension();
  const int span =
      spanOf(sites.size() / 256 + 1, 100) >= wanted ? wanted : spanOf(1, 1);  // a few mostly tell
  if (span < 2) {
    throw Error(ErrorCode::Degenerate,
                "The samples are collinear in the domain " + domain +
                    ". Set Domain to Line, add samples off their line, or set AxisScale if "
                    "the axes have very different units.");
  }
  if (span < 3 && placement.domain == Domain::Volume) {
    throw Error(
        ErrorCode::Degenerate,
        "The samples are coplanar, so they fill no volume. Set Domain to Automatic or Best Fit Plane.");
  }
}

Rounding roundingIn(const Frame& frame, bool singlePrecision) {
  // Of the samples' size. A slope across such a side keeps four digits of a float's seven. Wider samples,
  // such as most of an ocean, are fitted as they are, so that their splines go by true distances.
  constexpr double kThinnest = 1e-4;
  return {frame.rounding(singlePrecision), frame.arithmeticRounding(),
          frame.stretchTo(kThinnest * frame.size())};
}

std::unique_ptr<const Geometry> makeGeometry(Sites sites, const Placement& placement, const Frame& frame,
                                             const Runner& runner) {
  const Rounding rounding = roundingIn(frame, placement.singlePrecision);
  checkSpan(sites, placement, rounding.stored);
  runner.endPhase("merging");
  switch (placement.domain) {
    case Domain::Line:
      return std::make_unique<Line>(std::move(sites), rounding);
    case Domain::Volume:
      return std::make_unique<Triangulated<3>>(std::move(sites), rounding, runner);
    case Domain::Surface:
      if (placement.thickening != Point{0, 0, 0}) {
        return std::make_unique<Thickened>(std::move(sites), rounding, toVector(placement.thickening));
      }
      return std::make_unique<Surface>(std::move(sites), rounding);
    case Domain::Sphere:
    case Domain::LongitudeLatitude:
      if (auto sphere = std::make_unique<Sphere>(std::move(sites), rounding, runner); sphere->hasArea()) {
        return sphere;
      }
      throw Error(ErrorCode::Degenerate,
                  "The samples lie on one great circle, so they cover no part of the sphere. Add samples "
                  "off it, or set Domain to Line or a plane.");
    default:
      return std::make_unique<Triangulated<2>>(std::move(sites), rounding, runner);
  }
}

}  // namespace natural_neighbor
