#include "catalogue/query/selection.hpp"

#include <algorithm>

#include "catalogue/file/statement.hpp"
#include "math/key.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using Basis = Property::Basis;
using Terms = std::vector<std::string>;

std::string all_of(const Terms& terms) { return terms.empty() ? "1" : joined(terms, " AND "); }

// Of the properties whose basis lies between these two.
Terms bound_terms(const Filter& filter, Basis first, Basis last) {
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
  if (filter.of && last == Basis::lift) {
    terms.push_back(fmt::format("key GLOB '{}-*'", encode_key(*filter.of)));
  }
  return terms;
}

std::string has_blocks(BlockSet types) { return fmt::format("(block_sets >> {} & 1)", types); }

std::string pattern_call(std::string_view function, const Pattern& pattern) {
  return fmt::format("{}(key, '{}')", function, joined(split(pattern.text(), '\''), "''"));
}

// A condition on finite_rows.
std::string recognition_condition(const Filter& filter) {
  Terms terms = bound_terms(filter, Basis::recognition, Basis::recognition);
  if (filter.blocks) terms.push_back(has_blocks(*filter.blocks));
  if (filter.no_blocks) terms.push_back("NOT " + has_blocks(*filter.no_blocks));
  return all_of(terms);
}

std::string where_condition(const Filter& filter) {
  // The line break ends a trailing comment before the closing bracket.
  return "(" + filter.where + "\n)";
}

constexpr int landmarks_per_stretch = 400;

// Decoding proves that a key is safe to put between quotes.
std::string bound(std::string_view relation, std::string_view key) {
  return key.empty() ? "" : fmt::format(" AND key {} '{}'", relation, respelt_key(key));
}

std::string bounds(const Stretch& stretch) {
  return bound(stretch.backwards ? "<" : ">", stretch.start) +
         bound(stretch.backwards ? ">=" : "<=", stretch.end);
}

std::string first_key(Query query) { return query.step() ? respelt_key(query.text(0)) : ""; }

}  // namespace

std::string filter_select(const Filter& filter) {
  Terms terms = bound_terms(filter, Basis::quiver, Basis::lift);
  if (!filter.sizes.empty()) {
    terms.insert(terms.begin(),
                 fmt::format(fmt::runtime(filter.sizes.size() == 1 ? "n = {}" : "n IN ({})"),
                             joined(filter.sizes)));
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

Selection::Selection(Database& database, const Build& rows, const Filter& filter)
    : database_(database),
      rows_(rows),
      tallied_(all_of(bound_terms(filter, Basis::quiver, Basis::symmetry))) {
  if (!filter.where.empty()) where_ = where_condition(filter);
  if (filter.asks_about(Basis::lift)) {
    lifts_ = fmt::format(" AND key IN (SELECT key FROM gabriel_rows WHERE build = {} AND {})",
                         rows.id, all_of(bound_terms(filter, Basis::lift, Basis::lift)));
  }
  if (!filter.asks_about(Basis::recognition)) return;
  passes_infinite_ = !filter.blocks && std::ranges::none_of(properties, [&](const Property& each) {
    return each.basis == Basis::recognition && filter.flag(each) == true;
  });
  finite_rows_ =
      fmt::format("FROM finite_rows WHERE build = {} AND {} AND {}({})", rows.id, tallied_,
                  passes_infinite_ ? "NOT " : "", recognition_condition(filter));
}

std::int64_t Selection::tally() const {
  // Candidates are few enough to be counted one by one.
  if (!lifts_.empty()) {
    return Query(database_, "SELECT count(*) FROM shade_rows WHERE build = {} AND {}", rows_.id,
                 stored_condition({}))
        .sole_number();
  }
  const std::int64_t finite =
      finite_rows_.empty() ? 0 : Query(database_, "SELECT count(*) " + finite_rows_).sole_number();
  if (!passes_infinite_) return finite;
  Query all(database_, "SELECT sum(stored_rows) FROM tallies WHERE build = {} AND {}", rows_.id,
            tallied_);
  return all.sole_number() - finite;
}

std::string Selection::stored_condition(const Stretch& stretch) const {
  // Asked for twice, the bounds could make the planner read the stretch instead of the short list.
  std::string text = passes_infinite_ ? tallied_ + bounds(stretch) : "1";
  if (!finite_rows_.empty()) {
    text += fmt::format(" AND key {}IN (SELECT key {}{})", passes_infinite_ ? "NOT " : "",
                        finite_rows_, bounds(stretch));
  }
  return text + lifts_;
}

std::string Selection::condition(const Stretch& stretch) const {
  return stored_condition(stretch) + (where_.empty() ? "" : " AND " + where_);
}

std::int64_t Selection::count(std::optional<std::int64_t> limit) const {
  if (where_.empty()) return limit ? std::min(*limit, tally()) : tally();
  const std::string rows = fmt::format("FROM {} WHERE n = {} AND {}",
                                       where_view(rows_.is_gabriel()), rows_.n, condition({}));
  if (!limit) return Query(database_, "SELECT count(*) " + rows).sole_number();
  return Query(database_, "SELECT count(*) FROM (SELECT 1 {} LIMIT {})", rows, *limit)
      .sole_number();
}

std::string Selection::select(std::string_view columns, const Stretch& stretch) const {
  const char* order = stretch.backwards ? "DESC" : "ASC";
  if (where_.empty()) {
    return fmt::format("SELECT {} FROM shade_rows r WHERE build = {} AND {} ORDER BY key {}",
                       columns, rows_.id, condition(stretch), order);
  }
  return fmt::format(
      "SELECT {} FROM (SELECT key AS found FROM {} WHERE n = {} AND {}) CROSS JOIN "
      "shade_rows r WHERE r.build = {} AND r.key = found ORDER BY found {}",
      columns, where_view(rows_.is_gabriel()), rows_.n, condition(stretch), rows_.id, order);
}

Stretch Selection::stretch_past(const std::string& start, bool backwards) const {
  const std::string end = first_key(Query(
      database_, "SELECT key FROM landmarks WHERE build = {}{} ORDER BY key {} LIMIT 1 OFFSET {}",
      rows_.id, bounds({start, "", backwards}), backwards ? "DESC" : "ASC", landmarks_per_stretch));
  return {start, end, backwards};
}

std::string landmark_before(Database& database, const Build& rows, std::int64_t ordinal) {
  return first_key(Query(
      database,
      "SELECT key FROM landmarks WHERE build = {} AND ordinal < {} ORDER BY ordinal DESC LIMIT 1",
      rows.id, ordinal));
}

std::string random_landmark(Database& database, const Build& rows, std::uint64_t random) {
  const std::uint64_t last =
      Query(database, "SELECT max(ordinal) FROM landmarks WHERE build = {}", rows.id).sole_number();
  return landmark_before(database, rows, static_cast<std::int64_t>(random % (last + 2)));
}

std::string last_key(int n, bool backwards, bool is_gabriel) {
  std::string key = encode_key(Matrix(n));
  std::replace(key.begin(), key.end(), 'c', backwards ? 'a' : 'e');
  if (is_gabriel) key += '-' + std::string(n * (n + 1) / 2, backwards ? '0' : '2');
  return key;
}

}  // namespace shadecat
