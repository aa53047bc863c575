// SPDX-License-Identifier: GPL-3.0-or-later
#include "analysis/Predictor.h"

#include <algorithm>

namespace natural_neighbor {

Predictor::Predictor(const Validation& task, std::unique_ptr<Neighborhood> neighborhood,
                     std::unique_ptr<Neighborhood> wider)
    : task_(task),
      geometry_(*task.methods[0].geometry),
      map_(task.methods[0].group->siteSet->map),
      rim_(task.methods[0].rim),
      table_(task.methods[0].group->table),
      stride_(table_.width() * termCount(geometry_.dimension(), 2)),
      fitter_(geometry_, map_, table_, task.methods[0].options.gradientFit,
              std::move(wider ? wider : neighborhood)),
      columns_(table_.columns),
      result_(table_.width()) {
  if (neighborhood) {  // with a rim, the fitter has taken the other
    real_.emplace(geometry_, map_, table_, task.methods[0].options.gradientFit, std::move(neighborhood));
  }
  for (Column& column : columns_) {  // without one of some duplicates, a value may leave the merged range
    column.lowest = -kInfinity;
    column.highest = kInfinity;
  }
  for (const Setup& method : task.methods) {
    interpolants_.emplace_back(method.options);
    solvers_.push_back(method.newSolver());
  }
}

void Predictor::predictAt(Index site) {
  const Span<Row> rows = map_.samplesAt(site), lighter = map_.lighterAt(site);
  if (rows.empty()) {
    return;
  }
  // The site goes only with its last sample. Before that, only its values change.
  const bool goes =
      rows.size() == 1 && lighter.empty() && map_.linePointsAt(site).empty() && !geometry_.hidden(site);
  excluded_ = goes ? site : kNone;
  fitter_.neighborhood().exclude(excluded_);
  if (real_) {
    real_->neighborhood().exclude(excluded_);
  }
  changed_ = !goes && !geometry_.hidden(site);
  for (const Row sample : rows) {
    if (changed_) {
      mergeOthers(site, sample);
    }
    fitter_.replaceValues(changed_ ? site : kNone, others_.data());
    predict(site, sample);
  }
  changed_ = false;
  fitter_.replaceValues(kNone, nullptr);
  for (const Row sample : lighter) {
    predict(site, sample);
  }
}

/// If the last of the heaviest samples is left out, the next heaviest come to light.
void Predictor::mergeOthers(Index site, Row left) {
  const auto weightOf = [&](Row sample) {
    return task_.weights.empty() ? 0 : task_.weights(numberOf(sample));
  };
  std::vector<Row> rows;
  map_.forEachRowAt(site, [&](Row sample) {
    if (sample != left && (rows.empty() || weightOf(sample) >= weightOf(rows[0]))) {
      rows.resize(!rows.empty() && weightOf(sample) > weightOf(rows[0]) ? 0 : rows.size());
      rows.push_back(sample);
    }
  });
  others_.resize(table_.width());
  for (const Component& component : table_.components) {
    component.encode(task_.given.merged(component, rows, map_.linePointsAt(site), coincident_),
                     &others_[component.column]);
  }
}

/// The range that a component has without the sample that is being left out.
Range Predictor::rangeWithout(Index site, const Component& component) const {
  const auto& extremes = task_.extremes[&component - table_.components.data()];
  Range range = (excluded_ == site || changed_) && (site == extremes[0] || site == extremes[1])
                    ? table_.rangeOf(component, [&](Index other) { return map_.originalOf(other) != site; })
                    : component.range;
  if (changed_ && component.turn == 0) {
    range = {std::min(range.lowest, others_[component.column]),
             std::max(range.highest, others_[component.column])};
  }
  return range;
}

void Predictor::solve(std::size_t method, const Vector& position, const Vector& normal) {
  const QueryRules& rules = task_.methods[method].rules;
  if (excluded_ == kNone) {
    solvers_[method]->restart();
    solvers_[method]->solve(position, normal, coordinates_);
    return;
  }
  (real_ ? *real_ : fitter_).neighborhood().solveAtExcluded(rules, normal, coordinates_);
  const bool inside = coordinates_.terms.size() > 1 && withinRounding(coordinates_.beyond, rules.rounding);
  if (task_.methods[method].rim && !coordinates_.terms.empty() &&
      (inside || rules.extrapolation == Extrapolation::Smooth)) {
    Coordinates amongGhosts;
    fitter_.neighborhood().solveAtExcluded(rules, normal, amongGhosts);
    rim_->handToTwins(inside ? 0 : coordinates_.beyond.norm(), amongGhosts);
    coordinates_ = amongGhosts.terms.empty() ? coordinates_ : amongGhosts;
  }
}

void Predictor::predict(Index site, Row sample) {
  const Setup& any = task_.methods[0];
  const Vector& position = geometry_.sites().positions[site];
  if (Index hint = kNone; !any.region->admits(position, any.limits, hint, excluded_)) {
    return;
  }
  const Vector normal = task_.normals.empty()
                            ? Vector::Zero()
                            : any.model->frame().normalToDomain(row(task_.normals, numberOf(sample)));
  slots_.clear();
  positions_.clear();
  values_.clear();
  onContours_.clear();
  derivatives_.clear();
  std::array<bool, 5> solved{};
  for (std::size_t method = 0; method < task_.methods.size(); ++method) {
    const Setup& setup = task_.methods[method];
    const auto kind = static_cast<std::size_t>(setup.rules.kind);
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
    SiteData data{&columns_, geometry_.dimension(), positions_.data(), values_.data(),
                  needsGradients(setup.options) ? derivatives_.data() : nullptr};
    data.hessians = true;
    data.onContours = table_.onContours.empty() ? nullptr : onContours_.data();
    data.levelling = setup.data.levelling;
    interpolants_[method].evaluate(data, position, found_[kind], 0, result_.data());
    for (const Component& component : table_.components) {
      const std::array columns{result_[component.column][0],
                               result_[component.column + component.width() - 1][0]};
      const double value = component.decode(columns.data());
      task_.scores[component.field][method].predictions[component.at(numberOf(sample))] =
          setup.options.keepInRange ? component.bound(value, rangeWithout(site, component)) : value;
    }
  }
}

/// A site that the excluded one hid may come to light among the samples, and stay hidden among the ghosts.
GradientFitter& Predictor::fitterOf(Index site) {
  return real_ && geometry_.hidden(site) && fitter_.neighborhood().neighbors(site).empty() ? *real_ : fitter_;
}

/// The place of a site's local copy, which is made if there is none.
Index Predictor::slotOf(Index site) {
  if (const Index known = slots_.find(site); known != kNone) {
    return known;
  }
  const bool ghost = map_.roleOf(site) == SiteMap::Role::Ghost;
  std::vector<double> own(ghost ? table_.width() + stride_ : 0);
  if (ghost) {
    const auto rowsOf = [&](Index source) {
      const Index slot = slotOf(source);
      return std::pair<const double*, const double*>(&values_[slot * table_.width()],
                                                     &derivatives_[slot * stride_]);
    };
    rim_->extend(
        site, table_.columns, rowsOf, [&](Index source) { return map_.originalOf(source) == excluded_; },
        task_.methods[0].options.extrapolation == Extrapolation::Smooth, own.data(),
        own.data() + table_.width());
  }
  const auto slot = static_cast<Index>(positions_.size());
  positions_.push_back(ghost ? rim_->positionOf(site) : geometry_.sites().positions[site]);
  const double* values = ghost ? own.data() : fitter_.valuesAt(site);
  values_.insert(values_.end(), values, values + table_.width());
  for (std::size_t column = 0; column < table_.width() && !table_.onContours.empty(); ++column) {
    onContours_.push_back(static_cast<char>(table_.isOnContour(site, column)));
  }
  derivatives_.resize(positions_.size() * stride_);
  if (ghost) {
    std::copy_n(own.data() + table_.width(), stride_, &derivatives_[slot * stride_]);
  } else {
    fitterOf(site).derivativesAt(site, true, &derivatives_[slot * stride_]);
  }
  return slots_[site] = slot;
}

}  // namespace natural_neighbor
