// The languages of scripts, and their tokens: without comments, and nested by their brackets.
#pragma once

#include "read/core/entries.hpp"

namespace shadecat::reading {

enum class Language {
  unknown,
  gap,
  python,  // Sage too
  mathematica,
  maple,
  magma,
  macaulay2,
  julia,
  octave,
  pari,
  r,
  typed,  // C, Java and Singular
};

// Those with which an array is declared. An unsigned or Boolean type would change the entries.
constexpr std::string_view type_words =
    "const constexpr static final signed short int long float double std vector array intmat "
    "bigintmat";

std::string_view name_of(Language language);

// By the names and signs that only one language has.
Language language_of(std::string_view code);

// Whether the text holds a list of lists, a list of several rows, a record or a known constructor.
bool looks_like_code(std::string_view text);

struct Token {
  enum class Kind {
    number,  // with its sign, if that can be nothing else
    name,
    string,  // its text is without the quotes
    sign,    // any operator or punctuation
    group,   // its text is the opening bracket
    newline,
  };

  Kind kind = Kind::sign;
  std::string text;
  int line = 0;
  bool is_glued = false;  // no space stands before it
  std::vector<Token> children = {};

  bool is_number() const { return kind == Kind::number; }
  bool is_name() const { return kind == Kind::name; }
  bool is_string() const { return kind == Kind::string; }
  bool is_sign() const { return kind == Kind::sign; }
  bool is_group() const { return kind == Kind::group; }
  bool is_newline() const { return kind == Kind::newline; }
  // Spaces part the choices.
  bool is_sign(std::string_view signs) const { return is_sign() && is_listed(text, signs); }
  bool is_name(std::string_view names) const { return is_name() && is_listed(text, names); }
  bool is_group(std::string_view bracket) const { return is_group() && text == bracket; }
  bool is_operand() const { return !is_sign() && !is_newline(); }
};

using TokenKind = Token::Kind;
using Tokens = std::span<const Token>;

// Refuses what is left open or nested too deeply.
std::vector<Token> tokenize(std::string_view code, Language language);

// Where the first of the signs stands; the number of tokens if none does.
inline std::size_t find_sign(Tokens tokens, std::string_view signs) {
  return find_if(tokens, [&](const Token& token) { return token.is_sign(signs); }) - tokens.begin();
}
inline bool has_sign(Tokens tokens, std::string_view signs) {
  return find_sign(tokens, signs) < tokens.size();
}

// Without line ends before and after.
Tokens trimmed(Tokens tokens);

// The pieces between the signs, trimmed. A last piece that is empty is left out.
std::vector<Tokens> split_at(Tokens tokens, std::string_view sign);

// The pieces between commas, but for those among the parameters of a lambda.
std::vector<Tokens> split_items(Tokens tokens);

// The start of the tokens, written out again for a message.
std::string spelling(Tokens tokens);

}  // namespace shadecat::reading
