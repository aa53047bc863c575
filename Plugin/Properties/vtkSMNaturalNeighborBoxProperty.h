// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkSMNaturalNeighborBoxProperty
 * @brief   the corner or the lengths of a box, which follows a property of six bounds and sets it
 *
 * ParaView's box widget knows no bounds. In XML, `bounds` names that property, and `part` is "corner" or
 * "lengths".
 */
#ifndef vtkSMNaturalNeighborBoxProperty_h
#define vtkSMNaturalNeighborBoxProperty_h

#include "vtkNaturalNeighborPropertiesModule.h"  // for the export macro
#include "vtkSMDoubleVectorProperty.h"
#include "vtkWeakPointer.h"

class VTKNATURALNEIGHBORPROPERTIES_EXPORT vtkSMNaturalNeighborBoxProperty : public vtkSMDoubleVectorProperty {
public:
  static vtkSMNaturalNeighborBoxProperty* New();
  vtkTypeMacro(vtkSMNaturalNeighborBoxProperty, vtkSMDoubleVectorProperty);

protected:
  vtkSMNaturalNeighborBoxProperty() = default;

  int ReadXMLAttributes(vtkSMProxy* parent, vtkPVXMLElement* element) override;
  /// A state's bounds say it all.
  int LoadState(vtkPVXMLElement*, vtkSMProxyLocator*) override { return 1; }

private:
  void FollowBounds();
  void SetBounds();

  vtkWeakPointer<vtkSMDoubleVectorProperty> Bounds;
  bool Corner = false;
  bool Following = false;
};

#endif
