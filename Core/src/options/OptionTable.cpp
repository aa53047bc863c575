// SPDX-License-Identifier: GPL-3.0-or-later
#include "options/OptionTable.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <locale>
#include <sstream>
#include <string_view>
#include <type_traits>

#include "NaturalNeighbor/Error.h"
#include "NaturalNeighbor/Settings.h"

namespace natural_neighbor {
namespace {

using Numbers = std::vector<double>;

/// A member of some settings, as numbers.
struct Member {
  Numbers value;
  bool whole;
  std::function<void(const Numbers&)> set;
};

template <class T>
Member fieldOf(T& field) {
  using Plain = std::conditional_t<std::is_enum_v<T>, int, T>;
  return {{static_cast<double>(static_cast<Plain>(field))},
          std::is_integral_v<Plain>,
          [&field](const Numbers& numbers) { field = static_cast<T>(static_cast<Plain>(numbers[0])); }};
}

template <class T, std::size_t N>
Member fieldOf(std::array<T, N>& field) {
  return {{field.begin(), field.end()}, std::is_integral_v<T>, [&field](const Numbers& numbers) {
            std::copy(numbers.begin(), numbers.end(), field.begin());
          }};
}

struct Option {
  const char* name;
  std::vector<const char*> choices;
  const char* example;
  Member (*in)(Settings&);
};

const std::vector<Option>& allOptions() {
  static const std::vector<Option> options{
#include "OptionTable.inc"  // made from options.json
  };
  return options;
}

/// What "Farin C1" and "farin_c1" have in common.
std::string lettersOf(std::string_view name) {
  std::string letters;
  for (const char c : name) {
    if (c != ' ' && c != '_') {
      letters += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }
  return letters;
}

const Option& optionNamed(std::string_view name) {
  const std::string letters = lettersOf(name);
  std::string known;
  for (const Option& option : allOptions()) {
    if (option.name == name) {
      return option;
    }
  }
  for (const Option& option : allOptions()) {
    if (lettersOf(option.name) == letters) {
      return option;
    }
    known.append(known.empty() ? "" : ", ").append(option.name);
  }
  throw Error(ErrorCode::InvalidArgument,
              "There is no option '" + std::string(name) + "'. The options are " + known + ".");
}

/// None if any word is no number.
Numbers numbersIn(const std::string& text) {
  std::istringstream words(text);
  Numbers numbers;
  for (std::string word; words >> word;) {
    std::istringstream digits(word);
    digits.imbue(std::locale::classic());
    double number = word == "nan" ? NAN : word == "inf" ? INFINITY : word == "-inf" ? -INFINITY : 0;
    if (number == 0 && !(digits >> number && digits.eof())) {
      return {};
    }
    numbers.push_back(number);
  }
  return numbers;
}

template <class Enum>
const char* nameAmong(const char* option, Enum value) {
  const std::vector<const char*>& choices = optionNamed(option).choices;
  return static_cast<std::size_t>(value) < choices.size() ? choices[static_cast<std::size_t>(value)]
                                                          : "Unknown";
}

}  // namespace

const std::vector<const char*>& choicesOf(const std::string& option) {
  return optionNamed(option).choices;
}

void checkChoice(const std::string& option, int value) {
  if (static_cast<std::size_t>(value) >= choicesOf(option).size()) {
    throw Error(ErrorCode::InvalidArgument, option + " has an unknown value. Choose one from its list.");
  }
}

const char* name(Method method) {
  return nameAmong("Method", method);
}

const char* name(Domain domain) {
  return nameAmong("Domain", domain);
}

void Settings::set(const std::string& option, const std::string& value) {
  const Option& known = optionNamed(option);
  const Member member = known.in(*this);
  Numbers numbers = numbersIn(value);
  std::string choices;
  for (std::size_t number = 0; number < known.choices.size(); ++number) {
    if (lettersOf(known.choices[number]) == lettersOf(value)) {
      numbers = {static_cast<double>(number)};
    }
    choices.append(number == 0 ? "" : ", ").append(known.choices[number]);
  }
  const auto fits = [&](double number) {
    return !member.whole ||
           (number == std::floor(number) && std::abs(number) < 0x1p31 &&
            (choices.empty() || (number >= 0 && number < static_cast<double>(known.choices.size()))));
  };
  if (numbers.size() != member.value.size() || !std::all_of(numbers.begin(), numbers.end(), fits)) {
    throw Error(
        ErrorCode::InvalidArgument,
        std::string(known.name) + " cannot be '" + value + "'. " +
            (choices.empty() ? "Give " + std::to_string(member.value.size()) +
                                   (member.whole ? " whole" : "") + " number(s), such as " + known.example
                             : "Choose one of " + choices) +
            ".");
  }
  member.set(numbers);
}

std::vector<std::pair<std::string, std::string>> Settings::list() const {
  Settings copy = *this;
  std::vector<std::pair<std::string, std::string>> all;
  for (const Option& option : allOptions()) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(17);
    for (const double number : option.in(copy).value) {
      text << (text.tellp() > 0 ? " " : "");
      if (number >= 0 && number < static_cast<double>(option.choices.size())) {
        text << option.choices[static_cast<std::size_t>(number)];
      } else {
        text << number;
      }
    }
    all.emplace_back(option.name, text.str());
  }
  return all;
}

QueryOptions Settings::queryOptions() const {
  checkChoice("SampleLocation", static_cast<int>(sampleLocation));
  checkChoice("QueryLocation", static_cast<int>(queryLocation));
  QueryOptions options = queries;
  if (queryWeightMode == QueryWeightMode::Constant) {
    options.queryWeight = queryWeight;
  }
  if (useNullValue) {
    options.nullValue = nullValue;
  }
  return options;
}

ImageOptions Settings::imageOptions() const {
  const auto& [x0, x1, y0, y1, z0, z1] = samplingBounds;
  return {useInputBounds ? std::nullopt : std::optional(Box{{x0, y0, z0}, {x1, y1, z1}}), samplingDimensions,
          cellSize};
}

}  // namespace natural_neighbor
