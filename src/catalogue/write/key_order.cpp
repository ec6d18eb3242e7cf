#include "catalogue/write/key_order.hpp"

#include <fmt/format.h>

#include <utility>

#include "catalogue/file/statement.hpp"
#include "catalogue/tables/digest.hpp"
#include "catalogue/tables/row_codec.hpp"

namespace shadecat {

KeyOrder::KeyOrder(Database& database, std::int64_t build)
    : database_(database), condition_(fmt::format("build = {}", build)) {}

KeyOrder::KeyOrder(Database& database, const Build& build, std::span<const Part> parts,
                   std::string after)
    : KeyOrder(database, build.id) {
  after_ = std::move(after);
  if (!build.is_split()) return;
  condition_ += " AND ordinal - 1 IN (";
  for (const Part& part : parts) condition_ += fmt::format("{},", part.shard);
  condition_.back() = ')';
}

std::int64_t KeyOrder::visit_rows(const std::string& columns, std::int64_t most,
                                  const std::function<void(const Query&)>& visit) {
  Query query(database_,
              fmt::format("SELECT {} FROM shade_rows r WHERE {} AND key > ? ORDER BY key LIMIT {}",
                          columns, condition_, most));
  query.restart(after_);
  std::int64_t count = 0;
  for (; query.step(); ++count) {
    after_ = query.text(0);
    visit(query);
  }
  return count;
}

std::int64_t KeyOrder::visit_keys(std::int64_t most,
                                  const std::function<void(std::string_view)>& visit) {
  return visit_rows("key", most, [&](const Query&) { visit(after_); });
}

std::int64_t KeyOrder::visit_entries(std::int64_t most, const std::function<void(Entry&)>& visit) {
  return visit_rows(row_columns(digested_format), most, [&](const Query& query) {
    Entry entry = read_row(query);
    visit(entry);
  });
}

std::string last_key(Database& database, std::int64_t build, const Shard& shard) {
  Query query(database,
              fmt::format("SELECT key FROM shade_rows WHERE build = {} AND ({} OR ordinal = {}) "
                          "ORDER BY key DESC LIMIT 1",
                          build, shard.is_whole(), shard.index + 1));
  return query.step() ? std::string(query.text(0)) : "";
}

}  // namespace shadecat
