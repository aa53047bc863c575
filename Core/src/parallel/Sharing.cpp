// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Sharing.h"

#include <algorithm>
#include <numeric>

#include "gradients/Stencil.h"
#include "interpolants/Interpolants.h"
#include "model/CheckSamples.h"
#include "model/MakeGeometry.h"
#include "parallel/Extremes.h"
#include "parallel/Rounds.h"
#include "rim/RoomForRim.h"
#include "samples/Merge.h"
#include "samples/Subsets.h"
#include "tuning/Anisotropy.h"
#include "tuning/FieldModels.h"
#include "tuning/SmoothingLength.h"

namespace natural_neighbor {
namespace {

Boxes boxesOf(const std::vector<ArrayView>& regions, const Space& space, double slack) {
  const Frame& frame = space.frame;
  constexpr std::size_t kMostBoxes = 32;  // beyond that, regions in a row share one
  Boxes boxes(std::min(regions.size(), kMostBoxes));
  for (std::size_t region = 0; region < regions.size(); ++region) {
    for (std::size_t i = 0; i < regions[region].size(); ++i) {
      const Vector point = frame.toDomain(row(regions[region], i));
      if (inRange(point)) {
        boxes[region * boxes.size() / regions.size()].extend(point);
      }
    }
  }
  boxes.erase(
      std::remove_if(boxes.begin(), boxes.end(), [](const BoxTree::Box& box) { return box.isEmpty(); }),
      boxes.end());
  const Vector wider = frame.rounding(true) + Vector::Constant(slack);
  for (BoxTree::Box& box : boxes) {
    box.min() -= wider;
    box.max() += wider;
    const Vector middle = space.periods.positionOf(space.periods.lengths() / 2);
    box.translate(-space.periods.shiftOf(space.periods.stepsIn(box.center() - middle)));
  }
  return boxes;
}

/// Leaves each of some rows below `count` once, ascending.
void sortRows(std::size_t count, std::vector<std::size_t>& rows) {
  std::vector<std::uint64_t> bits(count / 64 + 1);
  for (const std::size_t row : rows) {
    bits[row / 64] |= std::uint64_t{1} << row % 64;
  }
  rows.clear();
  for (std::size_t word = 0; word < bits.size(); ++word) {
    forEachLane(bits[word], [&](int bit) { rows.push_back(64 * word + bit); });
  }
}

/// A metric in which neighbors are sought or distances measured, and how far the queries look in it.
struct MetricInUse {
  Metric metric;
  int rings = 0;
  bool rim = false;
  double smoothingLength = 0;
};

/// What the queries of all fields need in one space.
class SpaceSharer {
public:
  SpaceSharer(const Samples& samples, const SampleOptions& options, const QueryOptions& queries,
              const MetricInUse& use, Team& team)
      : samples_(samples),
        options_(options),
        queries_(queries),
        space_(*options.placement, options.period),
        team_(team),
        weighted_(sumOfRanks<int>(&team, !samples.weights.empty()) > 0) {
    const Frame& frame = space_.frame;
    needs_.space = &space_;
    needs_.dimension = frame.dimension();
    needs_.rounding = roundingIn(frame, space_.placement.singlePrecision);
    needs_.merged = reachOfRounding(frame, space_.placement.singlePrecision);
    needs_.heaviest =
        weighted_ && queries.queryWeight ? *queries.queryWeight * frame.unit() * frame.unit() : -kInfinity;
    needs_.rings = use.rings;
    needs_.rim = use.rim && RoomForRim(space_).isThere();
    needs_.halo = use.smoothingLength > 0 ? reachOfSmoothing(frame, use.smoothingLength) : 0;
    needs_.wholeHull = queries.extrapolation != Extrapolation::None && !space_.periods.all();
  }

  /// Adds to the rows of each rank. False, on all ranks, if they need all.
  bool addRows(const std::vector<ArrayView>& regions, bool withGradients, const Subsets& subsets,
               const Runner& runner, std::vector<std::vector<std::size_t>>& rows) {
    // Of the samples' size: farther than the differences for a gradient reach.
    constexpr double kSteps = 1e-3;
    // With weights, the nearest sample need be no neighbor.
    const double reach =
        weighted_ ? std::clamp(queries_.maximumDistance * space_.frame.unit(), 0.0, 1e50) : 0;
    needs_.boxes = boxesOf(regions, space_, reach + (withGradients ? kSteps * space_.frame.size() : 0));
    const std::vector<Boxes> boxesByRank = listsOfEachRank(&team_, needs_.boxes);
    if (!canTell(boxesByRank)) {
      return false;
    }
    for (std::size_t subset = 0; subset < subsets.rows.size(); ++subset) {
      const Runner part = runner.nth(subset, subsets.rows.size()), waiting = part.part(1, 1);
      const OwnPoints points(samples_.points, subsets.rows[subset], space_, options_.mergeInCells, team_,
                             part.part(0, 0.5));
      Holdings own(points, samples_.weights, space_, team_.size(), part.part(0.5, 1));
      std::vector<std::size_t> forAll;
      for (std::size_t field = 0; field < samples_.fields.size(); ++field) {
        if (subsets.ofField[field] == subset &&
            !addExtremes(samples_.fields[field], subsets.rows[subset], points, own, withGradients, forAll)) {
          return false;
        }
      }
      const std::vector<Boxes> whole =
          fetchAroundBoxes(own, needs_, boxesByRank, options_.mergeInCells.has_value(), team_, waiting);
      for (int rank = 0; rank < team_.size(); ++rank) {
        rows[rank].insert(rows[rank].end(), forAll.begin(), forAll.end());
        own.listRows(rank, whole[rank], rows[rank]);
        sortRows(samples_.points.size(), rows[rank]);
      }
    }
    return true;
  }

private:
  /// Adds the rows that all ranks need to know how far a field's values go. False if those are all.
  bool addExtremes(const Field& field, const std::vector<bool>& included, const OwnPoints& points,
                   const Holdings& own, bool withGradients, std::vector<std::size_t>& rows) const {
    const auto add = [&](const std::vector<std::size_t>& more) {
      rows.insert(rows.end(), more.begin(), more.end());
    };
    if (needs_.rim || withGradients) {
      add(rowsOfSpan(points, field, own, needs_.merged, team_));
    }
    const auto ofRange = queries_.keepInRange ? rowsOfRange(samples_.points, included, field, own,
                                                            space_.frame, needs_.merged, team_)
                                              : std::vector<std::size_t>();
    if (ofRange) {
      add(*ofRange);
    }
    return ofRange.has_value();
  }

  /// With weights, a rank would copy its share all around its gaps, and any sample may hide a ghost. The
  /// sides of a tiling are too long to take whole.
  bool canTell(const std::vector<Boxes>& boxesByRank) const {
    if (options_.mergeInCells && (weighted_ || queries_.keepInRange)) {
      return false;
    }
    // With weights, only the triangulation tells which samples a patch holds.
    const Eigen::Array3d periods = space_.periods.lengths();
    if (needs_.halo > 0 &&
        (weighted_ || (periods > 0 && 2 * needs_.halo * space_.periods.reach().array() > periods).any())) {
      return false;
    }
    return space_.periods.any()
               ? !weighted_ && !needs_.rim && !needs_.wholeHull && needsFewPeriods(needs_, boxesByRank)
               : !(weighted_ && needs_.rim);
  }

  const Samples& samples_;
  const SampleOptions& options_;
  const QueryOptions& queries_;
  Space space_;
  Team& team_;
  bool weighted_;
  Needs needs_{};
};

std::vector<MetricInUse> metricsOf(const SampleOptions& options, const QueryOptions& queries,
                                   bool withGradients) {
  const Placement& placement = *options.placement;
  std::vector<MetricInUse> metrics;
  const auto add = [&](const Metric& metric, const QueryOptions& used, bool withErrors, double length = 0) {
    const auto known = std::find_if(metrics.begin(), metrics.end(),
                                    [&](const MetricInUse& each) { return each.metric == metric; });
    MetricInUse& use = known == metrics.end() ? metrics.emplace_back(MetricInUse{metric}) : *known;
    // A gradient's step goes by the second nearest sample.
    use.rings = std::max(use.rings, withErrors || needsGradients(used) ? StencilMaker::kMostRings - 1
                                    : withGradients                    ? 1
                                                                       : 0);
    use.rim = use.rim || (asksForRim(used) && used.method != Method::Nearest);
    use.smoothingLength = std::max(use.smoothingLength, length);
  };
  add({placement.axisScale, placement.axisRotation}, options.tuning ? QueryOptions() : queries, false);
  for (const FieldChoice& choice : options.tuning ? options.tuning->fields : std::vector<FieldChoice>()) {
    add({choice.axisScale, choice.axisRotation}, withChoice(queries, choice), options.tuning->errors,
        smoothingRuleOf(options, choice).length);
  }
  if (queries.maximumDistance > 0 && placement.learned) {
    add({placement.givenScale, placement.givenRotation}, {}, false);
  }
  return metrics;
}

}  // namespace

Sharing shareSamples(const Samples& samples, const SampleOptions& sampleOptions,
                     const std::vector<ArrayView>& regions, const QueryOptions& queryOptions, Team& team,
                     const Control& control, bool withGradients) {
  SampleOptions options = sampleOptions;
  options.placement =
      std::make_shared<Placement>(placeSamples({!samples.fields.empty()}, samples, options, &team));
  if (!canShare(*options.placement, options)) {
    throw Error(ErrorCode::Unsupported,
                "Samples on a line, a sphere or a surface, within boundaries, or with a MergeTolerance "
                "cannot be shared in part. Give each rank all of them.");
  }
  if (!options.tuning && needsTuning(options, queryOptions, false)) {
    throw Error(ErrorCode::Unsupported,
                "Automatic choices are not made yet. Call tuned first, or give each rank all samples.");
  }
  checkSamples(samples, options);
  Sharing sharing;
  sharing.rows.resize(team.size());
  const Subsets subsets = subsetsOf(samples, *options.placement, sharing.report, &team);
  const auto metrics = metricsOf(options, queryOptions, withGradients);
  const Runner runner = Runner(control).part(0, 0.3);
  for (std::size_t index = 0; index < metrics.size(); ++index) {
    if (!SpaceSharer(samples, withMetric(options, metrics[index].metric), queryOptions, metrics[index], team)
             .addRows(regions, withGradients, subsets, runner.nth(index, metrics.size()), sharing.rows)) {
      std::vector<std::size_t> all(samples.points.size());
      std::iota(all.begin(), all.end(), 0);
      return {std::vector(team.size(), all), sharing.report, true};
    }
  }
  return sharing;
}

Report reportOfAllRanks(Report leftOut, const Report& own, Team& team) {
  // Ranks see some samples twice and others not at all, so only the greatest of their counts is sure.
  for (const auto& [conflicting, hidden] : fromEachRank(&team, std::array{own.conflicting, own.hidden})) {
    leftOut.conflicting = std::max(leftOut.conflicting, conflicting);
    leftOut.hidden = std::max(leftOut.hidden, hidden);
  }
  Bytes names;
  for (const std::string& name : own.conflictingFields) {
    names.insert(names.end(), name.c_str(), name.c_str() + name.size() + 1);
  }
  std::vector<std::string>& all = leftOut.conflictingFields;
  for (const Bytes& list : team.gather(names)) {
    for (std::size_t at = 0; at < list.size(); at += std::strlen(&list[at]) + 1) {
      if (std::find(all.begin(), all.end(), &list[at]) == all.end()) {
        all.emplace_back(&list[at]);
      }
    }
  }
  leftOut.unusableFields = own.unusableFields;
  leftOut.stretched = sumOfRanks<int>(&team, own.stretched) > 0;
  leftOut.partial = true;
  return leftOut;
}

}  // namespace natural_neighbor
