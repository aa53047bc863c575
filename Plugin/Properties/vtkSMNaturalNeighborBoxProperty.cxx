// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkSMNaturalNeighborBoxProperty.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProxy.h>

#include <algorithm>
#include <array>
#include <string>

vtkStandardNewMacro(vtkSMNaturalNeighborBoxProperty);

int vtkSMNaturalNeighborBoxProperty::ReadXMLAttributes(vtkSMProxy* parent, vtkPVXMLElement* element) {
  const int read = this->Superclass::ReadXMLAttributes(parent, element);
  this->Corner = element->GetAttributeOrEmpty("part") == std::string("corner");
  this->Bounds =
      vtkSMDoubleVectorProperty::SafeDownCast(this->NewProperty(element->GetAttributeOrEmpty("bounds")));
  if (this->Bounds) {
    this->Bounds->AddObserver(vtkCommand::ModifiedEvent, this,
                              &vtkSMNaturalNeighborBoxProperty::FollowBounds);
    this->AddObserver(vtkCommand::ModifiedEvent, this, &vtkSMNaturalNeighborBoxProperty::SetBounds);
  }
  return read;
}

void vtkSMNaturalNeighborBoxProperty::FollowBounds() {
  if (this->Following || this->Bounds->GetNumberOfElements() != 6) {
    return;
  }
  std::array<double, 3> part{};
  for (unsigned axis = 0; axis < 3; ++axis) {
    const double low = this->Bounds->GetElement(2 * axis);
    part[axis] = this->Corner ? low : this->Bounds->GetElement(2 * axis + 1) - low;
  }
  this->Following = true;
  this->SetElements(part.data());
  this->Following = false;
}

void vtkSMNaturalNeighborBoxProperty::SetBounds() {
  if (this->Following || !this->Bounds || this->Bounds->GetNumberOfElements() != 6) {
    return;
  }
  std::array<double, 6> bounds{};
  bool changes = false;
  for (unsigned axis = 0; axis < 3; ++axis) {
    const double low = this->Bounds->GetElement(2 * axis),
                 length = this->Bounds->GetElement(2 * axis + 1) - low;
    const double own = this->GetElement(axis);
    changes = changes || own != (this->Corner ? low : length);
    bounds[2 * axis] = this->Corner ? own : low;
    bounds[2 * axis + 1] = this->Corner ? own + length : low + std::max(0.0, own);
  }
  if (changes) {
    this->Following = true;
    this->Bounds->SetElements(bounds.data());
    this->Following = false;
  }
}
