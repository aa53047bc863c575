// SPDX-License-Identifier: GPL-3.0-or-later
/**
 * @class   vtkSMNaturalNeighborTextProperty
 * @brief   text, for which a Python script may also give a number
 */
#ifndef vtkSMNaturalNeighborTextProperty_h
#define vtkSMNaturalNeighborTextProperty_h

#include "vtkNaturalNeighborPropertiesModule.h"  // for the export macro
#include "vtkSMStringVectorProperty.h"

class VTKNATURALNEIGHBORPROPERTIES_EXPORT vtkSMNaturalNeighborTextProperty
    : public vtkSMStringVectorProperty {
public:
  static vtkSMNaturalNeighborTextProperty* New();
  vtkTypeMacro(vtkSMNaturalNeighborTextProperty, vtkSMStringVectorProperty);

protected:
  vtkSMNaturalNeighborTextProperty();
};

#endif
