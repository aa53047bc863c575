# Compiler settings that Core shares with the plugin and the tests.
include_guard(GLOBAL)
include(GNUInstallDirs)

option(NN_WARNINGS_AS_ERRORS "Fail on compiler warnings in the project's own source" OFF)
option(NN_UNITY "Compile several files as one: most of the time goes into the headers that they share" ON)
option(NN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# GCC collects its garbage too often for files that are full of templates.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=786432>)

# No path of the checkout goes into what is compiled, so that a compiler's cache serves any checkout.
add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang>:-ffile-prefix-map=${PROJECT_SOURCE_DIR}=.>)

# The linter takes each target whole, as it never has to wait for one file.
option(NN_UNITY_WHOLE "With NN_UNITY, compile all of a target's files as one" OFF)
mark_as_advanced(NN_UNITY_WHOLE)

# Has a target's files compiled in units of `count`.
function(nn_join_files target count)
  if(NN_UNITY_WHOLE)
    set(count 0)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${NN_UNITY} UNITY_BUILD_BATCH_SIZE ${count})
endfunction()

if(NN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_GENERATOR STREQUAL Ninja)
    # A relative path and the option's older name, for the sake of ccache.
    file(RELATIVE_PATH unchecked "${CMAKE_BINARY_DIR}" "${CMAKE_CURRENT_LIST_DIR}/unchecked.txt")
    add_compile_options(-fsanitize-blacklist=${unchecked})
  endif()
  add_compile_definitions(NN_SANITIZED _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

function(nn_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra
    # A unity build includes the source files, and GCC then takes them for headers.
    $<$<AND:$<BOOL:${NN_UNITY}>,$<CXX_COMPILER_ID:GNU>>:-Wno-subobject-linkage>
    $<$<BOOL:${NN_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

function(nn_require found what debian_package)
  if(NOT ${found})
    message(FATAL_ERROR "${what} is missing. On Debian and Ubuntu, the package ${debian_package} has it.")
  endif()
endfunction()

macro(nn_find debian_package name)
  find_package(${name} ${ARGN} QUIET)
  nn_require(${name}_FOUND ${name} ${debian_package})
endmacro()

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
set(CGAL_DATA_DIR "${CMAKE_CURRENT_LIST_DIR}") # unused, but CGAL warns without it
nn_find(libcgal-dev CGAL) # asked for 5.5, CGAL 6 would decline
if(CGAL_VERSION VERSION_LESS 5.5)
  message(FATAL_ERROR "CGAL ${CGAL_VERSION} is too old: 5.5 or later is needed.")
endif()
