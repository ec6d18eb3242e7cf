#include "math/key.hpp"

#include <fmt/core.h>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {

void append_key(std::string& text, const Matrix& a) {
  const int n = a.size();
  text += 'n';
  append_integer(text, n);
  text += '-';
  const std::size_t start = text.size();
  text.resize(start + n * (n - 1) / 2);
  char* letter = text.data() + start;
  for (int i = 0; i < n; ++i) {
    for (int j = i + 1; j < n; ++j) *letter++ = static_cast<char>('c' + a(i, j));
  }
}

std::string encode_key(const Matrix& a) {
  std::string key;
  append_key(key, a);
  return key;
}

Matrix decode_key(std::string_view key) {
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("{} is not a key: {}", quoted_excerpt(key), cause));
  };
  const std::size_t dash = key.find('-');
  const auto size = key.starts_with('n') && dash != std::string_view::npos && key[1] != '0'
                        ? parse_natural(key.substr(1, dash - 1))
                        : std::nullopt;
  if (!size) throw refusal("a key looks like n3-aea, a label like S3.3");
  if (*size > max_key_size) throw refusal(fmt::format("keys end at size {}", max_key_size));
  const int n = static_cast<int>(*size);
  const std::string_view letters = key.substr(dash + 1);
  if (static_cast<int>(letters.size()) != n * (n - 1) / 2) {
    throw refusal(
        fmt::format("size {} takes {} letters, not {}", n, n * (n - 1) / 2, letters.size()));
  }
  Matrix a(n);
  const char* letter = letters.data();
  for (int i = 0; i < n; ++i) {
    for (int j = i + 1; j < n; ++j, ++letter) {
      if (*letter < 'a' || *letter > 'e') throw refusal("its letters must be a to e");
      a.set(i, j, *letter - 'c');
    }
  }
  return a;
}

std::string format_label(const Label& label) {
  return fmt::format("S{}.{}", label.n, label.position);
}

std::optional<Label> parse_label(std::string_view text) {
  const std::size_t dot = text.find('.');
  if (!text.starts_with('S') || dot == std::string_view::npos) return std::nullopt;
  const auto n = parse_natural(text.substr(1, dot - 1));
  const auto position = parse_natural(text.substr(dot + 1));
  if (!n || !position || *n < 1 || *n > max_key_size || *position < 1) return std::nullopt;
  return Label{static_cast<int>(*n), *position};
}

}  // namespace shadecat
