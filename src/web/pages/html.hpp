// Markup that is escaped by construction. Html comes only from html(), whose pattern must be a
// literal and whose arguments are escaped unless they are Html themselves, and from trusted().
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "report/triple_text.hpp"

namespace shadecat::web {

class Html {
 public:
  Html() = default;

  // For markup that the program made, such as a drawing.
  static Html trusted(std::string markup) {
    Html result;
    result.markup_ = std::move(markup);
    return result;
  }

  Html& operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
  }

  const std::string& markup() const { return markup_; }
  bool empty() const { return markup_.empty(); }

 private:
  std::string markup_;
};

// Safe between tags and in a quoted attribute.
std::string escape(std::string_view text);

inline std::string as_markup(std::string_view text) { return escape(text); }
inline std::string_view as_markup(const Html& fragment) { return fragment.markup(); }
template <std::integral Integer>
std::string as_markup(Integer number) {
  return std::to_string(number);
}

template <typename... Arguments>
Html html(fmt::format_string<decltype(as_markup(std::declval<const Arguments&>()))...> pattern,
          const Arguments&... arguments) {
  return Html::trusted(fmt::format(pattern, as_markup(arguments)...));
}

// MathML for an entry as the record spells it, such as "-2" or "4*c1 - c6", for use inside <math>.
Html math_entry(std::string_view entry);

// "name = [ … ]" in a box that scrolls sideways if the page is too narrow. A name such as "b1" gets
// a subscript, and each letter of one such as "Ay" is a factor.
Html math_matrix(std::string_view name, const TextGrid& grid);

// "name = (1, 2, 1)", which may break across lines.
Html math_tuple(std::string_view name, const std::vector<std::string>& entries);

}  // namespace shadecat::web
