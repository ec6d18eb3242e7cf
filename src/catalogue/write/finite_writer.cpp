#include "catalogue/write/finite_writer.hpp"

#include <fmt/format.h>

#include "catalogue/tables/row_codec.hpp"

namespace shadecat {

FiniteWriter::FiniteWriter(Database& database)
    : insert_(database,
              fmt::format(
                  "INSERT OR FAIL INTO finite_rows (build, key, {0}, is_mutation_finite, "
                  "is_block_decomposable, triangulations, block_sets) SELECT build, key, {0}, 1, "
                  "?1 <> 0, ?2, ?1 FROM shade_rows WHERE build = ?3 AND key = ?4",
                  filter_columns())) {}

void FiniteWriter::add(std::int64_t build, std::string_view key, const Recognition& recognition) {
  insert_.run(static_cast<std::int64_t>(recognition.block_sets), recognition.triangulations, build,
              key);
}

}  // namespace shadecat
