// SPDX-License-Identifier: GPL-3.0-or-later
// The rounds in which ranks fetch what their queries need: first the hull, then the shells of Certify.h.
#include "NaturalNeighbor/Sharing.h"

#include <algorithm>
#include <numeric>

#include "gradients/Stencil.h"
#include "interpolants/Interpolants.h"
#include "model/CheckSamples.h"
#include "parallel/Certify.h"
#include "parallel/Extremes.h"
#include "samples/AffineHull.h"
#include "samples/Merge.h"
#include "samples/Subsets.h"
#include "tuning/Anisotropy.h"
#include "tuning/FieldModels.h"

namespace natural_neighbor {
namespace {

using Boxes = std::vector<BoxTree::Box>;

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

/// A box may span this many periods along an axis. Beyond that, its rank needs about all samples.
constexpr double kMostPeriods = 4;

/// A neighbor lies at most the window's diagonal away, and so does each further ring.
Vector stepsBeyondNeeds(const Periods& periods, const Needs& needs) {
  const Eigen::Array3d far = (needs.rings + 3) * periods.diagonal() * periods.reach().array();
  return (periods.lengths().array() > 0).select((far / periods.lengths().array()).ceil() + kMostPeriods, 0);
}

class Rounds {
public:
  Rounds(Holdings& own, const Periods& periods, Team& team, const Runner& runner)
      : own_(own),
        periods_(periods),
        team_(team),
        runner_(runner),
        holders_(fromEachRank(&team, Holder{own.bounds(), own.heaviest(), own.size()})) {}

  void run(Needs needs, const std::vector<Boxes>& boxesByRank) {
    const AffineHull span = affineHull(
        own_.size(), [&](std::size_t i) { return own_.position(i); }, needs.rounding.stored, &team_);
    std::vector<Probe> first;
    for (std::size_t i = 0; span.dimension >= 0 && i < span.spanning.size(); ++i) {
      first.push_back(Probe::sphere(span.spanning[i], periods_.any() ? needs.merged * needs.merged : 1e300,
                                    span.spanning[i]));
    }
    fetch(first);
    if (span.dimension < (periods_.any() ? 0 : needs.dimension)) {
      return;  // these few tell the interpolator so
    }
    if (periods_.any()) {
      enclose(span.spanning[0], needs);
    }
    while (!periods_.any() &&
           fetch(news_ && !needs.boxes.empty() ? hullProbes(held_, needs, runner_) : std::vector<Probe>())) {
    }

    BoxTree::Box bounds;
    double count = 0;
    for (const Holder& holder : holders_) {
      bounds.extend(holder.bounds);
      count += static_cast<double>(holder.size);
      needs.heaviest = std::max(needs.heaviest, holder.heaviest);
    }
    // Among even samples, this leaves little to ask for.
    const Vector size = bounds.sizes();
    needs.margin =
        (3.0 + needs.rings) *
        std::pow(size[0] * size[1] * (needs.dimension == 3 ? size[2] : 1) / count, 1.0 / needs.dimension);
    receive([&](int rank) { return own_.shell(rank, boxesByRank[rank], needs.margin); });
    news_ = true;
    while (fetch(news_ && !needs.boxes.empty() ? cellProbes(held_, needs, runner_) : std::vector<Probe>())) {
    }
  }

  /// A cell that only some ranks gave their samples of would have another mean.
  void completeCells() {
    std::vector<Probe> probes;
    probes.reserve(held_.size());
    for (const SharedSample& sample : held_) {
      probes.push_back(Probe::sphere(sample.position, 0, sample.position));
    }
    fetch(probes);
  }

private:
  struct Holder {
    BoxTree::Box bounds;
    double heaviest;
    std::size_t size;
  };

  /// A tiling has no hull. In its place stand copies of one sample that lie beyond all that could be needed.
  void enclose(const Vector& sample, const Needs& needs) {
    const Vector steps = stepsBeyondNeeds(periods_, needs);
    for (int corner = 0; corner < 8; ++corner) {
      const Vector signs((corner & 1) * 2 - 1, (corner & 2) - 1, (corner >> 2) * 2 - 1);
      held_.push_back({sample + periods_.shiftOf(steps.cwiseProduct(signs)), 0});
    }
  }

  bool mayAnswer(const Holder& holder, const Probe& probe) const {
    return periods_.any() ? holder.size > 0 && !probe.stepsOf(periods_, holder.bounds).isEmpty()
                          : probe.meets(holder.bounds, holder.heaviest);
  }

  /// Tells whether any rank got anything.
  bool fetch(const std::vector<Probe>& probes) {
    std::vector<std::vector<Probe>> questions(holders_.size());
    for (std::size_t rank = 0; rank < holders_.size(); ++rank) {
      std::copy_if(probes.begin(), probes.end(), std::back_inserter(questions[rank]),
                   [&](const Probe& probe) { return mayAnswer(holders_[rank], probe); });
    }
    questions = exchangeLists(team_, questions);
    receive([&](int rank) { return own_.answer(rank, questions[rank]); });
    const std::vector<int> news = fromEachRank<int>(&team_, news_);
    return std::count(news.begin(), news.end(), 1) > 0;
  }

  template <class Give>
  void receive(const Give& give) {
    std::vector<std::vector<SharedSample>> answers(holders_.size());
    for (int rank = 0; rank < team_.size(); ++rank) {
      answers[rank] = give(rank);
      runner_.report(0);
    }
    const std::size_t before = held_.size();
    for (const std::vector<SharedSample>& answer : exchangeLists(team_, answers)) {
      held_.insert(held_.end(), answer.begin(), answer.end());
    }
    news_ = held_.size() > before;
  }

  Holdings& own_;
  const Periods& periods_;
  Team& team_;
  const Runner& runner_;
  std::vector<Holder> holders_;
  std::vector<SharedSample> held_;
  bool news_ = false;  // the last round brought this rank something
};

/// What the queries of all fields need in one space.
class SpaceSharer {
public:
  SpaceSharer(const Samples& samples, const SampleOptions& options, const QueryOptions& queries, int rings,
              Team& team)
      : samples_(samples),
        options_(options),
        queries_(queries),
        space_(*options.placement, options.period),
        team_(team),
        weighted_(sumOfRanks<int>(&team, !samples.weights.empty()) > 0) {
    const Frame& frame = space_.frame;
    needs_.dimension = frame.dimension();
    needs_.rounding = {frame.rounding(space_.placement.singlePrecision), frame.arithmeticRounding()};
    needs_.merged = reachOfRounding(frame, space_.placement.singlePrecision);
    needs_.heaviest =
        weighted_ && queries.queryWeight ? *queries.queryWeight * frame.unit() * frame.unit() : -kInfinity;
    needs_.rings = rings;
    needs_.wholeHull = queries.extrapolation != Extrapolation::None && !space_.periods.any();
  }

  /// Adds to the rows of each rank. False, on all ranks, if they need all.
  bool addRows(const std::vector<ArrayView>& regions, bool withGradients, const Subsets& subsets,
               const Runner& runner, std::vector<std::vector<std::size_t>>& rows) {
    constexpr double kSteps =
        1e-3;  // of the samples' size: farther than the differences for a gradient reach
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
      Holdings own(
          OwnPoints(samples_.points, subsets.rows[subset], space_, options_.mergeInCells, team_, part),
          samples_.weights, space_, team_.size());
      std::vector<std::size_t> forAll;
      for (std::size_t field = 0; field < samples_.fields.size() && queries_.keepInRange; ++field) {
        const auto extremes = subsets.ofField[field] != subset
                                  ? std::vector<std::size_t>()
                                  : rowsOfRange(samples_.points, subsets.rows[subset], samples_.fields[field],
                                                own, space_.frame, needs_.merged, team_);
        if (!extremes) {
          return false;
        }
        forAll.insert(forAll.end(), extremes->begin(), extremes->end());
      }
      Rounds rounds(own, space_.periods, team_, waiting);
      rounds.run(needs_, boxesByRank);
      if (options_.mergeInCells) {
        rounds.completeCells();
      }
      for (int rank = 0; rank < team_.size(); ++rank) {
        rows[rank].insert(rows[rank].end(), forAll.begin(), forAll.end());
        own.listRows(rank, boxesByRank[rank], rows[rank]);
        sortRows(samples_.points.size(), rows[rank]);
      }
    }
    return true;
  }

private:
  /// Where an axis does not repeat, or with weights, a rank would copy its share all around its gaps.
  bool canTell(const std::vector<Boxes>& boxesByRank) const {
    const Periods& periods = space_.periods;
    if (options_.mergeInCells && (weighted_ || queries_.keepInRange)) {
      return false;
    }
    const auto isLong = [&](const BoxTree::Box& box) {
      return stepsBetween(periods, {box.center(), box.center()}, box, 0).sizes().maxCoeff() >= kMostPeriods;
    };
    return !periods.any() || (periods.all() && !weighted_ &&
                              stepsBeyondNeeds(periods, needs_).maxCoeff() < Holdings::kMostSteps &&
                              std::none_of(boxesByRank.begin(), boxesByRank.end(), [&](const Boxes& boxes) {
                                return std::any_of(boxes.begin(), boxes.end(), isLong);
                              }));
  }

  const Samples& samples_;
  const SampleOptions& options_;
  const QueryOptions& queries_;
  Space space_;
  Team& team_;
  bool weighted_;
  Needs needs_{};
};

/// Each metric in which neighbors are sought or distances measured, with the rings that it needs.
std::vector<std::pair<Metric, int>> metricsOf(const SampleOptions& options, const QueryOptions& queries,
                                              bool withGradients) {
  const Placement& placement = *options.placement;
  std::vector<std::pair<Metric, int>> metrics;
  const auto add = [&](const Metric& metric, bool fits) {
    // A gradient's step goes by the second nearest sample.
    const int rings = fits ? StencilMaker::kMostRings - 1 : withGradients ? 1 : 0;
    const auto known =
        std::find_if(metrics.begin(), metrics.end(), [&](const auto& each) { return each.first == metric; });
    int& most = (known == metrics.end() ? metrics.emplace_back(metric, 0) : *known).second;
    most = std::max(most, rings);
  };
  add({placement.axisScale, placement.axisRotation}, !options.tuning && needsGradients(queries));
  for (const FieldChoice& choice : options.tuning ? options.tuning->fields : std::vector<FieldChoice>()) {
    add({choice.axisScale, choice.axisRotation},
        options.tuning->errors || needsGradients(withChoice(queries, choice)));
  }
  if (queries.maximumDistance > 0 && placement.learned) {
    add({placement.givenScale, placement.givenRotation}, false);
  }
  return metrics;
}

}  // namespace

bool isLocal(const SampleOptions& sampleOptions, const QueryOptions& queryOptions) {
  const bool noHull = Space(*sampleOptions.placement, sampleOptions.period).periods.all();
  const auto holds = [&](QueryOptions options) {
    options.smoothRim = options.smoothRim && !noHull;
    options.extrapolation = noHull ? Extrapolation::None : options.extrapolation;
    return isLocal(options);
  };
  if (!sampleOptions.tuning) {
    return holds(queryOptions) && !sampleOptions.automaticAnisotropy;
  }
  const std::vector<FieldChoice>& choices = sampleOptions.tuning->fields;
  return std::all_of(choices.begin(), choices.end(),
                     [&](const FieldChoice& each) { return holds(withChoice(queryOptions, each)); });
}

Sharing shareSamples(const Samples& samples, const SampleOptions& sampleOptions,
                     const std::vector<ArrayView>& regions, const QueryOptions& queryOptions, Team& team,
                     const Control& control, bool withGradients) {
  SampleOptions options = sampleOptions;
  options.placement =
      std::make_shared<Placement>(placeSamples({!samples.fields.empty()}, samples, options, &team));
  if (!canShare(*options.placement, options)) {
    throw Error(ErrorCode::Unsupported,
                "Samples on a line, a sphere or a surface, within boundaries or with a MergeTolerance cannot "
                "be shared in "
                "part. Give each rank all of them.");
  }
  if (!isLocal(options, queryOptions)) {
    throw Error(
        ErrorCode::Unsupported,
        "A smooth rim, and choices that are not made yet, need all samples. Give each rank all of them.");
  }
  checkSamples(samples, options);
  Sharing sharing;
  sharing.rows.resize(team.size());
  const Subsets subsets = subsetsOf(samples, *options.placement, sharing.report, &team);
  const auto metrics = metricsOf(options, queryOptions, withGradients);
  const Runner runner = Runner(control).part(0, 0.3);
  for (std::size_t index = 0; index < metrics.size(); ++index) {
    if (!SpaceSharer(samples, withMetric(options, metrics[index].first), queryOptions, metrics[index].second,
                     team)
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
