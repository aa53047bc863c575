// SPDX-License-Identifier: GPL-3.0-or-later
#include "analysis/Predictor.h"

#include <algorithm>

#include "evaluation/Setup.h"

namespace natural_neighbor {

Predictor::Predictor(const Validation& task, std::unique_ptr<Neighborhood> neighborhood,
                     std::unique_ptr<Neighborhood> wider)
    : task_(task),
      geometry_(*task.group.siteSet->geometry),
      table_(task.group.table),
      stride_(table_.width() * termCount(geometry_.dimension(), 2)),
      fitter_(geometry_, table_, task.methods[0].gradientFit, std::move(wider ? wider : neighborhood)),
      real_(std::move(neighborhood)),
      columns_(table_.columns),
      result_(table_.width()) {
  for (Column& column : columns_) {  // without one of some duplicates, a value may leave the merged range
    column.lowest = -kInfinity;
    column.highest = kInfinity;
  }
  for (std::size_t method = 0; method < task.methods.size(); ++method) {
    interpolants_.emplace_back(task.methods[method]);
    solvers_.push_back(task.model.hasRim(task.methods[method]) ? task.rim->newSolver(task.rules[method])
                                                               : geometry_.newSolver(task.rules[method]));
  }
}

void Predictor::predictAt(Index site) {
  const Members& members = task_.group.siteSet->members;
  const Span<Index> rows = members.before(task_.model.sampleCount, site), lighter = members.lighterAt(site);
  if (rows.empty()) {
    return;
  }
  // The site goes only with its last sample. Before that, only its values change.
  const bool goes = rows.size() == 1 && lighter.empty() && !geometry_.hidden(site);
  excluded_ = goes ? site : kNone;
  fitter_.neighborhood().exclude(excluded_);
  if (real_) {
    real_->exclude(excluded_);
  }
  for (const Index row : rows) {
    const bool changes = !goes && !geometry_.hidden(site);
    if (changes) {
      mergeOthers(row, rows.size() > 1 ? rows : lighter);
    }
    fitter_.replaceValues(changes ? site : kNone, others_.data());
    predict(site, row);
  }
  fitter_.replaceValues(kNone, nullptr);
  for (const Index row : lighter) {
    predict(site, row);
  }
}

void Predictor::mergeOthers(Index row, Span<Index> rows) {
  const ArrayView& weights = task_.samples.weights;
  const auto weightOf = [&](Index other) { return weights.empty() ? 0 : weights(other); };
  const Index heaviest = *std::max_element(rows.begin(), rows.end(),
                                           [&](Index a, Index b) { return weightOf(a) < weightOf(b); });
  others_.resize(table_.width());
  for (std::size_t index = 0; index < table_.width(); ++index) {
    const Column& column = table_.columns[index];
    coincident_.clear();
    for (const Index other : rows) {
      if (other != row && weightOf(other) == weightOf(heaviest)) {
        coincident_.push_back(task_.samples.fields[column.field].values(other, column.component));
      }
    }
    others_[index] = mergeValues(coincident_, task_.duplicates, column.categorical);
  }
}

void Predictor::solve(std::size_t method, const Vector& position, const Vector& normal) {
  const QueryRules& rules = task_.rules[method];
  if (excluded_ == kNone) {
    solvers_[method]->restart();
    solvers_[method]->solve(position, normal, coordinates_);
    return;
  }
  (real_ ? *real_ : fitter_.neighborhood()).solveAtExcluded(rules, normal, coordinates_);
  const bool inside = coordinates_.terms.size() > 1 && withinRounding(coordinates_.beyond, rules.rounding);
  if (task_.model.hasRim(task_.methods[method]) && (inside || rules.extrapolation == Extrapolation::Smooth)) {
    fitter_.neighborhood().solveAtExcluded(rules, normal, coordinates_);
  }
}

void Predictor::predict(Index site, Index row) {
  const Vector& position = geometry_.sites().positions[site];
  const double reach = task_.model.frame.lengthOf(task_.methods[0].maximumDistance);
  if (reach > 0 && geometry_.anyWithin(position, reach, kNone, excluded_) == kNone) {
    return;
  }
  const Vector normal = task_.normals.empty()
                            ? Vector::Zero()
                            : task_.model.frame.normalToDomain(natural_neighbor::row(task_.normals, row));
  slots_.clear();
  positions_.clear();
  values_.clear();
  derivatives_.clear();
  std::array<bool, 5> solved{};
  for (std::size_t method = 0; method < task_.methods.size(); ++method) {
    const auto kind = static_cast<std::size_t>(task_.rules[method].kind);
    if (!std::exchange(solved[kind], true)) {
      solve(method, position, normal);
      for (Term& term : coordinates_.terms) {
        term.site = slotOf(term.site);
      }
      std::swap(coordinates_, found_[kind]);
    }
    if (found_[kind].terms.empty()) {
      continue;
    }
    SiteData data{&columns_, geometry_.dimension(), positions_.data(), values_.data(), derivatives_.data()};
    data.hessians = true;
    data.levelling = levellingOf(task_.model, geometry_, task_.methods[method]);
    interpolants_[method].evaluate(data, position, found_[kind], 0, result_.data());
    for (std::size_t index = 0; index < table_.width(); ++index) {
      const Column& column = table_.columns[index];
      task_.scores[column.field][method]
          .predictions[std::size_t{row} * column.components + column.component] =
          task_.methods[method].keepInRange ? std::clamp(result_[index][0], column.lowest, column.highest)
                                            : result_[index][0];
    }
  }
}

/// The place of a site's local copy, which is made if there is none.
Index Predictor::slotOf(Index site) {
  if (const Index known = slots_.find(site); known != kNone) {
    return known;
  }
  const bool ghost = task_.rim && task_.rim->isGhost(site);
  std::vector<double> own(ghost ? table_.width() + stride_ : 0);
  if (ghost) {
    const auto rowsOf = [&](Index source) {
      const Index slot = slotOf(source);
      return std::pair<const double*, const double*>(&values_[slot * table_.width()],
                                                     &derivatives_[slot * stride_]);
    };
    task_.rim->extend(site, table_.columns, rowsOf, excluded_, own.data(), own.data() + table_.width());
  }
  const auto slot = static_cast<Index>(positions_.size());
  positions_.push_back((ghost ? task_.rim->wider() : geometry_).sites().positions[site]);
  const double* values = ghost ? own.data() : fitter_.valuesAt(site);
  values_.insert(values_.end(), values, values + table_.width());
  derivatives_.resize(positions_.size() * stride_);
  if (ghost) {
    std::copy_n(own.data() + table_.width(), stride_, &derivatives_[slot * stride_]);
  } else {
    fitter_.derivativesAt(site, true, &derivatives_[slot * stride_]);
  }
  return slots_[site] = slot;
}

}  // namespace natural_neighbor
