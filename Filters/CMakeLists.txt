file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" Private/*.cxx)
vtk_module_add_module(NaturalNeighbor::Filters
  FORCE_STATIC # so that the plugin is one file
  CLASSES
    vtkNaturalNeighborAlgorithm
    vtkNaturalNeighborCoordinates
    vtkNaturalNeighborCrossValidation
    vtkNaturalNeighborDerivatives
    vtkNaturalNeighborFillGaps
    vtkNaturalNeighborResampleToImage
    vtkNaturalNeighborResampleWithDataset
    vtkNaturalNeighborTessellation
    vtkScatteredPointsReader
  SOURCES ${sources})
vtk_module_link(NaturalNeighbor::Filters PRIVATE NaturalNeighbor::Core NaturalNeighborReader)
get_property(filters_target TARGET NaturalNeighbor::Filters PROPERTY ALIASED_TARGET)
nn_enable_warnings(${filters_target})
nn_join_files(${filters_target} 0)
