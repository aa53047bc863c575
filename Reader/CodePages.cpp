// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/CodePages.h"

#ifndef NN_WITHOUT_ICONV
#include <iconv.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <map>
#include <memory>

#include "Reader/Text.h"

namespace natural_neighbor::reader {
namespace {

/// Excel saves Windows' own variants of the Asian standards.
[[maybe_unused]] std::string nameForIconv(const std::string& name) {
  static const std::map<std::string, std::string> variants{
      {"shiftjis", "CP932"}, {"sjis", "CP932"}, {"windows31j", "CP932"}, {"gbk", "GB18030"},
      {"gb2312", "GB18030"}, {"big5", "CP950"}, {"euckr", "CP949"}};
  const std::string plain = plainName(name);
  if (const auto variant = variants.find(plain); variant != variants.end()) {
    return variant->second;
  }
  const bool numbered =
      plain.rfind("windows", 0) == 0 && plain.find_first_not_of("0123456789", 7) == std::string::npos;
  return numbered ? "CP" + plain.substr(7)
                  : name.substr(0, name.find("//"));  // what follows could hide errors
}

bool among(unsigned char byte, std::string_view set) {
  return set.find(static_cast<char>(byte)) != std::string_view::npos;
}

bool isLetter(unsigned char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

bool fitsBetween(unsigned char before, unsigned char byte, unsigned char after) {
  const bool beforeVowel = among(after, "aeiouy\xE1\xED");
  if (byte < 0xC0 || byte == 0xD7) {
    return among(byte, "\x80\x85\x89\x96\x97\xA0\xA7\xAB\xAE\xB0\xB1\xB5\xB7\xBB\xD7") ||  // signs that stand
                                                                                           // anywhere
           (among(byte, "\x92\x9C") && isLetter(before) && (byte == 0x92 || after == 'u')) ||
           (among(byte, "\xAA\xB2\xB3\xB9\xBA") && !isLetter(after)) ||
           (among(byte, "\x91\x93\x94\xA3") && after < 0x80 && isLetter(before) == (byte == 0x94));
  }
  switch (byte | 0x20U) {
    case 0xE8:  // these four are consonants in Central Europe
      return isLetter(before) && !beforeVowel;
    case 0xF8:
      return !beforeVowel;
    case 0xE6:
      return isLetter(after);
    case 0xF1:
      return beforeVowel;
    case 0xEC:
    case 0xF2:
    case 0xF9:
      return !isLetter(after);
    default:
      return !among(byte | 0x20U, "\xF0\xF7\xFB\xFD\xFE") && byte != 0xFF;
  }
}

}  // namespace

#ifdef NN_WITHOUT_ICONV  // Python's codecs have decoded all that they know
std::string fromCodePage(std::string_view, const std::string& name) {
  refuse("Encoding '" + name +
         "' is unknown. Use Automatic, UTF-8, UTF-16, or a code page such as Windows-1251.");
}
#else
std::string fromCodePage(std::string_view bytes, const std::string& name) {
  const std::string own = nameForIconv(name);
  iconv_t opened = iconv_open("UTF-8", own.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    refuse("Encoding '" + name +
           "' is unknown. Use Automatic, UTF-8, UTF-16, or a code page such as Windows-1251 or Shift-JIS.");
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::array<char, 65536> chunk{};
  char* from = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  for (bool flushed = false; !flushed;) {
    char* to = chunk.data();
    std::size_t room = chunk.size();
    flushed = left == 0;  // some code pages hold a letter back for its accent
    const bool stopped =
        iconv(opened, flushed ? nullptr : &from, &left, &to, &room) == static_cast<std::size_t>(-1) &&
        errno != E2BIG;
    text.append(chunk.data(), to);
    if (stopped) {
      refuse("Line " + std::to_string(1 + std::count(text.begin(), text.end(), '\n')) +
             ": this is not valid " + name + ". Set Encoding to the file's own.");
    }
  }
  return text;
}

#endif

bool looksWestern(std::string_view bytes) {
  const auto at = [&](std::size_t i) {
    return static_cast<unsigned char>(i < bytes.size() ? bytes[i] : ' ');
  };
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const bool pair = at(i) >= 0x80 && at(i + 1) >= 0x80;
    if ((at(i) >= 0x80 && !fitsBetween(at(i - 1), at(i), at(i + 1))) ||
        (pair && (at(i + 2) >= 0x80 || !(isLetter(at(i - 1)) || isLetter(at(i + 2)))))) {
      return false;
    }
  }
  return true;
}

}  // namespace natural_neighbor::reader
