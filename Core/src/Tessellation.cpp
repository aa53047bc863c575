// SPDX-License-Identifier: GPL-3.0-or-later
#include "NaturalNeighbor/Tessellation.h"

#include <algorithm>

#include "domains/Incidence.h"
#include "domains/Triangulated.h"
#include "evaluation/Model.h"
#include "support/ConvexPolygon.h"

namespace natural_neighbor {
namespace {

/// normal . x <= level, with the origin at the cell's site.
struct HalfSpace {
  Vector normal;
  double level;
};

/// Cuts cells out of the samples' bounds with the bisectors to their neighbors.
template <int D>
class CellCutter {
public:
  CellCutter(const Triangulated<D>& domain, const Incidence<D>& incidence, const Frame& frame)
      : domain_(domain), incidence_(incidence), frame_(frame) {}

  void cut(Index site, VoronoiCell& cell) {
    const Vector& centre = domain_.sites().positions[site];
    const BoxTree::Box box = domain_.tree().bounds().translated(-centre);
    findBisectors(site);
    corners_.clear();
    if constexpr (D == 2) {
      polygon_.reset(box.min().head<2>(), box.max().head<2>());
      addFace(Vector::Zero(), Vector::UnitX(), Vector::UnitY(), sides_.size(), cell);
      cell.faces.clear();
    } else {
      for (int axis = 0; axis < 3; ++axis) {
        sides_.push_back({Vector::Unit(axis), box.max()[axis]});
        sides_.push_back({-Vector::Unit(axis), -box.min()[axis]});
      }
      const Vector2 half = Vector2::Constant(box.diagonal().norm());
      for (std::size_t side = 0; side < sides_.size(); ++side) {
        const Vector& normal = sides_[side].normal;
        const Vector first = normal.unitOrthogonal();
        polygon_.reset(-half, half);
        addFace(sides_[side].level * normal, first, normal.cross(first), side, cell);
      }
    }
    for (const Vector& corner : corners_) {
      cell.corners.push_back(toPoint(frame_.toWorld(centre + corner)));
    }
  }

private:
  void findBisectors(Index site) {
    const Sites& sites = domain_.sites();
    neighbors_.clear();
    for (const Index cell : incidence_.around(site)) {
      const auto& vertices = domain_.mesh().cells[cell].vertex;
      std::copy_if(vertices.begin(), vertices.end(), std::back_inserter(neighbors_),
                   [&](Index other) { return other != site; });
    }
    std::sort(neighbors_.begin(), neighbors_.end());
    neighbors_.erase(std::unique(neighbors_.begin(), neighbors_.end()), neighbors_.end());
    sides_.clear();
    double shortest = kInfinity;
    for (const Index other : neighbors_) {
      const Vector edge = sites.positions[other] - sites.positions[site];
      const double length = edge.norm();
      sides_.push_back({edge / length, (length + (sites.weight(site) - sites.weight(other)) / length) / 2});
      shortest = std::min(shortest, length);
    }
    // The bisectors of a lattice meet at one corner but for rounding, and that should be one corner.
    weld_ = std::max(1e-13, std::min(16 * domain_.rounding().stored.norm() + 1e-11, 1e-3 * shortest));
  }

  /// Cuts `polygon_`, which lies in the plane of side `own`, by the other sides.
  void addFace(const Vector& origin, const Vector& first, const Vector& second, std::size_t own,
               VoronoiCell& cell) {
    for (std::size_t side = 0; side < sides_.size() && !polygon_.corners().empty(); ++side) {
      const Vector& normal = sides_[side].normal;
      if (side != own) {
        polygon_.cut({normal.dot(first), normal.dot(second)}, sides_[side].level - normal.dot(origin), 0);
      }
    }
    const std::size_t known = corners_.size();
    face_.clear();
    for (const ConvexPolygon::Corner& corner : polygon_.corners()) {
      const Vector point = origin + corner.position[0] * first + corner.position[1] * second;
      const auto same = [&](const Vector& other) { return (other - point).squaredNorm() <= weld_ * weld_; };
      const std::size_t index = std::find_if(corners_.begin(), corners_.end(), same) - corners_.begin();
      if (index == corners_.size()) {
        corners_.push_back(point);
      }
      if (std::find(face_.begin(), face_.end(), index) == face_.end()) {
        face_.push_back(index);
      }
    }
    if (face_.size() < 3) {
      corners_.resize(known);
      return;
    }
    cell.faces.push_back(face_.size());
    cell.faces.insert(cell.faces.end(), face_.begin(), face_.end());
  }

  const Triangulated<D>& domain_;
  const Incidence<D>& incidence_;
  const Frame& frame_;
  std::vector<Index> neighbors_;
  std::vector<HalfSpace> sides_;
  std::vector<Vector> corners_;
  std::vector<std::size_t> face_;
  ConvexPolygon polygon_;
  double weld_ = 0;
};

template <int D>
void addGeometry(const Support& support, const Frame& frame, const Runner& runner, Tessellation& result) {
  const auto& domain = static_cast<const Triangulated<D>&>(*support.geometry);
  const Mesh<D>& mesh = domain.mesh();
  result.dimension = D;
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    for (int i = 0; i <= D && !mesh.peeled[cell]; ++i) {
      result.simplices.push_back(support.members.of(mesh.cells[cell].vertex[i])[0]);
    }
  }
  const Incidence<D> incidence(mesh, true);
  std::vector<VoronoiCell>& cells = result.cells;
  cells.resize(support.included.size());
  runner.forRangesWith(
      domain.sites().size(), 256, [&] { return std::make_unique<CellCutter<D>>(domain, incidence, frame); },
      [&](CellCutter<D>& cutter, Index begin, Index end) {
        for (Index site = begin; site < end; ++site) {
          const Index sample = support.members.of(site)[0];
          cells[sample].sample = sample;
          if (!domain.hidden(site)) {
            cutter.cut(site, cells[sample]);
          }
        }
      });
  cells.erase(std::remove_if(cells.begin(), cells.end(),
                             [](const VoronoiCell& cell) { return cell.corners.size() <= D; }),
              cells.end());
}

void addMergedValues(const Samples& samples, const Support& support, Duplicates rule, const Runner& runner,
                     Tessellation& result) {
  Members shared{{}, {0}};
  for (Index site = 0; site < support.geometry->sites().size(); ++site) {
    if (const Span<Index> rows = support.members.of(site); rows.size() > 1) {
      shared.rows.insert(shared.rows.end(), rows.begin(), rows.end());
      shared.offsets.push_back(static_cast<Index>(shared.rows.size()));
    }
  }
  result.merged.assign(shared.rows.begin(), shared.rows.end());
  const auto count = static_cast<Index>(shared.offsets.size() - 1);
  std::vector<char> conflicting(samples.points.size());
  for (std::size_t field = 0; field < samples.fields.size(); ++field) {
    const ValueTable table =
        makeValueTable(samples.fields, {field}, shared, count, rule, runner, conflicting);
    std::vector<double>& values = result.mergedValues.emplace_back();
    for (Index site = 0; site < count; ++site) {
      for (std::size_t copy = 0; copy < shared.of(site).size(); ++copy) {
        values.insert(values.end(), table.row(site), table.row(site) + table.width());
      }
    }
  }
  result.report.conflicting = std::count(conflicting.begin(), conflicting.end(), 1);
}

}  // namespace

Tessellation tessellate(const Samples& samples, const SampleOptions& options, const Control& control) {
  checkSamples(samples, options);
  SampleOptions chosen = options;
  chosen.domain = place(samples.points, options, !samples.fields.empty()).domain;
  if (chosen.domain == Domain::Surface) {
    throw Error(ErrorCode::Unsupported, "The Surface domain has no tessellation. Choose a plane or Volume.");
  }
  const Runner runner(control);
  const Model model({samples.points, {}, samples.weights}, chosen, runner.part(0, 0.4));
  const Support& support = *model.groups[0].support;
  Tessellation result;
  result.report = model.report;
  if (model.placement.planar()) {
    addGeometry<2>(support, model.frame, runner.part(0.4, 1), result);
  } else {
    addGeometry<3>(support, model.frame, runner.part(0.4, 1), result);
  }
  addMergedValues(samples, support, options.duplicates, runner.part(1, 1), result);
  return result;
}

}  // namespace natural_neighbor
