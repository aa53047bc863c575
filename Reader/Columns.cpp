// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Columns.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "Reader/Text.h"

namespace natural_neighbor::reader {
namespace {

std::size_t findName(const std::vector<std::string>& names, const std::string& wanted) {
  auto found = std::find(names.begin(), names.end(), wanted);
  if (found == names.end()) {
    found = std::find_if(names.begin(), names.end(),
                         [&](const std::string& name) { return lowerCase(name) == lowerCase(wanted); });
  }
  return found == names.end() ? kNoColumn : found - names.begin();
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
  const auto found = findAxes(names, settings.ontoSphere).column;
  const auto chosen = [&](const std::string& name) {
    return !isAutomatic(name) && name.find_first_not_of("0123456789") != std::string::npos &&
           findName(names, name) != kNoColumn;
  };
  return (found[0] != kNoColumn || chosen(settings.xColumn)) &&
         (found[1] != kNoColumn || chosen(settings.yColumn));
}

Axes chooseAxes(const Layout& layout, const Settings& settings) {
  const std::vector<std::string>& names = layout.names;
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
  const NamedAxes found = layout.hasHeader ? findAxes(names, settings.ontoSphere) : NamedAxes();
  bool guessed = false;
  for (int axis = 0; axis < 3; ++axis) {
    if (isAutomatic(chosen[axis]) && found.column[axis] != kNoColumn && !taken(found.column[axis])) {
      axes.column[axis] = found.column[axis];
      guessed = guessed || !found.sure;
    }
  }
  const auto numbers = std::count(layout.numeric.begin(), layout.numeric.end(), true);
  std::vector<std::size_t> candidates;
  for (std::size_t column = 0; column < names.size(); ++column) {
    // Of two columns alone, the one that counts is more likely a distance.
    const bool label =
        (layout.counting[column] && numbers > 2 && candidates.empty()) ||
        (layout.hasHeader && (namesNoPlace(names[column]) || (column == 0 && !layout.named[0])));
    if (layout.numeric[column] && !label) {
      candidates.push_back(column);
    }
  }
  for (int axis = 0; axis < 2; ++axis) {
    if (axes.column[axis] == kNoColumn) {
      const auto free = std::find_if_not(candidates.begin(), candidates.end(), taken);
      if (free == candidates.end()) {
        refuse(numbers < 2 ? "The table has fewer than two columns of numbers, so it holds no points. Check "
                             "Delimiter and DecimalSeparator."
                           : "Besides ids, counters and times, the table has fewer than two columns of "
                             "numbers. Set XColumn and YColumn.");
      }
      axes.column[axis] = *free;
      guessed = true;
    }
  }
  if (!layout.hasHeader && isAutomatic(chosen[2]) && candidates.size() > 2 && !taken(candidates[2])) {
    axes.column[2] = candidates[2];
    guessed = true;
  }
  if (guessed) {
    const auto is = [&](int axis) {
      return std::string(1, "XYZ"[axis]) + " is '" + names[axes.column[axis]] + "'";
    };
    axes.warning =
        std::string(layout.hasHeader ? "No columns are named x and y, or the like" : "There is no header") +
        ", so " + is(0) + " and " + is(1) +
        (axes.column[2] == kNoColumn
             ? ". Set XColumn and YColumn to choose."
             : "; " + is(2) + ". Set XColumn, YColumn and ZColumn to choose, or ZColumn to None.");
  } else if (found.besideDegrees && isAutomatic(chosen[0]) && isAutomatic(chosen[1])) {
    axes.warning = "X is '" + names[found.column[0]] + "' and Y is '" + names[found.column[1]] +
                   "'. If those are the parts of a wind or a current, set XColumn and YColumn to the "
                   "longitude and the latitude.";
  }
  return axes;
}

}  // namespace natural_neighbor::reader
