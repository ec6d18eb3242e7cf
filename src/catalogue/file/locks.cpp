#include "catalogue/file/locks.hpp"

#include <fcntl.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <thread>

#include "catalogue/file/database.hpp"
#include "catalogue/file/opening.hpp"
#include "support/errors.hpp"
#include "support/side_files.hpp"

namespace shadecat {
namespace {

using namespace std::chrono_literals;

// The length 0 reaches to the end of the file.
struct flock byte_range(short type, off_t start, off_t length) {
  struct flock range = {};
  range.l_type = type;
  range.l_start = start;
  range.l_len = length;
  return range;
}

// Where readers lock: the lock-byte page of SQLite's file format, after its first two bytes.
struct flock shared_range(short type) {
  return byte_range(type, 0x40000002, 510);
}

bool is_still_named(int descriptor, const std::filesystem::path& path) {
  struct stat held = {};
  struct stat named = {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 &&
         held.st_ino == named.st_ino;
}

}  // namespace

sqlite3_file* file_of(Database& database) {
  sqlite3_file* file = nullptr;
  sqlite3_file_control(database.getHandle(), "main", SQLITE_FCNTL_FILE_POINTER, &file);
  return file;
}

bool is_reserved(Database& database) {
  sqlite3_file* file = file_of(database);
  int answer = 0;
  return file->pMethods->xCheckReservedLock(file, &answer) == SQLITE_OK && answer != 0;
}

bool try_to_share(Database& database) {
  sqlite3_file* file = file_of(database);
  // Any other failure comes up again, and is reported, at the first read.
  return file->pMethods->xLock(file, SQLITE_LOCK_SHARED) != SQLITE_BUSY;
}

void pause_after(std::chrono::milliseconds waited) {
  std::this_thread::sleep_for(waited < 10s ? 500us : 5ms);
}

bool wait_until(const std::function<bool()>& is_done, const Patience& patience) {
  const auto start = std::chrono::steady_clock::now();
  while (!is_done()) {
    const auto waited = std::chrono::duration_cast<std::chrono::milliseconds>(
        std::chrono::steady_clock::now() - start);
    if (!patience(waited)) return false;
    pause_after(waited);
  }
  return true;
}

Patience at_most(std::chrono::milliseconds limit) {
  return [limit](std::chrono::milliseconds waited) { return waited < limit; };
}

LockProbe::~LockProbe() {
  if (descriptor_ >= 0) close(descriptor_);
}

void LockProbe::watch(const std::filesystem::path& file) {
  descriptor_ = open(file.c_str(), O_RDWR | O_CLOEXEC);
}

bool LockProbe::is_alone() const {
  struct flock range = shared_range(F_WRLCK);
  return fcntl(descriptor_, F_GETLK, &range) != 0 || range.l_type == F_UNLCK;
}

bool LockProbe::try_alone(const std::function<void()>& work) const {
  struct flock range = shared_range(F_WRLCK);
  if (fcntl(descriptor_, F_SETLK, &range) != 0) return false;
  work();
  range = shared_range(F_UNLCK);
  fcntl(descriptor_, F_SETLK, &range);
  return true;
}

WorkerLock::WorkerLock(const std::filesystem::path& catalogue)
    : path_(side_file(catalogue, SideFile::worker_lock)) {
  while (true) {
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    // A dead worker of another user may have left a file that we can only replace.
    if (descriptor_ < 0 && errno == EACCES && access(path_.c_str(), R_OK) == 0 &&
        !has_worker(catalogue) && unlink(path_.c_str()) == 0) {
      continue;
    }
    struct flock range = byte_range(F_WRLCK, 0, 0);
    const bool is_locked = descriptor_ >= 0 && fcntl(descriptor_, F_OFD_SETLK, &range) == 0;
    const int cause = errno;
    // The previous worker may have removed the file between our opening and locking it.
    if (is_locked && is_still_named(descriptor_, path_)) return;
    if (descriptor_ >= 0) close(descriptor_);
    if (is_locked) continue;
    if (cause != EAGAIN && !has_worker(catalogue)) {
      throw Error("cannot lock {}: {}", path_.string(), std::strerror(cause));
    }
    throw Error("another worker is already running on {}; '{}' adds to its queue",
                catalogue.string(), shadecatd_command(catalogue, "enqueue SIZES"));
  }
}

WorkerLock::~WorkerLock() {
  unlink(path_.c_str());
  close(descriptor_);
}

bool has_worker(const std::filesystem::path& catalogue) {
  const int descriptor =
      open(side_file(catalogue, SideFile::worker_lock).c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  struct flock range = byte_range(F_WRLCK, 0, 0);
  const bool is_held = fcntl(descriptor, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
  close(descriptor);
  return is_held;
}

}  // namespace shadecat
