// SPDX-License-Identifier: GPL-3.0-or-later
#include "periodic/Periodicity.h"

#include <algorithm>
#include <cmath>

#include "gradients/GradientFitter.h"

namespace natural_neighbor {
namespace {

constexpr double kSurePeriods = 2;  // no neighbor of a query is farther away than this

}  // namespace

Periodicity::Periodicity(const SampleOptions& options, const Placement& placement)
    : placement_(placement),
      lower_(toVector(placement.bounds.lower)),
      size_(toVector(placement.bounds.upper) - lower_),
      fitsGradients_(options.fitsGradients) {
  if (!placement.takesWeights() || placement.domain == Domain::BestFitPlane) {
    throw Error(ErrorCode::Unsupported,
                "Period is for volumes and for planes along the axes, and the domain is " +
                    std::string(name(placement.domain)) + ". Choose such a Domain, or set Period to 0.");
  }
  if (options.bounded() || options.mergeInCells) {
    throw Error(ErrorCode::Unsupported,
                "Period does not go with boundaries, an Outline or MergeInCells. Turn one of them off.");
  }
  toDomain_ = Frame(placement).matrix();
  Eigen::Matrix3d square = toDomain_;
  if (placement.planar()) {
    square.row(2) = toVector(placement.axes[2]);
  }
  toWorld_ = square.inverse();
  toWorld_.rightCols(3 - placement.dimension()).setZero();
  reach_ = toWorld_.rowwise().norm();
  period_ = (reach_.array() > 0).select(toVector(options.period), 0);
}

double Periodicity::firstWidth(std::size_t count) const {
  const double measure = (reach_.array() > 0).select(size_.cwiseQuotient(reach_), 1).prod();
  const double spacing =
      std::pow(measure / static_cast<double>(std::max<std::size_t>(1, count)), 1.0 / placement_.dimension());
  return std::max(
      1e-9, spacing * (placement_.planar() ? (fitsGradients_ ? 16 : 5.5) : (fitsGradients_ ? 10 : 3.8)));
}

/// On a side of the hull that does not repeat, cells may reach along a whole period.
bool Periodicity::nearFace(const Vector& place, double width) const {
  return (period_.array() == 0 && reach_.array() > 0 &&
          place.cwiseMin(size_ - place).array() < width * reach_.array())
      .any();
}

std::vector<Point> Periodicity::copies(const ArrayView& points, double width,
                                       std::vector<Index>& origins) const {
  std::vector<Point> all(points.size());
  origins.clear();
  const Vector usual = (width * reach_).cwiseMin((fitsGradients_ ? 2 : 1) * kSurePeriods * period_);
  for (std::size_t sample = 0; sample < points.size(); ++sample) {
    Vector point = row(points, sample);
    std::array<int, 3> first{}, last{};
    const Vector margin = nearFace(point - lower_, width) ? usual.cwiseMax(period_) : usual;
    for (int axis = 0; axis < 3 && placement_.holds(toPoint(point)); ++axis) {
      if (period_[axis] > 0) {
        point[axis] -= period_[axis] * std::floor((point[axis] - lower_[axis]) / period_[axis]);
        const double place = std::clamp(point[axis] - lower_[axis], 0.0, period_[axis]);
        first[axis] = -static_cast<int>((place + margin[axis]) / period_[axis]);
        last[axis] = static_cast<int>((period_[axis] - place + margin[axis]) / period_[axis]);
      }
    }
    all[sample] = toPoint(point);
    for (int i = first[0]; i <= last[0]; ++i) {
      for (int j = first[1]; j <= last[1]; ++j) {
        for (int k = first[2]; k <= last[2]; ++k) {
          if (i != 0 || j != 0 || k != 0) {
            all.push_back(toPoint(point + period_.cwiseProduct(Vector(i, j, k))));
            origins.push_back(static_cast<Index>(sample));
          }
        }
      }
    }
  }
  return all;
}

bool Periodicity::suffices(const Geometry& geometry, double width) const {
  const auto spans = [&](double periods) {
    return (width * reach_.array() >= periods * period_.array()).all();
  };
  const int rings = fitsGradients_ && !spans(1) ? GradientFitter::kMostRings : 0;
  return spans(kSurePeriods) ||
         (geometry.dimension() == 2
              ? certifies(static_cast<const Triangulated<2>&>(geometry).mesh(), width, rings)
              : certifies(static_cast<const Triangulated<3>&>(geometry).mesh(), width, rings));
}

/// A cell is one of the endless tiling if its sphere stays among the copies. That is asked of those whose
/// spheres reach the window, and of some rings of cells around them.
template <int D>
bool Periodicity::certifies(const Mesh<D>& mesh, double width, int rings) const {
  const auto repeats = (period_.array() > 0).eval();
  const auto open = (width * reach_.array() < kSurePeriods * period_.array()).eval();
  std::vector<std::uint8_t> ringOf(mesh.sites->size(), 255);
  for (int ring = 0; ring <= rings; ++ring) {
    for (const Cell<D>& cell : mesh.cells) {
      const auto& corners = cell.vertex;
      const auto earlier = [&](Index site) { return ringOf[site] < ring; };
      const auto onLastRing = [&](Index site) { return ringOf[site] == ring - 1; };
      if (ring > 0 && std::none_of(corners.begin(), corners.end(), onLastRing)) {
        continue;
      }
      const Eigen::Array3d centre = placeOf(mesh.position(corners[0]) + cell.centreOffset()),
                           radius = cell.centreOffset().norm() * reach_;
      const Eigen::Array3d fromMiddle = (centre - period_.array() / 2).abs();
      if (ring == 0 && (repeats && fromMiddle - radius > period_.array() / 2).any()) {
        continue;
      }
      const bool onRim =
          std::any_of(cell.link.begin(), cell.link.end(), [](Link link) { return link.isOutside(); });
      if (onRim || (open && fromMiddle + radius > period_.array() / 2 + width * reach_.array()).any()) {
        const auto atFace = [&](Index site) { return nearFace(placeOf(mesh.position(site)), width); };
        if (std::all_of(corners.begin(), corners.end(), atFace) || (ring == 0 && !meetsWindow(cell, mesh))) {
          continue;
        }
        return false;
      }
      for (const Index site : corners) {
        ringOf[site] = earlier(site) ? ringOf[site] : static_cast<std::uint8_t>(ring);
      }
    }
  }
  return true;
}

/// The flat cells along the copies' own hull have huge spheres, whose boxes alone reach the window.
template <int D>
bool Periodicity::meetsWindow(const Cell<D>& cell, const Mesh<D>& mesh) const {
  const Vector centre = placeOf(mesh.position(cell.vertex[0]) + cell.centreOffset());
  const Vector gap = (-centre).cwiseMax(centre - size_).cwiseMax(0.0);
  const Vector steps = (reach_.array() > 0).select(gap.cwiseQuotient(reach_), 0);
  return (placement_.axisRotation == Point{0, 0, 0} ? steps.norm() : steps.maxCoeff()) <
         cell.centreOffset().norm();
}

void Periodicity::wrap(Batch& batch) const {
  for (int axis = 0; axis < 3; ++axis) {
    const Vector toShare = toWorld_.row(axis) / period_[axis];
    const double start = lower_[axis] / period_[axis];
    for (int lane = 0; lane < kBatchSize && period_[axis] > 0; ++lane) {
      if (const double share = toShare.dot(batch.at(lane)) - start; !(std::abs(share - 0.5) < 0.5 + 1e-9)) {
        batch.lanes &= std::abs(share) < 1e13 ? ~LaneMask{0} : ~laneBit(lane);
        batch.set(lane, batch.at(lane) - std::floor(share) * period_[axis] * toDomain_.col(axis));
      }
    }
  }
}

}  // namespace natural_neighbor
