// SPDX-License-Identifier: GPL-3.0-or-later
#include "line/Line.h"

#include <algorithm>

#include "domains/Neighborhood.h"

namespace natural_neighbor {
namespace {

/// The sites in order, but for one.
struct Sequence {
  const Line& line;
  Index excluded = kNone;

  double at(Index site) const { return line.sites().positions[site][0]; }
  /// The first site from this one on, and the last before it; kNone past an end.
  Index from(Index site) const {
    site += site == excluded ? 1 : 0;
    return site < line.sites().size() ? site : kNone;
  }
  Index before(Index site) const {
    return site == 0 ? kNone : site - 1 == excluded ? before(site - 1) : site - 1;
  }

  /// Sibson's, Laplace's and barycentric coordinates are all linear here.
  void between(Index low, Index high, double x, Coordinates& result) const {
    result.terms = {{low, at(high) - x}, {high, x - at(low)}};
    result.measure = result.normalize() / 2;
  }

  void solve(const QueryRules& rules, double x, Coordinates& result) const {
    result.clear();
    const std::vector<Vector>& positions = line.sites().positions;
    const auto above =
        static_cast<Index>(std::partition_point(positions.begin(), positions.end(),
                                                [&](const Vector& site) { return site[0] < x; }) -
                           positions.begin());
    const Index low = before(above), high = from(above);
    const Index nearest = high == kNone || (low != kNone && x - at(low) <= at(high) - x) ? low : high;
    if (nearest == kNone) {
      return;
    }
    const double distance = std::abs(x - at(nearest));
    if (low == kNone || high == kNone) {
      if (distance <= rules.rounding[0] || rules.extrapolation != Extrapolation::None) {
        result.terms.emplace_back(nearest, 1);
        result.beyond[0] = rules.extrapolation == Extrapolation::Nearest ? 0 : x - at(nearest);
      }
    } else if (rules.kind == CoordinateKind::Nearest || distance <= line.rounding().arithmetic[0]) {
      result.terms.emplace_back(nearest, 1);
    } else {
      between(low, high, x, result);
      result.measure = rules.kind == CoordinateKind::Sibson ? result.measure : kNaN;
    }
  }
};

class LineSolver final : public Solver {
public:
  LineSolver(const Line& line, QueryRules rules) : sequence_{line}, rules_(std::move(rules)) {}

  void solve(const Vector& query, const Vector&, Coordinates& result) override {
    sequence_.solve(rules_, query[0], result);
  }

private:
  Sequence sequence_;
  QueryRules rules_;
};

class LineNeighborhood final : public Neighborhood {
public:
  explicit LineNeighborhood(const Line& line) : sequence_{line} {}

  void exclude(Index site) override { sequence_.excluded = site; }

  Span<Index> neighbors(Index site) override {
    pair_ = {sequence_.before(site), sequence_.from(site + 1)};
    return {pair_.data(), std::remove(pair_.data(), pair_.data() + 2, kNone)};
  }

  void amongNeighbors(Index site, Coordinates& result) override {
    result.clear();
    if (neighbors(site).size() == 2) {
      sequence_.between(pair_[0], pair_[1], sequence_.at(site), result);
    }
  }

  void solveAtExcluded(const QueryRules& rules, const Vector&, Coordinates& result) override {
    sequence_.solve(rules, sequence_.at(sequence_.excluded), result);
  }

private:
  Sequence sequence_;
  std::array<Index, 2> pair_{};
};

class LineCutter final : public CellCutter {
public:
  explicit LineCutter(const Line& line) : positions_(line.sites().positions) {}

  void cut(Index site, std::vector<Vector>& corners, std::vector<std::size_t>&) override {
    corners = {(positions_[site] + positions_[site == 0 ? 0 : site - 1]) / 2,
               (positions_[site] + positions_[std::min<std::size_t>(site + 1, positions_.size() - 1)]) / 2};
  }

private:
  const std::vector<Vector>& positions_;
};

}  // namespace

std::unique_ptr<Solver> Line::newSolver(const QueryRules& rules) const {
  return std::make_unique<LineSolver>(*this, rules);
}

NeighborhoodMaker Line::findNeighbors(const Runner&) const {
  return [this] { return std::make_unique<LineNeighborhood>(*this); };
}

std::vector<Index> Line::simplices() const {
  std::vector<Index> ends;
  for (Index site = 1; site < sites().size(); ++site) {
    ends.insert(ends.end(), {site - 1, site});
  }
  return ends;
}

CutterMaker Line::cellCutters() const {
  return [this] { return std::make_unique<LineCutter>(*this); };
}

}  // namespace natural_neighbor
