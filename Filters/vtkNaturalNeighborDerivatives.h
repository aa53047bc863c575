// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkNaturalNeighborDerivatives
 * @brief   estimates gradients and Hessians at scattered samples
 *
 * The output is the input with <name>_Gradient, 3 numbers for each component along the world's axes,
 * and if asked <name>_Hessian, with 9. In a plane and on a surface they have no part across it.
 */

#ifndef vtkNaturalNeighborDerivatives_h
#define vtkNaturalNeighborDerivatives_h

#include "vtkNaturalNeighborAlgorithm.h"

class VTKNATURALNEIGHBORFILTERS_EXPORT vtkNaturalNeighborDerivatives : public vtkNaturalNeighborAlgorithm {
public:
  static vtkNaturalNeighborDerivatives* New();
  vtkTypeMacro(vtkNaturalNeighborDerivatives, vtkNaturalNeighborAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Whether second derivatives are wanted too. By default they are not.
  vtkSetMacro(ComputeHessian, bool);
  vtkGetMacro(ComputeHessian, bool);

protected:
  vtkNaturalNeighborDerivatives() = default;

  int RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  bool KeepsGhosts() const override { return true; }
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs) override;

private:
  bool ComputeHessian = false;
};

#endif
