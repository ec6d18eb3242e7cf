#include "math/key.hpp"

#include <cctype>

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

bool looks_like_key(std::string_view text) {
  const std::size_t dash = text.find_first_not_of("0123456789", 1);
  return dash != std::string_view::npos && dash > 1 && text[dash] == '-' &&
         std::tolower(static_cast<unsigned char>(text[0])) == 'n';
}

Matrix decode_key(std::string_view key) {
  const auto refusal = [&](std::string_view cause) {
    return InputError("{} is not a key: {}", quoted_excerpt(key), cause);
  };
  const std::size_t dash = key.find('-');
  const auto size =
      looks_like_key(key) && key[1] != '0' ? parse_natural(key.substr(1, dash - 1)) : std::nullopt;
  if (!size) throw refusal("a key looks like n3-aea, a label like S3.3");
  if (*size > max_key_size) throw refusal(fmt::format("keys end at size {}", max_key_size));
  const int n = static_cast<int>(*size);
  const std::string_view letters = key.substr(dash + 1);
  const std::size_t pairs = n * (n - 1) / 2;
  if (letters.size() != pairs)
    throw refusal(fmt::format("size {} takes {} letters, not {}", n, pairs, letters.size()));
  Matrix a(n);
  const char* letter = letters.data();
  for (int i = 0; i < n; ++i) {
    for (int j = i + 1; j < n; ++j, ++letter) {
      const int entry = (*letter | 0x20) - 'c';  // in either case
      if (entry < -2 || entry > 2) throw refusal("its letters must be a to e");
      a.set(i, j, entry);
    }
  }
  return a;
}

std::string format_label(const Label& label) {
  return fmt::format("{}{}.{}", label.is_gabriel ? 'Q' : 'S', label.n, label.position);
}

std::optional<Label> parse_label(std::string_view text) {
  const std::size_t dot = text.find('.');
  const int list =
      dot == std::string_view::npos ? '.' : std::tolower(static_cast<unsigned char>(text[0]));
  if (list != 's' && list != 'q') return std::nullopt;
  const auto n = parse_natural(text.substr(1, dot - 1));
  const auto position = parse_natural(text.substr(dot + 1));
  if (!n || !position || *n < 1 || *n > max_key_size || *position < 1) return std::nullopt;
  return Label{static_cast<int>(*n), *position, list == 'q'};
}

}  // namespace shadecat
