// The rows of one size that pass all of a filter that SQL can decide: everything but its patterns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "catalogue/tables/holdings.hpp"
#include "structure/filter/filter.hpp"

namespace shadecat {

class Database;

// The keys from just past `start` up to `end`, in the direction of a walk. An empty key is no
// bound.
struct Stretch {
  std::string start;
  std::string end;
  bool backwards = false;
};

class Selection {
 public:
  // `database` and `rows` must outlive it.
  Selection(Database& database, const RowSet& rows, const Filter& filter);

  Database& database() const { return database_; }
  const RowSet& rows() const { return rows_; }

  // How many there are if the filter has no `where`, and so at most. Reads no row of a shade.
  std::int64_t tally() const;
  // Reads rows only for `where`.
  std::int64_t count(std::optional<std::int64_t> limit) const;

  // A SELECT of these columns of shade_rows, under the alias r, in the order of the walk.
  std::string select(std::string_view columns, const Stretch& stretch) const;

  // The first part of what lies past `start`: some 100,000 rows, whether they pass or not. A walk
  // that may be interrupted goes in such stretches, so that it gets somewhere even if none passes.
  // `end` is empty near the end of the rows, and in shards, which have no landmarks.
  Stretch stretch_past(const std::string& start, bool backwards) const;

 private:
  std::string stored_condition(const Stretch& stretch) const;
  // With the user's own.
  std::string condition(const Stretch& stretch) const;

  Database& database_;
  const RowSet& rows_;
  std::string tallied_;
  std::string lifts_;  // empty, or starts with AND
  std::string where_;  // empty if there is none
  // Only the mutation-finite shades have anything stored about mutation. This picks those that
  // pass or, if the infinite ones pass too, those that fail. Empty if the filter does not ask.
  std::string finite_rows_;
  bool passes_infinite_ = true;
};

// The key of the last landmark before that row, counting rows by their stored ordinals. Empty if
// there is none.
std::string landmark_before(Database& database, const RowSet& rows, std::int64_t ordinal);

// The key of a landmark that `random` chooses, or empty for the start of the rows.
std::string random_landmark(Database& database, const RowSet& rows, std::uint64_t random);

// A walk in that direction meets no key of size n after this one.
std::string last_key(int n, bool backwards, bool is_gabriel);

}  // namespace shadecat
