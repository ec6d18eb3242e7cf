// Which shades or candidates a query or a subset asks for. Its options, the web form, the stored
// text of a subset and the SQL all derive from property.hpp and from the text fields below.
#pragma once

#include <cstdint>

#include "structure/blocks/block.hpp"
#include "structure/filter/property.hpp"
#include "structure/pattern/pattern.hpp"
#include "structure/pattern/rules.hpp"

namespace shadecat {

struct Range {
  std::int64_t least = 0;
  std::int64_t most = 0;

  bool holds(std::int64_t value) const { return least <= value && value <= most; }
  bool operator==(const Range&) const = default;
};

struct Filter {
  std::vector<int> sizes = {};  // ascending; empty means the sizes that have rows
  // Asks for candidates. Patterns and a lift's properties then speak of Q, the rest of its shadow.
  bool gabriel = false;
  std::array<std::optional<Range>, properties.size()> bounds = {};  // a flag's is 0-0 or 1-1
  std::optional<Matrix> of = {};                                    // the shadow of the candidates
  std::optional<BlockSet> blocks = {};     // some decomposition uses only these types
  std::optional<BlockSet> no_blocks = {};  // none does
  std::vector<Pattern> contains = {};
  std::vector<Pattern> avoids = {};
  std::vector<Rule> rules = {};  // avoided too
  std::string where = {};  // the user's own SQL condition on the view `shades` or `gabriel_details`
  std::optional<std::int64_t> limit = {};

  std::optional<Range>& operator[](const Property& property) { return bounds[index_of(property)]; }
  const std::optional<Range>& operator[](const Property& property) const {
    return bounds[index_of(property)];
  }
  std::optional<bool> flag(const Property& property) const {
    const std::optional<Range>& bound = (*this)[property];
    return bound ? std::optional(bound->least > 0) : std::nullopt;
  }
  void set_flag(const Property& property, std::optional<bool> value) {
    (*this)[property] = value ? std::optional(Range{*value, *value}) : std::nullopt;
  }

  bool has_patterns() const { return !contains.empty() || !avoids.empty() || !rules.empty(); }
  // Whether it bounds a property of that basis. Blocks count as recognition, and `of` as a lift's.
  bool asks_about(Property::Basis basis) const;
  // The first catalogue format that stores all that it asks about.
  int format() const;
  // `avoids`, then the patterns of `rules`.
  std::vector<Pattern> avoided() const;
};

// Asks for all shades, or all candidates, of one size.
inline Filter whole_size(int n, bool is_gabriel) { return {.sizes = {n}, .gabriel = is_gabriel}; }

// The filters whose value is text. None of them names a file.
struct TextField {
  std::string_view option;
  std::string_view value_name;
  std::string_view meaning;
  bool is_repeatable;
  bool needs_gabriel;
  // Throws an InputError that starts with context.source.
  void (*add)(Filter& filter, std::string_view text, const PatternContext& context);
  // Texts that `add` reads back as the same filter.
  std::vector<std::string> (*values)(const Filter& filter);
};

// of, blocks, no-blocks, contains, avoids and rule. The last takes any lines of a rule file.
extern const std::array<TextField, 6> text_fields;

// Throws InputError if a name is taken, or if they make too many.
void add_rules(Filter& filter, const Rules& rules);

// Throws InputError if it asks about lifts and not for candidates.
void require_gabriel_for_lifts(const Filter& filter);

// Both take the dashes and spaces of print.
// "6", "1-7" or "3,5-7", each size from 1 to 99. Throws InputError.
std::vector<int> parse_sizes(std::string_view text);

// "3" or "3-5". Throws an InputError that names `what`.
Range parse_range(std::string_view text, std::string_view what);
std::string format_range(const Range& range);

// The filter as shell-quoted options on one line, such as "--n 5 --essential", which ask for the
// same shades on any machine; empty if it has none.
std::string filter_options(const Filter& filter);

// Those of its options that choose a subset: all but `sizes`, `where` and `limit`.
std::string subset_filter_options(Filter filter);

// Reads what subset_filter_options() wrote. Throws InputError.
Filter parse_filter_options(std::string_view options);

// Whether the entry passes. `sizes`, `where` and `limit` play no part. Thread-safe.
bool matches(const Filter& filter, const Entry& entry, const StopTest& should_stop = {});

// Only `contains`, `avoids` and `rules`.
bool passes_patterns(const Filter& filter, const BitQuiver& quiver,
                     const StopTest& should_stop = {});

}  // namespace shadecat
