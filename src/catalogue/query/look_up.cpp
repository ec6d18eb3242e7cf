// The part of Catalogue that finds one entry: by key, by label or by chance.

#include "catalogue/file/database.hpp"
#include "catalogue/query/selection.hpp"
#include "catalogue/tables/row_codec.hpp"
#include "catalogue/tables/row_reader.hpp"
#include "structure/filter/filter.hpp"
#include "support/errors.hpp"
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

const Build* rows_for(const Catalogue& catalogue, const std::string& key) {
  return catalogue.shown_build(decode_key(shadow_key(key)).size(), is_gabriel_key(key));
}

[[noreturn]] void refuse_lost(std::string_view name) {
  throw Error("{} should be stored and is not, so the catalogue is damaged; run 'shadecat verify'",
              name);
}

[[noreturn]] void refuse_label(const Catalogue& catalogue, const Label& label) {
  const std::string name = format_label(label);
  const bool is_gabriel = label.is_gabriel;
  for (const SizeStatus& size : catalogue.sizes(is_gabriel)) {
    if (size.n != label.n || !(is_gabriel ? size.is_finished : size.counts.has_value())) continue;
    const std::int64_t total = is_gabriel ? size.rows : size.counts.value().shades;
    if (label.position > total) {
      throw InputError("there is no {}: size {} has {}", name, label.n,
                       counted(total, entry_noun(is_gabriel)));
    }
    if (is_gabriel || size.covers(Scope::shades)) refuse_lost(name);
  }
  if (!is_gabriel && label.n > max_whole_size) {
    throw IncompleteError("{} is not stored: past size {} shades have keys and no labels", name,
                          max_whole_size);
  }
  const char* advice = is_gabriel ? "; a key needs no catalogue"
                       : label.n == max_whole_size
                           ? ", but that takes terabytes, and a key needs no catalogue"
                           : "";
  throw IncompleteError("{} is not stored: {}{}", name,
                        catalogue.coverage(whole_size(label.n, is_gabriel)).describe_gaps(),
                        advice);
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

std::optional<Entry> Catalogue::find(const std::string& key) const {
  const Build* rows = rows_for(*this, key);
  return rows != nullptr ? first_row(*database_, *rows, "key = '" + key + "'") : std::nullopt;
}

std::optional<Label> Catalogue::stored_label(const std::string& key) const {
  const Build* rows = rows_for(*this, key);
  if (rows == nullptr || !rows->has_labels()) return std::nullopt;
  if (!select_ordinal_) {
    select_ordinal_ = std::make_unique<Query>(
        *database_, "SELECT ordinal FROM shade_rows WHERE key = ? AND build = ?");
  }
  select_ordinal_->reset();
  select_ordinal_->bind(key);
  select_ordinal_->bind(rows->id);
  const Label label{rows->n, select_ordinal_->sole_number(), rows->is_gabriel()};
  return label.position > 0 ? std::optional(label) : std::nullopt;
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
    refuse_label(*this, *label);
  }
  const std::string key = respelt_key(key_or_label);
  if (const std::optional<Entry> entry = find(key)) return *entry;
  Entry entry = entry_of_key(key_or_label);
  const Build* rows = rows_for(*this, key);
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
