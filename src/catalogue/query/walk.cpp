// The part of Catalogue that goes through the shades of a filter, size by size.

#include <limits>

#include "catalogue/query/selection.hpp"
#include "catalogue/tables/row_codec.hpp"
#include "catalogue/tables/row_reader.hpp"
#include "structure/filter/implication.hpp"
#include "support/errors.hpp"

namespace shadecat {

class Walk {
 public:
  using Visit = std::function<bool(const Entry&)>;

  struct Size {
    Selection selection;
    Filter rest;  // its patterns are those still to be looked for
    std::int64_t candidates;
  };

  Walk(const Catalogue& catalogue, const Filter& filter, const Cursor& cursor)
      : catalogue_(catalogue),
        filter_(filter),
        start_(cursor),
        left_(filter.limit.value_or(std::numeric_limits<std::int64_t>::max())) {
    catalogue.require_answerable(filter);
    if (cursor.key.empty()) return;
    reached_ = start_.key = respelt_key(cursor.key);
    start_size_ = decode_key(shadow_key(reached_)).size();
  }

  ~Walk() {
    if (is_observed_) catalogue_.observer_(candidates_, candidates_);
  }
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;

  std::int64_t examined() const { return examined_; }
  std::int64_t candidates() const { return candidates_; }
  std::int64_t left() const { return left_; }

  // Uses up that much of the limit, and says whether any is left.
  bool spend(std::int64_t matches) {
    left_ -= matches;
    return left_ > 0;
  }

  // Until `go_through` returns false. Keys of two sizes do not compare, so each has its cursor.
  void run(const std::function<bool(const Size&)>& go_through) {
    try {
      for (const Size& size : sizes_ahead()) {
        const int n = size.selection.rows().n;
        const std::int64_t examined_before = examined_;
        cursor_ = {n == start_size_ ? start_.key : "", start_.backwards};
        const bool is_whole = !starts_within_size();
        if (!go_through(size)) return;
        cursor_.key.clear();
        reached_ = last_key(n, start_.backwards, filter_.gabriel);
        if (is_whole) examined_ = examined_before + size.candidates;
      }
    } catch (const Interrupted& stop) {
      throw ScanInterrupted(stop, cursor_.key.empty() ? reached_ : cursor_.key);
    }
  }

  bool starts_within_size() const { return !cursor_.key.empty(); }

  // Gives `then` the keys that pass the patterns.
  bool scan_keys(const Size& size, bool with_positions, const KeyScan::Work& then) {
    const auto work = [&](std::vector<ScannedKey>& keys, const StopTest& should_stop) {
      const std::int64_t batch_size = std::ssize(keys);
      if (size.rest.has_patterns()) {
        std::erase_if(keys, [&](const ScannedKey& each) {
          return !passes_patterns(size.rest, BitQuiver::from_key(each.key), should_stop);
        });
      }
      return [this, batch_size, conclude = keys.empty() ? nullptr : then(keys, should_stop)] {
        if (conclude && !conclude()) return false;
        advance(batch_size);
        return true;
      };
    };
    return KeyScan{work, stop_test(), with_positions}.run(size.selection, cursor_);
  }

  bool visit_rows(const Size& size, const Visit& visit) {
    const Build& rows = size.selection.rows();
    RowReader reader(catalogue_.database(), rows);
    const auto visit_row = [&](const Query& row) {
      if (!visit(reader.read(row)) || !spend(1)) return false;
      cursor_.key = row.text(0);
      return true;
    };
    return size.rest.has_patterns() ? fetch_matches(size, visit_row) : read_rows(size, visit_row);
  }

  StopTest stop_test() const {
    return catalogue_.should_stop_ ? [this] { return catalogue_.must_stop(); } : StopTest();
  }

 private:
  std::vector<Size> sizes_ahead() {
    std::vector<Size> sizes;
    for (const Build* rows : catalogue_.rows_asked_for(filter_)) {
      const bool is_behind = start_.backwards ? rows->n > start_size_ : rows->n < start_size_;
      if (left_ == 0 || (start_size_ != 0 && is_behind)) continue;
      const Selection selection(catalogue_.database(), *rows, filter_);
      const std::int64_t tally = selection.tally();
      if (tally == 0) continue;
      candidates_ += tally;
      // A subset has been searched for its own patterns already.
      sizes.push_back({selection,
                       rows->scope == Scope::subset && filter_.has_patterns()
                           ? without_settled_patterns(
                                 filter_, stored_filter(rows->scope, rows->filters), rows->n)
                           : filter_,
                       tally});
    }
    return start_.backwards ? std::vector<Size>(sizes.rbegin(), sizes.rend()) : std::move(sizes);
  }

  void advance(std::int64_t keys) {
    examined_ += keys;
    if (!catalogue_.observer_) return;
    is_observed_ = true;
    catalogue_.observer_(examined_, candidates_);
  }

  template <typename VisitRow>
  bool read_rows(const Size& size, const VisitRow& visit_row) {
    while (true) {
      const Stretch stretch = catalogue_.should_stop_
                                  ? size.selection.stretch_past(cursor_.key, cursor_.backwards)
                                  : Stretch{cursor_.key, "", cursor_.backwards};
      Query query(catalogue_.database(),
                  size.selection.select(row_columns(catalogue_.format_version()), stretch));
      while (query.step()) {
        if (!visit_row(query)) return false;
      }
      if (stretch.end.empty()) return true;
      cursor_.key = stretch.end;
    }
  }

  template <typename VisitRow>
  bool fetch_matches(const Size& size, const VisitRow& visit_row) {
    Query query(catalogue_.database(), "SELECT {} FROM shade_rows r WHERE build = {} AND key = ?",
                row_columns(catalogue_.format_version()), size.selection.rows().id);
    const auto fetch = [&](const ScannedKey& each) {
      query.restart(each.key);
      if (query.step()) return visit_row(query);
      throw Error("the row of {} is missing; run 'shadecat verify'", each.key);
    };
    return scan_keys(size, false, [&](std::vector<ScannedKey>& keys, const StopTest&) {
      return [&] { return std::ranges::all_of(keys, fetch); };
    });
  }

  const Catalogue& catalogue_;
  const Filter& filter_;
  Cursor start_;
  int start_size_ = 0;
  Cursor cursor_;        // within the present size
  std::string reached_;  // before the present size
  std::int64_t left_;
  std::int64_t examined_ = 0;
  std::int64_t candidates_ = 0;
  bool is_observed_ = false;
};

PartialCount Catalogue::count_so_far(const Filter& filter, const Cursor& cursor) const {
  Walk walk(*this, filter, cursor);
  PartialCount count;
  const auto add = [&](std::int64_t matches) {
    matches = std::min(matches, walk.left());
    count.matches += matches;
    return walk.spend(matches);
  };
  try {
    walk.run([&](const Walk::Size& size) {
      if (!size.rest.has_patterns() && !walk.starts_within_size()) {
        if (filter.where.empty()) return add(size.candidates);
        return add(size.selection.count(filter.limit ? std::optional(walk.left()) : std::nullopt));
      }
      return walk.scan_keys(size, false, [&](std::vector<ScannedKey>& keys, const StopTest&) {
        return [&] { return add(std::ssize(keys)); };
      });
    });
    count.is_final = true;
  } catch (const ScanInterrupted& stop) {
    count.reached = stop.reached;
  }
  count.examined = walk.examined();
  count.candidates = walk.candidates();
  return count;
}

std::int64_t Catalogue::count(const Filter& filter) const {
  const PartialCount count = count_so_far(filter);
  if (!count.is_final) throw Interrupted("the query was stopped");
  return count.matches;
}

void Catalogue::for_each(const Filter& filter, const Walk::Visit& visit,
                         const Cursor& cursor) const {
  Walk walk(*this, filter, cursor);
  walk.run([&](const Walk::Size& size) { return walk.visit_rows(size, visit); });
}

void Catalogue::scan_keys(const Filter& filter, const Examine& examine, bool with_positions,
                          const Cursor& cursor) const {
  Walk walk(*this, filter, cursor);
  const auto work = [&](std::vector<ScannedKey>& keys, const StopTest& should_stop) {
    return [&, act = examine(keys, should_stop)] {
      // Where the limit falls is known only now.
      if (std::ssize(keys) > walk.left()) {
        keys.resize(walk.left());
        examine(keys, walk.stop_test())();
      } else {
        act();
      }
      return walk.spend(std::ssize(keys));
    };
  };
  walk.run([&](const Walk::Size& size) { return walk.scan_keys(size, with_positions, work); });
}

}  // namespace shadecat
