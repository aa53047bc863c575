// SPDX-License-Identifier: GPL-3.0-or-later
// The quick way through a batch, in planes and volumes: all its queries at once, a SIMD vector at a time.
#pragma once

#include <memory>

#include "domains/Geometry.h"
#include "interpolants/Interpolants.h"

namespace natural_neighbor {

constexpr int kLeastPacket = 4;  ///< fewer queries go one at a time

/// Lanes in neither mask are in doubt, or are cheaper one at a time. A `Solver` must take them.
struct PacketResult {
  LaneMask done = 0;
  LaneMask outside = 0;  ///< of the hull, by more than rounding
};

class PacketEvaluator {
public:
  virtual ~PacketEvaluator() = default;
  /// Forgets all earlier batches, so that what follows does not depend on them.
  virtual void restart() = 0;
  /// `values` has an entry for each column. Lanes that are not done get any number.
  virtual PacketResult evaluate(const Batch& batch, LaneMask lanes, LaneValues* values) = 0;
};

/// For the widest instruction set that this processor has. Null where packets do not serve.
std::unique_ptr<PacketEvaluator> newPacketEvaluator(const Geometry& geometry, const QueryRules& rules,
                                                    Method method, const SiteData& data);

}  // namespace natural_neighbor
