// The part of Catalogue that finds one entry: by key, by label or by chance.
#include <fmt/format.h>

#include <stdexcept>

#include "catalogue/file/statement.hpp"
#include "catalogue/query/catalogue.hpp"
#include "catalogue/query/selection.hpp"
#include "catalogue/tables/builds.hpp"
#include "catalogue/tables/row_codec.hpp"
#include "catalogue/tables/row_reader.hpp"
#include "structure/filter/filter.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Up to this many matches are gone through to choose among them evenly.
constexpr std::int64_t few = 2000;
// Fewer where a match may take a long search.
constexpr std::int64_t few_searched = 100;

// `condition` is on shade_rows.
std::optional<Entry> first_row(Database& database, const Build& rows,
                               const std::string& condition) {
  Query query(database, "SELECT {} FROM shade_rows r WHERE build = {} AND {}",
              row_columns(database.format_version()), rows.id, condition);
  return query.step() ? std::optional(RowReader(database, rows).read(query)) : std::nullopt;
}

// `key` is well spelt.
std::optional<Entry> row_named(const Catalogue& catalogue, int n, const std::string& key) {
  const Build* rows = catalogue.shown_build(n, is_gabriel_key(key));
  if (rows == nullptr) return std::nullopt;
  return first_row(catalogue.database(), *rows, fmt::format("key = '{}'", key));
}

[[noreturn]] void refuse_lost(std::string_view name) {
  throw std::runtime_error(fmt::format(
      "{} should be stored and is not, so the catalogue is damaged; run 'shadecat verify'", name));
}

[[noreturn]] void refuse_candidate_label(const Catalogue& catalogue, const Label& label) {
  const std::string name = format_label(label);
  Filter size;
  size.gabriel = true;
  size.sizes = {label.n};
  const std::optional<std::int64_t> count = catalogue.count_if_covered(size);
  if (!count) {
    throw IncompleteError(fmt::format("{} is not stored: {}; a key needs no catalogue", name,
                                      catalogue.coverage(size).describe_gaps()));
  }
  if (label.position <= *count) refuse_lost(name);
  throw InputError(
      fmt::format("there is no {}: size {} has {}", name, label.n, counted(*count, "candidate")));
}

[[noreturn]] void refuse_label(const Catalogue& catalogue, const Label& label) {
  const std::string name = format_label(label);
  for (const SizeStatus& size : catalogue.sizes()) {
    if (size.n != label.n) continue;
    if (size.counts && label.position > size.counts->shades) {
      throw InputError(fmt::format("there is no {}: size {} has {} shades", name, label.n,
                                   with_commas(size.counts->shades)));
    }
    if (size.covers(Scope::shades)) refuse_lost(name);
  }
  if (label.n > max_whole_size) {
    throw IncompleteError(fmt::format(
        "{} is not stored: past size {} shades have keys and no labels", name, max_whole_size));
  }
  Filter whole_size;
  whole_size.sizes = {label.n};
  throw IncompleteError(fmt::format(
      "{} is not stored: {}{}", name, catalogue.coverage(whole_size).describe_gaps(),
      label.n == max_whole_size ? ", but that takes terabytes, and a key needs no catalogue" : ""));
}

// Just before a row that `random` chooses, in a size chosen by its number of candidates.
Cursor random_cursor(const Catalogue& catalogue, const Filter& filter, std::uint64_t candidates,
                     std::uint64_t random) {
  auto skipped = static_cast<std::int64_t>(random % candidates);
  for (const Build* rows : catalogue.rows_asked_for(filter)) {
    skipped -= Selection(catalogue.database(), *rows, filter).tally();
    if (skipped >= 0) continue;
    const std::string key = random_landmark(catalogue.database(), *rows, random / candidates);
    return {key.empty() && rows->n > 1 ? last_key(rows->n - 1, false, filter.gabriel) : key};
  }
  return {};
}

}  // namespace

std::optional<Entry> Catalogue::find(const Matrix& basic) const {
  return row_named(*this, basic.size(), encode_key(basic));
}

std::optional<Entry> Catalogue::find(const ArrowMatrix& basic) const {
  return row_named(*this, basic.size(), encode_gabriel_key(basic));
}

std::optional<Entry> Catalogue::find(const Label& label) const {
  const Build* rows = shown_build(label.n, label.is_gabriel);
  if (rows == nullptr || !rows->has_labels()) return std::nullopt;
  std::optional<Entry> found =
      first_row(*database_, *rows,
                fmt::format("key > '{}' AND ordinal >= {} ORDER BY key",
                            landmark_before(*database_, *rows, label.position), label.position));
  return found && found->name() == format_label(label) ? found : std::nullopt;
}

Entry Catalogue::look_up(std::string_view key_or_label) const {
  if (const std::optional<Label> label = parse_label(key_or_label)) {
    if (const std::optional<Entry> entry = find(*label)) return *entry;
    if (label->is_gabriel) refuse_candidate_label(*this, *label);
    refuse_label(*this, *label);
  }
  const std::string key = respelt_key(key_or_label);
  const int n = decode_key(shadow_key(key)).size();
  if (const std::optional<Entry> entry = row_named(*this, n, key)) return *entry;
  Entry entry = entry_of_key(key_or_label);
  const Build* rows = shown_build(n, entry.candidate.has_value());
  if (rows != nullptr && rows->is_complete() &&
      matches(stored_filter(rows->scope, rows->filters), entry, [this] { return must_stop(); })) {
    refuse_lost(key_or_label);
  }
  return entry;
}

std::optional<Entry> Catalogue::pick(const Filter& filter, std::uint64_t random) const {
  require_answerable(filter);
  std::int64_t candidates = 0;
  for (const Build* rows : rows_asked_for(filter)) {
    candidates += Selection(*database_, *rows, filter).tally();
  }
  if (candidates == 0) return std::nullopt;
  const bool is_searched = filter.has_patterns() || !filter.where.empty();
  Filter nearby = filter;
  nearby.limit = candidates <= few ? few : 1 + random % (is_searched ? few_searched : few);
  std::vector<Entry> found;
  const auto collect = [&](const Entry& entry) {
    found.push_back(entry);
    return true;
  };
  try {
    if (candidates > few)
      for_each(nearby, collect, random_cursor(*this, filter, candidates, random));
    if (found.empty()) for_each(nearby, collect);
  } catch (const Interrupted&) {
    if (found.empty()) throw;
  }
  if (found.empty()) return std::nullopt;
  return candidates > few && std::ssize(found) == nearby.limit ? found.back()
                                                               : found[random % found.size()];
}

}  // namespace shadecat
