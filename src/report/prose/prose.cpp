#include "report/prose/prose.hpp"

#include <algorithm>
#include <cctype>
#include <sstream>

#include "draw/drawing.hpp"
#include "math/generic_forms.hpp"
#include "report/tables.hpp"
#include "support/text.hpp"
#include "support/utf8.hpp"

namespace shadecat {
namespace {

using TextBlock = std::vector<std::string>;  // lines of one length

constexpr std::string_view between_blocks = "    ";

std::size_t width_of(const TextBlock& block) { return block.empty() ? 0 : block.front().size(); }

TextBlock matrix_block(std::string_view name, const TextGrid& grid) {
  std::vector<std::size_t> widths(grid.empty() ? 0 : grid.front().size());
  bool has_sums = false;
  for (const auto& row : grid) {
    for (std::size_t j = 0; j < widths.size(); ++j) {
      widths[j] = std::max(widths[j], row[j].size());
      has_sums |= row[j].find(' ') != std::string::npos;
    }
  }
  // Columns must stand further apart than the terms within an entry.
  const std::string_view gap = has_sums ? "   " : "  ";
  TextBlock block;
  for (const auto& row : grid) {
    const bool is_named = block.size() == (grid.size() - 1) / 2;
    std::string line = is_named ? fmt::format("{} = ", name) : std::string(name.size() + 3, ' ');
    line += '[';
    for (std::size_t j = 0; j < widths.size(); ++j) {
      line += fmt::format("{}{:>{}}", j == 0 ? " " : gap, row[j], widths[j]);
    }
    block.push_back(line + " ]");
  }
  return block;
}

std::string lines_of(const TextBlock& block) {
  return block.empty() ? "" : joined(block, "\n") + '\n';
}

// "name = entry", broken before a sign wherever the line would pass `width`.
std::string broken_sum(const std::string& name, std::string_view entry, std::size_t width) {
  std::vector<std::string> terms;
  for (std::size_t start = 0, end = 0; start < entry.size(); start = end + 1) {
    end = std::min({entry.find(" + ", start), entry.find(" - ", start), entry.size()});
    terms.emplace_back(entry.substr(start, end - start));
  }
  return wrapped(name + " = ", terms, " ", width);
}

std::string vector_by_entries(const std::vector<std::string>& x, std::size_t width) {
  std::string text;
  for (std::size_t i = 0; i < x.size(); ++i) {
    text += broken_sum(fmt::format("x[{}]", i + 1), x[i], width);
  }
  return text;
}

std::string cartan_by_entries(const TextGrid& c, std::size_t width) {
  std::string text = "C is symmetric, with\n";
  for (std::size_t i = 0; i < c.size(); ++i) {
    for (std::size_t j = i; j < c.size(); ++j) {
      text += broken_sum(fmt::format("  C[{},{}]", i + 1, j + 1), c[i][j], width);
    }
  }
  return text;
}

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

std::string wrapped(std::string heading, const std::vector<std::string>& pieces,
                    std::string_view gap, std::size_t width) {
  const std::size_t indent = heading.size();
  std::string text = std::move(heading);
  std::size_t column = indent;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data()) {
      const bool fits = column + gap.size() + character_count(piece) <= width;
      text += fits ? std::string(gap) : '\n' + std::string(indent, ' ');
      column = fits ? column + gap.size() : indent;
    }
    text += piece;
    column += character_count(piece);
  }
  return text + '\n';
}

TextGrid grid_of(const BigMatrix& a) { return mapped(a.rows(), decimals); }

TextGrid column_of(const std::vector<std::string>& entries) {
  return mapped(entries, [](const std::string& entry) { return std::vector{entry}; });
}

std::string matrix_text(std::string_view name, const TextGrid& grid) {
  return lines_of(matrix_block(name, grid));
}

std::string triple_text(const Triple& triple, std::size_t width) {
  std::string text;
  TextBlock band = matrix_block("A", triple.a);
  const auto add = [&](const TextBlock& block, const auto& by_entries) {
    if (block.empty()) return;
    if (band.size() == block.size() &&
        width_of(band) + between_blocks.size() + width_of(block) <= width) {
      for (std::size_t i = 0; i < band.size(); ++i) band[i].append(between_blocks).append(block[i]);
      return;
    }
    text += lines_of(band) + '\n';
    band = width_of(block) <= width ? block : TextBlock{};
    if (band.empty()) text += by_entries();
  };
  add(matrix_block("x", column_of(triple.x)), [&] { return vector_by_entries(triple.x, width); });
  add(matrix_block("C", triple.c), [&] { return cartan_by_entries(triple.c, width); });
  return text + lines_of(band);
}

Triple triple_of(const Shade& shade) {
  const int n = shade.matrix.size();
  Triple triple{grid_of(BigMatrix(shade.matrix)), {}, TextGrid(n)};
  for (int i = 0; i < n; ++i) {
    append_vector_entry(triple.x.emplace_back(), shade.nullspace, i);
    for (int j = 0; j < n; ++j) triple.c[i].push_back(cartan_entry(shade.nullspace, i, j));
  }
  return triple;
}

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

std::string index_list(const std::vector<int>& indices) { return joined(from_one(indices)); }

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
                       list.size() == 1 ? "" : "s", where, joined(list));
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
      if (!passage.heading.empty()) text += joined(plain(passage.heading), "  ") + '\n';
      for (const auto& statement : passage.statements) {
        text += std::visit(TextWriter{width}, statement);
      }
      for (const Figure& figure : passage.figures) {
        if (!figure.picture.is_diagram) continue;
        text += fmt::format("\n    {}\n", joined(diagram_lines(figure.picture), "\n    "));
      }
    }
  }
  return text;
}

}  // namespace shadecat
