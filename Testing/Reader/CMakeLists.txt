add_library(ReaderTestsCode STATIC FormsTest.cpp Fuzz.cpp ReaderTest.cpp)
target_include_directories(ReaderTestsCode PRIVATE ../Core)
nn_add_tests(ReaderTests Reader. NaturalNeighborReader 1)
