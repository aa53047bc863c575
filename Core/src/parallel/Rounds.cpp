// SPDX-License-Identifier: GPL-3.0-or-later
#include "parallel/Rounds.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "periodic/Sides.h"
#include "samples/AffineHull.h"

namespace natural_neighbor {
namespace {

/// A box may span this many periods along an axis. Beyond that, its rank needs about all samples.
constexpr double kMostPeriods = 4;

/// An early sphere may hold most of the samples. This many near its start split it, and the next round goes
/// on.
constexpr std::size_t kFew = 12;

/// A sphere that is left after these does not split, as it holds samples only by its rounding. Answers then
/// double, or there would be a round for every few samples.
constexpr int kUsualRounds = 16;

/// A neighbor lies at most the diagonal of the window and the samples away, and so does each further ring.
Vector stepsBeyondNeeds(const Needs& needs) {
  const Periods& periods = needs.space->periods;
  const double diagonal = periods.diagonal() + (periods.all() ? 0 : 2 * needs.space->frame.size());
  const Eigen::Array3d far = (needs.rings + 3) * diagonal * periods.reach().array();
  return (periods.lengths().array() > 0).select((far / periods.lengths().array()).ceil() + kMostPeriods, 0);
}

class Rounds {
public:
  Rounds(Holdings& own, Needs needs, const std::vector<Boxes>& boxesByRank, Team& team, const Runner& runner)
      : own_(own),
        needs_(std::move(needs)),
        periods_(needs_.space->periods),
        boxesByRank_(boxesByRank),
        team_(team),
        runner_(runner),
        holders_(fromEachRank(&team, Holder{own.bounds(), own.heaviest(), own.size()})) {}

  /// False if the samples do not span the domain. The few that were fetched then tell the interpolator so.
  bool run() {
    if (!(periods_.any() ? fetchSides() : fetchHull())) {
      return false;
    }
    BoxTree::Box bounds;
    double count = 0;
    for (const Holder& holder : holders_) {
      bounds.extend(holder.bounds);
      count += static_cast<double>(holder.size);
      needs_.heaviest = std::max(needs_.heaviest, holder.heaviest);
    }
    // Among even samples, this leaves little to ask for.
    const Vector size = bounds.sizes();
    needs_.margin =
        (3.0 + needs_.rings) *
        std::pow(size[0] * size[1] * (needs_.dimension == 3 ? size[2] : 1) / count, 1.0 / needs_.dimension);
    if (needs_.rim) {  // its cubes take many rounds, which are cheap before the shell has come
      fetchUntilSettled(cubeProbes);
    }
    receive([&](int rank) { return own_.shell(rank, boxesByRank_[rank], needs_.margin); });
    fetchUntilSettled(cellProbes);
    return true;
  }

  /// By rank, the boxes that hold the halos of all sites that it needs.
  std::vector<Boxes> halos() const {
    Boxes own = needs_.boxes;
    std::map<Point, BoxTree::Box> groups;
    for (const Vector& site : own.empty() ? std::vector<Vector>() : neededSites(held_, needs_, runner_)) {
      const auto near = std::find_if(needs_.boxes.begin(), needs_.boxes.end(), [&](const BoxTree::Box& box) {
        return box.exteriorDistance(site) <= needs_.margin;
      });
      // A far site, as at the end of a long edge of the hull, must not stretch a box over all between.
      (near != needs_.boxes.end() ? own[near - needs_.boxes.begin()]
                                  : groups[toPoint((site / needs_.halo).array().floor())])
          .extend(site);
    }
    std::for_each(groups.begin(), groups.end(), [&](const auto& group) { own.push_back(group.second); });
    const Vector wider = Vector::Constant(needs_.halo + needs_.merged);
    std::vector<Boxes> asked(holders_.size());
    for (const BoxTree::Box& box : own) {
      const BoxTree::Box whole(box.min() - wider, box.max() + wider);
      for (std::size_t rank = 0; rank < holders_.size(); ++rank) {
        asked[rank].insert(asked[rank].end(),
                           periods_.any() || whole.intersects(holders_[rank].bounds) ? 1 : 0, whole);
      }
    }
    return exchangeLists(team_, asked);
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

  /// A few of the samples mostly span as much as all do.
  AffineHull spanOfAll() const {
    constexpr std::size_t kTried = 1 << 12;
    const auto spanOfEvery = [&](std::size_t step) {
      return affineHull(
          own_.size() / step, [&](std::size_t i) { return own_.position(i * step); }, needs_.rounding.stored,
          &team_);
    };
    const AffineHull span = spanOfEvery(1 + own_.size() / kTried);
    return span.dimension >= needs_.dimension ? span : spanOfEvery(1);
  }

  void fetchNear(const std::vector<Vector>& points, double squaredReach) {
    std::vector<Probe> probes(points.size());
    std::transform(points.begin(), points.end(), probes.begin(),
                   [&](const Vector& point) { return Probe::sphere(point, squaredReach, point); });
    fetch(probes);
  }

  /// False if the samples do not span the domain.
  bool fetchHull() {
    const AffineHull span = spanOfAll();
    fetchNear(span.dimension < 0 ? std::vector<Vector>() : span.spanning, 1e300);
    if (span.dimension >= needs_.dimension) {
      fetchUntilSettled(hullProbes);
    }
    return span.dimension >= needs_.dimension;
  }

  /// The samples whose copies span the sides. Those of all ranks are among those of each.
  std::vector<Vector> cornersOfSides() const {
    const auto cornersOf = [&](std::size_t count, const std::function<Vector(std::size_t)>& positionOf) {
      const Sides sides(count, positionOf, periods_);
      std::vector<Vector> corners(sides.corners().size());
      std::transform(sides.corners().begin(), sides.corners().end(), corners.begin(), positionOf);
      return corners;
    };
    std::vector<Vector> all;
    for (const std::vector<Vector>& list :
         listsOfEachRank(&team_, cornersOf(own_.size(), [&](std::size_t i) { return own_.position(i); }))) {
      all.insert(all.end(), list.begin(), list.end());
    }
    return cornersOf(all.size(), [&](std::size_t i) { return all[i]; });
  }

  /// A tiling has no end. In its place stand copies that lie beyond all that could be needed. False if even
  /// those do not span the domain.
  bool fetchSides() {
    const AffineHull span = spanOfAll();
    if (span.dimension < 0) {
      return false;
    }
    std::vector<Vector> corners = cornersOfSides(), far;
    corners.insert(corners.end(), span.spanning.begin(), span.spanning.end());
    fetchNear(corners, needs_.merged * needs_.merged);
    const Vector steps = stepsBeyondNeeds(needs_);
    for (const Vector& sample : corners) {
      for (int corner = 0; corner < 8; ++corner) {
        const Vector signs((corner & 1) * 2 - 1, (corner & 2) - 1, (corner >> 2) * 2 - 1);
        held_.push_back({far.emplace_back(sample + periods_.shiftOf(steps.cwiseProduct(signs))), 0});
      }
    }
    // Their rounding makes slivers along a straight side. Unless those are peeled, they draw in copies.
    for (const Vector& copy : far) {
      needs_.rounding.stored = needs_.rounding.stored.cwiseMax(8 * kEpsilon * copy.norm());
    }
    return affineHull(
               far.size(), [&](std::size_t i) { return far[i]; }, needs_.rounding.stored)
               .dimension >= needs_.dimension;
  }

  template <class FindProbes>
  void fetchUntilSettled(const FindProbes& findProbes) {
    news_ = true;
    for (int round = 0;
         fetch(news_ && !needs_.boxes.empty() ? findProbes(held_, needs_, runner_) : std::vector<Probe>(),
               kFew << std::clamp(round - kUsualRounds, 0, 24));
         ++round) {
    }
  }

  bool mayAnswer(const Holder& holder, const Probe& probe) const {
    return periods_.any() ? holder.size > 0 && !probe.stepsOf(periods_, holder.bounds).isEmpty()
                          : probe.meets(holder.bounds, holder.heaviest);
  }

  /// Tells whether any rank got anything.
  bool fetch(const std::vector<Probe>& probes, std::size_t most = kFew) {
    std::vector<std::vector<Probe>> questions(holders_.size());
    for (std::size_t rank = 0; rank < holders_.size(); ++rank) {
      std::copy_if(probes.begin(), probes.end(), std::back_inserter(questions[rank]),
                   [&](const Probe& probe) { return mayAnswer(holders_[rank], probe); });
    }
    questions = exchangeLists(team_, questions);
    receive([&](int rank) {
      return own_.answer(rank, questions[rank], most, reachOfQueries(boxesByRank_[rank], needs_));
    });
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
  Needs needs_;
  const Periods& periods_;
  const std::vector<Boxes>& boxesByRank_;
  Team& team_;
  const Runner& runner_;
  std::vector<Holder> holders_;
  std::vector<SharedSample> held_;
  bool news_ = false;  // the last round brought this rank something
};

}  // namespace

bool needsFewPeriods(const Needs& needs, const std::vector<Boxes>& boxesByRank) {
  const auto isLong = [&](const BoxTree::Box& box) {
    return stepsBetween(needs.space->periods, {box.center(), box.center()}, box, 0).sizes().maxCoeff() >=
           kMostPeriods;
  };
  return stepsBeyondNeeds(needs).maxCoeff() < Holdings::kMostSteps &&
         std::none_of(boxesByRank.begin(), boxesByRank.end(),
                      [&](const Boxes& boxes) { return std::any_of(boxes.begin(), boxes.end(), isLong); });
}

std::vector<Boxes> fetchAroundBoxes(Holdings& own, const Needs& needs, const std::vector<Boxes>& boxesByRank,
                                    bool ofCells, Team& team, const Runner& runner) {
  Rounds rounds(own, needs, boxesByRank, team, runner);
  const bool spans = rounds.run();
  if (ofCells) {
    rounds.completeCells();
  }
  return spans && needs.halo > 0 ? rounds.halos() : boxesByRank;
}

}  // namespace natural_neighbor
