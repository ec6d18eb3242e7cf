// Read-only access to a catalogue file.
//
// A Catalogue is one read transaction: everything it answers comes from the same moment, whatever
// an ingest does meanwhile. Opening is cheap. Keep one only as long as one answer takes, because a
// worker cannot switch the file's journal mode while it lives. Use each from one thread at a time;
// it starts threads of its own to look for patterns.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <mutex>
#include <span>
#include <utility>

#include "catalogue/tables/builds.hpp"
#include "math/key.hpp"
#include "support/errors.hpp"

namespace shadecat {

class Database;
class Query;

// Whether what is stored answers a filter in full.
struct Coverage {
  std::vector<int> sizes;          // the sizes the answer is about
  std::vector<std::string> gaps;   // each says what is missing and which command would fill it
  std::vector<int> answered = {};  // the sizes that have no gap

  bool is_complete() const { return gaps.empty(); }
  // The gaps on one line, and the sizes that would be answered as it is.
  std::string describe_gaps() const;
};

struct ScannedKey {
  std::string_view key;
  std::optional<std::int64_t> position;  // if it was asked for and is known
};

// Where a walk through the shades starts, for keyset paging.
struct Cursor {
  std::string key;         // start just past this key (any well-spelt one); empty starts at one end
  bool backwards = false;  // walk from greater keys to lesser ones
};

// A walk that was told to stop. It can be taken up with a cursor at `reached`.
struct ScanInterrupted : Interrupted {
  ScanInterrupted(const Interrupted& cause, std::string key)
      : Interrupted(cause), reached(std::move(key)) {}

  std::string reached;  // every match up to this key was visited; empty if the walk got nowhere
};

// A count that may have been stopped. Unless it is final, `matches` is only a lower bound.
struct PartialCount {
  std::int64_t matches = 0;
  std::int64_t examined = 0;    // of the candidates
  std::int64_t candidates = 0;  // the shades that pass the filter but for its patterns and `where`
  bool is_final = false;
  std::string reached;  // as in ScanInterrupted
};

// Gets a batch of keys on any thread, and returns what is then to be done on the scan's own. That
// may use the catalogue and the keys. A result may be dropped, so nothing else may have an effect.
using Examine = std::function<std::function<void()>(std::span<const ScannedKey> keys,
                                                    const StopTest& should_stop)>;

// Is told how far a scan of keys is, and at its end, however that comes, examined == candidates.
using ScanObserver = std::function<void(std::int64_t examined, std::int64_t candidates)>;

class Catalogue {
 public:
  // Throws InputError if the file is missing, not a catalogue, or of a newer format.
  explicit Catalogue(std::filesystem::path path);
  ~Catalogue();

  // Polled during every later query, by one thread at a time but not always by the caller's. When
  // it returns true the query throws Interrupted.
  void interrupt_when(StopTest should_stop);
  // Called on the caller's thread.
  void observe_scans(ScanObserver observer) const { observer_ = std::move(observer); }

  int format_version() const { return format_version_; }

  // Of the shades or of the candidates, in order of n. None of these three reads a row.
  const std::vector<SizeStatus>& sizes(bool is_gabriel = false) const { return sizes_[is_gabriel]; }
  std::vector<Job> jobs() const;
  Coverage coverage(const Filter& filter) const;

  // Whatever takes a filter starts with this. Throws InputError for a wrong `where`, and
  // IncompleteError if the file has to be migrated first.
  void require_answerable(const Filter& filter) const;

  // How many stored shades match, at most filter.limit. Only `where` makes it read the shades, and
  // patterns their keys: every other filter is answered from tallies.
  std::int64_t count(const Filter& filter) const;
  // Nothing unless the file holds the whole answer.
  std::optional<std::int64_t> count_if_covered(const Filter& filter) const;
  // How many different shadows the stored candidates of that size have.
  std::int64_t count_shadows_of_candidates(int n) const;
  // As count(), for the shades past the cursor. When told to stop, it returns how far it got.
  PartialCount count_so_far(const Filter& filter, const Cursor& cursor = {}) const;

  // Visits the stored shades that match, by n and then key, until `visit` returns false.
  void for_each(const Filter& filter, const std::function<bool(const Entry&)>& visit,
                const Cursor& cursor = {}) const;

  // Has all cores examine the keys of the stored shades that match, and acts on the results in
  // order. A batch is of one size, and is never empty.
  void scan_keys(const Filter& filter, const Examine& examine, bool with_positions = false,
                 const Cursor& cursor = {}) const;

  // A stored shade that matches, or nothing if none does. `random` chooses it: uniformly among few
  // matches, and only roughly so among many.
  std::optional<Entry> pick(const Filter& filter, std::uint64_t random) const;

  // Only what is stored. The keys are well spelt, and of either kind.
  std::optional<Entry> find(const std::string& key) const;
  std::optional<Label> stored_label(const std::string& key) const;
  std::optional<Entry> find(const Label& label) const;

  // By key or label, of a shade or a candidate. A key that is not stored gives it without a
  // position. Throws InputError if the text names nothing, and IncompleteError for an unknown
  // label.
  Entry look_up(std::string_view key_or_label) const;

  // Copies the catalogue, as it was when opened, into an empty file, and leaves that at rest.
  void write_snapshot(const std::filesystem::path& copy) const;

  const std::filesystem::path& path() const { return path_; }

  // For the rest of src/catalogue, and for merging and verifying.
  Database& database() const { return *database_; }
  const std::vector<Build>& builds() const { return builds_; }
  // The rows that the views show; null if the size has none.
  const Build* shown_build(int n, bool is_gabriel = false) const;
  std::vector<const Build*> rows_asked_for(const Filter& filter) const;

 private:
  friend class Walk;

  bool must_stop() const;

  std::filesystem::path path_;
  StopTest should_stop_;
  mutable std::mutex asking_to_stop_;
  mutable ScanObserver observer_;
  std::unique_ptr<Database> database_;
  mutable std::unique_ptr<Query> select_ordinal_;  // kept, as a batch asks for many labels
  int format_version_;
  std::vector<Build> builds_;
  std::array<std::vector<SizeStatus>, 2> sizes_;
};

}  // namespace shadecat
