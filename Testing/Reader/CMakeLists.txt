add_executable(ReaderTests Fuzz.cpp ReaderTest.cpp)
target_include_directories(ReaderTests PRIVATE ../Core)
target_link_libraries(ReaderTests PRIVATE NaturalNeighborReader GTest::gtest_main GTest::gmock)
nn_add_tests(ReaderTests Reader.)
