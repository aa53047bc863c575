add_executable(TimeKernels TimeKernels.cpp CgalPlane.cpp CgalSpace.cpp)
target_link_libraries(TimeKernels PRIVATE NaturalNeighbor::Core CGAL::CGAL)
nn_join_files(TimeKernels 0)
nn_enable_warnings(TimeKernels)
