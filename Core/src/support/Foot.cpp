// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/Foot.h"

namespace natural_neighbor {

Foot::Foot(const Vector& from, const Vector& to, const Vector& point) {
  const Vector edge = to - from;
  along = edge.isZero(0) ? 0 : std::clamp(edge.dot(point - from) / edge.squaredNorm(), 0.0, 1.0);
  offset = along < 0.5 ? Vector(point - from - along * edge) : Vector(point - to + (1 - along) * edge);
}

}  // namespace natural_neighbor
