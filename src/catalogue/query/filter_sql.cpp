#include "catalogue/query/filter_sql.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

namespace shadecat {
namespace {

using Terms = std::vector<std::string>;

std::string all_of(const Terms& terms) {
  return terms.empty() ? "1" : fmt::format("{}", fmt::join(terms, " AND "));
}

// Of the properties whose basis lies between these two.
Terms bound_terms(const Filter& filter, Property::Basis first, Property::Basis last) {
  Terms terms;
  for (const Property& property : properties) {
    const std::optional<Range>& bound = filter[property];
    if (!bound || property.basis < first || property.basis > last) continue;
    if (property.is_flag) {
      terms.push_back(fmt::format("{}{}", bound->least > 0 ? "" : "NOT ", property.column));
    } else if (bound->least == bound->most) {
      terms.push_back(fmt::format("{} = {}", property.column, bound->least));
    } else {
      terms.push_back(
          fmt::format("{} BETWEEN {} AND {}", property.column, bound->least, bound->most));
    }
  }
  if (filter.of && last == Property::Basis::lift) {
    terms.push_back(fmt::format("key GLOB '{}-*'", encode_key(*filter.of)));
  }
  return terms;
}

std::string has_blocks(BlockSet types) { return fmt::format("(block_sets >> {} & 1)", types); }

std::string pattern_call(std::string_view function, const Pattern& pattern) {
  std::string text = fmt::format("{}(key, '", function);
  for (const char c : pattern.text()) text.append(c == '\'' ? 2 : 1, c);
  return text + "')";
}

}  // namespace

std::string tallied_condition(const Filter& filter) {
  return all_of(bound_terms(filter, Property::Basis::quiver, Property::Basis::symmetry));
}

std::string recognition_condition(const Filter& filter) {
  Terms terms = bound_terms(filter, Property::Basis::recognition, Property::Basis::recognition);
  if (filter.blocks) terms.push_back(has_blocks(*filter.blocks));
  if (filter.no_blocks) terms.push_back("NOT " + has_blocks(*filter.no_blocks));
  return all_of(terms);
}

std::string lift_condition(const Filter& filter) {
  return all_of(bound_terms(filter, Property::Basis::lift, Property::Basis::lift));
}

std::string where_condition(const Filter& filter) {
  // The line break ends a trailing comment before the closing bracket.
  return filter.where.empty() ? "1" : "(" + filter.where + "\n)";
}

std::string filter_select(const Filter& filter) {
  Terms terms = bound_terms(filter, Property::Basis::quiver, Property::Basis::lift);
  if (!filter.sizes.empty()) {
    terms.insert(terms.begin(),
                 fmt::format(fmt::runtime(filter.sizes.size() == 1 ? "n = {}" : "n IN ({})"),
                             fmt::join(filter.sizes, ", ")));
  }
  const auto add_blocks = [&](std::string_view relation, const std::optional<BlockSet>& types) {
    if (!types) return;
    terms.push_back(
        fmt::format("key {} (SELECT key FROM finite_rows WHERE {})", relation, has_blocks(*types)));
  };
  add_blocks("IN", filter.blocks);
  add_blocks("NOT IN", filter.no_blocks);
  if (!filter.where.empty()) terms.push_back(where_condition(filter));
  for (const Pattern& pattern : filter.contains) terms.push_back(pattern_call("contains", pattern));
  for (const Pattern& pattern : filter.avoided()) terms.push_back(pattern_call("avoids", pattern));
  return fmt::format("SELECT * FROM {}{} ORDER BY n, key{};", where_view(filter.gabriel),
                     terms.empty() ? "" : " WHERE " + all_of(terms),
                     filter.limit ? fmt::format(" LIMIT {}", *filter.limit) : "");
}

}  // namespace shadecat
