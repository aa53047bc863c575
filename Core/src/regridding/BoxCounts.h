// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "regridding/Landmarks.h"

namespace natural_neighbor {

/// For each box of an image, how many landmarks may be around it, up to `kFewLandmarks`. That spares most
/// boxes of a fine image a search of their own.
std::vector<std::uint8_t> landmarksByBox(const Grid& grid, const std::array<bool, 3>& flat,
                                         const Landmarks& landmarks);

}  // namespace natural_neighbor
