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

/// A number for each row's block. Each `round` shifts the blocks.
std::vector<std::uint64_t> blocksOf(const Subsample& subsample, double side, int round) {
  std::vector<Vector> positions;
  BoxTree::Box box;
  for (const Index at : subsample.rows) {
    box.extend(positions.emplace_back(subsample.frame.toDomain(row(subsample.samples.points, at))));
  }
  std::vector<std::uint64_t> blocks(positions.size());
  for (int halvings = 0; halvings < 8; ++halvings, side /= 2) {
    std::transform(positions.begin(), positions.end(), blocks.begin(), [&](const Vector& position) {
      return hashOf((((position - box.min()) / side).array() + 0.137 + 0.29 * round).floor() +
                    1000.0 * round);
    });
    if (std::set(blocks.begin(), blocks.end()).size() >= std::min<std::size_t>(12, blocks.size() / 2)) {
      break;
    }
  }
  return blocks;
}

}  // namespace

Folds::Folds(const Subsample& subsample) : subsample(subsample) {
  constexpr std::size_t kMostHeldOut = 1000;
  const std::size_t count = subsample.rows.size();
  // Few samples are dealt out several times, and of many only some folds are tried.
  const int rounds = count < 300 ? 3 : count < 1500 ? 2 : 1;
  const std::size_t dealt = count < 1500 ? 10 : 8, tried = count < 4000 ? dealt : 4;
  const double side = 4 * subsample.gap();
  for (int round = 0; round < rounds && side > 0; ++round) {
    const std::vector<std::uint64_t> blockOf = blocksOf(subsample, side, round);
    std::map<std::uint64_t, std::size_t> foldOf;
    for (const std::uint64_t block : std::set(blockOf.begin(), blockOf.end())) {
      foldOf.emplace(block, foldOf.size() % dealt);
    }
    for (std::size_t index = 0; index < tried; ++index) {
      Fold& fold = folds.emplace_back();
      std::vector<std::size_t> out;
      for (std::size_t at = 0; at < count; ++at) {
        if (foldOf[blockOf[at]] != index) {
          fold.kept.push_back(subsample.rows[at]);
        } else if (subsample.judged[at]) {
          out.push_back(at);
        }
      }
      for (std::size_t i = 0; i < out.size(); i += out.size() / kMostHeldOut + 1) {
        fold.heldOut.push_back(subsample.rows[out[i]]);
        blocks.push_back(blockOf[out[i]]);
      }
      const SomeRows held(subsample.samples, subsample.field, fold.heldOut);
      truth.insert(truth.end(), held.values.begin(), held.values.end());
    }
  }
}

HeldOut::HeldOut(const Folds& folds, const SampleOptions& options, const Runner& runner)
    : folds_(folds), models_(folds.folds.size()) {
  runner.forRanges(models_.size(), 1, [&](std::size_t fold, std::size_t, int) {
    try {
      models_[fold].emplace(
          folds.subsample.modelOf(folds.folds[fold].kept, options, Runner(), folds.folds[fold].heldOut));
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

std::vector<double> HeldOut::errors(double ofSpread, double ofDistance, const QueryOptions& options,
                                    const Runner& runner) const {
  std::vector<double> factors;
  for (int component = 0; component < folds_.subsample.field.values.components(); ++component) {
    factors.insert(factors.end(), {ofSpread, ofDistance});
  }
  return ofEachFold(runner, [&](const Model& model, const QuerySource& source, double* found) {
    evaluateFields(model, source, {{static_cast<double*>(nullptr)}, nullptr, {}, {found}}, options, Runner(),
                   {factors});
  });
}

Comparison::Comparison(const Folds& folds, const std::vector<double>& base,
                       const std::vector<double>& other) {
  double size = folds.subsample.field.turn;
  for (const double value : folds.truth) {
    size = std::max(size, std::abs(value));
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
