// The languages of scripts. They share one grammar of calls and lists, and differ in their
// comments, their prompts, and the meaning of a few names.
#pragma once

#include <string_view>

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

}  // namespace shadecat::reading
