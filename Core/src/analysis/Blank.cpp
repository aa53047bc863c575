// SPDX-License-Identifier: GPL-3.0-or-later
// Finds out why a result is blank, by trying some of its queries again with one thing changed.
#include "analysis/Blank.h"

#include <locale>
#include <sstream>

#include "evaluation/Evaluate.h"
#include "placement/Survey.h"

namespace natural_neighbor {
namespace {

using Bounds = Eigen::AlignedBox3d;

std::ostream& operator<<(std::ostream& text, const Bounds& box) {
  for (int axis = 0; axis < 3; ++axis) {
    text << (axis == 0 ? "" : ", ") << "XYZ"[axis] << " " << box.min()[axis] + 0.0;
    if (box.sizes()[axis] > 0) {
      text << " to " << box.max()[axis] + 0.0;
    }
  }
  return text;
}

bool looksLikeDegrees(const Bounds& box) {
  return box.min()[0] >= -360 && box.max()[0] <= 360 && box.min()[1] >= -90 && box.max()[1] <= 90;
}

bool looksLikeMetres(const Bounds& box) {
  return box.center().head<2>().cwiseAbs().maxCoeff() > 1e4;
}

/// Some of this rank's queries, which stand for `count`.
class Trials {
public:
  Trials(const Model& model, const Cloud& own, double share, Team* team)
      : model_(model), probes_(drawFrom(own, 128)), share_(share), team_(team) {}

  /// The share of all queries that would be valid.
  double valid(const QueryOptions& options) const {
    std::vector<Point> points;
    for (const Vector& probe : probes_) {
      points.push_back(toPoint(probe));
    }
    const Queries queries{points};
    const NeighborTable table =
        evaluateCoordinates(model_, *pointSource(queries, model_.frame(), Runner()), options, Runner());
    double count = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      count += table.offsets[i + 1] > table.offsets[i] ? share_ / static_cast<double>(points.size()) : 0;
    }
    return sumOfRanks(team_, count);
  }

  /// From a query to the nearest sample.
  double typicalDistance() const {
    std::vector<double> own, all;
    for (const Vector& probe : probes_) {
      Vector position = model_.frame().toDomain(probe);
      const SiteSet* set = model_.groups[0].siteSet.get();
      if (set && inRange(position) && model_.plan.space.periods.wrap(position)) {
        own.push_back(set->region->distanceFrom(position));
      }
    }
    for (const std::vector<double>& list : listsOfEachRank(team_, own)) {
      all.insert(all.end(), list.begin(), list.end());
    }
    return quantile(all, 0.5);
  }

private:
  const Model& model_;
  Vectors probes_;
  double share_;
  Team* team_;
};

/// How much two boxes have in common, along the axes on which the domain tells points apart: the share of
/// the smaller one, on the axis where that is least.
double overlap(const Bounds& a, const Bounds& b, const Frame& frame) {
  double least = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const double common = std::min(a.max()[axis], b.max()[axis]) - std::max(a.min()[axis], b.min()[axis]);
    const double smaller = std::min(a.sizes()[axis], b.sizes()[axis]);
    if (!frame.matrix().col(axis).isZero(0)) {
      least = std::min(least, common < 0 ? 0 : smaller > 0 ? common / smaller : 1);
    }
  }
  return least;
}

void explainOutside(const Model& model, const Bounds& queries, std::ostream& text) {
  const Placement& placement = model.placement();
  const Bounds samples(toVector(placement.bounds.lower), toVector(placement.bounds.upper));
  text << "the others lie outside the samples' hull in the domain " << name(placement.domain)
       << ". The samples span " << samples << "; the queries span " << queries << ". ";
  const double common = overlap(samples, queries, model.frame());
  if ((looksLikeDegrees(samples) && looksLikeMetres(queries)) ||
      (looksLikeDegrees(queries) && looksLikeMetres(samples))) {
    text << "One looks like degrees, and the other like metres. Bring both into the same coordinates, with "
            "the "
            "reader's XColumn and YColumn or a Transform. Extrapolation would only hide that.";
    return;
  }
  for (const auto& [first, second] : {std::pair(0, 1), {1, 2}, {0, 2}}) {
    Bounds swapped = queries;
    std::swap(swapped.min()[first], swapped.min()[second]);
    std::swap(swapped.max()[first], swapped.max()[second]);
    const bool fits = overlap(samples, swapped, model.frame()) > 0.5;
    const bool crosswise = (samples.sizes()[first] > 0) != (queries.sizes()[first] > 0) &&
                           (samples.sizes()[second] > 0) != (queries.sizes()[second] > 0);
    if (fits && common < 0.1 && (second == 1 || crosswise || !placement.planar())) {
      text << "XYZ"[first] << " and "
           << "XYZ"[second] << " seem to be swapped. Exchange them with the reader's "
           << "XYZ"[first] << "Column and "
           << "XYZ"[second] << "Column. Extrapolation would only hide that.";
      return;
    }
  }
  if (placement.domain == Domain::Volume) {
    text << "If the samples are a map, set Domain to XY Plane; if they lie on a surface, to Surface or "
            "Sphere. Else set "
            "Extrapolation.";
  } else {
    text << "Set Extrapolation"
         << (common > 0 ? ", or try another Domain." : ", or move one onto the other.");
  }
}

}  // namespace

std::string explainBlank(const Model& model, std::size_t valid, const Purpose& purpose,
                         const QueryOptions& options, Team* team) {
  const std::size_t own = countPoints(purpose.queries, purpose.grids), total = sumOfRanks(team, own);
  valid = sumOfRanks(team, valid);
  if (10 * valid >= total) {
    return {};
  }
  const QueryCloud queries(purpose);
  Cloud all = queries.cloud;
  all.team = team;
  const Bounds bounds = all.bounds([](const Vector& point) { return point; });
  const Trials trials(model, queries.cloud, static_cast<double>(own) / static_cast<double>(total), team);
  const double better = std::max(0.1, 2 * trials.valid(options));
  QueryOptions unlimited = options, unweighted = options;
  unlimited.maximumDistance = 0;
  unweighted.queryWeight.reset();

  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(7);
  text << (valid == 0 ? "None" : "Only " + std::to_string(valid)) << " of " << total
       << " queries got a value: ";
  if (bounds.isEmpty()) {
    text << "their coordinates are not finite. Mend the destination.";
  } else if (options.maximumDistance > 0 && trials.valid(unlimited) >= better) {
    text.precision(3);
    text << "MaximumDistance is " << options.maximumDistance << ", but half of them are "
         << trials.typicalDistance()
         << " or more from the nearest sample. Raise MaximumDistance, or set it to 0.";
  } else if (options.queryWeight && trials.valid(unweighted) >= better) {
    text
        << "the samples' weights hide the others. Raise QueryWeight, or set QueryWeightMode to Interpolated.";
  } else if (model.plan.closed()) {
    text << "the others lie outside the boundary, or in regions without samples. Check the Boundary or the "
            "Outline.";
  } else {
    explainOutside(model, bounds, text);
  }
  std::string result = text.str();
  const std::size_t others = valid == 0 ? result.find("the others") : std::string::npos;
  return others == std::string::npos ? result : result.replace(others, 10, "all");
}

}  // namespace natural_neighbor
