#include "catalogue/query/selection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalogue/file/statement.hpp"
#include "catalogue/query/filter_sql.hpp"
#include "math/key.hpp"

namespace shadecat {
namespace {

constexpr int landmarks_per_stretch = 400;

// Decoding proves that a key is safe to put between quotes.
std::string bound(std::string_view relation, std::string_view key) {
  return key.empty() ? "" : fmt::format(" AND key {} '{}'", relation, respelt_key(key));
}

std::string bounds(const Stretch& stretch) {
  return bound(stretch.backwards ? "<" : ">", stretch.start) +
         bound(stretch.backwards ? ">=" : "<=", stretch.end);
}

std::string first_key(Database& database, const std::string& sql) {
  Query query(database, sql);
  return query.step() ? respelt_key(query.text(0)) : "";
}

std::int64_t number(Database& database, const std::string& sql) {
  Query query(database, sql);
  query.step();
  return query.number(0);
}

}  // namespace

Selection::Selection(Database& database, const RowSet& rows, const Filter& filter)
    : database_(database), rows_(rows), tallied_(tallied_condition(filter)) {
  if (!filter.where.empty()) where_ = where_condition(filter);
  if (filter.asks_about(Property::Basis::lift)) {
    lifts_ = fmt::format(" AND key IN (SELECT key FROM gabriel_rows WHERE build = {} AND {})",
                         rows.id, lift_condition(filter));
  }
  if (!filter.asks_about(Property::Basis::recognition)) return;
  passes_infinite_ = !filter.blocks && std::ranges::none_of(properties, [&](const Property& each) {
    return each.basis == Property::Basis::recognition && filter.flag(each) == true;
  });
  finite_rows_ =
      fmt::format("FROM finite_rows WHERE build = {} AND {} AND {}({})", rows.id, tallied_,
                  passes_infinite_ ? "NOT " : "", recognition_condition(filter));
}

std::int64_t Selection::tally() const {
  // Candidates are few enough to be counted one by one.
  if (!lifts_.empty()) {
    return number(database_, fmt::format("SELECT count(*) FROM shade_rows WHERE build = {} AND {}",
                                         rows_.id, stored_condition({})));
  }
  const std::int64_t finite =
      finite_rows_.empty() ? 0 : number(database_, "SELECT count(*) " + finite_rows_);
  if (!passes_infinite_) return finite;
  return number(database_,
                fmt::format("SELECT sum(stored_rows) FROM tallies WHERE build = {} AND {}",
                            rows_.id, tallied_)) -
         finite;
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
  return number(database_,
                limit ? fmt::format("SELECT count(*) FROM (SELECT 1 {} LIMIT {})", rows, *limit)
                      : "SELECT count(*) " + rows);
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
  Stretch stretch{start, "", backwards};
  stretch.end = first_key(
      database_,
      fmt::format("SELECT key FROM landmarks WHERE build = {}{} ORDER BY key {} LIMIT 1 OFFSET {}",
                  rows_.id, bounds(stretch), backwards ? "DESC" : "ASC", landmarks_per_stretch));
  return stretch;
}

std::string landmark_before(Database& database, const RowSet& rows, std::int64_t ordinal) {
  return first_key(database, fmt::format("SELECT key FROM landmarks WHERE build = {} AND ordinal "
                                         "< {} ORDER BY ordinal DESC LIMIT 1",
                                         rows.id, ordinal));
}

std::string random_landmark(Database& database, const RowSet& rows, std::uint64_t random) {
  const std::uint64_t last =
      number(database, fmt::format("SELECT max(ordinal) FROM landmarks WHERE build = {}", rows.id));
  return landmark_before(database, rows, static_cast<std::int64_t>(random % (last + 2)));
}

std::string last_key(int n, bool backwards, bool is_gabriel) {
  std::string key = encode_key(Matrix(n));
  std::replace(key.begin(), key.end(), 'c', backwards ? 'a' : 'e');
  if (is_gabriel) key += '-' + std::string(n * (n + 1) / 2, backwards ? '0' : '2');
  return key;
}

}  // namespace shadecat
