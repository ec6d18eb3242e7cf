// An answer in words, said once for the terminal, for print and for the web pages.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <variant>

#include "draw/picture.hpp"
#include "math/big_matrix.hpp"
#include "math/shade.hpp"

namespace shadecat {

using TextGrid = std::vector<std::vector<std::string>>;  // by rows, all of one length

TextGrid grid_of(const BigMatrix& a);
TextGrid column_of(const std::vector<std::string>& entries);

// The paper's (A, x, C). Entries are ASCII strings, so it serves matrices of any size.
struct Triple {
  TextGrid a;
  std::vector<std::string> x;
  TextGrid c;  // symmetric
};

// The heading and the pieces with `gap` between them, wrapped at `width` onto indented lines.
std::string wrapped(std::string heading, const std::vector<std::string>& pieces,
                    std::string_view gap, std::size_t width);

// "A = [ … ]" over one line per row, with the columns aligned. Every line ends in a line break.
std::string matrix_text(std::string_view name, const TextGrid& grid);

// The three side by side as far as they fit in `width` columns, otherwise one below another. A C
// too wide even on its own is listed entry by entry. Every line ends in a line break.
std::string triple_text(const Triple& triple, std::size_t width = 100);

Triple triple_of(const Shade& shade);

// Between dollar signs stands a formula, such as "$m1: 2 -> 3$" or "$uᵀ·R·v ≥ 0$"; digits after a
// letter are its index. The user's own text must be verbatim, where nothing has a meaning.
struct Phrase {
  enum class Style { words, aside, verbatim, good, bad };  // the last two are short verdicts

  std::string text;
  Style style = Style::words;
  std::optional<int> colour = {};  // it names what a figure draws in Ink::nth(colour)
  std::string target = {};         // a key with an entry, or else the rows of a matrix
};

struct Field {
  std::string name;
  std::vector<Phrase> items;
};

struct Table {
  std::vector<std::string> headings;
  std::vector<std::vector<Phrase>> rows = {};
};

struct NamedMatrix {
  std::string name;
  TextGrid grid;
};

struct Figure {
  Picture picture;
  std::string caption;
};

// Statements with the figures that go beside them. A terminal gets only the diagrams among those.
struct Passage {
  std::vector<std::variant<Phrase, Field, Table, NamedMatrix>> statements = {};
  std::vector<Figure> figures = {};
  std::vector<Phrase> heading = {};

  void say(std::string sentences, Phrase::Style style = Phrase::Style::words) {
    statements.emplace_back(Phrase{std::move(sentences), style});
  }
  void list(std::string name, std::vector<Phrase> items) {
    statements.emplace_back(Field{std::move(name), std::move(items)});
  }
};

struct Section {
  std::string id;
  std::string title;  // may be empty
  std::vector<Passage> passages;
  bool is_folded = false;  // a page shows more than its first passage only on request
};

using Prose = std::vector<Section>;

constexpr std::size_t answer_width = 100;
constexpr std::size_t field_indent = 13;

// With a blank line between passages.
std::string prose_text(const Prose& prose, std::size_t width = answer_width);

// The pieces of a phrase: a character outside the formulas, a dollar sign, and within a formula a
// letter, its index, the space between two numbers, or any other character. "->" comes as "→".
enum class Token { words, opening, closing, letter, index, gap, symbol };
std::string rewrite_formulas(std::string_view text,
                             const std::function<std::string(Token, std::string_view)>& rewrite);

// For the terminal: the name, and then the items with commas, broken between them where need be.
std::string list_field(std::string_view name, std::vector<std::string> items,
                       std::size_t width = answer_width);

// Spellings that many phrases share. They count from 1.
std::string index_list(const std::vector<int>& indices);  // "1, 4, 2"
std::string arrow_text(const ArrowEnds& arrow);           // "1 -> 2"

// "loops at 2, 3; a 2-cycle on {1, 4}": what the shadow of the arrow matrix R does not show.
std::string hidden_arrows_text(const ArrowMatrix& r);

}  // namespace shadecat
