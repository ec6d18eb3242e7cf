#include "read/tex/tikz/options.hpp"

namespace shadecat::reading::tex {
namespace {

constexpr std::string_view unsure_option = "redefined under \\if";

std::string key_of(std::string_view written) {
  std::string key = rejoined(written, " ");
  for (const std::string_view path : {"/tikz/", "commutative diagrams/"}) {
    if (key.starts_with(path)) key.erase(0, path.size());
  }
  return key;
}

TikzOption parse_option(std::string_view item, int line) {
  if (item.starts_with('"')) {
    Scanner in({item, line});
    const Piece label = in.take_enclosed('"', '"').value();
    in.skip("'");
    // The label's own options follow, which do not touch the line.
    if (in.peek() == '"') in.reject("put a comma between two labels");
    return {std::string(label_key), std::string(label.text)};
  }
  const std::string_view key = split_outside_braces(item, '=').front();
  const std::size_t sign = item.find('=', key.size());
  return {key_of(key), std::string(sign == nowhere ? "" : without_braces(item.substr(sign + 1)))};
}

}  // namespace

std::vector<std::string_view> split_outside_braces(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  int depth = 0;
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      ++i;
    } else if (text[i] == '{' || text[i] == '}') {
      depth += text[i] == '{' ? 1 : -1;
    } else if (depth == 0 && text[i] == '"') {
      is_quoted = !is_quoted;
    } else if (depth == 0 && !is_quoted && text[i] == separator) {
      pieces.push_back(trimmed(text.substr(start, i - start)));
      start = i + 1;
    }
  }
  pieces.push_back(trimmed(text.substr(start)));
  return pieces;
}

std::string_view without_braces(std::string_view text) {
  Scanner in({text});
  const auto inside = in.try_enclosed('{', '}');
  return trimmed(inside && in.at_end() ? inside->text : text);
}

bool is_small_shift(std::string_view option) {
  const auto parts = split_outside_braces(option, '=');
  if (parts.size() != 2 || !parts[0].ends_with("shift")) return false;
  const std::string_view by = without_braces(parts[1]);
  return are_nudges(by.starts_with('(') && by.ends_with(')') ? by.substr(1, by.size() - 2) : by);
}

const std::string* Styles::find(std::string_view name) const {
  const auto found = styles_.find(name);
  if (found != styles_.end()) return &found->second;
  return outer_ != nullptr ? outer_->find(name) : nullptr;
}

void Styles::define(std::string_view name, std::string_view options) {
  const std::string key = key_of(name);
  const std::string* old = is_conditional ? find(key) : nullptr;
  const bool is_change = old != nullptr ? *old != options : key.starts_with("every ");
  styles_[key] = is_conditional && is_change ? unsure_option : options;
}

void Styles::append(std::string_view name, Piece options) {
  const std::string key = key_of(name);
  if (const std::string* inherited = styles_.contains(key) ? nullptr : find(key)) {
    spend(inherited->size(), options.line);
    define(key, *inherited);
  }
  styles_[key].append(",").append(is_conditional ? unsure_option : options.text);
}

bool Styles::take_definition(Scanner& scanner) {
  if (scanner.skip("\\tikzstyle")) {
    const Piece name = scanner.take_group();
    const bool appends = scanner.skip("+");
    scanner.skip("=");
    const auto options = scanner.take_option();
    if (!options) scanner.reject("\\tikzstyle takes its options in brackets");
    appends ? append(name.text, *options) : define(name.text, options->text);
    return true;
  }
  const bool has_model = scanner.skip("\\definecolor");
  if (!has_model && !scanner.skip("\\colorlet")) return false;
  scanner.take_option();
  define(scanner.take_group().text, "");
  if (has_model) scanner.take_group();
  scanner.take_group();
  return true;
}

void Styles::expand_into(std::vector<TikzOption>& options, Piece list, int depth) {
  if (depth > max_input_nesting) refuse(list.line, "a style is defined by itself; write it out");
  spend(list.text.size() + 1, list.line);
  for (const std::string_view item : split_outside_braces(list.text, ',')) {
    if (item.empty()) continue;
    constexpr std::size_t cost_of_option = 16;
    spend(cost_of_option, list.line);
    TikzOption option = parse_option(item, list.line);
    const std::size_t handler = option.key.find("/.");
    // q.uiver's styles are known by name, and their definitions are code.
    const bool is_known = is_listed(option.key, "curve between");
    if (option.key == "style") {
      expand_into(options, {option.value, list.line}, depth + 1);
    } else if (option.key == "postaction") {
      const std::size_t first = options.size();
      expand_into(options, {option.value, list.line}, depth + 1);
      for (TikzOption& later : std::span(options).subspan(first)) later.is_postaction = true;
    } else if (option.key == "edge label" || option.key == "edge label'") {
      options.push_back({std::string(label_key), option.value});
    } else if (option.key == "edge node") {
      for (Scanner in({option.value, list.line}); !in.at_end();) {
        if (!in.skip("node")) in.reject("'edge node' holds nodes such as node[above] {a}");
        while (in.take_option() || in.take_enclosed('(', ')')) continue;
        options.push_back({std::string(label_key), std::string(in.take_group().text)});
      }
    } else if (handler != nowhere) {
      const std::string_view kind = std::string_view(option.key).substr(handler + 2);
      const std::string name = option.key.substr(0, handler);
      if (kind == "style") {
        define(name, option.value);
      } else if (kind == "append style") {
        append(name, {option.value, list.line});
      } else if (kind != "default" && kind != "cd") {
        define(name, "{" + name + "}");  // code, so whatever uses it is not understood
      }
    } else if (const std::string* style = is_known ? nullptr : find(option.key)) {
      spend(std::ranges::count(*style, '#') * option.value.size(), list.line);
      expand_into(options, {replaced(*style, "#1", option.value), list.line}, depth + 1);
    } else if (!option.key.starts_with("tikzit ") && !is_listed(option.key, "none tikzfig")) {
      // Those are the editor TikZiT's own, and draw nothing.
      options.push_back(std::move(option));
    }
  }
}

std::vector<TikzOption> Styles::expand(Piece list) {
  std::vector<TikzOption> options;
  expand_into(options, list, 0);
  return options;
}

std::vector<TikzOption> Styles::expand_style(std::string_view name, int line) {
  return find(name) != nullptr ? expand({name, line}) : std::vector<TikzOption>{};
}

bool Styles::take_options(Scanner& scanner, std::vector<TikzOption>& options) {
  const auto list = scanner.take_option();
  if (list) expand_into(options, *list, 0);
  return list.has_value();
}

void Styles::earn(std::size_t bytes) {
  constexpr std::int64_t factor = 16;
  constexpr std::int64_t most = factor * max_input_bytes;
  if (outer_ != nullptr) return outer_->earn(bytes);
  allowance_ = std::min(allowance_ + factor * static_cast<std::int64_t>(bytes), most);
}

void Styles::spend(std::size_t bytes, int line) {
  if (outer_ != nullptr) return outer_->spend(bytes, line);
  if (static_cast<std::int64_t>(bytes) > allowance_)
    refuse(line,
           "the styles and loops make the picture too long; write out its vertices and arrows");
  allowance_ -= static_cast<std::int64_t>(bytes);
}

}  // namespace shadecat::reading::tex
