# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# The tests and the other checks. ./run sets root, build and jobs.

# configure_tests [DATA]
configure_tests() {
  data=$(data_folder "$@")
  configure "$build" -DNN_BUILD_PLUGIN=ON -DNN_BUILD_TESTS=ON "-DNN_DATA_DIR=$data"
}

install_for_python_tests() {
  pypi pytest scipy pandas vtk pyvista shapely xarray 'dask[array]'
  [[ -d $build/vtk-9.5 ]] || pypi --no-deps --target "$build/vtk-9.5" 'vtk==9.5.*'
}

test_all() {
  need build display test wheel
  configure_tests "$@"
  install_for_python_tests &
  local installing=$!
  cmake --build "$build" -j "$jobs" --target all NaturalNeighborC
  wait "$installing"
  make_portable
  ctest --test-dir "$build" -j "$((jobs + 1))" --output-on-failure # some wait for a display or a download
}

# test_only PATTERN [DATA]: builds no more than the tests that match need.
test_only() {
  local pattern=${1:?./run only needs a pattern, such as Placement or ParaView.image.} names
  need build display test
  if (($# > 1)) || ! grep -qs '^NN_BUILD_TESTS:BOOL=ON' "$build/CMakeCache.txt"; then
    configure_tests "${@:2}"
  fi
  cmake --build "$build" -j "$jobs" --target CoreTests ReaderTests
  names=$(ctest --test-dir "$build" --show-only -R "$pattern")
  if [[ $names == *': '@(ParaView|Portable).* ]]; then
    cmake --build "$build" -j "$jobs"
  fi
  if [[ $names == *': '@(Portable.|Python.|ParaView.portable)* ]]; then
    make_portable
    install_for_python_tests
  fi
  ctest --test-dir "$build" -j "$jobs" --output-on-failure --no-tests=error -R "$pattern"
}

# build_instrumented FOLDER FLAGS [CMAKE OPTIONS]: Core and the reader, linked to the plain build's tests. Clang
# instruments them in less time than GCC.
build_instrumented() {
  # All instruction sets have the same source, so the widest that can run here and the plain one stand for them.
  local skipped='HWY_SSE4|HWY_AVX3'
  ! grep -qs avx512vl /proc/cpuinfo || skipped='HWY_SSE4|HWY_AVX2'
  grep -qs '^NN_BUILD_TESTS:BOOL=ON' "$build/CMakeCache.txt" || configure "$build" -DNN_BUILD_TESTS=ON
  cmake --build "$build" -j "$jobs" --target CoreTestsCode ReaderTestsCode Oracles
  CC=clang CXX=clang++ configure "$1" -DNN_BUILD_PLUGIN=OFF -DNN_BUILD_TESTS=ON "-DNN_TESTS_FROM=$build" \
    -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -g1 $2" "-DNN_SKIPPED_TARGETS=$skipped" "${@:3}"
  cmake --build "$1" -j "$jobs"
}

test_sanitized() {
  data=$(data_folder "$@")
  need build test sanitize
  build_instrumented "$build/sanitize" "" -DNN_SANITIZE=ON "-DNN_DATA_DIR=$data"
  # Exact arithmetic allocates all the time. For a report's whole stack of an allocation, run that test by itself.
  ASAN_OPTIONS=malloc_context_size=2:quarantine_size_mb=64${ASAN_OPTIONS:+:$ASAN_OPTIONS} \
    ctest --test-dir "$build/sanitize" -j "$jobs" --output-on-failure
}

# sweep_options [MINUTES]
sweep_options() {
  need build test sanitize
  build_instrumented "$build/sanitize" "" -DNN_SANITIZE=ON
  NN_SWEEP_MINUTES=${1:-30} NN_SWEEP_SEED=${NN_SWEEP_SEED:-$RANDOM} "$build/sanitize/Testing/Core/CoreTests" --gtest_filter='Sweep.*'
}

# ThreadSanitizer must see into oneTBB, or it takes each hand-over between threads for a race.
test_races() {
  local tbb=$build/races/tbb
  need build test sanitize cross
  fetch_sources
  CC=clang CXX=clang++ cmake -S "$build"/sources/onetbb-*/ -B "$tbb/build" --log-level=WARNING -G Ninja \
    -DTBB_SANITIZE=thread -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON \
    -DCMAKE_BUILD_TYPE=RelWithDebInfo "-DCMAKE_INSTALL_PREFIX=$tbb" -DCMAKE_INSTALL_LIBDIR=lib
  cmake --build "$tbb/build" -j "$jobs" --target install >/dev/null
  build_instrumented "$build/races" "-fsanitize=thread -DNN_SANITIZED" "-DTBB_DIR=$tbb/lib/cmake/TBB"
  # The tests whose inputs are large enough for several threads, and those whose ranks are threads.
  TSAN_OPTIONS=halt_on_error=1:atexit_sleep_ms=0 ctest --test-dir "$build/races" -j "$jobs" --output-on-failure \
    -R 'Control|Tiles|Job|TimeSeries|Tuning|RandomLines|Cached|Ranks|SharedIn.ARank|Reader'
}

# fuzz_reader [SECONDS]
fuzz_reader() {
  need build sanitize
  mkdir -p "$build/fuzz/corpus"
  cd "$build/fuzz" || return
  clang++ -std=c++17 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS \
    -I"$root" -I"$root/Core/include" -I/usr/include/utf8cpp -o fuzz \
    -x c++ <(printf '#include "%s"\n' "$root"/Reader/*.cpp "$root/Testing/Reader/Fuzz.cpp")
  ./fuzz corpus "$root/Examples/data" "$root/Testing/Reader/forms" -max_len=600 -timeout=5 -max_total_time="${1:-300}"
}

# A folder that is never built: it has the compiler's commands, and the headers that CMake writes.
configure_for_checks() {
  configure "$build/lint" -DNN_BUILD_TESTS=ON -DNN_BUILD_BENCHMARKS=ON -DNN_UNITY=ON -DNN_UNITY_WHOLE=ON
}

lint() {
  need build test lint
  # From version 22 on it passes over the system's headers, which halves its time.
  pypi 'clang-tidy==23.1.*'
  configure_for_checks
  "$root/Scripts/lint" "$build/lint" "$jobs" "$build/venv/bin/clang-tidy"
}

check_against_vtk_sdk() {
  local headers folder=$build/vtk-sdk
  need build test
  configure_for_checks
  # Its wheels are for macOS, but only their headers are used.
  [[ -d $folder ]] || pypi --no-deps --only-binary :all: --platform macosx_10_9_x86_64 --python-version 3.10 \
    --target "$folder" 'vtk-sdk==9.5.*'
  headers=$(dirname "$(find "$folder" -name vtkObject.h)")
  (cd "$root" && find Filters -name '*.cxx' -printf '#include "%p"\n' | sort) >"$build/lint/filters.cpp"
  "$root/Scripts/check-once" c++ c++ "$build/lint/filters.cpp" -std=c++17 \
    -Werror=deprecated-declarations -I"$headers" -I"$root" -I"$root/Filters" -I"$root/Core/include" -I"$build/lint/Filters"
}

# Between them, these two have every system, processor and width of long that differs from this machine's.
check_syntax_elsewhere() {
  check_against_vtk_sdk
  pypi "$ziglang"
  "$root/Scripts/cross-build" "$build/lint" "$python" windows-x86_64 "plain exact native"
  "$root/Scripts/cross-build" "$build/lint" "$python" macos-arm64 "plain vectors native"
}

# compare_with_release [COUNT [FIRST SEED]]
compare_with_release() {
  local folder=$build/compare
  need build
  unpack_release 0.1
  cmake -S "$root/Testing/Compare" -B "$folder" --log-level=WARNING -G Ninja "-DRELEASE=$build/release-0.1" -DNN_UNITY=ON \
    -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -DNDEBUG -DHWY_COMPILE_ONLY_STATIC"
  cmake --build "$folder" -j "$jobs"
  configure "$build"
  build_package
  pypi numpy
  PYTHONPATH=$build/python "$python" -B "$root/Testing/Compare/compare.py" "$folder/librelease.so" "${1:-4000}" "${2:-0}"
}
