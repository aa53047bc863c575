// SPDX-License-Identifier: GPL-3.0-or-later
#include "vtkSMNaturalNeighborTextProperty.h"

#include <vtkObjectFactory.h>

#if VTK_MODULE_ENABLE_VTK_PythonInterpreter
#include <vtkPythonInterpreter.h>
#endif

vtkStandardNewMacro(vtkSMNaturalNeighborTextProperty);

/// ParaView's Python hands a value to a property of text as it is, and no XML changes that. So its one step
/// of conversion is extended, for properties of this class alone.
vtkSMNaturalNeighborTextProperty::vtkSMNaturalNeighborTextProperty() {
#if VTK_MODULE_ENABLE_VTK_PythonInterpreter
  if (vtkPythonInterpreter::IsInitialized()) {
    vtkPythonInterpreter::RunSimpleString(R"(exec("""
import sys
kind = getattr(sys.modules.get("paraview.servermanager"), "VectorProperty", None)
if kind and not hasattr(kind.ConvertValue, "natural_neighbor"):
    def convert(self, value, usual=kind.ConvertValue):
        number = hasattr(value, "__float__") and self.SMProperty.IsA("vtkSMNaturalNeighborTextProperty")
        return str(value) if number else usual(self, value)
    convert.natural_neighbor = True
    kind.ConvertValue = convert
""", {}))");
  }
#endif
}
