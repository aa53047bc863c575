// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/Reach.h"

#include <algorithm>
#include <atomic>

namespace natural_neighbor {

std::vector<double> localWidths(const Sites& originals) {
  constexpr Index kRun = 48;  // among even samples, so many in a row span more than the first margin
  std::vector<double> widths(originals.size(), kInfinity);
  for (Index first = 0; first + kRun <= originals.size(); first += kRun) {
    Eigen::AlignedBox3d box;
    std::for_each_n(&originals.positions[first], kRun, [&](const Vector& position) { box.extend(position); });
    std::fill_n(&widths[first], kRun, box.diagonal().norm());
  }
  return widths;
}

std::vector<Copy> skeletonOf(const Sites& originals, const Space& space, const Sides& sides) {
  const Index count = std::min<Index>(originals.size(), 1U << space.placement.dimension());
  const Vector one = space.periods.lengths().cwiseSign();
  std::vector<Index> chosen = sides.corners();
  for (std::size_t part = 0; part < count; ++part) {
    chosen.push_back(static_cast<Index>((2 * part + 1) * originals.size() / (std::size_t{2} * count)));
  }
  std::vector<Copy> copies;
  for (const Index original : chosen) {
    Periods::forEachOf({-one, one},
                       [&](const Vector& steps) { copies.emplace_back(original, toPoint(steps)); });
  }
  sortDistinct(copies);
  return copies;
}

template <int D>
std::optional<std::vector<Copy>> copiesInReach(const Mesh<D>& mesh, const std::vector<Copy>& bySite,
                                               const std::vector<Copy>& present, const Space& space,
                                               const Margins& margins, std::size_t most,
                                               const Runner& runner) {
  const Periods& periods = space.periods;
  const Eigen::AlignedBox3d window = periods.window(Vector::Zero());
  const double slack =
      16 * space.frame.rounding(space.placement.singlePrecision).norm() + 1e-8 * periods.diagonal();
  const auto placesAround = [&](const Vector& centre, double radius) {
    return Eigen::AlignedBox3d(periods.placeOf(centre) - radius * periods.reach(),
                               periods.placeOf(centre) + radius * periods.reach());
  };
  // The distances from the window's three slabs add up as squares only if those are at right angles.
  const bool square = !space.frame.oblique();
  const auto meets = [&](const Vector& place, double radius) {
    const Vector gaps = (window.min() - place).cwiseMax(place - window.max()).cwiseMax(0.0);
    return !square ||
           (periods.lengths().array() > 0).select(gaps.cwiseQuotient(periods.reach()), 0).norm() <= radius;
  };
  // No empty sphere of a tiling without sides is wider than the window.
  const double farthest = (periods.all() ? periods.diagonal() : margins.sureWidth()) + slack;
  // Past a side there are no samples, but past the last copies there are.
  const double onSide = 16 * space.frame.rounding(space.placement.singlePrecision).norm();
  const auto endsCopies = [&](const Cell<D>& cell, int facet) {
    const auto offSide = [&] {
      Vector sum = Vector::Zero();
      for (const Vector* corner : mesh.facetPoints(cell, facet)) {
        sum += *corner;
      }
      return margins.sides().depthOf(sum / D) > onSide;
    };
    return cell.link[facet].isBorder() && offSide();
  };
  std::atomic<std::size_t> count = 0;
  std::vector<Copy> found =
      runner.collect<Copy>(mesh.cells.size(), 4096, [&](Index begin, Index end, auto& list) {
        for (Index index = begin; index < end && count <= most; ++index) {
          const Cell<D>& cell = mesh.cells[index];
          if (mesh.peeled[index]) {
            continue;
          }
          const Vector& first = mesh.position(cell.vertex[0]);
          const Sides::Ball ball = margins.sides().partInside(first + cell.centreOffset(), first, onSide);
          const Vector& centre = ball.first;
          const double radius = ball.second * (1 + 1e-9) + slack;
          const bool open =
              std::any_of(cell.link.begin(), cell.link.end(), [](Link link) { return link.isBorder(); });
          if (!open && periods.holds(periods.placeOf(centre), radius * periods.reach())) {
            continue;
          }
          const Eigen::AlignedBox3d steps = periods.stepsBetween(placesAround(centre, radius), window);
          for (int corner = 0; corner <= D; ++corner) {
            const Index site = cell.vertex[corner], original = bySite[site].first;
            if (bySite[site].second != Point{0, 0, 0}) {
              continue;
            }
            bool onHull = false;
            for (int facet = 0; facet <= D; ++facet) {
              onHull = onHull || (facet != corner && endsCopies(cell, facet));
            }
            const Eigen::AlignedBox3d sure =
                periods.stepsBetween(placesAround(mesh.position(site), farthest), window);
            const Eigen::AlignedBox3d own = onHull ? sure : sure.intersection(steps);
            if (Periods::countOf(own) > static_cast<double>(most)) {
              count = most + 1;
              break;
            }
            Periods::forEachOf(own, [&](const Vector& step) {
              if ((onHull || meets(periods.placeOf(centre) + step.cwiseProduct(periods.lengths()), radius)) &&
                  !std::binary_search(present.begin(), present.end(), Copy(original, toPoint(step)))) {
                list.emplace_back(original, toPoint(step));
              }
            });
          }
        }
        sortDistinct(list);
        count += list.size();
      });
  sortDistinct(found);
  return count > most ? std::nullopt : std::optional(std::move(found));
}

template std::optional<std::vector<Copy>> copiesInReach(const Mesh<2>&, const std::vector<Copy>&,
                                                        const std::vector<Copy>&, const Space&,
                                                        const Margins&, std::size_t, const Runner&);
template std::optional<std::vector<Copy>> copiesInReach(const Mesh<3>&, const std::vector<Copy>&,
                                                        const std::vector<Copy>&, const Space&,
                                                        const Margins&, std::size_t, const Runner&);

}  // namespace natural_neighbor
