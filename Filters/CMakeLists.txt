vtk_module_add_module(NaturalNeighbor::Filters
  FORCE_STATIC # so that the plugin is one file
  CLASSES
    vtkNaturalNeighborAlgorithm
    vtkNaturalNeighborCoordinates
    vtkNaturalNeighborCrossValidation
    vtkNaturalNeighborDerivatives
    vtkNaturalNeighborResampleToImage
    vtkNaturalNeighborResampleWithDataset
    vtkNaturalNeighborTessellation
    vtkScatteredPointsReader
  SOURCES
    Private/Annotation.cxx
    Private/Blanking.cxx
    Private/CellCenters.cxx
    Private/Classes.cxx
    Private/DataSets.cxx
    Private/FieldSet.cxx
    Private/Job.cxx
    Private/Leaves.cxx
    Private/Normals.cxx
    Private/Pipeline.cxx
    Private/Ranks.cxx
    Private/Resampler.cxx
    Private/SampleSet.cxx
    Private/Schema.cxx
    Private/Seams.cxx
    Private/Shipment.cxx)
vtk_module_link(NaturalNeighbor::Filters PRIVATE NaturalNeighbor::Core NaturalNeighborReader)
get_property(filters_target TARGET NaturalNeighbor::Filters PROPERTY ALIASED_TARGET)
nn_enable_warnings(${filters_target})
set_target_properties(${filters_target} PROPERTIES UNITY_BUILD ${NN_UNITY} UNITY_BUILD_BATCH_SIZE 12)
