# A program of someone else's, built against the installed library.
cmake_minimum_required(VERSION 3.20)
project(Outside LANGUAGES CXX)
find_package(NaturalNeighbor 0.1 REQUIRED)
add_executable(outside ${SOURCE})
target_link_libraries(outside PRIVATE NaturalNeighbor::Core)
