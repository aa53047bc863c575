// SPDX-License-Identifier: GPL-3.0-or-later
// CGAL's triangulations in a volume.
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Regular_triangulation_3.h>
#include <CGAL/Triangulation_cell_base_with_info_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

#include "domains/CgalBridge.h"
#include "domains/QuickKernel.h"

namespace natural_neighbor {
namespace {

using Kernel = CGAL::Epick;

template <class VertexBase, class CellBase>
using Structure3 = CGAL::Triangulation_data_structure_3<
    CGAL::Triangulation_vertex_base_with_info_3<Label, Kernel, VertexBase>,
    CGAL::Triangulation_cell_base_with_info_3<Label, Kernel, CellBase>>;
using Delaunay3 =
    CGAL::Delaunay_triangulation_3<QuickKernel, Structure3<CGAL::Triangulation_vertex_base_3<Kernel>,
                                                           CGAL::Delaunay_triangulation_cell_base_3<Kernel>>>;
using Regular3 = CGAL::Regular_triangulation_3<
    Kernel, Structure3<CGAL::Regular_triangulation_vertex_base_3<Kernel>,
                       CGAL::Regular_triangulation_cell_base_3<
                           Kernel, CGAL::Triangulation_cell_base_3<Kernel>, CGAL::Discard_hidden_points>>>;

}  // namespace

template <>
std::unique_ptr<Triangulator<3>> newTriangulator<3>(const Sites& sites) {
  return newCgalTriangulator<3, Delaunay3, Regular3>(sites);
}

}  // namespace natural_neighbor
