// Markup that is escaped by construction. Html comes only from html(), whose pattern must be a
// literal and whose arguments are escaped unless they are Html themselves, and from trusted().
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <string>
#include <string_view>
#include <utility>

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

}  // namespace shadecat::web
