#include <fmt/format.h>

#include "catalogue/file/writable_file.hpp"
#include "catalogue/query/catalogue.hpp"
#include "cli/verb.hpp"
#include "support/output_file.hpp"
#include "support/side_files.hpp"

namespace shadecat {
namespace {

// Replacing a catalogue could lose hours of work, and its log would be applied to the copy.
void require_unused(const std::filesystem::path& copy) {
  for (const std::filesystem::path& name :
       {copy, side_file(copy, SideFile::log), side_file(copy, SideFile::journal)}) {
    if (std::error_code error; std::filesystem::exists(name, error)) {
      throw InputError("{} exists; a snapshot replaces nothing", name.string());
    }
  }
}

void run_snapshot_verb(const Arguments& arguments) {
  const std::filesystem::path copy = arguments.operands.front();
  const Catalogue catalogue(arguments.db);
  require_unused(copy);
  OutputFile output(copy, arguments.db);
  if (output.temporary_path().empty()) throw InputError("a snapshot needs an ordinary file");
  try {
    catalogue.write_snapshot(output.temporary_path());
  } catch (const std::exception& error) {
    throw std::runtime_error(describe_failure(error, copy));
  }
  output.commit();
}

const VerbRegistration snapshot_verb({
    .order = 100,
    .name = "snapshot",
    .summary = "Write a consistent single-file copy, even during an ingest",
    .examples = {"shadecat snapshot copy.db"},
    .operand = Operand{"FILE", "the copy, which must not exist yet"},
    .options = {},
    .run = run_snapshot_verb,
});

}  // namespace

}  // namespace shadecat
