// SQLite's locks, seen from outside a transaction, and the worker's. The table in docs/sharing.md
// has every state of a file's locks and side files, and who may do what in each.
//
// A writer that waits inside SQLite for readers to leave holds the pending lock, which shuts every
// new reader out. So writers look first, and ask for the file only when it is free. Meanwhile they
// hold the reserved lock, which hinders no reader, and by which our readers know to make way.
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>

struct sqlite3_file;

namespace shadecat {

class Database;

// SQLite's own handle. A reader must not open another: closing any descriptor of a file drops the
// locks that all threads of the process hold on it.
sqlite3_file* file_of(Database& database);

bool is_reserved(Database& database);

// Takes the shared lock, as a first read would, but looks for no log. False if it is not to be had.
bool try_to_share(Database& database);

// Tries again and again until `is_done`, and returns false if `patience` runs out first.
using Patience = std::function<bool(std::chrono::milliseconds waited)>;
bool wait_until(const std::function<bool()>& is_done, const Patience& patience);
Patience at_most(std::chrono::milliseconds limit);
// Between two tries: short at first, to catch the gaps that a worker leaves.
void pause_after(std::chrono::milliseconds waited);

// A writer's view of the locks of other processes. It must outlive the writer's connection.
class LockProbe {
 public:
  LockProbe() = default;
  ~LockProbe();
  LockProbe(const LockProbe&) = delete;
  LockProbe& operator=(const LockProbe&) = delete;

  void watch(const std::filesystem::path& file);

  // Whether nobody else is reading or, if there is a log, has it open.
  bool is_alone() const;

  // Runs `work` with everybody shut out, unless somebody is in. Only before the first transaction.
  bool try_alone(const std::function<void()>& work) const;

 private:
  int descriptor_ = -1;
};

// One worker per catalogue. The lock is the kernel's, on the file FILE-worker, so it ends with its
// process however that ends. The file itself means nothing and is removed on a clean exit.
class WorkerLock {
 public:
  // Throws at once if another worker has the catalogue.
  explicit WorkerLock(const std::filesystem::path& catalogue);
  ~WorkerLock();
  WorkerLock(const WorkerLock&) = delete;
  WorkerLock& operator=(const WorkerLock&) = delete;

 private:
  std::filesystem::path path_;
  int descriptor_ = -1;
};

bool has_worker(const std::filesystem::path& catalogue);

}  // namespace shadecat
