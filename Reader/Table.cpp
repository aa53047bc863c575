// SPDX-License-Identifier: GPL-3.0-or-later
#include "Reader/Table.h"

#include <cstring>

#include "Reader/Body.h"

namespace natural_neighbor::reader {
namespace {

/// What a rank found, as it tells the others.
struct Note {
  Findings findings;
  bool failed;
};

std::vector<Note> notesOfAll(const Body& body, Team* team) {
  if (!team) {
    return {{body.findings, !body.fault.empty()}};
  }
  const Findings& own = body.findings;
  std::vector<Tally> items{
      {own.begin, own.end}, {!body.fault.empty(), own.otherStyle}, own.unplaced, own.commented, own.totals};
  items.insert(items.end(), own.numbers.begin(), own.numbers.end());
  items.insert(items.end(), own.words.begin(), own.words.end());
  const char* first = reinterpret_cast<const char*>(items.data());
  std::vector<Note> notes;
  for (const Bytes& bytes : team->gather({first, first + items.size() * sizeof(Tally)})) {
    if (bytes.size() != items.size() * sizeof(Tally)) {
      refuse("The ranks see different files under this name. Put it where all of them can read it.");
    }
    std::memcpy(items.data(), bytes.data(), bytes.size());
    const auto words = items.end() - static_cast<std::ptrdiff_t>(own.words.size());
    notes.push_back({{items[0].count,
                      items[0].first,
                      items[1].first,
                      items[2],
                      items[3],
                      items[4],
                      {items.begin() + 5, words},
                      {words, items.end()}},
                     items[1].count != 0});
  }
  return notes;
}

void merge(const Findings& part, Findings& all) {
  all.unplaced.add(part.unplaced.first, part.unplaced.count);
  all.commented.add(part.commented.first, part.commented.count);
  all.totals.add(part.totals.first, part.totals.count);
  all.numbers.resize(part.numbers.size());
  all.words.resize(part.words.size());
  for (std::size_t column = 0; column < part.words.size(); ++column) {
    all.numbers[column].add(part.numbers[column].first, part.numbers[column].count);
    all.words[column].add(part.words[column].first, part.words[column].count);
  }
}

class TableReader {
public:
  TableReader(std::string_view bytes, const Settings& settings, Team* team)
      : settings_(settings),
        team_(team),
        rank_(team ? team->rank() : 0),
        text_(bytes, settings.encoding),
        layout_(detectLayout(text_, settings)),
        axes_(chooseAxes(layout_.names, layout_.numeric, layout_.hasHeader, settings)),
        textual_(layout_.names.size()) {}

  Table read() {
    const std::size_t ranks = team_ ? team_->size() : 1, length = text_.view().size() - layout_.firstRow;
    const auto startOf = [&](std::size_t rank) { return layout_.firstRow + length * rank / ranks; };
    begin_ = rank_ == 0 ? layout_.firstRow : nextLineStart(text_.view(), startOf(rank_));
    Body body;
    do {
      body = {};
      body = readBody(text_, layout_, axes_, textual_, settings_, begin_, startOf(rank_ + 1));
    } while (!settle(body));

    Table table{std::move(body.points), {}, warning()};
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
    Row row;
    for (std::size_t column = 0, told = 0; column < textual_.size() && told < 5; ++column) {
      if (all_.words[column].count > 0 && all_.numbers[column].count >= all_.words[column].count) {
        readRow(text_.view(), all_.words[column].first, layout_.delimiter, row);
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

Table readTable(std::string_view bytes, const Settings& settings, Team* team) {
  return TableReader(bytes, settings, team).read();
}

}  // namespace natural_neighbor::reader
