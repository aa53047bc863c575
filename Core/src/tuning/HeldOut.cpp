// SPDX-License-Identifier: GPL-3.0-or-later
#include "tuning/HeldOut.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "evaluation/Evaluate.h"
#include "evaluation/Setup.h"
#include "placement/Survey.h"

namespace natural_neighbor {
namespace {

std::vector<Vector> positionsOf(const Subsample& subsample, const std::vector<Index>& rows) {
  std::vector<Vector> positions(rows.size());
  std::transform(rows.begin(), rows.end(), positions.begin(),
                 [&](Index at) { return subsample.frame.toDomain(row(subsample.samples.points, at)); });
  return positions;
}

Point blockAt(const Vector& place) {
  return toPoint(place.array().floor());
}

/// The positions in units of blocks, of which there are at least a dozen. Each `round` shifts the blocks.
std::vector<Vector> placesInBlocks(const std::vector<Vector>& positions, double side, int round) {
  BoxTree::Box box;
  std::for_each(positions.begin(), positions.end(), [&](const Vector& position) { box.extend(position); });
  const std::size_t enough = std::min<std::size_t>(12, positions.size() / 2);
  std::vector<Vector> places(positions.size());
  for (int halvings = 0; halvings < 8; ++halvings, side /= 2) {
    std::set<Point> some;
    for (std::size_t at = 0; at < places.size(); ++at) {
      places[at] = ((positions[at] - box.min()) / side).array() + 0.137 + 0.29 * round + 1000.0 * round;
      if (some.size() < enough) {
        some.insert(blockAt(places[at]));
      }
    }
    if (some.size() == enough) {
      break;
    }
  }
  return places;
}

/// A number for each place's block.
std::vector<std::uint64_t> blocksOf(const std::vector<Vector>& places) {
  std::vector<std::uint64_t> blocks(places.size());
  std::transform(places.begin(), places.end(), blocks.begin(),
                 [](const Vector& place) { return hashOf(toVector(blockAt(place))); });
  return blocks;
}

/// Whether each place's block has others on all sides. Without those it would leave a bay, whose errors are
/// larger than a hole's. Nothing, if too few have.
std::vector<bool> enclosedAmong(const std::vector<Vector>& places, int dimension) {
  // Four blocks across leave over half of a square, and a third of a cube.
  constexpr double kLeastShare = 0.2;
  std::vector<Point> taken(places.size());
  std::transform(places.begin(), places.end(), taken.begin(), blockAt);
  sortDistinct(taken);
  std::vector<bool> enclosed(places.size(), true);
  for (std::size_t at = 0; at < places.size(); ++at) {
    for (int end = 0; end < 2 * dimension && enclosed[at]; ++end) {
      const Point next = blockAt(places[at] + (1 - 2 * (end % 2)) * Vector::Unit(end / 2));
      enclosed[at] = std::binary_search(taken.begin(), taken.end(), next);
    }
  }
  const auto count = static_cast<double>(std::count(enclosed.begin(), enclosed.end(), true));
  return count < kLeastShare * static_cast<double>(places.size()) ? std::vector<bool>() : enclosed;
}

/// A fold for each row, the same for all of a block.
std::vector<std::size_t> dealtTo(std::size_t folds, const std::vector<std::uint64_t>& blockOf) {
  std::map<std::uint64_t, std::size_t> foldOf;
  for (const std::uint64_t block : std::set(blockOf.begin(), blockOf.end())) {
    foldOf.emplace(block, foldOf.size() % folds);
  }
  std::vector<std::size_t> foldAt(blockOf.size());
  std::transform(blockOf.begin(), blockOf.end(), foldAt.begin(),
                 [&](std::uint64_t block) { return foldOf[block]; });
  return foldAt;
}

/// What is known of samples whose nearest mostly has the very same value.
struct Levels {
  bool repeat = false;
  std::vector<std::size_t> ranks;  ///< of each one's level, if they clearly lie on contours or horizons
};

Levels levelsOf(const Subsample& subsample, const std::vector<Vector>& positions, double gap) {
  // Of three levels, one lies between others. Rounded readings share a value with their nearest sample under
  // half the time, unless they are dense; but then few are nearer to it than the gaps are wide.
  constexpr std::size_t kLeastLevels = 3, kLeastOnALevel = 10;
  constexpr double kAlong = 0.6;
  const auto valueAt = [&](std::size_t at) { return subsample.field.values(subsample.rows[at]); };
  std::map<double, std::size_t> rankOf;
  for (std::size_t at = 0; at < positions.size() && subsample.field.values.components() == 1; ++at) {
    if (rankOf.emplace(valueAt(at), 0); rankOf.size() * kLeastOnALevel > positions.size()) {
      return {};
    }
  }
  if (rankOf.size() < kLeastLevels) {
    return {};
  }
  const BoxTree tree(static_cast<Index>(positions.size()),
                     [&](BoxTree::Box& box, Index at) { box.extend(positions[at]); });
  double judged = 0, same = 0, along = 0;
  for (Index at = 0; at < positions.size(); ++at) {
    const auto [square, other] =
        tree.nearest(
                positions[at], 1,
                [&](Index each) {
                  return each == at ? 1e300 : (positions[each] - positions[at]).squaredNorm();
                },
                at)
            .at(0);
    judged += subsample.judged[at] ? 1 : 0;
    same += subsample.judged[at] && valueAt(other) == valueAt(at) ? 1 : 0;
    along += subsample.judged[at] && valueAt(other) == valueAt(at) && square < gap * gap ? 1 : 0;
  }
  std::size_t rank = 0;
  std::for_each(rankOf.begin(), rankOf.end(), [&](auto& level) { level.second = rank++; });
  Levels levels{same > kAlong * judged,
                std::vector<std::size_t>(along > kAlong * judged ? positions.size() : 0)};
  for (std::size_t at = 0; at < levels.ranks.size(); ++at) {
    levels.ranks[at] = rankOf[valueAt(at)];
  }
  return levels;
}

}  // namespace

Folds::Folds(const Subsample& subsample, bool singly)
    : Folds(subsample, singly ? 1e-9 * subsample.frame.size() : 4 * subsample.gap()) {
  const std::size_t count = subsample.rows.size();
  // Few samples are dealt out several times, and of many only some folds are tried.
  const int rounds = singly ? 1 : count < 300 ? 3 : count < 1500 ? 2 : 1;
  const std::size_t dealt = count < 1500 ? 10 : 8, tried = count < (singly ? 1500 : 4000) ? dealt : 4;
  const std::vector<Vector> positions = positionsOf(subsample, subsample.rows);
  // A terrace would best predict a block within a level. So every third level is held out whole, as one
  // block.
  constexpr std::size_t kOfLevels = 3;
  const auto [repeat, levels] = singly ? Levels() : levelsOf(subsample, positions, side / 4);
  valuesRepeat = repeat;
  if (!levels.empty()) {
    std::vector<std::size_t> foldAt(levels.size());
    std::transform(levels.begin(), levels.end(), foldAt.begin(),
                   [](std::size_t level) { return level % kOfLevels; });
    deal(subsample.rows, subsample.judged, {levels.begin(), levels.end()}, foldAt, kOfLevels);
    return;
  }
  for (int round = 0; round < rounds && side > 0; ++round) {
    const std::vector<std::uint64_t> blockOf = blocksOf(placesInBlocks(positions, side, round));
    deal(subsample.rows, subsample.judged, blockOf, dealtTo(dealt, blockOf), tried);
  }
}

/// Each is a ball in a block, and a fold has every other block, so that no two holes meet.
Folds Folds::ofWidth(const Subsample& subsample, double side) {
  constexpr std::size_t kManyBlocks = 100, kInNoFold = 2;
  constexpr int kMostRounds = 3;  // few holes are wide, so those are tried in several places
  Folds folds(subsample, side);
  const int dimension = subsample.frame.dimension();
  const std::vector<Vector> positions = positionsOf(subsample, subsample.thinned);
  const Vector axes(1, dimension > 1 ? 1 : 0, dimension > 2 ? 1 : 0);
  for (int round = 0; round < kMostRounds; ++round) {
    const std::vector<Vector> places = placesInBlocks(positions, side, round);
    const std::vector<bool> enclosed = enclosedAmong(places, dimension);
    std::vector<std::size_t> foldAt(places.size());
    for (std::size_t at = 0; at < places.size(); ++at) {
      const Vector steps = toVector(blockAt(places[at])),
                   offset = (places[at] - steps - Vector::Constant(0.5)).cwiseProduct(axes);
      const bool inHole = (enclosed.empty() || enclosed[at]) && offset.norm() < 0.5;
      foldAt[at] = inHole ? static_cast<std::size_t>(std::fmod(steps.sum(), 2)) : kInNoFold;
    }
    const std::vector<std::uint64_t> blockOf = blocksOf(places);
    folds.deal(subsample.thinned, {}, blockOf, foldAt, 2);
    if (std::set(blockOf.begin(), blockOf.end()).size() > kManyBlocks) {
      break;
    }
  }
  return folds;
}

Folds Folds::ofCaps(const Subsample& subsample) {
  constexpr double kCutOff = 0.2;  // of the samples: deep enough for an image around their hull
  Folds folds(subsample, 0.0);
  const std::vector<Vector> positions = positionsOf(subsample, subsample.thinned);
  for (int end = 0; end < 2 * subsample.frame.dimension(); ++end) {
    std::vector<double> heights(positions.size());
    std::transform(positions.begin(), positions.end(), heights.begin(),
                   [&](const Vector& position) { return (1 - 2 * (end % 2)) * position[end / 2]; });
    const double cut = quantile(heights, 1 - kCutOff);
    std::vector<std::size_t> foldAt(heights.size());
    std::transform(heights.begin(), heights.end(), foldAt.begin(),
                   [&](double height) { return height > cut ? 0 : 1; });
    // The parts of a cap that lie farther apart than it is deep have errors of their own.
    std::vector<std::uint64_t> blockOf = blocksOf(placesInBlocks(positions, folds.widestSide(), 0));
    std::for_each(blockOf.begin(), blockOf.end(), [&](std::uint64_t& block) { block += end; });
    folds.deal(subsample.thinned, {}, blockOf, foldAt, 1);
  }
  return folds;
}

double Folds::widestSide() const {
  constexpr double kShare = 0.25;  // of the samples' extent: wider blocks nearly all touch the hull
  BoxTree::Box box;
  for (const Vector& position : positionsOf(subsample, subsample.thinned)) {
    box.extend(position);
  }
  return kShare * box.sizes().maxCoeff();
}

void Folds::deal(const std::vector<Index>& rows, const std::vector<bool>& judged,
                 const std::vector<std::uint64_t>& blockOf, const std::vector<std::size_t>& foldAt,
                 std::size_t tried) {
  constexpr std::size_t kMostHeldOut = 1000;
  for (std::size_t index = 0; index < tried; ++index) {
    Fold& fold = folds.emplace_back();
    std::vector<std::size_t> out;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (foldAt[at] != index) {
        fold.kept.push_back(rows[at]);
      } else if (judged.empty() || judged[at]) {
        out.push_back(at);
      }
    }
    for (std::size_t i = 0; i < out.size(); i += out.size() / kMostHeldOut + 1) {
      fold.heldOut.push_back(rows[out[i]]);
      blocks.push_back(blockOf[out[i]]);
    }
    const SomeRows held(subsample.samples, subsample.field, fold.heldOut);
    truth.insert(truth.end(), held.values.begin(), held.values.end());
  }
}

HeldOut::HeldOut(const Folds& folds, const SampleOptions& options, const Runner& runner,
                 const SmoothingRule& smoothing)
    : folds_(folds), models_(folds.folds.size()) {
  runner.forRanges(models_.size(), 1, [&](std::size_t fold, std::size_t, int) {
    try {
      models_[fold].emplace(folds.subsample.modelOf(folds.folds[fold].kept, options, Runner(),
                                                    folds.folds[fold].heldOut, smoothing));
      checkQueryOptions(*models_[fold], {});
    } catch (const Error&) {
      models_[fold].reset();
    }
  });
}

bool HeldOut::offers(Method method) const {
  return std::all_of(models_.begin(), models_.end(),
                     [&](const auto& model) { return !model || model->offers(method); });
}

template <class Evaluate>
std::vector<double> HeldOut::ofEachFold(const Runner& runner, const Evaluate& evaluate) const {
  const Subsample& subsample = folds_.subsample;
  return runner.collect<double>(
      models_.size(), 1, [&](std::size_t fold, std::size_t, std::vector<double>& found) {
        const SomeRows held(subsample.samples, subsample.field, folds_.folds[fold].heldOut);
        found.assign(held.values.size(), kNaN);
        if (const Queries queries{held.points}; models_[fold] && !found.empty()) {
          evaluate(*models_[fold], *pointSource(queries, models_[fold]->frame(), Runner()), found.data());
        }
      });
}

std::vector<double> HeldOut::predictions(const QueryOptions& options, const Runner& runner) const {
  return ofEachFold(runner, [&](const Model& model, const QuerySource& source, double* found) {
    evaluateFields(model, source, {{found}}, options, Runner());
  });
}

std::vector<double> HeldOut::errors(const std::vector<ErrorRule>& rules, const QueryOptions& options,
                                    const Runner& runner) const {
  return ofEachFold(runner, [&](const Model& model, const QuerySource& source, double* found) {
    evaluateFields(model, source, {{static_cast<double*>(nullptr)}, nullptr, {}, {found}}, options, Runner(),
                   {rules});
  });
}

Comparison::Comparison(const Folds& folds, const std::vector<double>& base,
                       const std::vector<double>& other) {
  double size = folds.subsample.field.turn;
  for (std::size_t i = 0; i < base.size(); ++i) {
    size = std::isnan(base[i]) ? size : std::max(size, std::abs(folds.truth[i]));
  }
  const double noise = folds.subsample.field.values.singlePrecision() ? 1e-7 : 1e-11;
  std::array<double, 2> squares{}, sums{};
  std::map<std::uint64_t, double> gains;
  for (std::size_t i = 0; i < base.size() && size > 0; ++i) {
    const std::array errors{folds.missOf(i, base[i]) / size + noise,
                            folds.missOf(i, other[i]) / size + noise};
    for (int side = 0; side < 2 && std::isfinite(errors[0] + errors[1]); ++side) {
      sums[side] += errors[side];
      squares[side] += errors[side] * errors[side];
      gains[folds.blocks[i / folds.subsample.field.values.components()]] +=
          (1 - 2 * side) * errors[side] * errors[side];
    }
  }
  if (gains.size() < 4) {
    return;
  }
  ratio = std::sqrt(std::sqrt(squares[1] / squares[0]) * sums[1] / sums[0]);
  const double gain = squares[0] - squares[1], mean = gain / static_cast<double>(gains.size());
  const double scatter = std::accumulate(gains.begin(), gains.end(), 0.0, [&](double sum, const auto& block) {
    return sum + (block.second - mean) * (block.second - mean);
  });
  clearlyBetter = ratio < 0.985 && (gain > std::sqrt(scatter) || (ratio < 0.7 && gain > 0));
}

}  // namespace natural_neighbor
