#include "catalogue/file/migrations.hpp"

#include <sqlite3.h>

#include <algorithm>

#include "catalogue/file/database.hpp"
#include "catalogue/file/statement.hpp"
#include "structure/filter/property.hpp"
#include "support/errors.hpp"

namespace shadecat {
namespace {

// trait_of(COLUMN, KEY), for a property that the quiver alone decides. A damaged key gives 0, since
// `ingest --force`, which mends it, has to migrate first.
void trait_of(sqlite3_context* context, int /*count*/, sqlite3_value** values) {
  const auto* property = std::ranges::find(properties, bytes_of(values[0]), &Property::column);
  if (property == properties.end() || property->basis != Property::Basis::quiver) {
    return sqlite3_result_error(context, "that is no trait of a quiver", -1);
  }
  try {
    const Matrix a = decode_key(shadow_key(bytes_of(values[1])));
    sqlite3_result_int(context, a.size() <= max_catalogue_size ? quiver_trait(*property, a) : 0);
  } catch (const InputError&) {
    sqlite3_result_int(context, 0);
  }
}

}  // namespace

void apply_migrations(Database& database, std::span<const EmbeddedFile> steps) {
  const std::size_t done = database.format_version();
  if (done >= steps.size()) return;
  database.createFunction("trait_of", 2, true, nullptr, trait_of);
  for (const EmbeddedFile& step : steps.subspan(done)) database.exec(std::string(step.content));
  database.exec(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}",
                            catalogue_application_id, steps.size()));
}

}  // namespace shadecat
