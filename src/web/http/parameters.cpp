
#include <algorithm>
#include <cctype>
#include <set>

#include "support/errors.hpp"
#include "support/text.hpp"
#include "web/http/http.hpp"

namespace shadecat::web {
namespace {

std::string form_decode(std::string_view text) {
  return percent_decode(joined(split(text, '+'), " "));
}

// Patterns are half spaces, so the short spelling keeps their addresses legible.
std::string form_encode(std::string_view text) {
  return joined(mapped(split(text, ' '), percent_encode), "+");
}

}  // namespace

std::string percent_encode(std::string_view text) {
  std::string result;
  for (const unsigned char c : text) {
    if (std::isalnum(c) != 0 || std::string_view("-._~,").find(c) != std::string_view::npos) {
      result += static_cast<char>(c);
    } else {
      result += fmt::format("%{:02X}", c);
    }
  }
  return result;
}

std::string percent_decode(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = 0;
    const char* digits = text.data() + at + 1;
    if (text[at] == '%' && at + 2 < text.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      result += static_cast<char>(byte);
      at += 2;
    } else {
      result += text[at];
    }
  }
  return result;
}

Parameters::Parameters(std::string_view encoded) {
  for (const std::string_view pair : split(encoded, '&')) {
    if (pair.empty()) continue;
    const std::size_t equals = pair.find('=');
    // A bare "essential" is surely meant as a filter; as a blank it would be dropped in silence.
    if (equals == std::string_view::npos) {
      throw InputError("the parameter {} has no value; write name=value",
                       quoted_excerpt(form_decode(pair)));
    }
    pairs_.emplace_back(form_decode(pair.substr(0, equals)), form_decode(pair.substr(equals + 1)));
  }
}

void Parameters::allow_only(const std::vector<std::string_view>& names,
                            const std::vector<std::string_view>& repeatable) const {
  std::set<std::string_view> seen;
  for (const auto& pair : pairs_) {
    const std::string& name = pair.first;
    if (std::ranges::count(names, name) == 0) {
      throw InputError("unknown parameter {}; this address takes {}{}", quoted_excerpt(name),
                       names.empty() ? "none" : "", joined(names));
    }
    if (!seen.insert(name).second && std::ranges::count(repeatable, name) == 0) {
      throw InputError("the parameter {} is given twice", quoted_excerpt(name));
    }
  }
}

std::optional<std::string> Parameters::value(std::string_view name) const {
  const std::vector<std::string> texts = values(name);
  return texts.empty() ? std::nullopt : std::optional(texts.front());
}

std::vector<std::string> Parameters::values(std::string_view name) const {
  std::vector<std::string> texts;
  for (const auto& [given, text] : pairs_) {
    if (given == name && !text.empty()) texts.push_back(text);
  }
  return texts;
}

bool Parameters::has_blanks() const {
  return std::ranges::any_of(pairs_, [](const auto& pair) { return pair.second.empty(); });
}

Parameters Parameters::with(std::string_view name, std::string_view value) const {
  Parameters copy = *this;
  std::erase_if(copy.pairs_, [&](const auto& pair) { return pair.first == name; });
  if (!value.empty()) copy.pairs_.emplace_back(name, value);
  return copy;
}

std::string Parameters::url(std::string_view path) const {
  std::string result(path);
  for (const auto& [name, text] : pairs_) {
    if (text.empty()) continue;
    result += result.size() == path.size() ? '?' : '&';
    result += form_encode(name) + '=' + form_encode(text);
  }
  return result;
}

}  // namespace shadecat::web
