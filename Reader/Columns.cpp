// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Columns.h"

#include <algorithm>
#include <charconv>
#include <set>

#include "Reader/Text.h"

namespace natural_neighbor::reader {
namespace {

/// A name in lower case without its unit and such: "UTM_X (m)" gives "x".
std::string stemOf(const std::string& name) {
  static const std::set<std::string> trimmings{
      "m",      "km",    "cm",    "mm",     "um",         "ft",      "feet", "mi",       "meters",
      "metres", "meter", "metre", "deg",    "degree",     "degrees", "dd",   "dec",      "decimal",
      "utm",    "wgs84", "coord", "coords", "coordinate", "point",   "pos",  "position", "in"};
  static const std::set<std::string> directions{"e", "n", "east", "north"};
  std::string stem, word;
  for (const char c : lowerCase(name.substr(0, name.find_first_of("([{"))) + " ") {
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
      word += c;
      continue;
    }
    if (trimmings.count(word) == 0 && (stem.empty() || directions.count(word) == 0)) {
      stem += word;
    }
    word.clear();
  }
  return stem;
}

using Family = std::array<std::set<std::string>, 3>;

std::vector<Family> families(bool ontoSphere) {
  std::vector<Family> all{{{{"x", "xcoord", "xcoordinate", "utmx", "points0"},
                            {"y", "ycoord", "ycoordinate", "utmy", "points1"},
                            {"z", "zcoord", "zcoordinate", "points2"}}},
                          {{{"easting", "eastings", "east"}, {"northing", "northings", "north"}, {}}},
                          {{{"lon", "long", "lng", "longitude", "decimallongitude"},
                            {"lat", "latitude", "decimallatitude"},
                            {}}}};
  if (ontoSphere) {
    std::rotate(all.begin(), all.end() - 1, all.end());
  }
  return all;
}

/// Of several, the shortest name: "x" before "x_utm".
std::size_t findStem(const std::vector<std::string>& names, const std::set<std::string>& stems) {
  std::size_t best = kNoColumn;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (stems.count(stemOf(names[column])) > 0 &&
        (best == kNoColumn || names[column].size() < names[best].size())) {
      best = column;
    }
  }
  return best;
}

std::size_t findName(const std::vector<std::string>& names, const std::string& wanted) {
  auto found = std::find(names.begin(), names.end(), wanted);
  if (found == names.end()) {
    found = std::find_if(names.begin(), names.end(),
                         [&](const std::string& name) { return lowerCase(name) == lowerCase(wanted); });
  }
  return found == names.end() ? kNoColumn : found - names.begin();
}

/// A pair of one family goes before a mixed one.
std::array<std::size_t, 3> findByName(const std::vector<std::string>& names, const Settings& settings) {
  std::array<std::size_t, 3> found{kNoColumn, kNoColumn, findStem(names, families(false)[0][2])};
  for (const Family& family : families(settings.ontoSphere)) {
    const std::size_t x = findStem(names, family[0]), y = findStem(names, family[1]);
    if (x != kNoColumn && y != kNoColumn) {
      return {x, y, found[2]};
    }
    found = {std::min(found[0], x), std::min(found[1], y), found[2]};
  }
  return found;
}

std::size_t findChosen(const std::vector<std::string>& names, const std::string& chosen,
                       const std::string& property) {
  std::size_t column = findName(names, chosen), number = 0;
  const char* end = chosen.data() + chosen.size();
  if (column == kNoColumn && std::from_chars(chosen.data(), end, number).ptr == end && number >= 1 &&
      number <= names.size()) {
    column = number - 1;
  }
  if (column == kNoColumn) {
    std::string list;
    for (std::size_t i = 0; i < std::min<std::size_t>(names.size(), 30); ++i) {
      list.append(i == 0 ? "'" : ", '").append(names[i].substr(0, 60)).append("'");
    }
    refuse("There is no column '" + chosen + "'. Set " + property + " to a number from 1, or to one of " +
           list + ".");
  }
  return column;
}

}  // namespace

bool namesXAndY(const std::vector<std::string>& names, const Settings& settings) {
  const auto found = findByName(names, settings);
  const auto chosen = [&](const std::string& name) {
    return !isAutomatic(name) && name.find_first_not_of("0123456789") != std::string::npos &&
           findName(names, name) != kNoColumn;
  };
  return (found[0] != kNoColumn || chosen(settings.xColumn)) &&
         (found[1] != kNoColumn || chosen(settings.yColumn));
}

Axes chooseAxes(const std::vector<std::string>& names, const std::vector<bool>& numeric, bool hasHeader,
                const Settings& settings) {
  Axes axes;
  const std::array<std::string, 3> chosen{settings.xColumn, settings.yColumn,
                                          settings.ontoSphere ? "None" : settings.zColumn};
  const auto taken = [&](std::size_t column) {
    return std::count(axes.column.begin(), axes.column.end(), column) > 0;
  };
  for (int axis = 0; axis < 3; ++axis) {
    if (!isAutomatic(chosen[axis]) && !(axis == 2 && lowerCase(chosen[axis]) == "none")) {
      const std::size_t column = findChosen(names, chosen[axis], std::string(1, "XYZ"[axis]) + "Column");
      if (taken(column)) {
        refuse("'" + names[column] +
               "' is chosen for two axes. Set XColumn, YColumn and ZColumn to different columns.");
      }
      axes.column[axis] = column;
    }
  }
  std::array<std::size_t, 3> found = findByName(names, settings);
  found[2] = hasHeader ? found[2] : names.size() > 2 && numeric[2] ? 2 : kNoColumn;
  bool guessed = false;
  for (int axis = 0; axis < 2; ++axis) {
    if (isAutomatic(chosen[axis]) && !taken(found[axis])) {
      axes.column[axis] = found[axis];
    }
  }
  for (int axis = 0; axis < 2; ++axis) {
    for (std::size_t column = 0; axes.column[axis] == kNoColumn; ++column) {
      if (column == names.size()) {
        refuse(
            "The table has fewer than two columns of numbers, so it holds no points. Check Delimiter and "
            "DecimalSeparator.");
      }
      axes.column[axis] = numeric[column] && !taken(column) ? column : kNoColumn;
      guessed = true;
    }
  }
  if (isAutomatic(chosen[2]) && !taken(found[2])) {
    axes.column[2] = found[2];
  }
  if (guessed) {
    axes.warning =
        std::string(hasHeader ? "No columns are named x and y, or the like" : "There is no header") +
        ", so X is '" + names[axes.column[0]] + "' and Y is '" + names[axes.column[1]] +
        "'. Set XColumn and YColumn to choose.";
  }
  return axes;
}

}  // namespace natural_neighbor::reader
