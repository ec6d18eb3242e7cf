#include "catalogue/write/key_order.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <utility>

#include "catalogue/file/statement.hpp"
#include "catalogue/tables/row_codec.hpp"

namespace shadecat {
namespace {

std::string rows_condition(std::int64_t build, const Shard& shard) {
  const std::string condition = fmt::format("build = {}", build);
  return shard.is_whole() ? condition
                          : fmt::format("{} AND ordinal = {}", condition, shard.index + 1);
}

}  // namespace

KeyOrder::KeyOrder(Database& database, std::int64_t build) : KeyOrder(database, build, {}, "") {}

KeyOrder::KeyOrder(Database& database, std::int64_t build, const Shard& shard, std::string after)
    : database_(database), condition_(rows_condition(build, shard)), after_(std::move(after)) {}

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

std::int64_t KeyOrder::visit_shades(std::int64_t most, const std::function<void(Entry&)>& visit) {
  return visit_rows(row_columns(database_.format_version()), most, [&](const Query& query) {
    Entry shade = read_row(query);
    visit(shade);
  });
}

std::string last_key(Database& database, std::int64_t build, const Shard& shard) {
  Query query(database, fmt::format("SELECT key FROM shade_rows WHERE {} ORDER BY key DESC LIMIT 1",
                                    rows_condition(build, shard)));
  return query.step() ? std::string(query.text(0)) : "";
}

}  // namespace shadecat
