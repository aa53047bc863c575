// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "cache/WeightCache.h"
#include "model/CheckSamples.h"
#include "model/SiteSet.h"
#include "smoothing/Smoothing.h"
#include "support/Buckets.h"
#include "support/Fingerprint.h"
#include "values/ValueTable.h"

namespace natural_neighbor {

/// A group's values and derivatives with those of the ghosts, which may leave the samples' range.
struct WiderTable {
  std::vector<Column> columns;
  std::vector<double> values, derivatives;
  std::vector<Vector> positions;  ///< only if there are twins
};

/// What one GradientFit makes of a group's values.
struct Fitted {
  Lazy<std::vector<double>> gradients, withHessians;
  std::array<Lazy<WiderTable>, 2> wider;  ///< for queries within the hull, and for those outside too
};
using GradientTables = std::array<Fitted, 4>;

/// The fields that miss the same samples, and so share their sites.
struct Group {
  std::vector<std::size_t> fields;
  std::shared_ptr<const SiteSet> siteSet;  ///< null if too few samples are left
  ValueTable table;
  std::shared_ptr<const GradientTables> gradients = std::make_shared<GradientTables>();
  std::shared_ptr<WeightCache> weightCache;  ///< only once its values have changed, as in a time series
  Fingerprint smoothedFrom;  ///< of all that the table depends on but the sites, if it is smoothed
};

/// Groups that each miss only a few samples. They are evaluated as one on all their samples, and each again
/// where it misses a neighbor.
struct SharedMesh {
  Group group;                            ///< its table has their columns, in their order
  std::vector<std::size_t> members;       ///< among the model's groups
  Buckets lacking;                        ///< by site: the members that miss it
  std::vector<std::size_t> firstColumns;  ///< by member, and then the end
  std::optional<Buckets> neighbors;       ///< by site, if the members are triangulated only on demand
};

struct NearlyWhole;
class Reuse;

/// Samples, made ready for queries.
struct Model {
  /// Takes over what still holds of a `previous` model, and lets go of the rest before it builds.
  /// With a `demand` it serves those queries alone. `smoothing` is empty, or has a rule for each field.
  Model(const Samples& samples, const SampleOptions& options, const Runner& runner,
        std::shared_ptr<const Model> previous = nullptr, const Demand* demand = nullptr,
        const std::vector<SmoothingRule>& smoothing = {});

  const Placement& placement() const { return plan.space.placement; }
  const Frame& frame() const { return plan.space.frame; }
  bool offers(Method method) const {
    return method != Method::Automatic && !plan.features.with(method).refused();
  }

  bool weighted;
  SitePlan plan;
  std::size_t sampleCount;
  LineValues lineValues;
  std::vector<Group> groups;  ///< in the order of their first field; at least one
  std::optional<SharedMesh> shared;
  std::size_t builds = 0;  ///< how many site sets are its own work
  Report report;
  std::vector<Vector> trialQueries;  ///< in the window, if it is made for a trial

private:
  void build(const Samples& samples, Duplicates duplicates, const Runner& runner,
             std::shared_ptr<const Model> previous, const Demand* demand,
             const std::vector<SmoothingRule>& smoothing);
  std::vector<Subset> groupFields(const Samples& samples);
  void makeSiteSets(const Samples& samples, std::vector<Subset> subsets,
                    const std::shared_ptr<const SiteSet>& whole, const NearlyWhole& nearlyWhole,
                    const Demand* demand, const Runner& runner);
  void gatherValues(const Samples& samples, Duplicates duplicates, const Runner& runner);
  void smooth(const GivenValues& given, const std::vector<SmoothingRule>& rules, const Reuse& reuse,
              const Runner& runner);
  void reportOnSites();
};

}  // namespace natural_neighbor
