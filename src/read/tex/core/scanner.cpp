#include "read/tex/core/scanner.hpp"

#include <algorithm>

#include "read/core/strings.hpp"
#include "read/refusal.hpp"
#include "support/text.hpp"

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

}  // namespace

Piece Scanner::since(Piece mark) const {
  return {mark.text.substr(0, mark.text.size() - rest_.text.size()), mark.line};
}

std::string_view Scanner::take(std::size_t length) {
  const std::string_view taken = rest_.text.substr(0, length);
  rest_.text.remove_prefix(taken.size());
  for (const char c : taken) rest_.line += c == '\n' ? 1 : 0;
  return taken;
}

std::string_view Scanner::take_spaces() {
  std::size_t length = 0;
  while (length < rest_.text.size() && is_space(rest_.text[length])) ++length;
  return take(length);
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

}  // namespace shadecat::reading::tex
