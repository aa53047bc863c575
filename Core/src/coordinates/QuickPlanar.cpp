// SPDX-License-Identifier: GPL-3.0-or-later
// The origin is at the query. The area stolen from a neighbor is a polygon of circumcentres, which
// the shoelace formula takes apart:
//   a triangle (a, b, c) of the cavity, with centre C, gives a         (b - c) x C,
//   an edge (a, b) of its boundary, with d = 2 a x b,  gives a  |b|^2 a . (a - b) / d,
// and so on in turn. Edges come from the samples' own positions, so short ones far away keep their digits.
// The sums are four times the areas. Laplace's weight for a is b . (b - a) / d.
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
    if (link.isBorder() || std::min(side0, std::min(side1, side2)) >= 0) {
      return false;
    }
    cell = link.cell();
  }
  return false;
}

template <bool Sibson>
bool QuickPlanar::addUp(double x, double y, const Cell<2>& first, Coordinates& result) {
  Index count = 0;
  double error = 0;  // in roundoffs
  Slot* slots = slots_.data();
  const auto addNeighbor = [&](Index site) {
    slots[count] = {mesh_.position(site)[0], mesh_.position(site)[1], 0, site};
    return count++;
  };
  const auto addTriangle = [&](Slot& a, Slot& b, Slot& c, const Power& power) {
    if constexpr (Sibson) {
      const double ofA = (b.x - c.x) * power.centreY - (b.y - c.y) * power.centreX,
                   ofB = (c.x - a.x) * power.centreY - (c.y - a.y) * power.centreX;
      a.weight += ofA;
      b.weight += ofB;
      c.weight -= ofA + ofB;
      error += power.size * power.size;
    }
  };

  // The cavity is a tree of triangles. Going round it counter-clockwise meets nothing twice.
  for (const Index site : first.vertex) {
    addNeighbor(site);
  }
  addTriangle(slots[0], slots[1], slots[2], Power(mesh_, first, x, y));
  pending_[0] = {first.link[1], 0};
  pending_[1] = {first.link[0], 2};
  Index pending = 2, a = 0, b = 1;
  Link link = first.link[2];
  for (;;) {
    if (!link.isBorder()) {
      const Cell<2>& cell = mesh_.cells[link.cell()];
      const Power power(mesh_, cell, x, y);
      if (power.value <= power.error) {
        if (power.value >= -power.error) {
          return false;
        }
        if (count == slots_.size()) {
          slots_.resize(2 * count);
          pending_.resize(2 * count);
          slots = slots_.data();
        }
        const Index apex = addNeighbor(cell.vertex[link.facet()]);
        addTriangle(slots[a], slots[apex], slots[b], power);
        pending_[pending++] = {cell.link[kFacetVertices<2>[link.facet()][1]], b};
        link = cell.link[kFacetVertices<2>[link.facet()][0]];
        b = apex;
        continue;
      }
    }
    Slot &from = slots[a], &to = slots[b];
    const double ax = from.x - x, ay = from.y - y, bx = to.x - x, by = to.y - y, ex = to.x - from.x,
                 ey = to.y - from.y;
    const double aa = ax * ax + ay * ay, bb = bx * bx + by * by;
    const double nearX = aa < bb ? ax : bx, nearY = aa < bb ? ay : by, d = 2 * (nearX * ey - nearY * ex);
    if (d <= 0 || std::min(aa, bb) < 1e-6 * std::max(aa, bb)) {
      return false;
    }
    const double scale = 1 / d, ae = (ax * ex + ay * ey) * scale, be = (bx * ex + by * ey) * scale;
    const double length = (std::abs(ex) + std::abs(ey)) * scale,
                 condition = (std::abs(nearX) + std::abs(nearY)) * length;
    from.weight += Sibson ? -bb * ae : be;
    to.weight += Sibson ? aa * be : -ae;
    error += 2 * (1 + condition) *
             (Sibson ? (aa + bb) * condition
                     : (std::abs(ax) + std::abs(ay) + std::abs(bx) + std::abs(by)) * length);
    if (pending == 0) {
      break;
    }
    a = b;
    b = pending_[--pending].end;
    link = pending_[pending].link;
  }

  double total = 0;
  for (Index slot = 0; slot < count; ++slot) {
    total += std::max(slots[slot].weight, 0.0);
  }
  // The roundings of hundreds of terms cancel in good part.
  if (!(kEpsilon * error < 2e-11 * total * std::max(1.0, std::sqrt(count / 64.0)))) {
    return false;
  }
  const double scale = 1 / total;
  result.clear();
  result.terms.resize(count);
  Term* next = result.terms.data();
  for (Index slot = 0; slot < count; ++slot) {
    *next = {slots[slot].site, slots[slot].weight * scale};
    next += slots[slot].weight > 0 ? 1 : 0;
  }
  result.terms.resize(next - result.terms.data());
  result.measure = Sibson ? total / 4 : kNaN;
  return true;
}

}  // namespace natural_neighbor
