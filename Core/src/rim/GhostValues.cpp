// SPDX-License-Identifier: GPL-3.0-or-later
// The part of `Rim` that gives the ghosts their values.
#include <algorithm>
#include <cmath>
#include <optional>

#include "gradients/Monomials.h"
#include "rim/GhostSpline.h"
#include "rim/Rim.h"

namespace natural_neighbor {
namespace {

double squared(double number) {
  return number * number;
}

/// `distance` up to `start`, and then ever less, until it is `more` beyond that.
double levelled(double distance, double start, double more) {
  return distance <= start ? distance : start + more * std::tanh((distance - start) / more);
}

/// How far a site's value changes on the way to another.
struct Change {
  Vector offset;
  double value;
};

struct TrustedSeries {
  Derivatives derivatives;
  double doubt;     ///< near 0 where it is as good as exact, and else near 1
  double mostStep;  ///< by which it may change a value
};

/// Near 0 if a miss is more than is allowed, and huge if it is well below that.
double marginOf(double allowed, double miss) {
  return miss > 0 ? squared(squared(allowed / miss)) : kInfinity;
}

/// Beside a ship's line or a borehole all witnesses lie in a row, and none tests the slope across it. So a
/// series may change a value by a few times the sum of their `changes`, unless the field is as good as
/// linear. One that is in no doubt gets more, as changes are small around a summit. But it may merely pass
/// through them.
double mostStepOf(double changes, double missOfSlope, double sureness) {
  constexpr double kLinear = 0.01, kAlways = 2, kAroundASummit = 12;  // of the changes
  const double linear = marginOf(kLinear * changes, missOfSlope);
  return std::isfinite(linear) ? changes * (kAlways + std::min(sureness, kAroundASummit) + linear)
                               : kInfinity;
}

/// Beside a track, derivatives may hold for only a short way. Each order is kept as far as it foretells the
/// changes better than the value alone does.
TrustedSeries trusted(const Derivatives& derivatives, const std::vector<Change>& changes, double span,
                      bool onLevels) {
  // Along a level, changes and misses are both rounding. This share of the slope is well above that of
  // floats. It counts only up to the values' span, or a wild slope would vouch for itself.
  constexpr double kLevel = 1e-4;
  std::array<double, 3> misses{};
  double way = 0, level = 0;
  for (const Change& change : changes) {
    way += change.offset.norm();
    level += onLevels && change.value == 0 ? change.offset.norm() : 0;
    const double linear = change.value - derivatives.gradient.dot(change.offset);
    misses[0] += std::abs(change.value);
    misses[1] += std::abs(linear);
    misses[2] += std::abs(linear - change.offset.dot(derivatives.hessian * change.offset) / 2);
  }
  misses[0] = std::max(misses[0], kLevel * std::min(derivatives.gradient.norm() * way, span));
  // Along a contour the value alone foretells all, and would make a terrace. There, a slope has to do better
  // than one in no particular direction, which misses by about this share of itself.
  constexpr double kAtRandom = 0.6;
  misses[0] += kAtRandom * std::min(derivatives.gradient.norm() * level, span);
  const auto trust = [&](int order) {
    return misses[order] > 0 ? 1 / (1 + squared(squared(2 * misses[order] / misses[0]))) : 1;
  };
  constexpr double kDoubtful = 0.05;  // of the changes: a series that misses more does worse than a spline
  const double sureness = marginOf(kDoubtful * misses[0], misses[2]);
  return {{std::max(trust(1), trust(2)) * derivatives.gradient, trust(2) * derivatives.hessian},
          1 / (1 + sureness),
          mostStepOf(misses[0], misses[1], sureness)};
}

/// Its derivatives, for a slope that is followed `far` and a curvature that is followed `near`.
Derivatives bounded(const TrustedSeries& series, const Vector& far, const Vector& near) {
  const auto& [gradient, hessian] = series.derivatives;
  const double step = std::abs(gradient.dot(far)) + std::abs(near.dot(hessian * near)) / 2,
               most = series.mostStep;
  const double share = step > most ? levelled(step, most, most / 2) / step : 1;
  return {share * gradient, share * hessian};
}

/// The values of some sites, a column at a time. A row may last only until the next is asked for.
class SiteValues {
public:
  SiteValues(std::vector<Index> some, std::size_t width, const Rim::RowsOf& rowsOf)
      : sites(std::move(some)), values_(sites.size() * width) {
    for (std::size_t i = 0; i < sites.size(); ++i) {
      const double* row = rowsOf(sites[i]).first;
      for (std::size_t column = 0; column < width; ++column) {
        values_[column * sites.size() + i] = row[column];
      }
    }
  }

  Span<double> of(std::size_t column) const {
    return {values_.data() + column * sites.size(), values_.data() + (column + 1) * sites.size()};
  }

  std::size_t levelsIn(std::size_t column) const {
    const Span<double> own = of(column);
    std::size_t count = 0;
    for (const double& value : own) {
      count += std::find(own.begin(), &value, value) == &value ? 1 : 0;
    }
    return count;
  }

  const std::vector<Index> sites;

private:
  std::vector<double> values_;
};

/// Values one ghost.
class GhostValuer {
public:
  GhostValuer(const Ghost& ghost, const Geometry& real, const std::vector<Column>& columns,
              const Rim::RowsOf& rowsOf)
      : ghost_(ghost), real_(real), columns_(columns), rowsOf_(rowsOf), sums_(columns.size()) {}

  /// On contours and horizons, the nearest sites share a value, and so do most of those beyond.
  void findLevels(const SiteValues& sources, const SiteValues& support) {
    constexpr std::size_t kOnALevel = 3;  // on average. Rounded readings seldom have so many
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      sums_[column].onLevels = !columns_[column].categorical &&
                               sources.levelsIn(column) < sources.sites.size() &&
                               kOnALevel * support.levelsIn(column) <= support.sites.size();
    }
  }

  void addSeries(Index source, const SiteValues& witnesses) {
    const std::vector<Vector>& positions = real_.sites().positions;
    const Vector toFoot = ghost_.foot - positions[source];
    const Vector far = toFoot + sloped_ * outwards_, near = toFoot + curved_ * outwards_;
    const double closeness = spacing_ * spacing_ / near.squaredNorm(),
                 weight = closeness * squared(closeness);
    auto [own, packed] = rowsOf_(source);
    changes_.resize(witnesses.sites.size());
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      Sum& sum = sums_[column];
      Derivatives at;
      packed = unpack(packed, real_.dimension(), at);
      if (columns_[column].categorical) {
        sum.value = total_ == 0 ? own[column] : sum.value;
        continue;
      }
      for (std::size_t i = 0; i < changes_.size(); ++i) {
        changes_[i] = {positions[witnesses.sites[i]] - positions[source],
                       witnesses.of(column)[i] - own[column]};
      }
      const TrustedSeries series = trusted(at, changes_, columns_[column].span, sum.onLevels);
      at = bounded(series, far, near);
      sum.doubt += weight * series.doubt;
      sum.value += weight * (own[column] + at.gradient.dot(far) + near.dot(at.hessian * near) / 2);
      sum.derivatives.gradient += weight * (at.gradient + at.hessian * near);
      sum.derivatives.hessian += weight * at.hessian;
    }
    total_ += weight;
  }

  /// As far as the series are in doubt: in `all` columns, or in those that are on levels.
  void blendSpline(const SiteValues& support, bool all) {
    const double h = spacing_;
    std::optional<GhostSpline> spline;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      Sum& sum = sums_[column];
      if (sum.doubt == 0 || !(all || sum.onLevels)) {
        continue;
      }
      if (!spline) {
        std::vector<Vector> offsets;
        offsets.reserve(support.sites.size());
        for (const Index site : support.sites) {
          offsets.emplace_back((real_.sites().positions[site] - ghost_.foot) / h);
        }
        spline.emplace(std::move(offsets), real_.dimension());
      }
      const GhostSpline::Result found = spline->at(sloped_ / h * outwards_, support.of(column));
      if (const double share = sum.doubt / total_ * found.trust; share > 0) {
        Derivatives& own = sum.derivatives;
        sum.value += share * (total_ * found.value - sum.value);
        own.gradient += share * (total_ / h * found.derivatives.gradient - own.gradient);
        own.hessian += share * (total_ / h / h * found.derivatives.hessian - own.hessian);
      }
    }
  }

  void write(double* values, double* derivatives) const {
    const double rest = std::max(0.0, sloped_ - 2 * spacing_) / (2 * spacing_),
                 outwardShare = ghost_.neighborsInside ? 1 : 1 - rest * rest;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const Sum& sum = sums_[column];
      values[column] = sum.value / (columns_[column].categorical ? 1 : total_);
      const Vector slope = sum.derivatives.gradient / total_, across = slope.dot(outwards_) * outwards_;
      const Derivatives levelling{outwardShare * across + sloped_ / distance_ * (slope - across),
                                  sum.derivatives.hessian * (ghost_.neighborsInside ? 1 / total_ : 0)};
      derivatives = pack(levelling, real_.dimension(), true, derivatives);
    }
  }

private:
  /// Over the sources, by weight.
  struct Sum {
    double value = 0, doubt = 0;
    Derivatives derivatives;
    bool onLevels = false;
  };

  const Ghost& ghost_;
  const Geometry& real_;
  const std::vector<Column>& columns_;
  const Rim::RowsOf& rowsOf_;
  const double distance_ = (ghost_.position - ghost_.foot).norm(), spacing_ = ghost_.spacing;
  const Vector outwards_ = (ghost_.position - ghost_.foot) / distance_;
  // Curvature is less sure than slope, and is followed less far.
  const double sloped_ = ghost_.neighborsInside ? distance_ : levelled(distance_, 2 * spacing_, 2 * spacing_);
  const double curved_ =
      ghost_.neighborsInside ? distance_ : levelled(distance_, 1.5 * spacing_, 0.5 * spacing_);
  std::vector<Sum> sums_;
  std::vector<Change> changes_;
  double total_ = 0;
};

}  // namespace

std::vector<Index> Rim::supportOf(const Ghost& ghost, const std::function<bool(Index)>& gone) const {
  const Vector from = offTheFoot(ghost);
  const auto squareTo = [&](Index site) {
    return real_->hidden(site) || gone(site) ? kInfinity
                                             : (real_->sites().positions[site] - from).squaredNorm();
  };
  std::vector<Index> support;
  for (const auto& [square, site] :
       real_->tree().nearest(from, GhostSpline::countIn(real_->dimension()), squareTo)) {
    support.insert(support.end(), square < kInfinity ? 1 : 0, site);
  }
  return support;
}

void Rim::extend(Index site, const std::vector<Column>& columns, const RowsOf& rowsOf,
                 const std::function<bool(Index)>& gone, bool outside, double* values,
                 double* derivatives) const {
  const Ghost& ghost = ghostAt(site);
  const auto valuesOf = [&](const auto& sites) {
    std::vector<Index> left;
    left.reserve(sites.size());
    std::copy_if(sites.begin(), sites.end(), std::back_inserter(left),
                 [&](Index each) { return each != kNone && !gone(each); });
    return SiteValues(std::move(left), columns.size(), rowsOf);
  };
  const SiteValues witnesses = valuesOf(ghost.witnesses), sources = valuesOf(ghost.sources);
  const bool extrapolates = outside && (isTwin(site) || !ghost.neighborsInside);
  bool wantsSupport = extrapolates;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    wantsSupport |= !columns[column].categorical && sources.levelsIn(column) < sources.sites.size();
  }
  const SiteValues support(wantsSupport ? supportOf(ghost, gone) : std::vector<Index>(), columns.size(),
                           rowsOf);

  GhostValuer valuer(ghost, *real_, columns, rowsOf);
  valuer.findLevels(sources, support);
  for (const Index source : sources.sites) {
    valuer.addSeries(source, witnesses);
  }
  valuer.blendSpline(support, extrapolates);
  valuer.write(values, derivatives);
}

}  // namespace natural_neighbor
