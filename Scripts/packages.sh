# shellcheck shell=bash
# SPDX-License-Identifier: GPL-3.0-or-later
# The Debian packages that each job needs, and how to get them.

qt_packages() {
  if grep -qs '^12\.' /etc/debian_version; then
    echo qtbase5-dev qttools5-dev libqt5svg5-dev libqt5opengl5-dev libqt5x11extras5-dev qtxmlpatterns5-dev-tools
  else
    echo qt6-base-dev qt6-tools-dev qt6-svg-dev qt6-5compat-dev qt6-documentation-tools qt6-svg-plugins xsltproc \
      nlohmann-json3-dev
  fi
}

packages_for() {
  case $1 in
    build)
      echo g++ cmake ninja-build pkg-config libcgal-dev libgmp-dev libeigen3-dev libtbb-dev libhwy-dev libfast-float-dev \
        libutfcpp-dev
      # Debian's paraview-dev does not depend on what its own CMake files look for.
      [[ -n ${ParaView_DIR:-} ]] || echo paraview paraview-dev python3-paraview python3-numpy openmpi-bin \
        libopenmpi-dev "$(qt_packages)" libexpat1-dev libavcodec-dev libavformat-dev libswscale-dev \
        libavutil-dev libfreetype-dev libgdal-dev libgl2ps-dev libglew-dev libhdf5-openmpi-dev libjpeg-dev \
        liblz4-dev liblzma-dev libxml2-dev libnetcdf-dev libpng-dev libpython3-dev libtheora-dev libtiff-dev \
        libxcursor-dev libxt-dev libdouble-conversion-dev libprotobuf-dev
      ;;
    display) echo xvfb xauth libgl1-mesa-dri libglx-mesa0 ;;
    test) echo libgtest-dev libgmock-dev librapidcheck-dev python3-pytest python3-scipy dpkg-dev file ccache ;;
    package) echo dpkg-dev file ;;
    wheel) echo python3-venv zip unzip ;;
    cross) echo dpkg-dev ;;
    emulate) echo wine wine64 qemu-user libc6-arm64-cross ;;
    debian) echo debootstrap git ;;
    sanitize) echo clang libclang-rt-dev ;;
    lint) echo git clang-format flake8 mypy shellcheck ;;
  esac
}

# need JOB...: installs what is missing for these jobs. Without apt, it names what they take.
need() {
  local job wanted=()
  for job in "$@"; do
    read -r -d '' -a wanted < <(echo "${wanted[*]:-}" && packages_for "$job") || true
  done
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "run: nothing can be installed for you here. If CMake misses something, install your system's"
    echo "equivalents of these Debian packages, and set ParaView_DIR to ParaView's CMake folder: ${wanted[*]}"
    return
  fi
  # Checks may run side by side, and apt serves one at a time.
  (flock 9 && install_missing "${wanted[@]}") 9<"${BASH_SOURCE[0]}"
}

# install_missing PACKAGE...
install_missing() {
  local package installed missing=() sudo=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
  for package in "$@"; do
    grep -qxF "$package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "run: there is no sudo. As root, run: apt-get install --no-install-recommends ${missing[*]}" >&2
      return 1
    fi
    sudo=(sudo)
  fi
  echo "run: installing the missing Debian packages: ${missing[*]}"
  ${sudo[@]+"${sudo[@]}"} apt-get update -qq
  # Never at the cost of another package: python3-paraview conflicts with python3-vtk9.
  ${sudo[@]+"${sudo[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    --no-remove "${missing[@]}"
}

# fetch_sources: Debian's sources of oneTBB and Highway, into $build/sources/. The system's lists stay as they are.
fetch_sources() (
  # shellcheck disable=SC2154
  mkdir -p "$build/sources/lists/partial" && cd "$build/sources" || exit
  [[ ! -f complete ]] || exit 0
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Label: Debian' | sed -n 1p >sources.list
  apt=(-qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$PWD/lists"
    -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
  apt-get "${apt[@]}" update
  apt-get "${apt[@]}" source onetbb highway
  touch complete
)
