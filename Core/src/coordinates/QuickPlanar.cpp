// SPDX-License-Identifier: GPL-3.0-or-later
// The origin is at the query. The area stolen from a neighbor is a polygon of circumcentres, which
// the shoelace formula takes apart:
//   a triangle (a, b, c) of the cavity, with centre C, gives a         (b - c) x C,
//   an edge (a, b) of its boundary, with d = 2 a x b,  gives a  |b|^2 a . (a - b) / d,
// and so on in turn. The sums are four times the areas. Laplace's weight for a is b . (b - a) / d.
#include "coordinates/QuickPlanar.h"

#include <cmath>

#include "support/Inline.h"

namespace natural_neighbor {
namespace {

/// The query's power to a triangle's circle, negative inside, and a bound on its error.
struct Power {
  NN_INLINE Power(const Mesh<2>& mesh, const Cell<2>& cell, double x, double y) {
    const Vector& corner = mesh.position(cell.vertex[0]);
    const double dx = corner[0] - x, dy = corner[1] - y;
    const double reach = std::abs(dx) + std::abs(dy);
    centreX = dx + cell.centre[0];
    centreY = dy + cell.centre[1];
    size = reach + 2 * (std::abs(cell.centre[0]) + std::abs(cell.centre[1]));
    value = dx * (centreX + cell.centre[0]) + dy * (centreY + cell.centre[1]);
    error = 8 * kEpsilon * reach * size;
  }

  double centreX, centreY, size, value, error;
};

}  // namespace

bool QuickPlanar::solve(double x, double y, Index& cell, Coordinates& result) {
  // Any triangle of the cavity will do as a start, so the walk ends early.
  for (int step = 0; step < 64 && !mesh_.peeled[cell]; ++step) {
    const Cell<2>& here = mesh_.cells[cell];
    if (const Power power(mesh_, here, x, y); power.value < -power.error) {
      return sibson_ ? addUp<true>(x, y, here, result) : addUp<false>(x, y, here, result);
    }
    const auto side = [&](int from, int to) {
      const Vector &a = mesh_.position(here.vertex[from]), &b = mesh_.position(here.vertex[to]);
      return (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
    };
    const double side0 = side(1, 2), side1 = side(2, 0), side2 = side(0, 1);
    const int past = static_cast<int>(std::min(side1, side2) < side0);
    const Link link = here.link[past << static_cast<int>(side2 < side1)];
    if (link.isRim() || std::min(side0, std::min(side1, side2)) >= 0) {
      return false;
    }
    cell = link.cell();
  }
  return false;
}

template <bool Sibson>
bool QuickPlanar::addUp(double x, double y, const Cell<2>& first, Coordinates& result) {
  int count = 0;
  double error = 0;  // in roundoffs
  const auto addNeighbor = [&](Index site) {
    site_[count] = site;
    x_[count] = mesh_.position(site)[0] - x;
    y_[count] = mesh_.position(site)[1] - y;
    weight_[count] = 0;
    return count++;
  };
  const auto addTriangle = [&](int a, int b, int c, const Power& power) {
    if constexpr (Sibson) {
      const auto moment = [&](int slot) { return x_[slot] * power.centreY - y_[slot] * power.centreX; };
      const double ofA = moment(a), ofB = moment(b), ofC = moment(c);
      weight_[a] += ofB - ofC;
      weight_[b] += ofC - ofA;
      weight_[c] += ofA - ofB;
      error += power.size * power.size;
    }
  };

  // The cavity is a tree of triangles. Going round it counter-clockwise meets nothing twice.
  for (const Index site : first.vertex) {
    addNeighbor(site);
  }
  addTriangle(0, 1, 2, Power(mesh_, first, x, y));
  pendingLink_[0] = first.link[1];
  pendingEnd_[0] = 0;
  pendingLink_[1] = first.link[0];
  pendingEnd_[1] = 2;
  int pending = 2, a = 0, b = 1;
  Link link = first.link[2];
  for (;;) {
    if (!link.isRim()) {
      const Cell<2>& cell = mesh_.cells[link.cell()];
      const Power power(mesh_, cell, x, y);
      if (power.value <= power.error) {
        if (power.value >= -power.error || count == kCapacity) {
          return false;
        }
        const int apex = addNeighbor(cell.vertex[link.facet()]);
        addTriangle(a, apex, b, power);
        pendingLink_[pending] = cell.link[kFacetVertices<2>[link.facet()][1]];
        pendingEnd_[pending++] = b;
        link = cell.link[kFacetVertices<2>[link.facet()][0]];
        b = apex;
        continue;
      }
    }
    const double d = 2 * (x_[a] * y_[b] - y_[a] * x_[b]);
    if (d <= 0) {
      return false;
    }
    const double aa = x_[a] * x_[a] + y_[a] * y_[a], bb = x_[b] * x_[b] + y_[b] * y_[b];
    const double ab = x_[a] * x_[b] + y_[a] * y_[b], scale = 1 / d, condition = (aa + bb) * scale;
    weight_[a] += Sibson ? bb * (aa - ab) * scale : (bb - ab) * scale;
    weight_[b] += Sibson ? aa * (bb - ab) * scale : (aa - ab) * scale;
    error += (Sibson ? aa + bb : 2) * condition * (1 + condition);
    if (pending == 0) {
      break;
    }
    a = b;
    b = pendingEnd_[--pending];
    link = pendingLink_[pending];
  }

  double total = 0;
  for (int slot = 0; slot < count; ++slot) {
    total += std::max(weight_[slot], 0.0);
  }
  if (!(kEpsilon * error < 2e-11 * total)) {
    return false;
  }
  const double scale = 1 / total;
  result.clear();
  for (int slot = 0; slot < count; ++slot) {
    if (weight_[slot] > 0) {
      result.terms.emplace_back(site_[slot], weight_[slot] * scale);
    }
  }
  result.measure = Sibson ? total / 4 : kNaN;
  return true;
}

}  // namespace natural_neighbor
