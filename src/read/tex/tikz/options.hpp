// TikZ's lists of options, and the styles that stand for such lists.
#pragma once

#include <map>

#include "read/tex/core/scanner.hpp"

namespace shadecat::reading::tex {

struct TikzOption {
  std::string key;  // with single spaces and no path; label_key for a label in quotes
  std::string value;
  bool is_postaction = false;  // it holds for a second pass over the path
};

constexpr std::string_view label_key = "\"";

// The pieces between the separators that stand outside braces and quotes, trimmed.
std::vector<std::string_view> split_outside_braces(std::string_view text, char separator);
std::string_view without_braces(std::string_view text);

// Whether an option such as "yshift=2pt" leaves the end of an arrow at its vertex.
bool is_small_shift(std::string_view option);

// The styles of one scope, which hide those of the scopes round it.
class Styles {
 public:
  Styles() { define("every edge", "draw"); }
  explicit Styles(Styles* outer) : outer_(outer) {}

  void define(std::string_view name, std::string_view options);
  void append(std::string_view name, Piece options);

  // Takes \tikzstyle, \definecolor or \colorlet, if one comes next.
  bool take_definition(Scanner& scanner);

  // With each style replaced by what it stands for. Options that define a style do so, and go.
  std::vector<TikzOption> expand(Piece list);
  // What a style such as "every edge" stands for; nothing if it is not defined.
  std::vector<TikzOption> expand_style(std::string_view name, int line);

  // Takes the list in brackets that may come next, and adds what it stands for.
  bool take_options(Scanner& scanner, std::vector<TikzOption>& options);

  // Styles and loops can multiply a text. A document earns its allowance by its length, and this
  // refuses once that is spent.
  void earn(std::size_t bytes);
  void spend(std::size_t bytes, int line);

 private:
  const std::string* find(std::string_view name) const;
  void expand_into(std::vector<TikzOption>& options, Piece list, int depth);

  Styles* outer_ = nullptr;
  std::map<std::string, std::string, std::less<>> styles_;
  std::int64_t allowance_ = 1 << 20;  // only the outermost counts
};

}  // namespace shadecat::reading::tex
