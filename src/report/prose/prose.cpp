#include "report/prose/prose.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <sstream>

#include "draw/drawing.hpp"
#include "report/tables.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

std::vector<std::string> plain(const std::vector<Phrase>& phrases) {
  std::vector<std::string> texts;
  for (const Phrase& phrase : phrases) {
    texts.push_back(phrase.text);
    if (phrase.style != Phrase::Style::verbatim) std::erase(texts.back(), '$');
  }
  return texts;
}

struct TextWriter {
  std::size_t width;

  // Lines are broken between words, but not within a formula.
  std::string operator()(const Phrase& phrase) const {
    std::vector<Phrase> words;
    std::istringstream rest(phrase.text);
    for (std::string word, more; rest >> word;) {
      while (std::ranges::count(word, '$') % 2 == 1 && rest >> more) word += ' ' + more;
      words.push_back({word, phrase.style});
    }
    return wrapped("", plain(words), " ", width);
  }

  std::string operator()(const Field& list) const {
    return list_field(list.name, plain(list.items), width);
  }

  std::string operator()(const Table& table) const {
    std::vector<std::string> headings = table.headings;
    headings[0] = fmt::format("{:<{}}", headings[0], field_indent - 2);
    TextTable lines(headings, std::string(headings.size(), 'l'));
    for (const std::vector<Phrase>& row : table.rows) lines.add(plain(row));
    return lines.text();
  }

  std::string operator()(const NamedMatrix& matrix) const {
    return '\n' + matrix_text(matrix.name, matrix.grid);
  }
};

}  // namespace

std::string rewrite_formulas(std::string_view text,
                             const std::function<std::string(Token, std::string_view)>& rewrite) {
  const auto is_digit = [&](std::size_t at) {
    return at < text.size() && '0' <= text[at] && text[at] <= '9';
  };
  std::string result;
  bool is_inside = false;
  bool follows_letter = false;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
    const unsigned char c = text[at];
    end = at + first_character(text.substr(at)).length;
    Token token = is_inside ? Token::symbol : Token::words;
    if (c == '$') {
      is_inside = !is_inside;
      token = is_inside ? Token::opening : Token::closing;
    } else if (is_inside && is_digit(at)) {
      while (is_digit(end)) ++end;
      if (follows_letter) token = Token::index;
    } else if (is_inside && std::isalpha(c) != 0) {
      token = Token::letter;
    } else if (is_inside && c == ' ' && is_digit(at - 1) && is_digit(end)) {
      token = Token::gap;
    }
    const bool is_arrow = text.substr(at).starts_with("->");
    end += is_arrow ? 1 : 0;
    result += rewrite(token, is_arrow ? "→" : text.substr(at, end - at));
    follows_letter = token == Token::letter;
  }
  return result;
}

std::vector<int> from_one(std::vector<int> indices) {
  for (int& index : indices) ++index;
  return indices;
}

std::string index_list(const std::vector<int>& indices) {
  return fmt::format("{}", fmt::join(from_one(indices), ", "));
}

std::string arrow_text(const ArrowEnds& arrow) {
  return fmt::format("{} -> {}", arrow.source + 1, arrow.target + 1);
}

std::string hidden_arrows_text(const ArrowMatrix& r) {
  std::vector<std::string> loops;
  std::vector<std::string> two_cycles;
  for (int i = 0; i < r.size(); ++i) {
    loops.insert(loops.end(), r(i, i), std::to_string(i + 1));
    for (int j = i + 1; j < r.size(); ++j) {
      two_cycles.insert(two_cycles.end(), std::min(r(i, j), r(j, i)),
                        fmt::format("{{{}, {}}}", i + 1, j + 1));
    }
  }
  const auto some = [](const char* noun, const char* where, const std::vector<std::string>& list) {
    if (list.empty()) return fmt::format("no {}", noun);
    return fmt::format("{}{}{} {} {}", list.size() == 1 ? "a " : "", noun,
                       list.size() == 1 ? "" : "s", where, fmt::join(list, ", "));
  };
  return some("loop", "at", loops) + "; " + some("2-cycle", "on", two_cycles);
}

std::string list_field(std::string_view name, std::vector<std::string> items, std::size_t width) {
  for (std::size_t k = 1; k < items.size(); ++k) items[k - 1] += ',';
  return wrapped(fmt::format("{:<{}}", name, field_indent), items, " ", width);
}

std::string prose_text(const Prose& prose, std::size_t width) {
  std::string text;
  for (const Section& section : prose) {
    for (const Passage& passage : section.passages) {
      if (passage.statements.empty()) continue;
      if (!text.empty()) text += '\n';
      if (&passage == section.passages.data() && !section.title.empty()) {
        text += section.title + '\n' + std::string(section.title.size(), '-') + '\n';
      }
      if (!passage.heading.empty()) {
        text += fmt::format("{}\n", fmt::join(plain(passage.heading), "  "));
      }
      for (const auto& statement : passage.statements) {
        text += std::visit(TextWriter{width}, statement);
      }
      for (const Figure& figure : passage.figures) {
        if (!figure.picture.is_diagram) continue;
        text += fmt::format("\n    {}\n", fmt::join(diagram_lines(figure.picture), "\n    "));
      }
    }
  }
  return text;
}

}  // namespace shadecat
