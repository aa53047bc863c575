// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Table.h"

#include <map>

#include "NaturalNeighbor/Error.h"
#include "Reader/Body.h"

namespace natural_neighbor::reader {
namespace {

/// What a rank found, as it tells the others.
struct Note {
  Findings findings;
  bool failed;
};

std::vector<Note> notesOfAll(const Body& body, Team* team) {
  const Findings& own = body.findings;
  std::vector<Tally> items{{own.begin, own.end}, {!body.fault.empty(), own.otherStyle},
                           own.unplaced,         own.commented,
                           own.totals,           own.guessed,
                           own.doubtful};
  items.insert(items.end(), own.numbers.begin(), own.numbers.end());
  items.insert(items.end(), own.words.begin(), own.words.end());

  std::vector<Note> notes;
  for (const std::vector<Tally>& list : listsOfEachRank(team, items)) {
    if (list.size() != items.size()) {
      refuse("The ranks see different files under this name. Put it where all of them can read it.");
    }
    const auto words = list.end() - static_cast<std::ptrdiff_t>(own.words.size());
    notes.push_back({{list[0].count,
                      list[0].first,
                      list[1].first,
                      list[2],
                      list[3],
                      list[4],
                      list[5],
                      list[6],
                      {list.begin() + 7, words},
                      {words, list.end()}},
                     list[1].count != 0});
  }
  return notes;
}

void merge(const Findings& part, Findings& all) {
  for (Tally Findings::*tally : {&Findings::unplaced, &Findings::commented, &Findings::totals,
                                 &Findings::guessed, &Findings::doubtful}) {
    (all.*tally).add((part.*tally).first, (part.*tally).count);
  }
  all.numbers.resize(part.numbers.size());
  all.words.resize(part.words.size());
  for (std::size_t column = 0; column < part.words.size(); ++column) {
    all.numbers[column].add(part.numbers[column].first, part.numbers[column].count);
    all.words[column].add(part.words[column].first, part.words[column].count);
  }
}

class TableReader {
public:
  TableReader(Source& source, const Settings& settings, Team* team)
      : settings_(settings),
        team_(team),
        rank_(team ? team->rank() : 0),
        text_(source, settings.encoding),
        layout_(detectLayout(text_, settings)),
        axes_(chooseAxes(layout_, settings)),
        textual_(layout_.names.size()) {
    textual_[0] = layout_.hasRowNames;
  }

  Table read() {
    const std::size_t ranks = team_ ? team_->size() : 1, length = text_.view().size() - layout_.firstRow;
    const auto startOf = [&](std::size_t rank) { return layout_.firstRow + length * rank / ranks; };
    begin_ = rank_ == 0 ? layout_.firstRow : nextLineStart(text_, startOf(rank_));
    Body body;
    do {
      body = {};
      body = readBody(text_, layout_, axes_, textual_, settings_, begin_, startOf(rank_ + 1));
    } while (!settle(body));

    checkNames();
    Table table{std::move(body.points), {}, warning(), description()};
    for (std::size_t column = 0; column < textual_.size(); ++column) {
      const bool padding =
          !layout_.named[column] && all_.numbers[column].count + all_.words[column].count == 0;
      if (!padding && std::count(axes_.column.begin(), axes_.column.end(), column) == 0) {
        table.columns.push_back({layout_.names[column], textual_[column], std::move(body.numbers[column]),
                                 std::move(body.words[column])});
      }
    }
    return table;
  }

private:
  /// False if all must read again: a stretch began within a quoted cell, numbers are of another style, or
  /// a column turned out to be text.
  bool settle(const Body& body) {
    const std::vector<Note> notes = notesOfAll(body, team_);
    all_ = {};
    for (std::size_t rank = 0; rank < notes.size(); ++rank) {
      const Findings& part = notes[rank].findings;
      if (rank > 0 && part.begin != notes[rank - 1].findings.end) {
        begin_ = rank == rank_ ? notes[rank - 1].findings.end : begin_;
        return false;
      }
      if (part.otherStyle != kNowhere) {
        detectStyle(text_, part.otherStyle, layout_);
        layout_.styleIsSure = true;
        return false;
      }
      if (notes[rank].failed) {
        const Bytes own(body.fault.begin(), body.fault.end()), fault = team_ ? team_->gather(own)[rank] : own;
        refuse({fault.begin(), fault.end()});
      }
      merge(part, all_);
    }
    const std::vector<bool> before = textual_;
    for (std::size_t column = 0; column < textual_.size(); ++column) {
      textual_[column] = textual_[column] || all_.words[column].count > 0;
    }
    return textual_ == before;
  }

  /// The lines above the data that a column has its name from.
  void checkNames() {
    Row row;
    for (std::size_t at = 0; at < layout_.firstRow; at = row.end) {
      readRow(text_, at, layout_.delimiter, row, false);
      for (const std::string_view cell : row.cells) {
        const auto isPartOf = [&](const std::string& name) {
          return name.find(text_.decode(cell)) != std::string::npos;
        };
        if (text_.guesses(cell) && (layout_.dialect == Dialect::Tecplot ||
                                    std::any_of(layout_.names.begin(), layout_.names.end(), isPartOf))) {
          (text_.doubts(cell) ? all_.doubtful : all_.guessed).add(at);
        }
      }
    }
  }

  std::vector<std::string> description() const {
    static const std::map<char, std::string> delimiters{
        {',', "Comma"}, {';', "Semicolon"}, {'\t', "Tab"}, {kSpaces, "Spaces"}};
    const auto named = delimiters.find(layout_.delimiter);
    std::vector<std::string> lines{
        std::string("Format: ") + (layout_.dialect == Dialect::Tecplot ? "Tecplot"
                                   : layout_.dialect == Dialect::Atoms ? "Chemistry XYZ"
                                                                       : "Table"),
        "Encoding: " + (all_.guessed.count + all_.doubtful.count > 0 ? "Windows-1252" : text_.encoding()),
        "Delimiter: " + (named == delimiters.end() ? std::string(1, layout_.delimiter) : named->second),
        std::string("DecimalSeparator: ") + (layout_.style.decimal == ',' ? "Comma" : "Point"),
        std::string("Header: ") + (layout_.hasHeader ? "Yes" : "No"),
        "FirstRow: " + text_.lineAt(layout_.firstRow)};
    for (int axis = 0; axis < 3; ++axis) {
      lines.push_back(
          "XYZ"[axis] +
          ("Column: " + (axes_.column[axis] == kNoColumn ? "None" : layout_.names[axes_.column[axis]])));
    }
    return lines;
  }

  std::string warning() const {
    std::string text = axes_.warning;
    const auto tell = [&](const Tally& tally, const std::string& what) {
      if (tally.count > 0) {
        text += (text.empty() ? "" : " ") + text_.lineAt(tally.first) +
                (tally.count > 1 ? " and " + std::to_string(tally.count - 1) + " more: " : ": ") + what;
      }
    };
    tell(all_.unplaced, "a coordinate is missing, so the row is left out.");
    tell(all_.commented, "left out as a comment. If it is data, put its first cell in quotes.");
    tell(all_.totals, "left out as a row of totals.");
    tell(all_.doubtful,
         "this is not UTF-8, and was read as Windows-1252, which it does not look like. Set Encoding to the "
         "file's own, such as Windows-1251, Shift-JIS or GBK.");
    Row row;
    for (std::size_t column = layout_.hasRowNames ? 1 : 0, told = 0; column < textual_.size() && told < 5;
         ++column) {
      if (all_.words[column].count > 0 && all_.numbers[column].count >= all_.words[column].count) {
        readRow(text_, all_.words[column].first, layout_.delimiter, row);
        tell(all_.words[column],
             text_.quote(row.cells.at(column)) + " is no number, so column '" + layout_.names[column] +
                 "' is kept as text. If it marks a missing value, add it to MissingValues.");
        ++told;
      }
    }
    return text;
  }

  const Settings& settings_;
  Team* team_;
  std::size_t rank_;
  Text text_;
  Layout layout_;
  Axes axes_;
  std::vector<bool> textual_;
  std::size_t begin_ = 0;
  Findings all_;
};

}  // namespace

Table readTable(Source& source, const Settings& settings, Team* team) {
  try {
    Table table = TableReader(source, settings, team).read();
    source.checkUnchanged();
    return table;
  } catch (const Error&) {
    source.checkUnchanged();  // that would be the cause of any other fault
    throw;
  }
}

Heading readHeading(Source& source, const Settings& settings) {
  const Text text(source, settings.encoding);
  const Layout layout = detectLayout(text, settings);
  Heading heading;
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    if (layout.numeric[column]) {
      heading.names.push_back(layout.names[column]);
    }
  }
  try {
    Settings automatic = settings;
    automatic.xColumn = automatic.yColumn = automatic.zColumn = "";
    const Axes axes = chooseAxes(layout, automatic);
    for (int axis = 0; axis < 3; ++axis) {
      heading.detected[axis] = axes.column[axis] == kNoColumn ? "None" : layout.names[axes.column[axis]];
    }
  } catch (const Error&) {
    // There is no choice to show, and the user needs the names all the more.
  }
  return heading;
}

}  // namespace natural_neighbor::reader
