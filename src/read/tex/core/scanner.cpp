#include "read/tex/core/scanner.hpp"

#include "read/core/refusal.hpp"
#include "support/utf8.hpp"

namespace shadecat::reading::tex {
namespace {

// Giving up at the limit on nesting also keeps many unclosed marks linear in time.
std::size_t closing_place(std::string_view text, char opening, char closing) {
  int braces = 0;
  int marks = 1;
  for (std::size_t i = 1; i < text.size() && braces + marks <= max_input_nesting; ++i) {
    if (text[i] == '\\') {
      ++i;
    } else if (braces == 0 && text[i] == closing) {
      if (--marks == 0) return i;
    } else if (text[i] == '{' || text[i] == '}') {
      braces += text[i] == '{' ? 1 : -1;
      if (braces < 0) break;
    } else if (braces == 0 && text[i] == opening) {
      ++marks;
    }
  }
  return nowhere;
}

// Brackets that hold anything but a length belong to the next cell.
void skip_spacing(Scanner& scanner) {
  Scanner ahead = scanner;
  Scanner length(ahead.try_enclosed('[', ']').value_or(Piece{}));
  const std::string_view unit = without_leading(trimmed(length.rest().text), "+-.0123456789 ");
  if (is_listed(unit, R"(\jot \smallskipamount \medskipamount \baselineskip)") ||
      (length.skip_length() && length.at_end()))
    scanner = ahead;
}

}  // namespace

std::string_view Scanner::take(std::size_t length) {
  const std::string_view taken = take_prefix(rest_.text, length);
  rest_.line += line_ends(taken);
  return taken;
}

std::string_view Scanner::take_spaces() {
  return take(find_if_not(rest_.text, is_space) - rest_.text.begin());
}

char Scanner::peek() {
  take_spaces();
  return rest_.text.empty() ? '\0' : rest_.text.front();
}

std::string_view Scanner::peek_token() {
  const bool is_command = peek() == '\\';
  const std::string_view text = rest_.text;
  if (!is_command) return text.substr(0, first_character(text).length);
  std::size_t end = 1;
  while (end < text.size() && is_letter(text[end])) ++end;
  return text.substr(0, end > 1 ? end : 1 + first_character(text.substr(1)).length);
}

bool Scanner::skip(std::string_view text) {
  take_spaces();
  if (!rest_.text.starts_with(text)) return false;
  if (text.starts_with('\\') && peek_token().size() > text.size()) return false;
  take(text.size());
  return true;
}

std::optional<Piece> Scanner::try_enclosed(char opening, char closing) {
  Scanner ahead = *this;
  if (ahead.peek() != opening) return std::nullopt;
  const Piece from = ahead.rest();
  const std::size_t end = closing_place(from.text, opening, closing);
  if (end == nowhere) return std::nullopt;
  ahead.take(end + 1);
  *this = ahead;
  return Piece{from.text.substr(1, end - 1), from.line};
}

std::optional<Piece> Scanner::take_enclosed(char opening, char closing) {
  const auto inside = try_enclosed(opening, closing);
  if (Scanner ahead = *this; !inside && ahead.peek() == opening) {
    refuse(ahead.line(), "this '{}' is never closed, or nests more than {} deep", opening,
           max_input_nesting);
  }
  return inside;
}

Piece Scanner::take_statement() {
  take_spaces();
  const Piece start = rest();
  while (!skip(";")) {
    if (peek_token() == "\\tikz") reject("a ';' should end the picture before it");
    take_argument();
  }
  return since(start);
}

bool Scanner::skip_length() {
  take_spaces();
  const bool has_digits = !take(rest_.text.find_first_not_of("+-.0123456789")).empty();
  take_spaces();
  return has_digits && is_listed(take(2), "pt em ex mm cm pc mu in bp");
}

Piece Scanner::take_group() {
  if (const auto group = take_enclosed('{', '}')) return *group;
  reject("a '{' should stand here");
}

Piece Scanner::take_argument() {
  if (const auto group = take_enclosed('{', '}')) return *group;
  if (at_end() || peek() == '}') reject("an argument is missing");
  const int start = line();
  return {take_token(), start};
}

void Scanner::reject(std::string_view way_out) {
  if (at_end()) refuse(line(), "it ends too early; {}", way_out);
  constexpr std::size_t more_than_is_quoted = 400;
  const std::string_view next = rest_.text.substr(0, more_than_is_quoted);
  refuse(line(), "cannot read {}; {}", quoted_excerpt(trimmed(next.substr(0, next.find('\n')))),
         way_out);
}

std::optional<std::int64_t> thousandths(std::string_view decimal) {
  decimal = trimmed(decimal);
  const int sign = skip_prefix(decimal, "-") ? -1 : 1;
  if (sign > 0) skip_prefix(decimal, "+");
  const std::size_t point = std::min(decimal.find('.'), decimal.size());
  std::string digits(decimal);
  digits.erase(point, 1);
  if (digits.empty() || point > 5 || !all_of(digits, is_digit)) return std::nullopt;
  digits.resize(point + 3, '0');
  return sign * std::stoll(digits);
}

bool is_nudge(std::string_view length) {
  // About 12 points, in each unit.
  using Limit = std::pair<std::string_view, int>;
  length = trimmed(length);
  for (const auto& [unit, most] : {Limit{"pt", 12000},
                                   {"mm", 4000},
                                   {"ex", 2800},
                                   {"em", 1200},
                                   {"pc", 1000},
                                   {"cm", 400},
                                   {"", 400}}) {
    const auto value = thousandths(length.substr(0, length.size() - unit.size()));
    if (length.ends_with(unit)) return value && std::abs(*value) <= most;
  }
  return false;
}

bool take_row_end(Scanner& scanner) {
  if (!scanner.skip("\\\\") && !scanner.skip("\\cr") && !scanner.skip("\\tabularnewline"))
    return false;
  // In an xymatrix, "*{…}" opens an entry.
  const std::string_view rest = scanner.rest().text;
  if (rest.starts_with("*\n") || rest.starts_with("* ")) scanner.take(1);
  skip_spacing(scanner);
  return true;
}

std::vector<std::vector<Piece>> grid_cells(Piece body, std::string_view ampersand) {
  std::vector<std::vector<Piece>> rows(1);
  Scanner in(body);
  in.take_spaces();
  Piece start = in.rest();
  int environments = 0;
  constexpr int most_cells = 100'000;
  int cells = 0;
  while (true) {
    if (in.take_enclosed('{', '}')) continue;
    const Piece cell = in.since(start);
    const bool is_last = in.at_end();
    const bool ends_row = environments == 0 && take_row_end(in);
    if (is_last || ends_row || (environments == 0 && (in.skip("&") || in.skip(ampersand)))) {
      check_limit(++cells, most_cells, "cells", in.line());
      rows.back().push_back(cell);
      if (is_last) return rows;
      ends_row ? void(rows.emplace_back()) : skip_spacing(in);
      in.take_spaces();
      start = in.rest();
      continue;
    }
    const std::string_view token = in.take_token();
    if (token == "}") refuse(in.line(), "this '}}' closes nothing");
    // The blocks of a blockarray are rows like the others.
    if ((token == "\\begin" || token == "\\end") && !in.rest().text.starts_with("{block}"))
      environments += token == "\\begin" ? 1 : -1;
  }
}

}  // namespace shadecat::reading::tex
