// SPDX-License-Identifier: GPL-3.0-or-later
// What every domain offers: built once from sites, then read-only, it supplies coordinates.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <variant>
#include <vector>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"
#include "domains/Batch.h"
#include "samples/Sites.h"
#include "support/BoxTree.h"
#include "support/Lazy.h"

namespace natural_neighbor {

enum class CoordinateKind { Sibson, Laplace, Barycentric, Nearest, Hiyoshi };

/// `QueryOptions`, as far as they concern geometry, in the domain's units.
struct QueryRules {
  CoordinateKind kind = CoordinateKind::Sibson;
  Extrapolation extrapolation = Extrapolation::None;
  std::optional<double> queryWeight;
  Vector rounding = Vector::Zero();  ///< of samples and queries as they were stored
};

/// One thread's scratch space for queries on a geometry.
class Solver {
public:
  virtual ~Solver() = default;

  /// Forgets where the last query was, so that what follows does not depend on what came before.
  virtual void restart() {}
  virtual void solve(const Vector& query, const Vector& normal, Coordinates& result) = 0;

  /// On a curved domain, the unit normal that `solve` goes by. Elsewhere zero.
  virtual Vector normalAt(const Vector& /*query*/, const Vector& /*given*/) { return Vector::Zero(); }

  Statistics statistics;
};

/// How far rounding may have moved the sites, on each axis.
struct Rounding {
  /// A query nearer than this to a sample may count as at it.
  double atSample() const { return 2 * arithmetic.norm(); }

  Vector stored;      ///< as floats, if they were floats
  Vector arithmetic;  ///< as doubles
  /// Fits are made on axes that are stretched by this, or a slope across a thin one would be lost in
  /// rounding.
  Vector stretch = Vector::Ones();
};

/// Lanes in neither mask are in doubt, or are cheaper one at a time. A `Solver` must take them.
struct PacketResult {
  LaneMask done = 0;
  LaneMask outside = 0;  ///< of the hull, by more than rounding
  LaneMask sloped = 0;   ///< have their derivatives too
};

constexpr int kLeastPacket = 4;  ///< fewer queries go one at a time

class WeightLog;

/// The quick way through a batch: all its queries at once, a SIMD vector at a time.
class PacketEvaluator {
public:
  virtual ~PacketEvaluator() = default;

  /// Forgets all earlier batches, so that what follows does not depend on them.
  virtual void restart() = 0;
  /// `values` has an entry for each column. Lanes that are not done get any number, but only in the
  /// eights of lanes that were asked for. Weights may go onto a `log`, or come from it.
  virtual PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values, WeightLog* log) = 0;
};

/// One thread's means to find the shapes of Voronoi or power cells.
class CellCutter {
public:
  virtual ~CellCutter() = default;
  /// Fills in the corners, in the domain, and in a volume the faces as `VoronoiCell` has them.
  virtual void cut(Index site, std::vector<Vector>& corners, std::vector<std::size_t>& faces) = 0;
};

using CutterMaker = std::function<std::unique_ptr<CellCutter>()>;

struct SiteData;
class Neighborhood;
using NeighborhoodMaker = std::function<std::unique_ptr<Neighborhood>()>;

template <int D>
class Triangulated;
/// A geometry that is a plane's or a volume's Delaunay triangulation, and nothing more.
using Triangulation = std::variant<const Triangulated<2>*, const Triangulated<3>*>;

class Geometry {
public:
  Geometry(int dimension, Sites sites, Rounding rounding, const Runner& runner = Runner());
  Geometry(const Geometry&) = delete;
  Geometry& operator=(const Geometry&) = delete;
  virtual ~Geometry() = default;

  virtual std::unique_ptr<Solver> newSolver(const QueryRules& rules) const = 0;
  /// For the widest instruction set that this processor has. Null where packets do not serve.
  virtual std::unique_ptr<PacketEvaluator> newPackets(const QueryRules&, Method, const SiteData&) const {
    return nullptr;
  }
  /// The corners of all segments, triangles or tetrahedra, and the cells between them. A surface has neither.
  virtual std::vector<Index> simplices() const { return {}; }
  virtual CutterMaker cellCutters() const { return nullptr; }
  /// What needs a mesh and a hull asks for this.
  virtual std::optional<Triangulation> triangulation() const { return std::nullopt; }
  /// Whether a line across which values may jump or crease passes within `reach` of a point.
  virtual bool nearWall(const Vector& /*point*/, double /*reach*/) const { return false; }
  /// Tells of the points within `reach` of a place whether they are on its side of all faults. Null if all
  /// are.
  virtual std::function<bool(const Vector&)> sideOf(const Vector& /*place*/, double /*reach*/) const {
    return nullptr;
  }
  /// The corners of a simplex to which a valid query has a straight way through valid points on its own side.
  virtual std::vector<Vector> simplexSeenFrom(const Vector& query) const;

  /// The first call finds the neighbors of all sites.
  const NeighborhoodMaker& neighborhoods(const Runner& runner) const {
    return neighborhoods_.get([&] { return findNeighbors(runner); });
  }

  int dimension() const { return dimension_; }
  const Sites& sites() const { return sites_; }
  const Rounding& rounding() const { return rounding_; }
  const BoxTree& tree() const { return tree_; }
  bool hidden(Index site) const { return !hidden_.empty() && hidden_[site]; }

  /// The site whose Voronoi or power cell holds `point`. A good `guess` makes it quicker.
  Index nearest(const Vector& point, Index guess = kNone) const;
  bool anyWithin(const Vector& point, double reach) const;

protected:
  void hide(Index site);

private:
  virtual NeighborhoodMaker findNeighbors(const Runner& runner) const = 0;

  Lazy<NeighborhoodMaker> neighborhoods_;
  Lazy<std::vector<Vector>> spanning_;
  int dimension_;
  Sites sites_;
  Rounding rounding_;
  BoxTree tree_;
  double heaviest_ = 0;
  std::vector<bool> hidden_;
};

}  // namespace natural_neighbor
