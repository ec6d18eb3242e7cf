#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>
#include <utility>

#include "draw/drawing.hpp"
#include "report/prose/prose.hpp"
#include "report/text_table.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

constexpr std::size_t field_indent = 13;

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
    std::string text;
    std::string line;
    std::istringstream words(phrase.text);
    for (std::string word, more; words >> word;) {
      while (std::count(word.begin(), word.end(), '$') % 2 == 1 && words >> more)
        word += ' ' + more;
      word = plain({{word, phrase.style}}).front();
      if (!line.empty() && std::cmp_greater_equal(character_count(line + word), width)) {
        text += std::exchange(line, "") + '\n';
      }
      line += (line.empty() ? "" : " ") + word;
    }
    return text + line + '\n';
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

std::string field(std::string_view name, std::string_view value) {
  return fmt::format("{:<{}}{}\n", name, field_indent, value);
}

std::string list_field(std::string_view name, const std::vector<std::string>& items,
                       std::size_t width) {
  std::string text;
  std::string line;
  for (const std::string& item : items) {
    if (!line.empty()) line += ',';
    if (!line.empty() && field_indent + line.size() + item.size() + 2 > width) {
      text += field(std::exchange(name, ""), std::exchange(line, ""));
    }
    line += (line.empty() ? "" : " ") + item;
  }
  return text + field(name, line);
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
