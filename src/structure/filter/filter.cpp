#include "structure/filter/filter.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

std::optional<std::int64_t> read_bound(std::string_view text) {
  return parse_natural(stripped_of(text, " "));
}

std::optional<Range> read_range(std::string_view typed) {
  const std::string text = with_plain_dashes(typed);
  const std::size_t dash = text.find('-');
  const auto least = read_bound(text.substr(0, dash));
  // LaTeX writes a range with two hyphens.
  const std::size_t after = dash + (text.find("--") == dash ? 2 : 1);
  const auto most = dash == std::string::npos ? least : read_bound(text.substr(after));
  if (!least || !most || *least > *most) return std::nullopt;
  return Range{*least, *most};
}

std::string format_blocks(BlockSet types) {
  std::vector<std::string_view> names;
  for (const BlockType type : block_types) {
    if ((types & set_of(type)) != 0) names.push_back(shape_of(type).name);
  }
  return joined(names, ",");
}

// In any letter case, with spaces round it. 0 if it names none.
BlockSet blocks_named(std::string_view name) {
  const auto is = [&](auto other) {
    return lower_case(stripped_of(name, " ")) == lower_case(other);
  };
  for (const BlockType type : block_types) {
    if (is(shape_of(type).name)) return set_of(type);
  }
  return is("III") ? set_of(BlockType::iii_a) | set_of(BlockType::iii_b) : 0;
}

template <std::optional<BlockSet> Filter::*Member>
constexpr TextField blocks_field(std::string_view option, std::string_view meaning) {
  const auto add = [](Filter& filter, std::string_view text, const PatternContext& context) {
    BlockSet types = 0;
    for (const std::string_view name : split(text, ',')) {
      if (blocks_named(name) == 0) {
        throw InputError("{} takes some of the block types {}, not {}", context.source,
                         format_blocks(all_blocks), quoted_excerpt(name));
      }
      types |= blocks_named(name);
    }
    filter.*Member = types;
  };
  const auto values = [](const Filter& filter) {
    const std::optional<BlockSet>& types = filter.*Member;
    return types ? std::vector{format_blocks(*types)} : std::vector<std::string>();
  };
  return {option, "TYPES", meaning, false, false, add, values};
}

template <std::vector<Pattern> Filter::*Member>
constexpr TextField pattern_field(std::string_view option, std::string_view meaning) {
  const auto add = [](Filter& filter, std::string_view text, const PatternContext& context) {
    if (std::ssize(filter.*Member) == max_rules) {
      throw InputError("{} may be given at most {} times", context.source, max_rules);
    }
    (filter.*Member).push_back(parse_pattern(text, context));
  };
  const auto values = [](const Filter& filter) { return mapped(filter.*Member, &Pattern::text); };
  return {option, "PATTERN", meaning, true, false, add, values};
}

void set_shadow(Filter& filter, std::string_view text, const PatternContext& context) {
  const std::optional<Label> label = parse_label(text);
  if (label ? label->is_gabriel || !context.key_of : is_gabriel_key(text)) {
    throw InputError("{} takes the key or label of a shadow, not {}", context.source,
                     quoted_excerpt(text));
  }
  filter.of = label ? decode_key(context.key_of(*label)) : entry_of_key(text).matrix;
}

std::vector<std::string> shadow_keys(const Filter& filter) {
  return filter.of ? std::vector{encode_key(*filter.of)} : std::vector<std::string>();
}

void add_rule_lines(Filter& filter, std::string_view text, const PatternContext& context) {
  add_rules(filter, parse_rules(text, context));
}

std::vector<std::string> rule_lines(const Filter& filter) {
  return mapped(filter.rules, format_rule);
}

// Undoes shell_quote() for each word.
std::vector<std::string> shell_words(std::string_view line) {
  std::vector<std::string> words(line.empty() ? 0 : 1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '\'') {
      is_quoted = !is_quoted;
    } else if (line[at] == ' ' && !is_quoted) {
      words.emplace_back();
    } else {
      if (line[at] == '\\' && !is_quoted && at + 1 < line.size()) ++at;
      words.back() += line[at];
    }
  }
  if (is_quoted) throw InputError("the filters end inside a quotation");
  return words;
}

std::string flag_option(const Property& flag, bool value) {
  return fmt::format("--{}{}", value ? "" : "no-", flag.option);
}

// Takes the option at the start of `words`, and returns how many words it has.
std::size_t take_option(Filter& filter, std::span<const std::string> words) {
  for (const Property& property : properties) {
    const bool is_named = words[0] == flag_option(property, true);
    if (property.is_flag && (is_named || words[0] == flag_option(property, false))) {
      filter.set_flag(property, is_named);
      return 1;
    }
    if (!is_named || words.size() < 2) continue;
    filter[property] = parse_range(words[1], words[0]);
    return 2;
  }
  for (const TextField& field : text_fields) {
    if (words.size() < 2 || words[0] != fmt::format("--{}", field.option)) continue;
    field.add(filter, words[1], {words[0]});
    return 2;
  }
  throw InputError("{} is not a filter of a subset", quoted_excerpt(words[0]));
}

}  // namespace

constexpr std::array<TextField, 6> text_fields{{
    {"of", "KEY|LABEL", "only the candidates with this shadow", false, true, set_shadow,
     shadow_keys},
    blocks_field<&Filter::blocks>("blocks",
                                  "only quivers made of these block types, such as II,IV,V"),
    blocks_field<&Filter::no_blocks>("no-blocks", "leave out quivers made of these block types"),
    pattern_field<&Filter::contains>("contains", "only shades that contain the pattern"),
    pattern_field<&Filter::avoids>("avoids", "leave out shades that contain the pattern"),
    {"rule", "RULE", "leave out shades that the rule 'name: pattern' strikes", true, false,
     add_rule_lines, rule_lines},
}};

bool Filter::asks_about(Property::Basis basis) const {
  if (basis == Property::Basis::recognition && (blocks || no_blocks)) return true;
  if (basis == Property::Basis::lift && of) return true;
  return std::ranges::any_of(properties, [&](const Property& property) {
    return property.basis == basis && (*this)[property];
  });
}

int Filter::format() const {
  if (gabriel) return property_named("glued").format;
  int first = blocks || no_blocks ? block_decomposable_flag.format : 1;
  for (const Property& property : properties) {
    if ((*this)[property]) first = std::max(first, property.format);
  }
  return first;
}

void require_gabriel_for_lifts(const Filter& filter) {
  if (filter.gabriel || !filter.asks_about(Property::Basis::lift)) return;
  Filter lifts;
  lifts.of = filter.of;
  for (const Property& property : properties) {
    if (property.basis == Property::Basis::lift) lifts[property] = filter[property];
  }
  throw InputError("'{}' speaks of candidates, and needs --gabriel", filter_options(lifts));
}

std::vector<Pattern> Filter::avoided() const {
  std::vector<Pattern> patterns = avoids;
  for (const Rule& rule : rules) patterns.push_back(rule.pattern);
  return patterns;
}

void add_rules(Filter& filter, const Rules& rules) {
  for (const Rule& rule : rules) {
    if (std::ranges::count(filter.rules, rule.name, &Rule::name) > 0) {
      throw InputError("two rules have the name {}", quoted_excerpt(rule.name));
    }
    if (std::ssize(filter.rules) == max_rules) {
      throw InputError("there may be at most {} rules", max_rules);
    }
    filter.rules.push_back(rule);
  }
}

std::vector<int> parse_sizes(std::string_view text) {
  std::set<int> sizes;
  for (const std::string_view item : split(text, ',')) {
    const auto range = read_range(item);
    if (!range || range->least < 1 || range->most > 99) {
      throw InputError("sizes are written as 6, 1-7 or 3,5-7, from 1 to 99, not {}",
                       quoted_excerpt(text));
    }
    for (auto n = range->least; n <= range->most; ++n) sizes.insert(static_cast<int>(n));
  }
  return {sizes.begin(), sizes.end()};
}

Range parse_range(std::string_view text, std::string_view what) {
  if (const auto range = read_range(text)) return *range;
  throw InputError("{} takes a number or an ascending range such as 2-4, not {}", what,
                   quoted_excerpt(text));
}

std::string format_range(const Range& range) {
  return range.least == range.most ? std::to_string(range.least)
                                   : fmt::format("{}-{}", range.least, range.most);
}

std::string filter_options(const Filter& filter) {
  std::vector<std::string> options;
  if (!filter.sizes.empty()) options.push_back("--n " + format_runs(filter.sizes));
  if (filter.gabriel) options.emplace_back("--gabriel");
  for (const Property& property : properties) {
    const std::optional<Range>& bound = filter[property];
    if (!bound) continue;
    options.push_back(property.is_flag
                          ? flag_option(property, bound->least > 0)
                          : fmt::format("--{} {}", property.option, format_range(*bound)));
  }
  for (const TextField& field : text_fields) {
    for (const std::string& value : field.values(filter)) {
      // A value that starts with a dash would pass for an option.
      options.push_back(fmt::format("--{} {}", field.option,
                                    shell_quote(value.starts_with('-') ? ' ' + value : value)));
    }
  }
  if (!filter.where.empty()) options.push_back("--where " + shell_quote(filter.where));
  if (filter.limit) options.push_back(fmt::format("--limit {}", *filter.limit));
  return joined(options, " ");
}

std::string subset_filter_options(Filter filter) {
  filter.sizes.clear();
  filter.where.clear();
  filter.limit.reset();
  return filter_options(filter);
}

Filter parse_filter_options(std::string_view options) {
  const std::vector<std::string> words = shell_words(options);
  Filter filter;
  for (std::span rest(words); !rest.empty();) rest = rest.subspan(take_option(filter, rest));
  return filter;
}

bool matches(const Filter& filter, const Entry& entry, const StopTest& should_stop) {
#pragma GCC unroll 32  // so that each property is read without a call
  for (const Property& property : properties) {
    const std::optional<Range>& bound = filter[property];
    if (bound && !bound->holds(property.value_of(entry))) return false;
  }
  if (filter.of && *filter.of != entry.matrix) return false;
  const auto has_blocks = [&](BlockSet types) {
    return (entry.recognition.block_sets >> types & 1) != 0;
  };
  if (filter.blocks && !has_blocks(*filter.blocks)) return false;
  if (filter.no_blocks && has_blocks(*filter.no_blocks)) return false;
  if (!filter.has_patterns()) return true;
  return passes_patterns(
      filter, entry.candidate ? BitQuiver(entry.candidate->quiver) : BitQuiver(entry.matrix),
      should_stop);
}

bool passes_patterns(const Filter& filter, const BitQuiver& quiver, const StopTest& should_stop) {
  const auto occurs = [&](const Pattern& pattern) {
    return pattern.occurs_in(quiver, should_stop);
  };
  return std::ranges::all_of(filter.contains, occurs) &&
         std::ranges::none_of(filter.avoids, occurs) &&
         std::ranges::none_of(filter.rules, [&](const Rule& rule) { return occurs(rule.pattern); });
}

}  // namespace shadecat
