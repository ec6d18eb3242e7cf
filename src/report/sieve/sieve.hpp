// Which rules strike a quiver and where, and how many of a catalogue's entries each strikes out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

#include "catalogue/query/catalogue.hpp"
#include "draw/picture.hpp"
#include "math/arrow_matrix.hpp"
#include "structure/pattern/rules.hpp"

namespace shadecat {

struct Strike {
  std::size_t rule = 0;  // its place among the rules
  Match match;
};

// Every rule that the quiver contains, in order.
std::vector<Strike> all_strikes(const Rules& rules, const WideQuiver& quiver,
                                const StopTest& should_stop = {});

// The arrows that a match uses; for sign −1 they run against those of the pattern.
std::vector<ArrowEnds> matched_arrows(const Pattern& pattern, const Match& match);

// The quiver with the match brought out and its vertices named as in the pattern.
Picture match_picture(const ArrowMatrix& r, const Pattern& pattern, const Match& match);

// "a = 3, b = 1", or "a = 3, b = 1 in the opposite quiver". Vertices count from 1, or go by
// `vertex_names` if there are any.
std::string describe_match(const Pattern& pattern, const Match& match,
                           const std::vector<std::string>& vertex_names = {});

// "Struck out by 1 of 2 rules." or "Passes all 2 rules.", and then a line for each strike.
std::string strikes_text(const Rules& rules, const std::vector<Strike>& strikes,
                         const std::vector<std::string>& vertex_names = {});

// [{"rule", "pattern", "sign", "vertices": {"a": 3, …}}, …], empty if the quiver passes.
nlohmann::ordered_json strikes_json(const Rules& rules, const std::vector<Strike>& strikes);

struct RuleCounts {
  std::int64_t strikes = 0;        // the shades that contain the rule
  std::int64_t strikes_first = 0;  // those of them that contain no earlier rule
};

struct SieveCounts {
  explicit SieveCounts(std::size_t rule_count) : rules(rule_count) {}

  std::int64_t total = 0;
  std::int64_t survivors = 0;
  std::vector<RuleCounts> rules;

  SieveCounts& operator+=(const SieveCounts& other);
};

struct SieveTable {
  // The given sizes appear even if no shade of theirs comes.
  explicit SieveTable(Rules sieve_rules, const std::vector<int>& shown_sizes = {});

  Rules rules;
  std::map<int, SieveCounts> sizes;

  // Counts one shade, and returns the first rule that strikes it. If stopped, it counts nothing.
  std::optional<std::size_t> add(const BitQuiver& quiver, const StopTest& should_stop = {});
  // Of the same rules.
  void add(const SieveTable& other);

  SieveCounts overall() const;
};

struct SievedEntry {
  int size = 0;
  std::string_view key;
  std::optional<Label> label = {};
  std::optional<Strike> strike = {};  // by the first rule that strikes it; none for a survivor
};

// Is called on the calling thread, by n and then key.
struct SieveVisitor {
  std::function<void(const SievedEntry&)> visit = {};
  bool wants_matches = true;  // if not, it gets only the survivors, at next to no cost
};

// Adds the stored shades that pass `filter` to the table, on the catalogue's scanning threads. The
// filter's own rules are a filter like any other, so move them to the table first if they are the
// sieve. When an interrupted scan throws, the table holds the shades up to where it got.
void run_sieve(const Catalogue& catalogue, const Filter& filter, SieveTable& table,
               const SieveVisitor& visitor = {}, const Cursor& cursor = {});

// What the rules go through: the filter without its rules and its limit.
Filter before_rules(Filter filter);

}  // namespace shadecat
