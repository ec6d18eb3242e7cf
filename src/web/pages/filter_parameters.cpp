#include "web/pages/filter_parameters.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

#include "read/pattern_input.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat::web {
namespace {

constexpr std::array<std::string_view, 3> word_parameters{"of", "blocks", "no-blocks"};

const TextField& text_field(std::string_view option) {
  for (const TextField& field : text_fields) {
    if (field.option == option) return field;
  }
  throw std::logic_error(fmt::format("there is no filter {}", option));
}

void add_patterns(Parameters& parameters, const Filter& filter) {
  for (const Pattern& pattern : filter.contains) parameters.add("contains", pattern.text());
  for (const Pattern& pattern : filter.avoids) parameters.add("avoids", pattern.text());
  if (filter.rules.empty()) return;
  std::string rules = format_rules(filter.rules);
  rules.pop_back();
  parameters.add("rules", rules);
}

}  // namespace

std::optional<bool> truth_of(std::string_view text) {
  if (text == "1" || text == "true") return true;
  if (text == "0" || text == "false") return false;
  return std::nullopt;
}

std::optional<bool> read_flag(const Parameters& parameters, std::string_view name) {
  const auto text = parameters.value(name);
  if (!text) return std::nullopt;
  if (const auto truth = truth_of(*text)) return truth;
  throw InputError(fmt::format("{} takes 1 or 0, not {}", name, quoted_excerpt(*text)));
}

std::string rules_text(const Parameters& parameters) {
  std::string text;
  for (const char* name : {"rules", "rule"}) {
    for (const std::string& lines : parameters.values(name)) {
      text += (text.empty() ? "" : "\n") + lines;
    }
  }
  return text;
}

Filter read_patterns(const Parameters& parameters, PatternContext context) {
  Filter filter;
  for (const char* name : {"contains", "avoids"}) {
    context.source = name;
    for (const std::string& text : parameters.values(name)) {
      text_field(name).add(filter, read_pattern(text, context).text(), context);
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
  for (const std::string_view name : word_parameters) {
    if (const auto text = parameters.value(name)) {
      text_field(name).add(filter, *text, {std::string(name), context.resolve_label});
    }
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
  for (const std::string_view name : word_parameters) {
    for (const std::string& text : text_field(name).values(filter)) parameters.add(name, text);
  }
  add_patterns(parameters, filter);
  return parameters;
}

Parameters pattern_parameters(const Filter& filter) {
  Parameters parameters;
  add_patterns(parameters, filter);
  return parameters;
}

}  // namespace shadecat::web
