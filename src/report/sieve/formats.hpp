// Patterns in words and pictures, and a sieve as text, JSON, JSON Lines and LaTeX.
#pragma once

#include <string_view>
#include <utility>

#include "report/export.hpp"
#include "report/sieve/sieve.hpp"
#include "structure/pattern/pattern.hpp"

namespace shadecat {

// What a pattern says: "A match consists of distinct vertices a and b with …" and a sentence for
// each clause. They are plain ASCII words, apart from what `set_name` makes of the names.
std::string pattern_in_words(const Pattern& pattern, std::string (*set_name)(std::string_view));

// Each as it is written: "in(a) = 1-2", "out(b) >= 3".
std::vector<std::string> degree_terms(const Clause& clause);

// The match, and with it the dashed arrows of an `unless` clause if one is given.
Picture clause_picture(const Clause& match, const Clause* exception);

// As LaTeX for a paragraph, which may break after an arrow, a comma or before "unless".
std::string pattern_latex(const Pattern& pattern);

// `title` and the pattern, then what it says in words, then its picture and one for each clause.
std::string pattern_statement(std::string_view title, const Pattern& pattern);

// `provenance` describes the shades that went in.
// `first_survivors` are listed under the tables, followed by how to list them all.
std::string sieve_text(const SieveTable& table, const Provenance& provenance,
                       const std::vector<Entry>& first_survivors);

std::string sieve_json(const SieveTable& table, const Provenance& provenance);

// One line of JSON for each shade that is struck out. There may be millions.
class StruckLines {
 public:
  explicit StruckLines(const Rules& rules);

  // Nothing for a survivor.
  void append(std::string& text, const SievedEntry& entry) const;

 private:
  Rules rules_;
  std::vector<std::string> quoted_names_;
};

// An appendix that can be checked on paper: the list and its definition, each rule in words and
// pictures, the table, each struck quiver with its match, and the survivors.
class SieveAppendix {
 public:
  // Of a longer list only a sample is drawn, and a sentence says where the rest is.
  static constexpr std::size_t most_struck = 1'000;
  static constexpr std::size_t most_survivors = 10'000;
  static constexpr std::size_t sample_size = 20;

  void add(const SievedEntry& entry);
  bool cuts_a_list() const;

  // `table` counts the entries that were added, and `provenance` describes them.
  std::string latex(const SieveTable& table, const Provenance& provenance,
                    const ExportOptions& options) const;

 private:
  struct Item {
    std::string key;
    std::optional<Label> label;
    Match match;
  };

  struct List {
    std::vector<Item> items;
    std::int64_t left_out = 0;
  };

  static std::string list_latex(const List& list, const Pattern* pattern, const Filter& filter);

  // By size and the first rule to strike; the survivors are under no rule.
  std::map<std::pair<int, std::optional<std::size_t>>, List> lists_;
};

}  // namespace shadecat
