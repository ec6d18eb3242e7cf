// What readers and writers check alike, and how readers get in. Anything that is not a catalogue of
// a known format is refused, with an InputError, before SQLite puts a file beside it.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace shadecat {

class Database;

void require_file(const std::filesystem::path& path);

// The name to give SQLite. Being absolute, it cannot be taken for ":memory:" or a URI.
std::string sqlite_name(const std::filesystem::path& path);

// Says why SQLite could not open or create the file.
[[noreturn]] void refuse_unopened(const std::filesystem::path& path);

struct FileHeader {
  bool is_empty = false;
  bool names_log = false;  // the journal mode is WAL, whether the log is there or not
};

// Takes no lock.
FileHeader read_header(Database& database, const std::filesystem::path& path);

enum class LogState {
  none,
  present,  // or there is a journal; either way SQLite knows what to do
  coming,   // a worker is about to make it
  gone,     // the header names a log, but the file is whole without it
};

// It stays true only while the caller holds a lock.
LogState log_state(Database& database, const std::filesystem::path& path);

// From 1 to catalogue_format_version, or 0 if that is allowed.
int require_known_format(Database& database, const std::filesystem::path& path, bool may_be_empty);

// The command that does `work` on this catalogue, such as "shadecatd ingest 7 --db x.db".
std::string shadecatd_command(const std::filesystem::path& path, std::string_view work);

// Begins a read transaction on any released format, in whatever state its last writer left it. It
// puts no file beside it: another user's side files would stop the owner's next ingest.
std::unique_ptr<Database> open_for_reading(const std::filesystem::path& path);

// Whether a writer may be waiting for a connection that this process has open for reading.
bool is_reader_in_the_way();

}  // namespace shadecat
