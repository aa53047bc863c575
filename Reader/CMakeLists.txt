# Reads tables of points from text. It needs no VTK, so it is tested and fuzzed alone.
nn_find(libfast-float-dev FastFloat)
find_path(NN_UTF8_INCLUDE_DIR utf8/checked.h PATH_SUFFIXES utf8cpp)
nn_require(NN_UTF8_INCLUDE_DIR UTF8-CPP libutfcpp-dev)
find_package(Iconv REQUIRED)

add_library(NaturalNeighborReader STATIC Body.cpp CodePages.cpp Columns.cpp Dialects.cpp Header.cpp Layout.cpp Names.cpp
  Numbers.cpp Rows.cpp Source.cpp Table.cpp Text.cpp)
set_target_properties(NaturalNeighborReader PROPERTIES POSITION_INDEPENDENT_CODE ON)
nn_join_files(NaturalNeighborReader 0)
target_include_directories(NaturalNeighborReader PUBLIC "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/Core/include"
  PRIVATE ${NN_UTF8_INCLUDE_DIR})
target_link_libraries(NaturalNeighborReader PRIVATE FastFloat::fast_float Iconv::Iconv)
nn_enable_warnings(NaturalNeighborReader)
