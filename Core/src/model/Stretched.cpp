// SPDX-License-Identifier: GPL-3.0-or-later
#include "model/Stretched.h"

#include <algorithm>
#include <cmath>

#include "domains/Triangulated.h"

namespace natural_neighbor {
namespace {

/// A thin cell's shortest edge with the site that follows on its line, and its longest.
struct Thin {
  std::array<Index, 3> row;
  std::array<Index, 2> across;
};

template <int D>
std::vector<Thin> thinCells(const Triangulated<D>& domain) {
  const Mesh<D>& mesh = domain.mesh();
  const std::size_t probes = std::min<std::size_t>(256, mesh.cells.size());
  std::vector<Thin> thin;
  Eigen::Matrix3d directions = Eigen::Matrix3d::Zero();
  for (std::size_t probe = 0; probe < probes; ++probe) {
    const Corners<D>& corners = mesh.cells[probe * mesh.cells.size() / probes].vertex;
    std::pair<double, std::array<Index, 2>> shortest{kInfinity, {}}, longest{0, {}};
    for (int i = 1; i <= D; ++i) {
      for (int j = 0; j < i; ++j) {
        const decltype(shortest) edge{(mesh.position(corners[i]) - mesh.position(corners[j])).norm(),
                                      {corners[i], corners[j]}};
        shortest = std::min(shortest, edge);
        longest = std::max(longest, edge);
      }
    }
    if (const auto [from, to] = shortest.second; longest.first > 99 * shortest.first) {
      const Vector step = mesh.position(to) - mesh.position(from);
      thin.push_back({{from, to, domain.nearest(mesh.position(to) + step)}, longest.second});
      directions += step * step.transpose() / step.squaredNorm();
    }
  }
  const bool parallel = directions.norm() > 0.9 * static_cast<double>(thin.size());
  return thin.size() >= std::max<std::size_t>(8, probes / 8) && parallel ? thin : std::vector<Thin>();
}

}  // namespace

bool hasThinCells(Triangulation domain) {
  return std::visit([](auto* each) { return !thinCells(*each).empty(); }, domain);
}

bool looksStretched(Triangulation domain, const ValueTable& table) {
  const Geometry& geometry = *std::visit([](auto* each) -> const Geometry* { return each; }, domain);
  const std::vector<Thin> thin = std::visit([](auto* each) { return thinCells(*each); }, domain);
  for (std::size_t column = 0; column < table.width(); ++column) {
    const auto slope = [&](Index from, Index to) {
      const double length = (geometry.sites().positions[to] - geometry.sites().positions[from]).norm();
      return from == to ? 0 : (table.row(to)[column] - table.row(from)[column]) / length;
    };
    double along = 0, unsteady = 0, across = 0;
    for (const Thin& cell : thin) {
      along += std::abs(slope(cell.row[0], cell.row[1]));
      unsteady += std::abs(slope(cell.row[0], cell.row[1]) - slope(cell.row[1], cell.row[2]));
      across += std::abs(slope(cell.across[0], cell.across[1]));
    }
    if (!table.columns[column].categorical && along > 20 * across && unsteady < along) {
      return true;
    }
  }
  return false;
}

}  // namespace natural_neighbor
