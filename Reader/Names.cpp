// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Names.h"

#include <algorithm>
#include <array>
#include <set>

#include "Reader/Text.h"

namespace natural_neighbor::reader {
namespace {

using Words = std::vector<std::string>;
using WordSet = std::set<std::string>;

/// In lower case, without a unit in brackets. With `finely`, words also end before capitals and digits.
Words wordsOf(const std::string& name, bool finely) {
  const auto kindOf = [](char c) {
    return c >= 'a' && c <= 'z' ? 1 : c >= 'A' && c <= 'Z' ? 2 : c >= '0' && c <= '9' ? 3 : 0;
  };
  Words words;
  int last = 0;
  for (const char c : name.substr(0, name.find_first_of("([{"))) {
    const int kind = kindOf(c);
    if (kind != 0 && (last == 0 || (finely && kind != last && !(last == 2 && kind == 1)))) {
      words.emplace_back();
    }
    if (kind != 0) {
      words.back() += lowerCase({&c, 1});
    }
    last = kind;
  }
  return words;
}

const WordSet& trimmings() {
  static const WordSet words{"m",       "km",         "cm",     "mm",      "um",       "ft",    "feet",
                             "mi",      "meters",     "metres", "meter",   "metre",    "deg",   "degree",
                             "degrees", "dd",         "dec",    "decimal", "utm",      "wgs84", "coord",
                             "coords",  "coordinate", "point",  "pos",     "position", "in"};
  return words;
}

/// A name without its unit and such: "UTM_X (m)" gives "x".
std::string stemOf(const std::string& name) {
  static const WordSet directions{"e", "n", "east", "north"};
  std::string stem;
  for (const std::string& word : wordsOf(name, false)) {
    if (trimmings().count(word) == 0 && (stem.empty() || directions.count(word) == 0)) {
      stem += word;
    }
  }
  return stem;
}

/// Of several, the shortest name: "x" before "x_utm".
template <class Test>
std::size_t shortest(const Words& names, const Test& test) {
  std::size_t best = kNoColumn;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if ((best == kNoColumn || names[column].size() < names[best].size()) && test(column)) {
      best = column;
    }
  }
  return best;
}

/// Names that are nothing but an axis. A pair of one family goes before a mixed one.
NamedAxes findStems(const Words& names, bool ontoSphere) {
  Words stems(names.size());
  std::transform(names.begin(), names.end(), stems.begin(), stemOf);
  const auto find = [&](const WordSet& wanted) {
    return shortest(names, [&](std::size_t column) { return wanted.count(stems[column]) > 0; });
  };
  std::vector<std::array<WordSet, 2>> families{
      {{{"x", "xcoord", "xcoordinate", "utmx", "points0"},
        {"y", "ycoord", "ycoordinate", "utmy", "points1"}}},
      {{{"easting", "eastings", "east"}, {"northing", "northings", "north"}}},
      {{{"lon", "long", "lng", "longitude", "decimallongitude"}, {"lat", "latitude", "decimallatitude"}}}};
  if (ontoSphere) {
    std::rotate(families.begin(), families.end() - 1, families.end());
  }
  NamedAxes found{{kNoColumn, kNoColumn, find({"z", "zcoord", "zcoordinate", "points2"})}};
  for (const auto& family : families) {
    const std::size_t x = find(family[0]), y = find(family[1]);
    if (x != kNoColumn && y != kNoColumn) {
      const bool hasDegrees = find(families.back()[0]) != kNoColumn && find(families.back()[1]) != kNoColumn;
      return {{x, y, found.column[2]},
              true,
              !ontoSphere && hasDegrees && stems[x] == "east" && stems[y] == "north"};
    }
    found.column = {std::min(found.column[0], x), std::min(found.column[1], y), found.column[2]};
  }
  return found;
}

enum class Says { Place, Nothing, Quantity };

/// What the rest of a name says, besides its axis.
Says judge(const Words& rest) {
  static const WordSet places{"centroid", "collar",  "location", "loc",  "center", "centre", "cent",
                              "cen",      "ctr",     "mid",      "map",  "grid",   "local",  "world",
                              "global",   "station", "stn",      "site", "well",   "hole",   "sample",
                              "node",     "cell",    "pt",       "gps",  "proj",   "geo",    "wgs",
                              "nad",      "mga",     "bng",      "rd",   "lv",     "cdp",    "surf",
                              "surface",  "top",     "head",     "obs",  "pixel",  "px",     "va"};
  static const WordSet quantities{"u",           "v",        "w",         "d",        "f",
                                  "b",           "a",        "vel",       "velocity", "speed",
                                  "wind",        "current",  "flow",      "flux",     "err",
                                  "error",       "sigma",    "sd",        "std",      "unc",
                                  "uncertainty", "var",      "force",     "disp",     "displacement",
                                  "offset",      "delta",    "shift",     "normal",   "normals",
                                  "grad",        "gradient", "acc",       "accel",    "acceleration",
                                  "mag",         "size",     "scale",     "index",    "idx",
                                  "id",          "dir",      "direction", "stress",   "strain",
                                  "moment",      "momentum", "field",     "res",      "residual",
                                  "accuracy"};
  if (std::any_of(rest.begin(), rest.end(),
                  [](const std::string& word) { return quantities.count(word) > 0; })) {
    return Says::Quantity;
  }
  const auto isPlace = [](const std::string& word) {
    return places.count(word) > 0 || trimmings().count(word) > 0 || word[0] <= '9';
  };
  return std::all_of(rest.begin(), rest.end(), isPlace) ? Says::Place : Says::Nothing;
}

/// A name, taken apart at a word for an axis.
struct Reading {
  Words rest;
  bool glued = false;  ///< that word was the start or the end of another
};

std::vector<Reading> readingsOf(const Words& words, const std::string& axis) {
  std::vector<Reading> readings;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const std::size_t more = word.size() - axis.size();
    if (word.size() >= axis.size() && (word.rfind(axis, 0) == 0 || word.substr(more) == axis)) {
      Reading& reading = readings.emplace_back(Reading{words, more > 0});
      reading.rest[i] = word.rfind(axis, 0) == 0 ? word.substr(axis.size()) : word.substr(0, more);
      reading.rest.erase(std::remove(reading.rest.begin(), reading.rest.end(), ""), reading.rest.end());
    }
  }
  return readings;
}

/// Names that differ in nothing but a word for the axis: XCOLLAR and YCOLLAR, or dec_long_va and dec_lat_va.
NamedAxes findPairs(const Words& names, bool sure) {
  static const std::vector<std::array<std::string, 2>> pairs{
      {"x", "y"},      {"easting", "northing"}, {"east", "north"}, {"longitude", "latitude"},
      {"long", "lat"}, {"lon", "lat"},          {"lng", "lat"},    {"e", "n"}};
  std::vector<Words> words(std::min<std::size_t>(names.size(), 200));
  for (std::size_t column = 0; column < words.size(); ++column) {
    words[column] = wordsOf(names[column], true);
  }
  const auto partner = [&](const Words& rest, const std::string& axis) {
    return shortest(names, [&](std::size_t column) {
      const std::vector<Reading> readings =
          column < words.size() ? readingsOf(words[column], axis) : std::vector<Reading>();
      return std::any_of(readings.begin(), readings.end(),
                         [&](const Reading& reading) { return reading.rest == rest; });
    });
  };
  for (const auto& [first, second] : pairs) {
    for (std::size_t x = 0; x < words.size(); ++x) {
      for (const Reading& reading : readingsOf(words[x], first)) {
        const Says says = judge(reading.rest);
        const bool telling =
            first.size() > 1 && first != "east";  // needs no other word to say that it is a place
        const bool certain = (says == Says::Place && (first != "e" || !reading.rest.empty())) ||
                             (says == Says::Nothing && telling);
        if (sure ? !certain : says == Says::Quantity || reading.glued) {
          continue;
        }
        if (const std::size_t y = partner(reading.rest, second); y != kNoColumn && y != x) {
          return {{x, y, first == "x" ? partner(reading.rest, "z") : kNoColumn}, sure};
        }
      }
    }
  }
  return {};
}

}  // namespace

NamedAxes findAxes(const std::vector<std::string>& names, bool ontoSphere) {
  const NamedAxes stems = findStems(names, ontoSphere);
  if (stems.column[0] != kNoColumn && stems.column[1] != kNoColumn) {
    return stems;
  }
  for (const bool sure : {true, false}) {
    if (NamedAxes pair = findPairs(names, sure); pair.column[0] != kNoColumn) {
      pair.column[2] = pair.column[2] == kNoColumn ? stems.column[2] : pair.column[2];
      return pair;
    }
  }
  return stems;
}

bool namesNoPlace(const std::string& name) {
  static const WordSet words{"id",      "fid",    "oid",      "gid",   "uid",     "objectid",  "bhid",
                             "holeid",  "index",  "idx",      "no",    "nr",      "num",       "number",
                             "row",     "record", "rec",      "count", "counter", "serial",    "code",
                             "unnamed", "step",   "timestep", "frame", "time",    "timestamp", "datetime",
                             "date",    "year",   "month",    "day",   "hour",    "minute",    "second",
                             "epoch",   "jd",     "mjd",      "doy",   "utc"};
  static const WordSet alone{"t",    "n",    "station", "site", "sample", "hole",     "well",
                             "shot", "line", "point",   "node", "cast",   "particle", "trace"};
  const Words own = wordsOf(name, true);
  return (own.size() == 1 && alone.count(own[0]) > 0) || name == "#" ||
         std::any_of(own.begin(), own.end(), [](const std::string& word) { return words.count(word) > 0; });
}

}  // namespace natural_neighbor::reader
