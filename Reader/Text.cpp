// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Text.h"

#include <utf8.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "NaturalNeighbor/Error.h"
#include "Reader/CodePages.h"

namespace natural_neighbor::reader {
namespace {

using namespace std::string_view_literals;

/// Bytes 0x80 to 0x9F of Windows-1252. The others are their own code points.
constexpr std::array<char16_t, 32> kWindowsRow{0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                               0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                               0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                               0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

bool dropPrefix(std::string_view& text, std::string_view prefix) {
  const bool has = text.substr(0, prefix.size()) == prefix;
  text.remove_prefix(has ? prefix.size() : 0);
  return has;
}

/// In UTF-16, digits have a zero in every other byte. This counts those at even (0) or odd (1) places.
std::size_t zerosAt(std::string_view bytes, std::size_t first) {
  std::size_t zeros = 0;
  for (std::size_t i = first; i < bytes.size(); i += 2) {
    zeros += bytes[i] == 0;
  }
  return zeros;
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
  std::u16string units(bytes.size() / 2, 0);
  for (std::size_t i = 0; i < units.size(); ++i) {
    const auto byte = [&](bool second) { return static_cast<unsigned char>(bytes[2 * i + second]); };
    units[i] = static_cast<char16_t>(byte(!bigEndian) << 8 | byte(bigEndian));
  }
  std::string text;
  try {
    utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    if (bytes.size() % 2 == 0) {
      return text;
    }
  } catch (const utf8::exception&) {
    // `text` has all up to the fault
  }
  refuse("Line " + std::to_string(1 + std::count(text.begin(), text.end(), '\n')) +
         ": this is not valid UTF-16. Set Encoding, or save the file as UTF-8.");
}

}  // namespace

Text::Text(Source& source, const std::string& encoding) : source_(source), view_(source.bytes()) {
  const std::string name = plainName(encoding);
  const std::size_t size = view_.size();
  source.load(0, 8192);
  const std::string_view head = view_.substr(0, 1024);
  if (head.substr(0, 4) == "PK\3\4"sv || head.substr(0, 2) == "\x1F\x8B"sv ||
      head.substr(0, 4) == "\xD0\xCF\x11\xE0"sv) {
    refuse("This is a workbook or an archive, not text. Unpack it, or save it as CSV.");
  }
  const bool little = dropPrefix(view_, "\xFF\xFE"), big = !little && dropPrefix(view_, "\xFE\xFF");
  const std::size_t even = zerosAt(head, 0), odd = zerosAt(head, 1);
  windows_ = name == "windows1252" || name == "cp1252" || name == "latin1" || name == "iso88591";
  if (isAutomatic(name) ? little || big || 4 * std::max(even, odd) > head.size()
                        : name == "utf16" || name == "utf16le" || name == "utf16be") {
    source.load(0, size);
    encoding_ = "UTF-16";
    converted_ =
        fromUtf16(view_, big || (!little && (name == "utf16be" || (name != "utf16le" && even > odd))));
    view_ = converted_;
  } else if (!isAutomatic(name) && !windows_ && name != "utf8") {
    source.load(0, size);
    view_ = source.bytes();  // iconv reads a byte-order mark itself
    dropPrefix(view_, "\xEF\xBB\xBF");
    encoding_ = encoding;
    converted_ = fromCodePage(view_, encoding);
    view_ = converted_;
  } else if (windows_) {
    encoding_ = "Windows-1252";
  }
  while (dropPrefix(view_, "\xEF\xBB\xBF")) {
  }
  skipped_ = size - std::min(size, view_.size());
  while (!view_.empty() && (load(view_.size() - 1, view_.size()).back() == '\x1A' || view_.back() == '\0')) {
    view_.remove_suffix(1);  // old programs pad the end
  }
  if (const std::size_t zero = view_.substr(0, 4096).find('\0'); zero != std::string_view::npos) {
    fail(zero, "this is no text in UTF-8, UTF-16 or Windows-1252. Set Encoding, or save the file as UTF-8.");
  }
  if (name == "utf8") {
    source.load(0, size);
    if (const auto* bad = utf8::find_invalid(view_.begin(), view_.end()); bad != view_.end()) {
      fail(bad - view_.begin(),
           "this is not valid UTF-8. Set Encoding to Automatic, or to the file's code page.");
    }
  }
}

std::string Text::decode(std::string_view piece) const {
  std::string text;
  for (const auto* at = piece.begin(); at != piece.end();) {
    const auto* stray = windows_ ? at : utf8::find_invalid(at, piece.end());
    text.append(at, stray);
    at = stray;
    if (at != piece.end()) {
      const auto byte = static_cast<unsigned char>(*at++);
      utf8::append(static_cast<std::uint32_t>(byte >= 0x80 && byte < 0xA0 ? kWindowsRow[byte - 0x80] : byte),
                   std::back_inserter(text));
    }
  }
  return text;
}

bool Text::guesses(std::string_view piece) const {
  return !windows_ && !utf8::is_valid(piece.begin(), piece.end());
}

bool Text::doubts(std::string_view piece) const {
  return guesses(piece) && !looksWestern(piece);
}

std::string Text::lineAt(std::size_t offset) const {
  load(0, offset);
  std::size_t line = 1;
  for (std::size_t i = 0; i < offset; ++i) {
    line += view_[i] == '\r' || (view_[i] == '\n' && (i == 0 || view_[i - 1] != '\r'));
  }
  return "Line " + std::to_string(line);
}

void Text::fail(std::size_t offset, const std::string& cause) const {
  refuse(lineAt(offset) + ": " + cause);
}

std::string Text::quote(std::string_view piece) const {
  std::string text = decode(piece.substr(0, 60));
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return "'" + text + (piece.size() > 60 ? "...'" : "'");
}

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return lower;
}

std::string plainName(std::string_view name) {
  std::string plain = lowerCase(name);
  plain.erase(
      std::remove_if(plain.begin(), plain.end(), [](char c) { return c == '-' || c == '_' || c == ' '; }),
      plain.end());
  return plain;
}

bool isAutomatic(const std::string& setting) {
  return setting.empty() || lowerCase(setting) == "automatic" || setting.rfind("Automatic (", 0) == 0;
}

void refuse(const std::string& message) {
  throw Error(ErrorCode::InvalidArgument, message);
}

}  // namespace natural_neighbor::reader
