// SPDX-License-Identifier: GPL-3.0-or-later
#include "support/Foot.h"

#include <cmath>

namespace natural_neighbor {

Foot::Foot(const Vector& from, const Vector& to, const Vector& point, bool onArc) {
  const Vector edge = to - from;
  if (onArc) {
    const Vector normal = from.cross(edge).normalized();
    const double past = normal.dot(from.cross(point - from)), before = normal.dot((point - to).cross(to));
    if (past > 0 && before > 0) {
      const double gone = std::atan2(past, from.dot(point));
      along = gone / (gone + std::atan2(before, to.dot(point)));
      offset = point - (point - normal.dot(point - from) * normal).normalized();
    } else {
      along = (point - from).squaredNorm() <= (point - to).squaredNorm() ? 0 : 1;
      offset = point - (along == 0 ? from : to);
    }
    return;
  }
  along = edge.isZero(0) ? 0 : std::clamp(edge.dot(point - from) / edge.squaredNorm(), 0.0, 1.0);
  offset = along < 0.5 ? Vector(point - from - along * edge) : Vector(point - to + (1 - along) * edge);
}

}  // namespace natural_neighbor
