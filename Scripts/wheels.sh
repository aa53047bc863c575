# shellcheck shell=bash disable=SC2154
# SPDX-License-Identifier: GPL-3.0-or-later
# The Python package, its wheels and the portable plugin. ./run sets root, build and jobs.

all_platforms=(linux-x86_64 linux-aarch64 windows-x86_64 macos-arm64 macos-x86_64)
ziglang='ziglang==0.17.*' # each release brings another compiler and C++ library

# pypi PACKAGE...: installs into a virtual environment in the build folder, whose Python is then $python.
pypi() {
  need wheel
  python=$build/venv/bin/python
  mkdir -p "$build"
  (
    ! command -v flock >/dev/null || flock 9 # checks may run side by side
    [[ -x $build/venv/bin/pip ]] || PATH=/usr/bin:$PATH python3 -m venv "$build/venv"
    "$python" -m pip install --quiet --disable-pip-version-check --no-compile "$@"
  ) 9>"$build/venv.lock"
}

build_package() {
  rm -rf "$build/python/natural_neighbor/"{*.py,_datasets,_portable,xml}
  cmake --build "$build" -j "$jobs" --target NaturalNeighborPython
}

wheel_tag() {
  case $1 in
    linux-*) echo "linux_${1#linux-}" ;;
    windows-*) echo win_amd64 ;;
    macos-*) echo "macosx_13_0_${1#macos-}" ;;
  esac
}

# copy_licences FOLDER DEBIAN_PACKAGE...
copy_licences() {
  local package
  mkdir -p "$1"
  cp "$root/LICENSE" "$1/natural-neighbor"
  for package in "${@:2}" libcgal-dev libeigen3-dev libtbb-dev libhwy-dev libfast-float-dev libutfcpp-dev; do
    cp "/usr/share/doc/$package/copyright" "$1/$package"
  done
  cat /usr/share/doc/libboost1*-dev/copyright >"$1/boost"
  cp /usr/share/common-licenses/{Apache-2.0,MPL-2.0,LGPL-3} "$1"
}

# make_wheel [PLATFORM]: without one, for this machine, with its own libraries.
make_wheel() {
  local stage=$build/stage zig
  rm -rf "$stage"
  mkdir -p "$stage" "$build/wheel"
  cp -r "$build/python/natural_neighbor" "$stage/"
  if [[ -n ${1:-} ]]; then
    "$root/Scripts/cross-build" "$build" "$python" "$1"
    rm -r "$stage/natural_neighbor/lib"
    mkdir -p "$stage/natural_neighbor/lib/$1"
    cp "$build/cross/$1"/core.{so,dll,dylib} "$stage/natural_neighbor/lib/$1/" 2>/dev/null || true
    copy_licences "$stage/natural_neighbor/licences"
    zig=$(echo "$build"/venv/lib/*/site-packages/ziglang)
    cp "$zig/LICENSE" "$stage/natural_neighbor/licences/zig"
    cp "$zig/lib/libcxx/LICENSE.TXT" "$stage/natural_neighbor/licences/libc++"
    cp "$zig/lib/libc/mingw/COPYING" "$stage/natural_neighbor/licences/mingw-w64"
  else
    copy_licences "$stage/natural_neighbor/licences" libgmp-dev
  fi
  env NN_PACKAGE="$stage/natural_neighbor" ${1:+"NN_WHEEL_TAG=$(wheel_tag "$1")"} "$python" -m pip wheel --quiet \
    --disable-pip-version-check --no-deps --no-build-isolation --wheel-dir "$stage/made" "$root"
  if [[ ${1:-linux} == linux* ]]; then
    PATH=$build/venv/bin:$PATH auditwheel repair --wheel-dir "$stage/done" "$stage"/made/*.whl 2>"$stage/log" ||
      { cat "$stage/log" >&2 && return 1; }
  else
    mv "$stage/made" "$stage/done"
  fi
  cp "$stage"/done/*.whl "$build/wheel/"
  wheels+=("$build/wheel/$(basename "$stage"/done/*.whl)")
}

# make_wheels [all | PLATFORM...]: sets wheels to their files.
make_wheels() {
  local platform
  wheels=()
  [[ ${1:-} != all ]] || set -- "${all_platforms[@]}"
  pypi 'setuptools>=77' auditwheel patchelf ${1:+"$ziglang"}
  if (($# > 0)); then
    need cross
    fetch_sources
  fi
  configure "$build"
  build_package
  (($# > 0)) || make_wheel
  for platform in "$@"; do
    make_wheel "$platform"
  done
}

make_portable() {
  local wheel folder=$build/portable/NaturalNeighbor
  make_wheels "$@"
  rm -rf "$build/portable"
  mkdir -p "$folder"
  for wheel in "${wheels[@]}"; do
    unzip -q -o "$wheel" -d "$folder" -x '*.dist-info/*'
  done
  mv "$folder/natural_neighbor/NaturalNeighborPortable.py" "$folder/"
  (cd "$build/portable" && zip -q -r NaturalNeighbor.zip NaturalNeighbor)
}

# check_platform PLATFORM: runs the check of the C interface on what make_wheels built.
check_platform() {
  local folder=$build/cross/$1 target=${1#linux-}-linux-gnu.2.28 library=core.so runner=(env)
  case $1 in
    windows-x86_64) target=x86_64-windows-gnu runner=(env WINEDEBUG=-all "WINEPREFIX=$build/wine" wine) ;;
    linux-aarch64) runner=(qemu-aarch64 -L /usr/aarch64-linux-gnu) ;;
  esac
  [[ $1 == linux* ]] || library=core.lib
  "$python" -m ziglang cc -s -target "$target" -I"$root/Python/native" "$root/Testing/Python/check.c" "$folder/$library" \
    -o "$folder/check.exe"
  (cd "$folder" && "${runner[@]}" ./check.exe)
}
