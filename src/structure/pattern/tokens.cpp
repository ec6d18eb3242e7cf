#include "structure/pattern/tokens.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "support/utf8.hpp"

namespace shadecat {
namespace {

using Kind = PatternToken::Kind;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_word_character(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '\'';
}

std::size_t run_end(std::string_view text, std::size_t from, bool (*belongs)(char)) {
  return std::find_if_not(text.begin() + from, text.end(), belongs) - text.begin();
}

struct Spelling {
  std::string_view written;
  Kind kind;
  std::string_view meant;
};

constexpr auto spellings = std::to_array<Spelling>({
    {"->", Kind::arrow, "->"},
    {"→", Kind::arrow, "->"},
    {"⟶", Kind::arrow, "->"},
    {"=>", Kind::double_arrow, "=>"},
    {"⇒", Kind::double_arrow, "=>"},
    {"⟹", Kind::double_arrow, "=>"},
    {"⇉", Kind::double_arrow, "=>"},
    {"–", Kind::sign, "-"},
    {"—", Kind::sign, "-"},
    {"−", Kind::sign, "-"},
    {"<-", Kind::back_arrow, "<-"},
    {"←", Kind::back_arrow, "<-"},
    {"⟵", Kind::back_arrow, "<-"},
    {"≤", Kind::sign, "<="},
    {"≥", Kind::sign, ">="},
    {"<=", Kind::sign, "<="},
    {">=", Kind::sign, ">="},
});

// A word, a key (n3-aea, n1--2) or a label (S3.3, Q3.3). In "n3->a" the word ends at the arrow.
std::pair<Kind, std::size_t> measure_word(std::string_view text) {
  const std::size_t end = run_end(text, 0, is_word_character);
  const std::string_view after = text.substr(end);
  if (end > 1 && run_end(text, 1, is_digit) == end) {
    if (text[0] == 'n' && after.starts_with('-') && !after.starts_with("->")) {
      const std::size_t letters_end = run_end(text, end + 1, is_word_character);
      const std::string_view rest = text.substr(letters_end);
      const bool has_digits = rest.starts_with('-') && !rest.starts_with("->");
      return {Kind::key,
              has_digits ? run_end(text, letters_end + 1, is_word_character) : letters_end};
    }
    if (std::string_view("SsQq").find(text[0]) != text.npos && after.size() > 1 &&
        after[0] == '.' && is_digit(after[1])) {
      return {Kind::label, run_end(text, end + 1, is_word_character)};
    }
  }
  return {Kind::word, end};
}

}  // namespace

void PatternLexer::advance(std::size_t bytes) {
  column_ += character_count(rest_.substr(0, bytes));
  rest_.remove_prefix(bytes);
}

bool PatternLexer::skip_space() {
  const std::size_t before = rest_.size();
  while (!rest_.empty()) {
    if (rest_[0] == '\n') {
      rest_.remove_prefix(1);
      ++line_;
      column_ = 1;
    } else if (rest_[0] == '#') {
      advance(std::min(rest_.find('\n'), rest_.size()));
    } else if (rest_[0] == ' ' || rest_[0] == '\t' || rest_[0] == '\r') {
      advance(1);
    } else {
      break;
    }
  }
  return rest_.size() != before;
}

PatternToken PatternLexer::next() {
  // The end is reported where the last token stopped, not after the spaces that trail it.
  const PatternToken end{Kind::end, {}, line_, column_};
  const bool follows_space = skip_space();
  if (rest_.empty()) return end;
  PatternToken token{Kind::sign, {}, line_, column_, follows_space};
  const auto* spelling = std::find_if(spellings.begin(), spellings.end(), [&](const Spelling& s) {
    return rest_.starts_with(s.written);
  });
  if (spelling != spellings.end()) {
    token.kind = spelling->kind;
    token.text = spelling->meant;
    advance(spelling->written.size());
    return token;
  }
  std::size_t length = first_character(rest_).length;
  if (is_word_character(rest_[0]) && rest_[0] != '\'') {
    std::tie(token.kind, length) = measure_word(rest_);
  }
  token.text = rest_.substr(0, length);
  advance(length);
  return token;
}

bool is_pattern_word(std::string_view text) {
  return !text.empty() && text[0] != '\'' && run_end(text, 0, is_word_character) == text.size();
}

}  // namespace shadecat
