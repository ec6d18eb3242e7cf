// A filter as SQL.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "catalogue/query/catalogue.hpp"

namespace shadecat {

// The view of which `where` speaks.
inline std::string_view where_view(bool is_gabriel) {
  return is_gabriel ? "gabriel_details" : "shades";
}

// A SELECT that gives the same shades: in a stock sqlite3, unless the filter has patterns, which
// need the functions of `shadecat sql`.
std::string filter_select(const Filter& filter);

// The keys from just past `start` up to `end`, in a walk's direction. An empty key is no bound.
struct Stretch {
  std::string start;
  std::string end;
  bool backwards = false;
};

// The rows of one size that pass all of a filter that SQL can decide: everything but its patterns.
class Selection {
 public:
  // `database` and `rows` must outlive it.
  Selection(Database& database, const Build& rows, const Filter& filter);

  Database& database() const { return database_; }
  const Build& rows() const { return rows_; }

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
  const Build& rows_;
  std::string tallied_;  // on columns of shade_rows, tallies and finite_rows alike
  std::string lifts_;    // empty, or starts with AND
  std::string where_;    // empty if there is none
  // Only the mutation-finite shades have anything stored about mutation. This picks those that
  // pass or, if the infinite ones pass too, those that fail. Empty if the filter does not ask.
  std::string finite_rows_;
  bool passes_infinite_ = true;
};

// The key of the last landmark before the row with that stored ordinal, or else empty.
std::string landmark_before(Database& database, const Build& rows, std::int64_t ordinal);

// The key of a landmark that `random` chooses, or empty for the start of the rows.
std::string random_landmark(Database& database, const Build& rows, std::uint64_t random);

// A walk in that direction meets no key of size n after this one.
std::string last_key(int n, bool backwards, bool is_gabriel);

// Hands the keys of a selection, in batches, to work that runs on every core.
//
// Only the calling thread speaks to SQLite, so all keys come from its one transaction. It reads
// some batches ahead, and joins in the work when the others fall behind. Reading a key costs less
// than looking for a pattern in it.
struct KeyScan {
  // Runs on the calling thread in key order, while the keys are valid. False ends the scan.
  using Conclude = std::function<bool()>;
  // Is run on any thread. It may change the list, and should poll `should_stop` if it takes long.
  using Work = std::function<Conclude(std::vector<ScannedKey>& keys, const StopTest& should_stop)>;

  Work work;
  StopTest should_stop = {};  // must be thread-safe; makes the scan throw Interrupted
  bool with_positions = false;

  // False if a conclusion ended it. `cursor` is of the selection's size, or empty. It follows the
  // batches that have been concluded.
  bool run(const Selection& selection, Cursor& cursor) const;
};

}  // namespace shadecat
