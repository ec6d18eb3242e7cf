// The tokens of a script, without its comments, nested by their brackets.
#pragma once

#include <span>

#include "read/core/strings.hpp"
#include "read/script/language.hpp"

namespace shadecat::reading {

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

  bool is(Kind other) const { return kind == other; }
  // Spaces part the choices.
  bool is_sign(std::string_view signs) const { return is(Kind::sign) && is_listed(text, signs); }
  bool is_name(std::string_view names) const { return is(Kind::name) && is_listed(text, names); }
  bool is_group(std::string_view bracket) const { return is(Kind::group) && text == bracket; }
  bool is_operand() const { return !is(Kind::sign) && !is(Kind::newline); }
};

using Tokens = std::span<const Token>;

// Refuses what is left open or nested too deeply.
std::vector<Token> tokenize(std::string_view code, Language language);

// Without line ends before and after.
Tokens trimmed(Tokens tokens);

// The pieces between the signs, trimmed. A last piece that is empty is left out.
std::vector<Tokens> split(Tokens tokens, std::string_view sign);

// The pieces between commas, but for those among the parameters of a lambda.
std::vector<Tokens> split_items(Tokens tokens);

// The start of the tokens, written out again for a message.
std::string spelling(Tokens tokens);

}  // namespace shadecat::reading
