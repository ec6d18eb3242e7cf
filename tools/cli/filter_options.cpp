#include "cli/filter_options.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <optional>
#include <string>
#include <utility>

#include "catalogue/query/catalogue.hpp"
#include "identify/labels.hpp"
#include "read/pattern_input.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

Option repeatable(std::string name, std::string value_name, std::string help) {
  return {.name = std::move(name),
          .value_name = std::move(value_name),
          .help = std::move(help),
          .is_repeatable = true};
}

std::optional<bool> read_flag(const Arguments& arguments, const std::string& name) {
  const bool is_demanded = arguments.has(name);
  const bool is_refused = arguments.has("no-" + name);
  if (is_demanded && is_refused) {
    throw InputError("--{0} and --no-{0} exclude each other", name);
  }
  return is_demanded || is_refused ? std::optional(is_demanded) : std::nullopt;
}

void add_texts(Filter& filter, const TextField& field, const Arguments& arguments) {
  const std::string name(field.option);
  const PatternContext context = pattern_context(arguments, "--" + name);
  for (const std::string& text : arguments.values(name)) {
    // An unset shell variable must not pass for "no condition".
    if (text.empty()) throw InputError("--{} is empty", name);
    // These two may name a file, and warn of what looks like a mistake.
    if (field.value_name == "PATTERN") {
      field.add(filter, read_pattern_argument(text, context).text(), context);
    } else if (field.value_name == "RULE") {
      add_rules(filter, read_rule_argument(text, context));
    } else {
      field.add(filter, text, context);
    }
  }
}

void add_rule_files(Filter& filter, const Arguments& arguments) {
  for (const std::string& path : arguments.values("rules")) {
    add_rules(filter, read_rule_file(path, pattern_context(arguments, "--rules")));
  }
}

}  // namespace

std::vector<Option> property_options(bool with_lifts) {
  std::vector<Option> options;
  for (const Property& property : properties) {
    if (property.basis == Property::Basis::lift && !with_lifts) continue;
    const std::string name(property.option);
    if (property.is_flag) {
      options.push_back({name, "", fmt::format("only {}", property.meaning)});
      options.push_back({"no-" + name, "", fmt::format("leave out {}", property.meaning)});
    } else {
      options.push_back({name, "A[-B]", std::string(property.meaning)});
    }
  }
  for (const TextField& field : text_fields) {
    if (field.needs_gabriel && !with_lifts) continue;
    options.push_back({.name = std::string(field.option),
                       .value_name = std::string(field.value_name),
                       .help = std::string(field.meaning),
                       .is_repeatable = field.is_repeatable});
  }
  options.push_back(
      repeatable("rules", "FILE", "leave out shades that a rule of the file strikes"));
  return options;
}

Filter read_subset_filter(const Arguments& arguments) {
  Filter filter;
  filter.gabriel = arguments.has("gabriel");
  for (const Property& property : properties) {
    const std::string name(property.option);
    if (property.is_flag) {
      filter.set_flag(property, read_flag(arguments, name));
    } else if (const auto text = arguments.value(name)) {
      filter[property] = parse_range(*text, "--" + name);
    }
  }
  add_rule_files(filter, arguments);
  for (const TextField& field : text_fields) add_texts(filter, field, arguments);
  return filter;
}

std::vector<Option> rule_options(const std::string& help) {
  return {repeatable("rules", "FILE", help),
          repeatable("rule", "RULE", "the same for one rule, written 'name: pattern'")};
}

Rules read_rule_options(Arguments arguments, bool allows_loops) {
  if (allows_loops) arguments.options["gabriel"] = {""};
  Filter filter;
  add_rule_files(filter, arguments);
  add_texts(filter, text_fields.back(), arguments);
  return filter.rules;
}

PatternContext pattern_context(const Arguments& arguments, std::string source) {
  const auto key = [db = arguments.db](const Label& label) {
    std::optional<Catalogue> catalogue;
    return key_of(label, [&]() -> const Catalogue* {
      return std::filesystem::exists(db) ? &catalogue.emplace(db) : nullptr;
    });
  };
  return {std::move(source), key, arguments.has("gabriel")};
}

}  // namespace shadecat
