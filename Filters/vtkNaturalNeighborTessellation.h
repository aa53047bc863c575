// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborTessellation
 * @brief   the Delaunay triangulation of samples, and their Voronoi cells
 *
 * Port 0 has the triangles, at the samples' real heights, or the tetrahedra, with the samples' arrays.
 * Port 1 has the Voronoi cells, clipped to the samples' bounds, with those arrays as cell arrays.
 * With weights they are the regular triangulation and the power cells. Both are unstructured grids,
 * and SampleId gives the input's point ids.
 */
#ifndef vtkNaturalNeighborTessellation_h
#define vtkNaturalNeighborTessellation_h

#include "vtkNaturalNeighborAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborTessellation : public vtkNaturalNeighborAlgorithm {
public:
  static vtkNaturalNeighborTessellation* New();
  vtkTypeMacro(vtkNaturalNeighborTessellation, vtkNaturalNeighborAlgorithm);

protected:
  vtkNaturalNeighborTessellation();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) override;
};

#endif
