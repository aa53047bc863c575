// SPDX-License-Identifier: GPL-3.0-or-later
// The rounds in which ranks fetch what their queries need: first the hull, then the shells of Certify.h.
#include "NaturalNeighbor/Sharing.h"

#include <algorithm>

#include "gradients/Stencil.h"
#include "interpolants/Interpolants.h"
#include "model/CheckSamples.h"
#include "parallel/Certify.h"
#include "parallel/Holdings.h"
#include "samples/AffineHull.h"
#include "samples/Merge.h"
#include "samples/Subsets.h"

namespace natural_neighbor {
namespace {

using Boxes = std::vector<BoxTree::Box>;

Boxes boxesOf(const std::vector<ArrayView>& regions, const Frame& frame, double slack) {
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

class Rounds {
public:
  Rounds(Holdings& own, Team& team, const Runner& runner)
      : own_(own),
        team_(team),
        runner_(runner),
        holders_(fromEachRank(&team, Holder{own.bounds(), own.heaviest(), own.size()})) {}

  void run(Needs needs, const std::vector<Boxes>& boxesByRank) {
    const AffineHull span = affineHull(
        own_.size(), [&](std::size_t i) { return own_.position(i); }, needs.rounding.stored, &team_);
    std::vector<Probe> first;
    for (std::size_t i = 0; span.dimension >= 0 && i < span.spanning.size(); ++i) {
      first.push_back(Probe::sphere(span.spanning[i], 1e300, span.spanning[i]));
    }
    fetch(first);
    if (span.dimension < needs.dimension) {
      return;  // these few tell the interpolator so
    }
    while (fetch(news_ && !needs.boxes.empty() ? hullProbes(held_, needs, runner_) : std::vector<Probe>())) {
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

private:
  struct Holder {
    BoxTree::Box bounds;
    double heaviest;
    std::size_t size;
  };

  /// Tells whether any rank got anything.
  bool fetch(const std::vector<Probe>& probes) {
    std::vector<std::vector<Probe>> questions(holders_.size());
    for (std::size_t rank = 0; rank < holders_.size(); ++rank) {
      std::copy_if(
          probes.begin(), probes.end(), std::back_inserter(questions[rank]),
          [&](const Probe& probe) { return probe.meets(holders_[rank].bounds, holders_[rank].heaviest); });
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
  Team& team_;
  const Runner& runner_;
  std::vector<Holder> holders_;
  std::vector<SharedSample> held_;
  bool news_ = false;  // the last round brought this rank something
};

}  // namespace

Sharing shareSamples(const Samples& samples, const SampleOptions& sampleOptions,
                     const std::vector<ArrayView>& regions, const QueryOptions& queryOptions, Team& team,
                     const Control& control) {
  const Placement placement = placeSamples({!samples.fields.empty()}, samples, sampleOptions, &team);
  if (!canShare(placement, sampleOptions)) {
    throw Error(ErrorCode::Unsupported,
                "Samples on a line, a sphere or a surface, or that are to be merged, cannot be shared in "
                "part. Give each rank all of them.");
  }
  if (!isLocal(queryOptions) || sampleOptions.automaticAnisotropy) {
    throw Error(
        ErrorCode::Unsupported,
        "A smooth rim, a kept range and automatic choices need all samples. Give each rank all of them.");
  }
  checkSamples(samples, sampleOptions);
  const Frame frame(placement);
  const Runner runner(control);
  const std::vector<int> weights = fromEachRank<int>(&team, !samples.weights.empty());
  const bool weighted = std::count(weights.begin(), weights.end(), 1) > 0;

  Needs needs{};
  needs.dimension = frame.dimension();
  needs.rounding = {frame.rounding(placement.singlePrecision), frame.arithmeticRounding()};
  needs.merged = reachOfRounding(frame, placement.singlePrecision);
  // With weights, the nearest sample need be no neighbor.
  needs.boxes = boxesOf(regions, frame,
                        weighted ? std::clamp(queryOptions.maximumDistance * frame.unit(), 0.0, 1e50) : 0);
  needs.heaviest = weighted && queryOptions.queryWeight
                       ? *queryOptions.queryWeight * frame.unit() * frame.unit()
                       : -kInfinity;
  needs.rings = needsGradients(queryOptions) ? StencilMaker::kMostRings - 1 : 0;
  needs.wholeHull = queryOptions.extrapolation != Extrapolation::None;
  const std::vector<Boxes> boxesByRank = fromBytes<BoxTree::Box>(team.gather(toBytes(needs.boxes)));

  Sharing sharing;
  sharing.rows.resize(team.size());
  for (const std::vector<bool>& subset : subsetsOf(samples, placement, sharing.report, &team).rows) {
    Holdings own(samples, subset, frame, team.size(), runner.part(0, 0.3));
    const Runner waiting = runner.part(0.3, 0.3);
    Rounds(own, team, waiting).run(needs, boxesByRank);
    for (int rank = 0; rank < team.size(); ++rank) {
      std::vector<std::size_t>& list = sharing.rows[rank];
      own.listRows(rank, boxesByRank[rank], list);
      sortRows(samples.points.size(), list);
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
