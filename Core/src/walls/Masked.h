// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "domains/Geometry.h"

namespace natural_neighbor {

using Triangle = std::array<Vector, 3>;

/// A closed surface.
class Shell {
public:
  explicit Shell(const std::vector<Triangle>& triangles);

  bool encloses(const Vector& point) const;
  bool anyWithin(const Vector& point, double reach) const;

private:
  std::vector<Triangle> triangles_;
  BoxTree tree_;
};

/// A volume whose queries are valid within a shell, and nowhere else. Values pass through that.
std::unique_ptr<const Geometry> masked(std::unique_ptr<const Geometry> plain,
                                       std::shared_ptr<const Shell> shell);

}  // namespace natural_neighbor
