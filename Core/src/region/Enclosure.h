// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <vector>

#include "samples/Periods.h"
#include "support/BoxTree.h"

namespace natural_neighbor {

/// Closed lines in a plane (D = 2) or closed surfaces in a volume (D = 3), and what lies within them. They
/// are made of *bodies*, each closed by itself. With a period, a body holds what any of its copies holds.
template <int D>
class Enclosure {
public:
  using Facet = std::array<Vector, D>;
  /// A point is inside if an odd number of the bodies hold it, or if any does.
  enum class Rule { Odd, Any };

  /// The facets that hang together are a body, and the rule is Odd.
  explicit Enclosure(std::vector<Facet> facets, const Periods& periods = {});
  /// `bodyOf` numbers the facets' bodies from 0, and the rule is Any. A body whose facets all face one way
  /// may overlap itself.
  Enclosure(std::vector<Facet> facets, std::vector<Index> bodyOf, const Periods& periods);

  const std::vector<Facet>& facets() const { return facets_; }
  /// Whether each facet that no other meets has the inside on just one side.
  bool partsEverywhere() const { return rule_ == Rule::Odd && !periods_.any(); }
  /// Decides with exact signs. Of two bodies that share a facet, just one holds a point on that.
  bool encloses(const Vector& point) const;
  bool anyWithin(const Vector& point, double reach) const;

private:
  void arrange(std::vector<Index> bodyOf);
  /// Calls `visit(copy)` for the copies of a point that come within `reach` of the facets' bounds.
  void forEachCopy(const Vector& point, double reach, const std::function<void(const Vector&)>& visit) const;

  std::vector<Facet> facets_;
  std::vector<Index> bodyOf_;
  std::vector<bool> facesOneWay_;  // by body
  Rule rule_;
  Periods periods_;
  Eigen::AlignedBox3d places_;
  BoxTree tree_;
};

using Rings = Enclosure<2>;
using Shell = Enclosure<3>;

/// For each facet, a number that it shares with all that it hangs together with.
template <std::size_t D>
std::vector<Index> connectedParts(const std::vector<std::array<Vector, D>>& facets, int dimension = D);

}  // namespace natural_neighbor
