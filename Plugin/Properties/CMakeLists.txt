vtk_module_add_module(NaturalNeighbor::Properties
  FORCE_STATIC
  CLASSES vtkSMNaturalNeighborArraysProperty vtkSMNaturalNeighborBoxProperty vtkSMNaturalNeighborTextProperty)
get_property(properties_target TARGET NaturalNeighbor::Properties PROPERTY ALIASED_TARGET)
nn_enable_warnings(${properties_target})
nn_join_files(${properties_target} 0)
