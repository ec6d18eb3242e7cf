#include "catalogue/file/opening.hpp"

#include <sqlite3.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <mutex>
#include <set>

#include "catalogue/file/database.hpp"
#include "catalogue/file/locks.hpp"
#include "catalogue/file/migrations.hpp"
#include "support/errors.hpp"
#include "support/side_files.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

constexpr auto longest_wait = 60'000ms;
// Enough for the short readers that are in to leave, so that a stream of them starves no writer.
constexpr auto courtesy = 250ms;

class Reader;
std::mutex readers_mutex;
std::set<Reader*> readers;

class Reader : public Database {
 public:
  Reader(const std::string& name, int flags)
      : Database(name, flags | SQLite::OPEN_READONLY | SQLite::OPEN_NOMUTEX,
                 static_cast<int>(longest_wait.count())) {
    const std::lock_guard lock(readers_mutex);
    readers.insert(this);
  }

  ~Reader() override {
    const std::lock_guard lock(readers_mutex);
    readers.erase(this);
  }

  // Kept, because pragmas are forbidden once users' SQL may run.
  int format_version() override {
    if (version_ == 0) version_ = Database::format_version();
    return version_;
  }

  bool is_in_the_way() { return is_guard_ || is_reserved(*this); }
  void become_guard() { is_guard_ = true; }

 private:
  int version_ = 0;
  bool is_guard_ = false;
};

std::string immutable_uri(const fs::path& path) {
  std::string uri = "file://";
  for (const unsigned char byte : fs::absolute(path).string()) {
    uri += byte == '/' ? "/" : fmt::format("%{:02X}", byte);
  }
  return uri + "?immutable=1";
}

// For a file whose header names a log that is gone, as when a sqlite3 shell was the last to close
// it. The file is whole, but SQLite would make a new log to read it. The guard's shared lock keeps
// our writers off; a change by any other is noticed.
class LoglessReader : public Reader {
 public:
  LoglessReader(const fs::path& path, std::unique_ptr<Reader> guard)
      : Reader(immutable_uri(path), SQLite::OPEN_URI),
        guard_(std::move(guard)),
        path_(path),
        written_at_(fs::last_write_time(path)) {
    guard_->become_guard();
  }

  void require_unchanged() const override {
    if (fs::last_write_time(path_) == written_at_) return;
    throw Error("{} changed while it was being read; ask again", path_.string());
  }

 private:
  std::unique_ptr<Reader> guard_;
  fs::path path_;
  fs::file_time_type written_at_;
};

std::unique_ptr<Reader> connect(const fs::path& path) {
  try {
    return std::make_unique<Reader>(sqlite_name(path), 0);
  } catch (const SQLite::Exception&) {
    refuse_unopened(path);
  }
}

// Null if a writer has the file just now.
std::unique_ptr<Reader> try_to_enter(const fs::path& path) {
  std::unique_ptr<Reader> reader = connect(path);
  // Under this lock the journal mode stays as it is, and a log that is there stays there.
  if (!try_to_share(*reader)) return nullptr;
  const LogState log = log_state(*reader, path);
  if (log == LogState::coming) return nullptr;
  if (log != LogState::gone) return reader;
  return std::make_unique<LoglessReader>(path, std::move(reader));
}

std::unique_ptr<Database> begin_reading(const fs::path& path) {
  std::unique_ptr<Reader> reader;
  if (!wait_until([&] { return (reader = try_to_enter(path)) != nullptr; },
                  at_most(longest_wait))) {
    throw Error("another program keeps {} locked", path.string());
  }
  reader->exec("BEGIN");
  require_known_format(*reader, path, false);
  return reader;
}

void let_writer_go_first(const fs::path& path) {
  const std::unique_ptr<Reader> onlooker = connect(path);
  // A catalogue is empty for an instant between its creation and its first transaction.
  wait_until([&] { return !read_header(*onlooker, path).is_empty; }, at_most(courtesy));
  const bool is_new = read_header(*onlooker, path).is_empty;
  wait_until([&] { return !is_reserved(*onlooker); }, at_most(is_new ? longest_wait : courtesy));
}

}  // namespace

void require_file(const fs::path& path) {
  std::error_code error;
  if (fs::exists(path, error)) return;
  if (error) throw InputError("cannot open {}: {}", path.string(), error.message());
  throw InputError("there is no catalogue at {}; '{}' makes one", path.string(),
                   shadecatd_command(path, "ingest 1-7"));
}

std::string sqlite_name(const fs::path& path) {
  std::error_code error;
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
    throw InputError("{} is not a catalogue: it is not a file", path.string());
  }
  return fs::absolute(path).string();
}

void refuse_unopened(const fs::path& path) {
  std::error_code error;
  const fs::path folder = fs::absolute(path).parent_path();
  const bool exists = fs::exists(path, error);
  const int failed = exists ? access(path.c_str(), R_OK) : access(folder.c_str(), W_OK);
  throw InputError("cannot {} {}: {}", exists ? "open" : "create", path.string(),
                   failed != 0 ? std::strerror(errno) : "SQLite refuses the name");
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
  throw InputError("{} is not a catalogue: it is {}", path.string(),
                   is_sqlite ? "some other SQLite database" : "not an SQLite file");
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

int require_known_format(Database& database, const fs::path& path, bool may_be_empty) {
  int version = 0;
  try {
    version = database.format_version();
  } catch (const SQLite::Exception& error) {
    if (error.getErrorCode() != SQLITE_CORRUPT && error.getErrorCode() != SQLITE_NOTADB) throw;
    throw InputError("{} is damaged or cut short: {}", path.string(), error.what());
  }
  if (version > catalogue_format_version || version < 0) {
    throw InputError("{} has format version {}, and this release has {}; install a newer shadecat",
                     path.string(), version, catalogue_format_version);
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

std::unique_ptr<Database> open_for_reading(const fs::path& path) {
  require_file(path);
  let_writer_go_first(path);
  try {
    return begin_reading(path);
  } catch (const SQLite::Exception& error) {
    if (error.getErrorCode() != SQLITE_READONLY && error.getErrorCode() != SQLITE_CANTOPEN) throw;
  }
  // A writer died in a transaction. Only a connection that may write can roll it back.
  try {
    Database(sqlite_name(path), SQLite::OPEN_READWRITE, static_cast<int>(longest_wait.count()))
        .format_version();
    return begin_reading(path);
  } catch (const SQLite::Exception& error) {
    throw Error("{} was not closed cleanly ({}); someone who may write to it must run '{}'",
                path.string(), error.what(), shadecatd_command(path, "migrate"));
  }
}

bool is_reader_in_the_way() {
  const std::lock_guard lock(readers_mutex);
  return std::ranges::any_of(readers, [](Reader* reader) { return reader->is_in_the_way(); });
}

}  // namespace shadecat
