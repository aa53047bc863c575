// SPDX-License-Identifier: GPL-3.0-or-later
#include "options/Combinations.h"

#include "NaturalNeighbor/Boundaries.h"
#include "NaturalNeighbor/Error.h"

namespace natural_neighbor {
namespace {

constexpr std::uint64_t bitsOf(std::initializer_list<Feature> features) {
  std::uint64_t bits = 0;
  for (const Feature feature : features) {
    bits |= std::uint64_t{1} << static_cast<int>(feature);
  }
  return bits;
}

}  // namespace

Features::Features(Domain domain) : domain_(domain) {
  *this = with(Feature::AxisPlane, domain >= Domain::XYPlane && domain <= Domain::YZPlane)
              .with(Feature::BestFitPlane, domain == Domain::BestFitPlane)
              .with(Feature::Volume, domain == Domain::Volume)
              .with(Feature::Line, domain == Domain::Line)
              .with(Feature::Surface, domain == Domain::Surface)
              .with(Feature::Sphere, domain == Domain::Sphere)
              .with(Feature::LongitudeLatitude, domain == Domain::LongitudeLatitude);
}

Features::Features(const Placement& placement, const SampleOptions& options, bool weighted)
    : Features(placement.domain) {
  const Boundaries* lines = options.boundaries.get();
  *this = with(Feature::WeightArray, weighted)
              .with(Feature::Boundary, lines && lines->encloses() && options.outline != Outline::InputCells)
              .with(Feature::BoundaryOfLines, lines && !lines->boundary.empty())
              .with(Feature::Faults, lines && !lines->faults.empty())
              .with(Feature::Breaklines, lines && !lines->breaklines.empty())
              .with(Feature::Outline, options.outline != Outline::ConvexHull)
              .with(Feature::Period, options.periodic())
              .with(Feature::DuplicatesMinimum, options.duplicates == Duplicates::Minimum)
              .with(Feature::DuplicatesMaximum, options.duplicates == Duplicates::Maximum)
              .with(Feature::MergeInCells, options.mergeInCells.has_value());
}

Features Features::with(Feature feature, bool used) const {
  Features more = *this;
  more.used_ |= used ? bitsOf({feature}) : 0;
  return more;
}

Features Features::with(Method method) const {
  return with(Feature::Barycentric, method == Method::Barycentric)
      .with(Feature::Nearest, method == Method::Nearest)
      .with(Feature::HiyoshiC2, method == Method::HiyoshiC2);
}

void Features::check() const {
  if (const char* found = find(Verdict::Refused, nullptr)) {
    const std::string blank = "{domain}";
    std::string words = found;
    const std::size_t at = words.find(blank);
    throw Error(ErrorCode::Unsupported,
                at == std::string::npos ? words : words.replace(at, blank.size(), name(domain_)));
  }
}

const char* Features::find(Verdict verdict, const Feature* about) const {
  /// It applies if its feature is used with any of `with`, and in any of `in` unless that is empty.
  struct Rule {
    Feature feature;
    std::uint64_t with, in;
    Verdict verdict;
    const char* words;
  };
  static constexpr Rule kRules[] = {
#include "Combinations.inc"  // made from combinations.json
  };
  for (const Rule& rule : kRules) {
    if (rule.verdict == verdict && (!about || rule.feature == *about) &&
        (used_ & bitsOf({rule.feature})) != 0 && (used_ & rule.with) != 0 &&
        (rule.in == 0 || (used_ & rule.in) != 0)) {
      return rule.words;
    }
  }
  return nullptr;
}

}  // namespace natural_neighbor
