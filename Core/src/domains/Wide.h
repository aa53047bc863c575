// SPDX-License-Identifier: GPL-3.0-or-later
// What a triangulation needs in double-double, with the processor's widest instructions.
#pragma once

#include "domains/Mesh.h"

namespace natural_neighbor {

/// Sets the centres of `count` cells.
template <int D>
void setCentres(const Sites& sites, Cell<D>* cells, std::size_t count);

/// See Sign-inl.h.
template <std::size_t D, std::size_t Count>
int wideSign(const std::array<std::array<double, D>, Count>& points);

}  // namespace natural_neighbor
