# Defines NaturalNeighbor::Core. It is a static library, so a program links what it was built on.
include(CMakeFindDependencyMacro)
find_dependency(TBB)
find_dependency(hwy)
find_dependency(PkgConfig)
pkg_check_modules(GMPXX REQUIRED IMPORTED_TARGET gmpxx)
include("${CMAKE_CURRENT_LIST_DIR}/NaturalNeighborTargets.cmake")
