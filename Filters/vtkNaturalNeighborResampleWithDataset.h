// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborResampleWithDataset
 * @brief   interpolates scattered samples onto the points of a dataset
 *
 * As in vtkResampleWithDataSet, the input is the destination and the source holds the samples. The
 * output has the destination's structure, the interpolated arrays, and vtkValidPointMask.
 *
 * @sa vtkNaturalNeighborResampleToImage vtkResampleWithDataSet
 */
#ifndef vtkNaturalNeighborResampleWithDataset_h
#define vtkNaturalNeighborResampleWithDataset_h

#include "vtkNaturalNeighborAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborResampleWithDataset
    : public vtkNaturalNeighborAlgorithm {
public:
  static vtkNaturalNeighborResampleWithDataset* New();
  vtkTypeMacro(vtkNaturalNeighborResampleWithDataset, vtkNaturalNeighborAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The samples.
  void SetSourceConnection(vtkAlgorithmOutput* samples) { this->SetInputConnection(1, samples); }
  void SetSourceData(vtkDataObject* samples) { this->SetInputData(1, samples); }

  /// Whether the destination's own arrays are kept. By default only its field arrays are.
  /// An interpolated array wins a clash of names.
  vtkSetMacro(PassPointArrays, bool);
  vtkGetMacro(PassPointArrays, bool);
  vtkSetMacro(PassCellArrays, bool);
  vtkGetMacro(PassCellArrays, bool);
  vtkSetMacro(PassFieldArrays, bool);
  vtkGetMacro(PassFieldArrays, bool);

protected:
  vtkNaturalNeighborResampleWithDataset();

  int RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  void PassArrays(vtkDataObject* destination, vtkDataObject* output) const;

  bool PassPointArrays = false;
  bool PassCellArrays = false;
  bool PassFieldArrays = true;
};

#endif
