// SPDX-License-Identifier: GPL-3.0-or-later
// The samples of a map's lattice lie on circles by fours, and by hundreds along a parallel. Rounding chooses
// the triangles among them, so those of one circle are kept or dropped together.
#include "region/SphereOutline.h"

#include <boost/pending/disjoint_sets.hpp>

#include "region/Concave.h"

namespace natural_neighbor {
namespace {

/// The cells that have one circle.
struct Face {
  Index cells = 0;
  double width = 0;  ///< its longest edge or diagonal, or for over four corners the circle's diameter
  bool kept = false;
};

/// For each cell, the number of its face among `faces`. `edges` gets the lengths of those that no tie has
/// chosen.
std::vector<std::size_t> findFaces(const Sphere& sphere, std::vector<Face>& faces,
                                   std::vector<double>& edges) {
  const Mesh<2>& mesh = sphere.mesh();
  std::vector<double> widths(mesh.cells.size());
  boost::disjoint_sets_with_storage<> circles(widths.size());
  for (Index index = 0; index < widths.size(); ++index) {
    const Cell<2>& cell = mesh.cells[index];
    widths[index] = mesh.peeled[index] ? kInfinity : 0;
    for (int facet = 0; facet < 3 && !mesh.peeled[index]; ++facet) {
      const FacetPoints<2> ends = mesh.facetPoints(cell, facet);
      double length = (*ends[1] - *ends[0]).norm();
      if (sphere.isTiedEdge(index, facet)) {
        const Link link = cell.link[facet];
        circles.union_set(std::size_t{index}, std::size_t{link.cell()});
        const Vector& opposite = mesh.position(mesh.cells[link.cell()].vertex[link.facet()]);
        length = std::max(length, (opposite - mesh.position(cell.vertex[facet])).norm());
      } else {
        edges.push_back(length);
      }
      widths[index] = std::max(widths[index], length);
    }
  }
  std::vector<std::size_t> faceOf(widths.size());
  faces.resize(widths.size());
  for (Index index = 0; index < widths.size(); ++index) {
    Face& face = faces[faceOf[index] = circles.find_set(std::size_t{index})];
    const double chord = sphere.cap(index).radius;
    face.width =
        ++face.cells > 2 ? chord * std::sqrt(4 - chord * chord) : std::max(face.width, widths[index]);
  }
  return faceOf;
}

}  // namespace

SphereRings concaveOutline(const Sphere& sphere, double length) {
  constexpr double kTie = 1e-9;
  const Mesh<2>& mesh = sphere.mesh();
  std::vector<double> edges;
  std::vector<Face> faces;
  const std::vector<std::size_t> faceOf = findFaces(sphere, faces, edges);
  length = length > 0 ? length : gapFromMedian<2>(quantile(std::move(edges), 0.5), sphere.sites().size());
  std::vector<double> least(sphere.sites().size(), kInfinity);
  for (std::size_t index = 0; index < faceOf.size(); ++index) {
    for (const Index site : mesh.cells[index].vertex) {
      least[site] = std::min(least[site], faces[faceOf[index]].width);
    }
  }
  for (std::size_t index = 0; index < faceOf.size(); ++index) {
    const auto [a, b, c] = mesh.cells[index].vertex;
    Face& face = faces[faceOf[index]];
    face.kept = face.kept || face.width <= (1 + kTie) * std::max({length, least[a], least[b], least[c]});
  }
  std::vector<bool> kept(faceOf.size());
  for (std::size_t index = 0; index < kept.size(); ++index) {
    kept[index] = !mesh.peeled[index] && faces[faceOf[index]].kept;
  }
  return {mesh, kept};
}

SphereRings hullOf(const Sphere& sphere) {
  std::vector<bool> inside(sphere.mesh().cells.size());
  for (std::size_t index = 0; index < inside.size(); ++index) {
    inside[index] = !sphere.mesh().peeled[index];
  }
  return {sphere.mesh(), inside};
}

}  // namespace natural_neighbor
