#include "catalogue/file/opening.hpp"

#include <fmt/format.h>
#include <sqlite3.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "catalogue/file/database.hpp"
#include "catalogue/file/format_version.hpp"
#include "catalogue/file/locks.hpp"
#include "catalogue/file/migrations.hpp"
#include "catalogue/file/worker_lock.hpp"
#include "support/errors.hpp"
#include "support/side_files.hpp"
#include "support/text.hpp"

namespace shadecat {

namespace fs = std::filesystem;

void require_file(const fs::path& path) {
  std::error_code error;
  if (fs::exists(path, error)) return;
  if (error) throw InputError(fmt::format("cannot open {}: {}", path.string(), error.message()));
  throw InputError(fmt::format("there is no catalogue at {}; '{}' makes one", path.string(),
                               shadecatd_command(path, "ingest 1-7")));
}

std::string sqlite_name(const fs::path& path) {
  std::error_code error;
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
    throw InputError(fmt::format("{} is not a catalogue: it is not a file", path.string()));
  }
  return fs::absolute(path).string();
}

void refuse_unopened(const fs::path& path) {
  std::error_code error;
  const fs::path folder = fs::absolute(path).parent_path();
  const bool exists = fs::exists(path, error);
  const int failed = exists ? access(path.c_str(), R_OK) : access(folder.c_str(), W_OK);
  throw InputError(fmt::format("cannot {} {}: {}", exists ? "open" : "create", path.string(),
                               failed != 0 ? std::strerror(errno) : "SQLite refuses the name"));
}

FileHeader read_header(Database& database, const fs::path& path) {
  sqlite3_file* file = file_of(database);
  std::array<unsigned char, 100> header{};
  sqlite3_int64 size = 0;
  file->pMethods->xFileSize(file, &size);
  if (size == 0) return {.is_empty = true};
  file->pMethods->xRead(file, header.data(), header.size(), 0);
  const bool is_sqlite = std::memcmp(header.data(), "SQLite format 3", 16) == 0;
  std::uint32_t application_id = 0;
  for (int at = 68; at < 72; ++at) application_id = application_id << 8 | header[at];
  if (is_sqlite && application_id == catalogue_application_id)
    return {.names_log = header[19] == 2};
  throw InputError(fmt::format("{} is not a catalogue: it is {}", path.string(),
                               is_sqlite ? "some other SQLite database" : "not an SQLite file"));
}

LogState log_state(Database& database, const fs::path& path) {
  if (!read_header(database, path).names_log) return LogState::none;
  const auto has = [&](SideFile which) {
    std::error_code error;
    return fs::exists(side_file(path, which), error);
  };
  const bool has_log = has(SideFile::log);
  if (has_log && has(SideFile::log_index)) return LogState::present;
  if (has_worker(path)) return LogState::coming;
  return has_log || has(SideFile::journal) ? LogState::present : LogState::gone;
}

int format_version_of(Database& database) { return database.format_version(); }

int require_known_format(Database& database, const fs::path& path, bool may_be_empty) {
  int version = 0;
  try {
    version = database.format_version();
  } catch (const SQLite::Exception& error) {
    if (error.getErrorCode() != SQLITE_CORRUPT && error.getErrorCode() != SQLITE_NOTADB) throw;
    throw InputError(fmt::format("{} is damaged or cut short: {}", path.string(), error.what()));
  }
  if (version > catalogue_format_version || version < 0) {
    throw InputError(
        fmt::format("{} has format version {}, and this release has {}; install a newer shadecat",
                    path.string(), version, catalogue_format_version));
  }
  if (version == 0 && !may_be_empty) {
    throw InputError(path.string() + " is not a catalogue: it is empty");
  }
  return version;
}

std::string shadecatd_command(const fs::path& path, std::string_view work) {
  const char* from_environment = std::getenv("SHADECAT_DB");
  const bool is_default = path == (from_environment != nullptr ? from_environment : "shadecat.db");
  return fmt::format("shadecatd {}{}", work,
                     is_default ? "" : " --db " + shell_quote(path.string()));
}

}  // namespace shadecat
