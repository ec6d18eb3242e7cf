// Goes through the rows of a build in order of key, a stretch at a time. Between stretches it holds
// no lock, so the same connection may commit and others may write.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "catalogue/tables/builds.hpp"
#include "structure/entry.hpp"

namespace shadecat {

class Database;
class Query;

class KeyOrder {
 public:
  KeyOrder(Database& database, std::int64_t build);
  // The rows of some parts of a subset or of candidates, past the key `after`.
  KeyOrder(Database& database, const Build& build, std::span<const Part> parts, std::string after);

  // Both visit up to `most` further rows, and return how many. The entries are as read_row() gives.
  std::int64_t visit_keys(std::int64_t most, const std::function<void(std::string_view)>& visit);
  std::int64_t visit_entries(std::int64_t most, const std::function<void(Entry&)>& visit);

 private:
  std::int64_t visit_rows(const std::string& columns, std::int64_t most,
                          const std::function<void(const Query&)>& visit);

  Database& database_;
  std::string condition_;
  std::string after_;
};

// The greatest key among those rows of a subset; empty if there are none.
std::string last_key(Database& database, std::int64_t build, const Shard& shard);

}  // namespace shadecat
