#include "catalogue/file/writable_file.hpp"

#include <spdlog/spdlog.h>
#include <sqlite3.h>
#include <sys/resource.h>
#include <unistd.h>

#include <thread>

#include "catalogue/file/database.hpp"
#include "catalogue/file/migrations.hpp"
#include "catalogue/file/opening.hpp"
#include "support/side_files.hpp"
#include "support/stop_signal.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto visitor_patience = 60s;
// How long new readers may be kept out for the sake of one that slipped in before a lock was taken.
constexpr auto longest_pending = 20ms;
constexpr auto longest_pending_commit = 200ms;

struct TurnLost : StorageError {
  using StorageError::StorageError;
};

bool is_foreign(const fs::path& file) { return access(file.c_str(), W_OK) != 0 && errno == EACCES; }

}  // namespace

WritableFile::WritableFile(fs::path path, Opening opening, Role role)
    : path_(std::move(path)), role_(role) {
  connect(opening);
  try {
    if (read_header(*database_, path_).names_log) clear_stale_log();
    if (require_known_format(*database_, path_, opening == Opening::or_create) == 0) {
      create_tables();
    }
    // A transaction's pages are written once, at its commit: spilling would lock readers out early.
    database_->exec(
        "PRAGMA secure_delete = OFF; PRAGMA cache_size = -131072; PRAGMA cache_spill = OFF");
  } catch (const SQLite::Exception& error) {
    throw StorageError(describe_failure(error, path_));
  }
  if (role_ == Role::worker) worker_lock_.emplace(path_);
}

WritableFile::~WritableFile() {
  try {
    if (role_ == Role::worker && !has_failed_to_rest_) rest();
    if (role_ == Role::visitor && !has_worker(path_)) try_to_rest(500ms);
  } catch (const std::exception& error) {
    spdlog::warn("{}", error.what());
  }
  // A log that stays in use must stay on disk: only who may write the folder could make a new one.
  int is_kept = 1;
  sqlite3_file_control(database_->getHandle(), "main", SQLITE_FCNTL_PERSIST_WAL, &is_kept);
}

void WritableFile::connect(Opening opening) {
  if (opening == Opening::existing) require_file(path_);
  const int flags = SQLite::OPEN_READWRITE | SQLite::OPEN_NOMUTEX |
                    (opening == Opening::or_create ? SQLite::OPEN_CREATE : 0);
  try {
    database_ = std::make_unique<Database>(sqlite_name(path_), flags);
  } catch (const SQLite::Exception&) {
    refuse_unopened(path_);
  }
  read_header(*database_, path_);
  if (sqlite3_db_readonly(database_->getHandle(), "main") != 0) {
    throw InputError("cannot write {}: it is read-only", path_.string());
  }
  others_.watch(path_);
  // SQLite's own handler backs off to 100 ms, and would miss the short gaps a worker leaves.
  const auto wait = [](void* context, int attempts) {
    WritableFile& self = *static_cast<WritableFile*>(context);
    if (attempts == 0) self.waiting_since_ = Clock::now();
    const auto waited =
        std::chrono::duration_cast<std::chrono::milliseconds>(Clock::now() - self.waiting_since_);
    pause_after(waited);
    return int{self.limit_ ? waited < *self.limit_ : self.is_patient(waited)};
  };
  sqlite3_busy_handler(database_->getHandle(), wait, this);
}

// The header names a log, which may be gone, or belong to another user who merely read the file.
void WritableFile::clear_stale_log() {
  const fs::path log = side_file(path_, SideFile::log);
  const fs::path index = side_file(path_, SideFile::log_index);
  std::error_code error;
  if (is_foreign(log) || is_foreign(index)) {
    await([&] {
      return others_.try_alone([&] {
        if (fs::file_size(log, error) == 0) fs::remove(log, error);
        fs::remove(index, error);
      });
    });
    for (const fs::path& file : {log, index}) {
      if (!is_foreign(file)) continue;
      throw StorageError("cannot write {}: {} belongs to another user, who must {}", path_.string(),
                         file.string(),
                         file == index || fs::file_size(file, error) == 0
                             ? "remove it"
                             : fmt::format("run '{}'", shadecatd_command(path_, "migrate")));
    }
  }
  if (log_state(*database_, path_) != LogState::gone) return;
  // Readers of such a file do not look for a log, so they must have left before one is used.
  await([&] { return others_.is_alone() || fs::exists(log, error); });
  require_known_format(*database_, path_, false);
  try_to_rest(500ms);
}

// All in one transaction, so that others find either an empty file or a catalogue.
void WritableFile::create_tables() {
  in_transaction([&] {
    // Both are fixed by the first write. The vacuum mode lets a replaced size shrink the file.
    database_->exec("PRAGMA page_size = 8192; BEGIN; PRAGMA auto_vacuum = INCREMENTAL");
    // Another process may have been quicker.
    if (format_version() != 0) return;
    apply_migrations(*database_);
    database_->exec("COMMIT");
  });
}

int WritableFile::format_version() { return database_->format_version(); }

bool WritableFile::has_log() {
  format_version();  // a read, by which the connection learns of another's switch
  return database_->execAndGet("PRAGMA journal_mode").getString() == "wal";
}

bool WritableFile::is_patient(std::chrono::milliseconds waited) {
  if (waited > 5s && Clock::now() - last_said_ > 60s) {
    last_said_ = Clock::now();
    spdlog::info("waiting for another program to let go of the catalogue");
  }
  if (stop_requested()) return waited < 500ms;
  return role_ == Role::worker || waited < visitor_patience;
}

void WritableFile::await(const std::function<bool()>& is_done) {
  if (wait_until(is_done, [this](auto waited) { return is_patient(waited); })) return;
  if (stop_requested()) throw Interrupted("stopped while another program had the catalogue");
  throw StorageError("cannot write {}: another program has been reading it for {}; end that query",
                     path_.string(), format_duration(visitor_patience.count()));
}

// Calls `take` at moments when it should get the whole file at once, until it succeeds.
void WritableFile::await_turn(const std::function<bool()>& take) {
  do {
    database_->exec("BEGIN IMMEDIATE");
    if (!has_log()) await([&] { return others_.is_alone(); });
    database_->exec("ROLLBACK");
  } while (!take());
}

bool WritableFile::try_within(std::chrono::milliseconds limit, const std::string& sql) {
  limit_ = limit;
  const int status = database_->tryExec(sql);
  limit_.reset();
  if (status != SQLITE_BUSY) database_->check(status);
  return status != SQLITE_BUSY;
}

// Whatever `steps` does not commit is undone.
void WritableFile::in_transaction(const std::function<void()>& steps) {
  const auto undo = [&] {
    if (sqlite3_get_autocommit(database_->getHandle()) == 0) database_->tryExec("ROLLBACK");
  };
  try {
    steps();
  } catch (const SQLite::Exception& error) {
    undo();
    throw StorageError(describe_failure(error, path_));
  } catch (...) {
    undo();
    throw;
  }
  undo();
}

void WritableFile::write(const std::function<void()>& work) {
  in_transaction([&] {
    await_turn([&] { return try_within(longest_pending, "BEGIN EXCLUSIVE"); });
    work();
    database_->exec("COMMIT");
  });
}

void WritableFile::write_bulk(const std::function<void()>& work) {
  in_transaction([&] {
    database_->exec("BEGIN IMMEDIATE");
    work();
    if (!has_log()) await([&] { return others_.is_alone(); });
    if (!try_within(longest_pending_commit, "COMMIT")) {
      throw TurnLost("cannot write {}: a reader is in the way", path_.string());
    }
  });
  std::this_thread::sleep_for(2ms);  // so that `enqueue` and `cancel` get their turn
}

void WritableFile::resuming(const std::function<void()>& work) {
  while (true) {
    try {
      return work();
    } catch (const TurnLost& error) {
      spdlog::debug("{}; going back to the last checkpoint", error.what());
    }
  }
}

void WritableFile::start_log() {
  in_transaction([&] {
    await_turn([&] { return try_within(longest_pending, "PRAGMA journal_mode = WAL"); });
    // This makes the side files, which readers wait for. With a log, spilling hinders nobody.
    if (has_log()) database_->exec("PRAGMA cache_spill = ON");
  });
}

bool WritableFile::try_to_rest(std::chrono::milliseconds limit) {
  bool is_at_rest = true;
  in_transaction([&] {
    if (!has_log()) return;
    // The switch locks readers out, so it should find the log empty.
    try_within(50ms, "PRAGMA wal_checkpoint(TRUNCATE)");
    is_at_rest = wait_until(
        [&] {
          return others_.is_alone() &&
                 try_within(0ms, "PRAGMA journal_mode = DELETE; PRAGMA cache_spill = OFF");
        },
        at_most(limit));
  });
  return is_at_rest;
}

void WritableFile::rest() {
  std::string remedy = "another program has it open: close that";
  try {
    if (try_to_rest(stop_requested() ? 400ms : 5s)) return;
  } catch (const StorageError& error) {
    remedy = fmt::format("{}: mend that", error.what());
  }
  has_failed_to_rest_ = true;
  throw StorageError(
      "{} keeps its write-ahead log for now; {}, and run '{}' before copying the file",
      path_.string(), remedy, shadecatd_command(path_, "migrate"));
}

std::int64_t WritableFile::room() {
  return free_disk_space(path_) + database_->execAndGet("PRAGMA freelist_count").getInt64() *
                                      database_->execAndGet("PRAGMA page_size").getInt64();
}

std::int64_t free_disk_space(const std::filesystem::path& file) {
  const auto real = std::filesystem::weakly_canonical(std::filesystem::absolute(file));
  return static_cast<std::int64_t>(std::filesystem::space(real.parent_path()).available);
}

std::string describe_failure(const std::exception& error, const std::filesystem::path& path) {
  const auto* from_sqlite = dynamic_cast<const SQLite::Exception*>(&error);
  if (from_sqlite == nullptr) return error.what();
  std::string cause = error.what();
  const int code = from_sqlite->getErrorCode() & 0xFF;
  rlimit limit{};
  if (code == SQLITE_IOERR && getrlimit(RLIMIT_FSIZE, &limit) == 0 &&
      limit.rlim_cur != RLIM_INFINITY) {
    cause = fmt::format("it reached the file size limit of {} (ulimit -f)",
                        format_bytes(static_cast<std::int64_t>(limit.rlim_cur)));
  } else if (code == SQLITE_BUSY) {
    cause = "another program keeps it locked";
  } else if (code == SQLITE_FULL || (code == SQLITE_IOERR && free_disk_space(path) < 65'536)) {
    cause = "the disk is full";
  }
  return fmt::format("cannot write {}: {}", path.string(), cause);
}

}  // namespace shadecat
