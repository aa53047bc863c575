// SPDX-License-Identifier: GPL-3.0-or-later
// Hands a triangulation to CGAL, which puts walls into it.
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include "domains/CgalBridge.h"
#include "domains/Constrain.h"

namespace natural_neighbor {
namespace {

using Kernel = CGAL::Epick;
using Constrained = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<Label, Kernel>,
        CGAL::Constrained_triangulation_face_base_2<
            Kernel, CGAL::Triangulation_face_base_with_info_2<Label, Kernel>>>,
    CGAL::Exact_predicates_tag>;

using Vertices = std::vector<Constrained::Vertex_handle>;

/// Gives CGAL the cells, and its infinite faces around them.
void addFaces(const LargeArray<Cell<2>>& cells, const Vertices& ofSites, Constrained& triangulation) {
  auto& structure = triangulation.tds();
  structure.set_dimension(2);
  std::vector<Constrained::Face_handle> faces(cells.size()), outer;
  std::transform(cells.begin(), cells.end(), faces.begin(), [&](const Cell<2>& cell) {
    return structure.create_face(ofSites[cell.vertex[0]], ofSites[cell.vertex[1]], ofSites[cell.vertex[2]]);
  });
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const Constrained::Face_handle face = faces[cell];
    for (int i = 0; i < 3; ++i) {
      face->vertex(i)->set_face(face);
      if (const Link link = cells[cell].link[i]; !link.isOutside()) {
        face->set_neighbor(i, faces[link.cell()]);
      } else {
        outer.push_back(structure.create_face(face->vertex((i + 2) % 3), face->vertex((i + 1) % 3),
                                              triangulation.infinite_vertex()));
        structure.set_adjacency(face, i, outer.back(), 2);
      }
    }
  }
  for (const Constrained::Face_handle face : outer) {
    face->vertex(0)->set_face(face);
  }
  for (const Constrained::Face_handle face : outer) {
    structure.set_adjacency(face, 0, face->vertex(1)->face(), 1);
  }
  triangulation.infinite_vertex()->set_face(outer.front());
}

/// Returns the vertex of each point that the cells have.
Vertices adopt(const Sites& points, const LargeArray<Cell<2>>& cells, Constrained& triangulation) {
  triangulation.tds().clear();
  triangulation.set_infinite_vertex(triangulation.tds().create_vertex());
  Vertices vertices(points.size());
  for (const Cell<2>& cell : cells) {
    for (const Index point : cell.vertex) {
      if (vertices[point] == Constrained::Vertex_handle()) {
        vertices[point] = triangulation.tds().create_vertex();
        vertices[point]->set_point({points.positions[point][0], points.positions[point][1]});
        vertices[point]->info().value = point;
      }
    }
  }
  addFaces(cells, vertices, triangulation);
  return vertices;
}

}  // namespace

LargeArray<Cell<2>> insertWalls(Sites& points, const LargeArray<Cell<2>>& cells,
                                const std::vector<Edge>& walls, const Runner& runner) {
  Constrained triangulation;
  const Vertices vertices = adopt(points, cells, triangulation);
  for (std::size_t at = 0; at < walls.size(); ++at) {
    triangulation.insert_constraint(vertices[walls[at][0]], vertices[walls[at][1]]);
    if (at % 256 == 0) {
      runner.report(static_cast<double>(at) / static_cast<double>(walls.size()));
    }
  }
  for (const auto vertex : triangulation.finite_vertex_handles()) {
    if (vertex->info().value == kNone) {
      vertex->info().value = points.size();
      points.positions.emplace_back(vertex->point().x(), vertex->point().y(), 0);
    }
  }
  std::vector<Constrained::Face_handle> faces;
  for (const auto face : triangulation.finite_face_handles()) {
    face->info().value = static_cast<Index>(faces.size());
    faces.push_back(face);
  }
  LargeArray<Cell<2>> walled(faces.size());
  runner.part(1, 1).forEach(faces.size(), [&](std::size_t index) {
    const Constrained::Face_handle face = faces[index];
    Cell<2>& cell = walled[index];
    for (int i = 0; i < 3; ++i) {
      const Index across = face->neighbor(i)->info().value;
      cell.vertex[i] = face->vertex(i)->info().value;
      cell.link[i] = across == kNone ? Link::outside() : Link(across, triangulation.mirror_index(face, i));
      if (face->is_constrained(i)) {
        cell.link[i].markBorder();
      }
    }
  });
  return walled;
}

}  // namespace natural_neighbor
