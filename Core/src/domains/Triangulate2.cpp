// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL's triangulations in the plane.
#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include "domains/CgalBridge.h"
#include "domains/QuickKernel.h"

namespace natural_neighbor {
namespace {

using Kernel = CGAL::Epick;

template <class VertexBase, class FaceBase>
using Structure2 = CGAL::Triangulation_data_structure_2<
    CGAL::Triangulation_vertex_base_with_info_2<Label, Kernel, VertexBase>,
    CGAL::Triangulation_face_base_with_info_2<Label, Kernel, FaceBase>>;
using Delaunay2 =
    CGAL::Delaunay_triangulation_2<QuickKernel, Structure2<CGAL::Triangulation_vertex_base_2<Kernel>,
                                                           CGAL::Triangulation_face_base_2<Kernel>>>;
using Regular2 =
    CGAL::Regular_triangulation_2<Kernel, Structure2<CGAL::Regular_triangulation_vertex_base_2<Kernel>,
                                                     CGAL::Regular_triangulation_face_base_2<Kernel>>>;

}  // namespace

template <>
std::unique_ptr<Triangulator<2>> newTriangulator<2>(const Sites& sites) {
  return newCgalTriangulator<2, Delaunay2, Regular2>(sites);
}

}  // namespace natural_neighbor
