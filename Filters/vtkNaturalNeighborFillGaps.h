// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborFillGaps
 * @brief   gives values to the points of a dataset that lack them
 *
 * The output is the input, with values where it had NaN, or 0 in vtkValidPointMask. All other values
 * stay as they are. The array NaturalNeighborFilled is 1 where any value was filled in.
 */

#ifndef vtkNaturalNeighborFillGaps_h
#define vtkNaturalNeighborFillGaps_h

#include "vtkNaturalNeighborAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborFillGaps : public vtkNaturalNeighborAlgorithm {
public:
  static vtkNaturalNeighborFillGaps* New();
  vtkTypeMacro(vtkNaturalNeighborFillGaps, vtkNaturalNeighborAlgorithm);

protected:
  vtkNaturalNeighborFillGaps() = default;

  int RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  bool KeepsGhosts() const override { return true; }
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) override;
};

#endif
