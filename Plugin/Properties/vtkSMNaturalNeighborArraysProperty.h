// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkSMNaturalNeighborArraysProperty
 * @brief   a list of arrays that tells "none" from "not chosen yet"
 *
 * The list is empty while the input has not run, and then means all arrays. One that was emptied means none,
 * and a state marks it so. A state without that mark, as release 0.1 wrote them, loads as all.
 */
#ifndef vtkSMNaturalNeighborArraysProperty_h
#define vtkSMNaturalNeighborArraysProperty_h

#include "vtkNaturalNeighborPropertiesModule.h"  // for the export macro
#include "vtkSMStringVectorProperty.h"

class VTKNATURALNEIGHBORPROPERTIES_EXPORT vtkSMNaturalNeighborArraysProperty
    : public vtkSMStringVectorProperty {
public:
  static vtkSMNaturalNeighborArraysProperty* New();
  vtkTypeMacro(vtkSMNaturalNeighborArraysProperty, vtkSMStringVectorProperty);

  void Modified() override;

protected:
  vtkSMNaturalNeighborArraysProperty() = default;

  void SaveStateValues(vtkPVXMLElement* element) override;
  int LoadState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) override;

private:
  bool Chosen = false;
};

#endif
