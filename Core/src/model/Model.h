// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <memory>
#include <vector>

#include "NaturalNeighbor/Data.h"
#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Placement.h"
#include "domains/Geometry.h"
#include "cache/WeightCache.h"
#include "periodic/Periodicity.h"
#include "rim/Rim.h"
#include "samples/Frame.h"
#include "samples/ValueTable.h"
#include "walls/Enclosing.h"

namespace natural_neighbor {

/// The geometry of one subset of the samples. It depends on their positions and weights alone.
struct SiteSet {
  std::vector<bool> included;  ///< by row of the input
  Members members;
  std::unique_ptr<const Geometry> geometry;
  Lazy<Rim> rim;
  std::vector<Vector> emptyRegions;
};

/// A group's values and derivatives with those of the ghosts, which may leave the samples' range.
struct WiderTable {
  std::vector<Column> columns;
  std::vector<double> values, derivatives;
};

/// What one GradientFit makes of a group's values.
struct Fitted {
  Lazy<std::vector<double>> gradients, withHessians;
  Lazy<WiderTable> wider;
};
using GradientTables = std::array<Fitted, 4>;

/// The fields that miss the same samples, and so share a geometry.
struct Group {
  std::vector<std::size_t> fields;
  std::shared_ptr<const SiteSet> siteSet;  ///< null if too few samples are left
  ValueTable table;
  std::shared_ptr<const GradientTables> gradients = std::make_shared<GradientTables>();
  std::shared_ptr<WeightCache> weightCache;  ///< only once its values have changed, as in a time series
};

/// Groups that each miss only a few samples. They are evaluated as one on all their samples, and each again
/// where it misses a neighbor.
struct SharedMesh {
  Group group;                       ///< its table has their columns, in their order
  std::vector<std::size_t> members;  ///< among the model's groups
  std::vector<std::uint64_t> marks;  ///< by site: bit i % 64 is set if member i misses it
};

/// Throws if the samples' arrays do not fit one another or the options.
void checkSamples(const Samples& samples, const SampleOptions& options);

/// Samples, made ready for queries.
struct Model {
  /// Takes over what still holds of a `previous` model, and lets go of the rest before it builds.
  Model(const Samples& samples, const SampleOptions& options, const Runner& runner,
        std::shared_ptr<const Model> previous = nullptr);

  bool offers(Method method) const {
    if (method == Method::HiyoshiC2) {
      return placement.domain == Domain::Line || (placement.planar() && !placement.spherical() && !weighted);
    }
    return method != Method::Automatic &&
           (method != Method::Barycentric || placement.domain != Domain::Surface);
  }

  bool takesRim() const { return placement.takesWeights() && !enclosing; }
  bool hasRim(const QueryOptions& options) const {
    return takesRim() && options.method != Method::Nearest &&
           (options.smoothRim || options.extrapolation == Extrapolation::Smooth);
  }

  /// Checks the options, and puts them in the units of `group`'s geometry.
  QueryRules rulesFor(const Group& group, const QueryOptions& options, bool singlePrecisionQueries) const;

  Placement placement;
  Frame frame;
  Merging merging;
  bool weighted;
  std::size_t sampleCount, fieldCount;
  std::size_t builds = 0;     ///< how many geometries are its own work
  std::vector<Group> groups;  ///< in the order of their first field; at least one
  std::optional<SharedMesh> shared;
  Report report;
  std::shared_ptr<const Enclosing> enclosing;  ///< null without boundaries, faults and breaklines
  std::optional<Periodicity> periodicity;
  std::vector<Index> origins;  ///< of the rows that are periodic copies, which follow the samples' own

private:
  void build(const Samples& samples, Duplicates duplicates, const Runner& runner,
             std::shared_ptr<const Model> previous);
  void buildPeriodic(const Samples& samples, Duplicates duplicates, const Runner& runner,
                     std::shared_ptr<const Model> previous);
};

}  // namespace natural_neighbor
