// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkSMNaturalNeighborArraysProperty.h"

#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>

vtkStandardNewMacro(vtkSMNaturalNeighborArraysProperty);

void vtkSMNaturalNeighborArraysProperty::Modified() {
  this->Chosen = this->Chosen || this->GetNumberOfElements() > 0;
  this->Superclass::Modified();
}

void vtkSMNaturalNeighborArraysProperty::SaveStateValues(vtkPVXMLElement* element) {
  this->Superclass::SaveStateValues(element);
  if (this->Chosen && this->GetNumberOfElements() == 0) {
    element->AddAttribute("none", 1);
  }
}

int vtkSMNaturalNeighborArraysProperty::LoadState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) {
  const int loaded = this->Superclass::LoadState(element, locator);
  if (element->GetAttribute("none")) {
    this->Chosen = true;
    this->Modified();  // so that the empty list is sent to the filter
  }
  return loaded;
}
