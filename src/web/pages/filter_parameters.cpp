#include "web/pages/filter_parameters.hpp"

#include <algorithm>
#include <cctype>

#include "math/key.hpp"
#include "read/pattern_input.hpp"
#include "structure/gabriel/key.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat::web {

std::optional<bool> truth_of(std::string_view text) {
  if (text == "1" || text == "true") return true;
  if (text == "0" || text == "false") return false;
  return std::nullopt;
}

std::optional<bool> read_flag(const Parameters& parameters, std::string_view name) {
  const auto text = parameters.value(name);
  if (!text) return std::nullopt;
  if (const auto truth = truth_of(*text)) return truth;
  throw InputError("{} takes 1 or 0, not {}", name, quoted_excerpt(*text));
}

std::string rules_text(const Parameters& parameters) {
  std::vector<std::string> texts = parameters.values("rules");
  std::ranges::copy(parameters.values("rule"), std::back_inserter(texts));
  return joined(texts, "\n");
}

Filter read_patterns(const Parameters& parameters, PatternContext context) {
  Filter filter;
  for (const TextField& field : text_fields) {
    if (field.option != "contains" && field.option != "avoids") continue;
    context.source = field.option;
    for (const std::string& text : parameters.values(field.option)) {
      field.add(filter, read_pattern(text, context).text(), context);
    }
  }
  if (const std::string text = rules_text(parameters); !text.empty()) {
    context.source = "rules";
    filter.rules = read_rules(text, context);
  }
  return filter;
}

Filter read_filter(const Parameters& parameters, const std::vector<std::string_view>& others,
                   const PatternContext& context) {
  std::vector<std::string_view> names{"gabriel", "n"};
  for (const Property& property : properties) names.push_back(property.option);
  for (const TextField& field : text_fields) names.push_back(field.option);
  names.emplace_back("rules");
  names.insert(names.end(), others.begin(), others.end());
  parameters.allow_only(names, {"contains", "avoids", "rule"});

  Filter filter = read_patterns(parameters, context);
  filter.gabriel = read_flag(parameters, "gabriel").value_or(false);
  if (const auto sizes = parameters.value("n")) filter.sizes = parse_sizes(*sizes);
  for (const Property& property : properties) {
    if (property.is_flag) {
      filter.set_flag(property, read_flag(parameters, property.option));
    } else if (const auto text = parameters.value(property.option)) {
      filter[property] = parse_range(*text, property.option);
    }
  }
  for (const TextField& field : text_fields) {
    const auto text = field.is_repeatable ? std::nullopt : parameters.value(field.option);
    if (text) field.add(filter, *text, {std::string(field.option), context.key_of});
  }
  if (!filter.gabriel && filter.asks_about(Property::Basis::lift)) {
    throw InputError("only candidates have such a property; ask /quivers, or add gabriel=1");
  }
  return filter;
}

Parameters filter_parameters(const Filter& filter) {
  Parameters parameters =
      Parameters().with("gabriel", filter.gabriel ? "1" : "").with("n", format_runs(filter.sizes));
  for (const Property& property : properties) {
    if (const auto& bound = filter[property]) parameters.add(property.option, format_range(*bound));
  }
  for (const TextField& field : text_fields) {
    if (field.is_repeatable) continue;
    for (const std::string& text : field.values(filter)) parameters.add(field.option, text);
  }
  return pattern_parameters(filter, parameters);
}

Parameters pattern_parameters(const Filter& filter, Parameters parameters) {
  for (const Pattern& pattern : filter.contains) parameters.add("contains", pattern.text());
  for (const Pattern& pattern : filter.avoids) parameters.add("avoids", pattern.text());
  return parameters.with("rules", joined(mapped(filter.rules, format_rule), "\n"));
}

std::string entry_target(std::string_view name) {
  const auto label = parse_label(name);
  const bool is_gabriel = label ? label->is_gabriel : is_gabriel_key(name);
  return (is_gabriel ? "/quiver/" : "/shade/") + percent_encode(name);
}

bool asks_for_candidates(const Parameters& asked) {
  return truth_of(asked.value("gabriel").value_or("")) == true;
}

std::string list_target(const Parameters& asked, std::string_view prefix) {
  if (!asks_for_candidates(asked)) return asked.url(fmt::format("{}/shades", prefix));
  return asked.with("gabriel", "").url(fmt::format("{}/quivers", prefix));
}

std::string list_target(const Filter& filter, std::string_view prefix) {
  return list_target(filter_parameters(filter), prefix);
}

std::string caption_of(std::string_view option) {
  if (option == "block-decomposable") return "Decomposable";  // in full it is wider than its field
  if (option == "two-cycles") return "2-cycles";
  std::string caption(option);
  const int capitals = std::isdigit(caption.back()) != 0 ? 2 : 1;
  for (int i = 0; i < capitals; ++i) caption[i] = static_cast<char>(std::toupper(caption[i]));
  if (option.starts_with("double-") || option.starts_with("max-"))
    std::replace(caption.begin(), caption.end(), '-', ' ');
  return caption;
}

}  // namespace shadecat::web
