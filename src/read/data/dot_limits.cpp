#include "read/data/dot_limits.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

#include "read/core/strings.hpp"
#include "read/refusal.hpp"
#include "support/text.hpp"

namespace shadecat::reading {
namespace {

constexpr std::size_t most_attributes = 200;
constexpr std::size_t most_subgraphs = 500;
constexpr std::size_t most_edges = 100'000;
constexpr std::size_t longest_word = 8'000;

std::size_t quoted_length(std::string_view rest) {
  for (std::size_t i = 1; i < rest.size(); i += rest[i] == '\\' ? 2 : 1) {
    if (rest[i] == '"') return i + 1;
  }
  return nowhere;
}

std::size_t html_length(std::string_view rest) {
  int depth = 0;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    depth += (rest[i] == '<') - (rest[i] == '>');
    if (depth == 0) return i + 1;
  }
  return nowhere;
}

std::size_t word_length(std::string_view rest) {
  if (rest[0] == '"') return quoted_length(rest);
  if (rest[0] == '<') return html_length(rest);
  if (rest.starts_with("->") || rest.starts_with("--")) return 2;
  if (rest.starts_with("/*")) {
    const std::size_t end = rest.find("*/", 2);
    return end == nowhere ? nowhere : end + 2;
  }
  if (rest.starts_with("//") || rest[0] == '#') return std::min(rest.find('\n'), rest.size());
  const auto belongs = [](char c) { return is_name_character(c) || c == '.'; };
  if (!belongs(rest[0]) && rest[0] != '-') return 1;
  return std::find_if_not(rest.begin() + 1, rest.end(), belongs) - rest.begin();
}

// Without spaces and comments.
std::vector<std::string_view> dot_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::string_view rest = trimmed(text); !rest.empty(); rest = trimmed(rest)) {
    const std::size_t length = word_length(rest);
    if (length > longest_word) {
      refuse(line_at(text, rest.data() - text.data()), "{} is {}", quoted_excerpt(rest),
             length == nowhere ? "never closed" : "too long for Graphviz");
    }
    if (!rest.starts_with("//") && !rest.starts_with("/*") && rest[0] != '#')
      words.push_back(rest.substr(0, length));
    rest.remove_prefix(length);
  }
  return words;
}

bool is_identifier(std::string_view word) {
  return (is_name_character(word.back()) || (word.size() > 1 && word[0] != '-')) &&
         !is_among(lower_case(word), {"node", "edge", "graph", "subgraph"});
}

}  // namespace

std::string_view checked_dot(std::string_view text) {
  const std::vector<std::string_view> words = dot_words(text);
  std::set<std::string_view> vertices;
  std::set<std::string_view> grouped;  // the vertices inside inner braces
  std::set<std::string_view> attributes;
  std::size_t subgraphs = 0;
  std::size_t edges = 0;
  int depth = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i];
    const auto line = [&] { return line_at(text, word.data() - text.data()); };
    const std::string_view before = i > 0 ? words[i - 1] : "";
    const std::string_view after = i + 1 < words.size() ? words[i + 1] : "";
    if (depth == 0 && subgraphs > 0) {
      refuse(line(), "{} follows the graph; give one graph at a time, or use --each",
             quoted_excerpt(word));
    }
    // Graphviz takes "@" for the end of the file, and a sign such as "⇉" for a letter.
    if (word == "@" ||
        (is_name_character(word[0]) && contains_any(word, {"\xE2\x86", "\xE2\x87", "\xE2\x9F"})))
      refuse(line(), "{} has no meaning here; write '->', or put a name in quotes",
             quoted_excerpt(word));
    // It would also split "1a" and "1.2.3" in two.
    const bool is_bare = word[0] != '"' && word[0] != '<';
    if ((contains("-.0123456789", word.substr(0, 1)) || (is_bare && contains(word, "."))) &&
        !is_among(word, {"->", "--"}) &&
        (word.find_first_not_of("-.0123456789") != nowhere || word.find('.') != word.rfind('.')))
      refuse(line(), "Graphviz finds a fault in {}; put the name in quotes", quoted_excerpt(word));
    depth += (word == "{") - (word == "}");
    subgraphs += word == "{";
    if (after == "=") {
      attributes.insert(word);
    } else if (depth > 0 && is_identifier(word) && before != "=" && before != ":" &&
               lower_case(before) != "subgraph") {
      vertices.insert(word);
      if (depth > 1 || after == "," || before == ",") grouped.insert(word);
    }
    // Each name may be written with and without quotes.
    if (vertices.size() > 2 * std::size_t{max_input_size}) check_size(vertices.size(), line());
    if (depth > max_input_nesting)
      refuse(line(), "brackets nest more than {} deep, which is the limit", max_input_nesting);
    if (attributes.size() > most_attributes || subgraphs > most_subgraphs) {
      refuse(line(), "more than {} attributes or {} subgraphs, which is the limit", most_attributes,
             most_subgraphs);
    }
  }
  // An arrow beside a group of vertices stands for one to each of them.
  for (std::size_t i = 2; i + 2 < words.size(); ++i) {
    if (words[i] != "->" && words[i] != "--") continue;
    const bool from_many = words[i - 1] == "}" || !is_among(words[i - 2], {";", "->", "{", "]"});
    const bool to_many = !is_identifier(words[i + 1]) || is_among(words[i + 2], {",", ":", "+"});
    const std::size_t many = std::max<std::size_t>(grouped.size(), 1);
    edges += (from_many ? many : 1) * (to_many ? many : 1);
  }
  const int last = line_at(text, text.size());
  if (edges > most_edges)
    refuse(last, "this may be more than {} arrows, which is the limit", most_edges);
  if (depth != 0 || subgraphs == 0) refuse(last, "a '{{' is never closed");
  return text.substr(0, words.back().data() + 1 - text.data());
}

}  // namespace shadecat::reading
