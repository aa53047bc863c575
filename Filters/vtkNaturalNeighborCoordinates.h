// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborCoordinates
 * @brief   shows the neighbors of queries, and their coordinates
 *
 * The input holds the queries and the source the samples. The output has a line from each valid query
 * to each of its neighbors, with the cell arrays QueryId, SampleId, Coordinate and, for Sibson's
 * method, StolenMeasure. Ids are point ids, counted on through the leaves of a composite dataset.
 */
#ifndef vtkNaturalNeighborCoordinates_h
#define vtkNaturalNeighborCoordinates_h

#include "vtkNaturalNeighborAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborCoordinates : public vtkNaturalNeighborAlgorithm {
public:
  static vtkNaturalNeighborCoordinates* New();
  vtkTypeMacro(vtkNaturalNeighborCoordinates, vtkNaturalNeighborAlgorithm);

  /// The samples.
  void SetSourceConnection(vtkAlgorithmOutput* samples) { this->SetInputConnection(1, samples); }
  void SetSourceData(vtkDataObject* samples) { this->SetInputData(1, samples); }

protected:
  vtkNaturalNeighborCoordinates();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) override;
};

#endif
