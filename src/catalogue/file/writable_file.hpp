// The one owner of a writer's locks, waits and journal modes.
//
// At rest a catalogue has a rollback journal, and while a worker adds to it a write-ahead log. The
// table in docs/sharing.md says what a writer does in each state.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "catalogue/file/locks.hpp"
#include "support/errors.hpp"

namespace shadecat {

class Database;

enum class Opening {
  existing,
  or_create,  // also takes an empty file
};

enum class Role {
  visitor,  // makes a small change beside any worker, and gives up on a file that stays locked
  worker,   // one at a time; waits as long as it takes, or until a stop signal
};

// SQLite could not write. The message is one line for the user.
struct StorageError : Error {
  using Error::Error;
};

class WritableFile {
 public:
  // A new file gets the current format. An older one is opened as it is.
  WritableFile(std::filesystem::path path, Opening opening, Role role);
  ~WritableFile();

  Database& database() { return *database_; }
  const std::filesystem::path& path() const { return path_; }
  int format_version();

  // Runs `work` once, in a transaction. Without a log readers wait meanwhile, so keep it short.
  void write(const std::function<void()>& work);

  // For up to a second's work, during which readers come and go. Call it inside resuming(): if a
  // long reader slips in just before the commit, the work is undone rather than others locked out.
  void write_bulk(const std::function<void()>& work);
  // Runs `work` again each time that happens, so `work` must start from what is committed.
  static void resuming(const std::function<void()>& work);

  // For a worker that is not on NFS. It lasts until the file is put to rest.
  void start_log();
  // False if others keep the log open for that long.
  bool try_to_rest(std::chrono::milliseconds limit = std::chrono::milliseconds(20));
  // Waits a few seconds for them, and then throws StorageError.
  void rest();

  // Bytes that new rows can take: the disk's free space and the file's unused pages.
  std::int64_t room();

 private:
  void connect(Opening opening);
  void clear_stale_log();
  void create_tables();
  bool has_log();
  bool is_patient(std::chrono::milliseconds waited);
  void await(const std::function<bool()>& is_done);
  void await_turn(const std::function<bool()>& take);
  bool try_within(std::chrono::milliseconds limit, const std::string& sql);
  void in_transaction(const std::function<void()>& steps);

  std::filesystem::path path_;
  Role role_;
  std::optional<std::chrono::milliseconds> limit_;  // on the present statement's wait
  std::chrono::steady_clock::time_point waiting_since_;
  std::chrono::steady_clock::time_point last_said_;
  bool has_failed_to_rest_ = false;
  std::optional<WorkerLock> worker_lock_;
  LockProbe others_;
  std::unique_ptr<Database> database_;
};

std::int64_t free_disk_space(const std::filesystem::path& file);

// One line for the user. If SQLite could not write, it says why as far as the system tells.
std::string describe_failure(const std::exception& error, const std::filesystem::path& path);

}  // namespace shadecat
