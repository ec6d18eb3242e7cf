#include "report/question_text.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace shadecat {
namespace {

std::string condition_on(const Property& property, const Range& range) {
  if (property.is_flag)
    return fmt::format("{} {}.", range.least > 0 ? "Only" : "No", property.meaning);
  return fmt::format("The {}{} is {}.", property.meaning,
                     property.meaning.find(',') == std::string_view::npos ? "" : ",",
                     range.least == range.most
                         ? std::to_string(range.least)
                         : fmt::format("from {} to {}", range.least, range.most));
}

}  // namespace

QuestionText question_text(Filter filter) {
  const auto take = [&](const Property& flag) {
    if (filter.flag(flag) != true) return false;
    filter[flag].reset();
    return true;
  };
  const bool is_shadow = take(shadow_flag);
  QuestionText text{take(essential_flag) ? "essential shadow" : is_shadow ? "shadow" : "shade", {}};
  if (take(property_named("separated-tame"))) text.noun = "separated-tame " + text.noun;
  // The shadow of every candidate has all three properties.
  if (filter.gabriel) text.noun = take(property_named("glued")) ? "glued candidate" : "candidate";
  const auto add = [&](bool is_of_shadow, const std::string& sentence) {
    text.conditions.push_back(filter.gabriel && is_of_shadow ? "As to the shadow: " + sentence
                                                             : sentence);
  };
  for (const Property& property : properties) {
    if (const auto& range = filter[property]) {
      add(property.basis != Property::Basis::lift, condition_on(property, *range));
    }
  }
  for (const TextField& field : text_fields) {
    if (field.is_repeatable) continue;
    for (const std::string& value : field.values(filter)) {
      if (field.option == "of") {
        add(false, fmt::format("The shadow is {}.", value));
      } else {
        add(true, fmt::format("{} decomposition uses only blocks of the types {}.",
                              field.option == "blocks" ? "Some" : "No", value));
      }
    }
  }
  if (!filter.where.empty()) add(false, fmt::format("This SQL condition holds: {}", filter.where));
  return text;
}

std::string of_sizes(const std::vector<int>& sizes) {
  if (sizes.empty()) return "";
  return fmt::format(" of size{} {}", sizes.size() > 1 ? "s" : "", format_runs(sizes));
}

}  // namespace shadecat
