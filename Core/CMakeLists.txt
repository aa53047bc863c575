# The interpolation library. It needs no VTK, and this folder can be built alone.
cmake_minimum_required(VERSION 3.20)
if(NOT PROJECT_NAME)
  project(NaturalNeighbor VERSION 0.1.0 LANGUAGES CXX)
endif()
include(cmake/Settings.cmake)

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(TBB 2021 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMPXX REQUIRED IMPORTED_TARGET gmpxx)

function(nn_core_settings target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(${target} PRIVATE include src)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen>)
  # Double-double arithmetic, and rounding samples and queries alike, rule out fused operations.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno -fno-semantic-interposition)
  nn_enable_warnings(${target})
endfunction()

# CGAL's target adds -frounding-math, which would slow our kernels: only these files get it.
add_library(NaturalNeighborCgal OBJECT
  src/domains/Predicates.cpp
  src/domains/Triangulate2.cpp
  src/domains/Triangulate3.cpp)
nn_core_settings(NaturalNeighborCgal)
target_link_libraries(NaturalNeighborCgal PRIVATE CGAL::CGAL)

add_library(NaturalNeighborCore STATIC
  $<TARGET_OBJECTS:NaturalNeighborCgal>
  src/CrossValidation.cpp
  src/Interpolator.cpp
  src/Names.cpp
  src/Tessellation.cpp
  src/coordinates/FlatFace.cpp
  src/coordinates/MeshSolver.cpp
  src/coordinates/PackedCavity.cpp
  src/coordinates/QuickPlanar.cpp
  src/coordinates/SibsonLaplace.cpp
  src/coordinates/SurfaceSolver.cpp
  src/coordinates/TangentCell.cpp
  src/domains/Geometry.cpp
  src/domains/Hull.cpp
  src/domains/Mesh.cpp
  src/domains/MeshNeighborhood.cpp
  src/domains/Surface.cpp
  src/domains/SurfaceNeighborhood.cpp
  src/evaluation/Evaluate.cpp
  src/evaluation/GroupEvaluator.cpp
  src/evaluation/Model.cpp
  src/evaluation/QuerySource.cpp
  src/evaluation/Reuse.cpp
  src/gradients/GradientFitter.cpp
  src/gradients/GradientTable.cpp
  src/gradients/PolynomialFit.cpp
  src/interpolants/Interpolants.cpp
  src/packets/PacketEvaluator.cpp
  src/parallel/Certify.cpp
  src/parallel/Holdings.cpp
  src/parallel/Sharing.cpp
  src/samples/Frame.cpp
  src/samples/ImageLayout.cpp
  src/samples/Placement.cpp
  src/samples/Sites.cpp
  src/samples/ValueTable.cpp
  src/support/Runner.cpp
  src/support/SpatialSort.cpp)
add_library(NaturalNeighbor::Core ALIAS NaturalNeighborCore)
nn_core_settings(NaturalNeighborCore)
target_compile_features(NaturalNeighborCore PUBLIC cxx_std_17)
target_include_directories(NaturalNeighborCore INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(NaturalNeighborCore PRIVATE TBB::tbb hwy::hwy PkgConfig::GMPXX)
# Vectors of no fixed size cannot be members of classes, so NEON serves those processors.
target_compile_definitions(NaturalNeighborCore PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3|HWY_AVX3_DL)")

# Files that are compiled once for each instruction set include themselves, so they stand alone.
set_source_files_properties(src/coordinates/PackedCavity.cpp src/packets/PacketEvaluator.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(NaturalNeighborCore PROPERTIES EXPORT_NAME Core UNITY_BUILD ${NN_UNITY} UNITY_BUILD_BATCH_SIZE 17)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/NaturalNeighbor)
write_basic_package_version_file(NaturalNeighborConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS NaturalNeighborCore EXPORT NaturalNeighborTargets COMPONENT library)
install(DIRECTORY include/ TYPE INCLUDE COMPONENT library)
install(EXPORT NaturalNeighborTargets NAMESPACE NaturalNeighbor:: DESTINATION ${package_folder} COMPONENT library)
install(FILES cmake/NaturalNeighborConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/NaturalNeighborConfigVersion.cmake
  DESTINATION ${package_folder} COMPONENT library)
