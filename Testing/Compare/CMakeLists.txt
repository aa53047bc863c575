# The Core of release 0.1, behind one C function. RELEASE is a checkout of it.
cmake_minimum_required(VERSION 3.20)
project(Compare VERSION 0.1 LANGUAGES CXX)
add_subdirectory("${RELEASE}/Core" Core)
add_library(release MODULE release.cpp)
target_link_libraries(release PRIVATE NaturalNeighbor::Core)
