// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <string>
#include <string_view>

namespace natural_neighbor::reader {

/// Text in a code page that users name, such as Windows-1251 or Shift-JIS, as UTF-8.
std::string fromCodePage(std::string_view bytes, const std::string& name);

/// Whether some bytes that are not UTF-8 read as the words of a Western language do in Windows-1252.
/// Other code pages give runs of accents, symbols within words, or letters where no such language has them.
bool looksWestern(std::string_view bytes);

}  // namespace natural_neighbor::reader
