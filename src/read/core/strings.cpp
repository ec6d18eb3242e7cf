#include "read/core/strings.hpp"

namespace shadecat::reading {

bool is_listed(std::string_view word, std::string_view list, char separator) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word); at != nowhere; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == separator) && (end == list.size() || list[end] == separator))
      return !contains(word, separator);
  }
  return false;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string replaced(std::string_view text, std::string_view part, std::string_view by) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(part)) != nowhere; text.remove_prefix(at + part.size()))
    result.append(text.substr(0, at)).append(by);
  return result.append(text);
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size())))
    words.push_back(text.substr(0, text.find_first_of(" \t\n")));
  return words;
}

std::string rejoined(std::string_view text, std::string_view separator) {
  std::string joined;
  for (const std::string_view word : words_of(text))
    joined.append(joined.empty() ? "" : separator).append(word);
  return joined;
}

std::string outside_quotes(std::string_view line) {
  std::string bare;
  for (; !line.empty(); take_prefix(line, std::min(line.find('"', 1), line.size()) + 1))
    bare += take_prefix(line, line.find('"'));
  return bare;
}

std::size_t quoted_length(std::string_view text) {
  for (std::size_t i = 1; i < text.size(); i += text[i] == '\\' ? 2 : 1) {
    if (text[i] == text[0]) return i + 1;
  }
  return nowhere;
}

std::vector<Line> lines_of(std::string_view text) {
  std::vector<Line> lines;
  int number = 0;
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    if (!trimmed(line).empty()) lines.push_back({trimmed(line), number});
  }
  return lines;
}

}  // namespace shadecat::reading
