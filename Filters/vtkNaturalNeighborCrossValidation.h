// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborCrossValidation
 * @brief   predicts each sample from the others, to tell which method suits them
 *
 * Port 0 is the input with <name>_Predicted and <name>_Residual, the value less the prediction, for
 * Method. Port 1 is a table with a row for each array and method: Array, Method, Count, RMSE, MAE, Bias
 * and MaxError, over the samples that all methods predict.
 */

#ifndef vtkNaturalNeighborCrossValidation_h
#define vtkNaturalNeighborCrossValidation_h

#include "vtkNaturalNeighborAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborCrossValidation
    : public vtkNaturalNeighborAlgorithm {
public:
  static vtkNaturalNeighborCrossValidation* New();
  vtkTypeMacro(vtkNaturalNeighborCrossValidation, vtkNaturalNeighborAlgorithm);

protected:
  vtkNaturalNeighborCrossValidation();

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  bool KeepsGhosts() const override { return true; }
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) override;
};

#endif
