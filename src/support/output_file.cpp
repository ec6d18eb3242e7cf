#include "support/output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstring>
#include <random>
#include <utility>

#include "support/errors.hpp"
#include "support/side_files.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;

constexpr std::array fatal_signals{SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,
                                   SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
std::atomic<const char*> doomed_path = nullptr;

void remove_and_die(int signal) {
  if (const char* path = doomed_path.load()) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

// A signal that is ignored, as under nohup, or handled elsewhere, is left as it is.
void remove_on_signal(const char* path) {
  doomed_path = path;
  for (const int signal : fatal_signals) {
    struct sigaction action {};
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = remove_and_die;
    sigaction(signal, &action, nullptr);
  }
}

// /dev/stdout and /dev/fd/3 lead here.
bool names_descriptor(const fs::path& path) {
  std::error_code error;
  return fs::equivalent(path.parent_path(), "/proc/self/fd", error);
}

// Follows symbolic links, even to a file that does not exist yet. A loop is left for open().
fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && !names_descriptor(path); ++links) {
    const fs::path next = fs::read_symlink(path, error);
    if (error) break;
    path = path.parent_path() / next;
  }
  return path;
}

bool belongs_to_catalogue(const fs::path& path, const fs::path& catalogue) {
  std::error_code error;
  if (fs::equivalent(path, catalogue, error)) return true;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path), error);
  return std::ranges::any_of(
      all_side_files, [&](SideFile which) { return resolved == side_file(catalogue, which); });
}

constexpr int poll_milliseconds = 50;
constexpr off_t most_spooled_bytes = off_t{2} << 30;

std::function<bool()> should_spool;

struct Spool {
  int file = -1;
  int destination = -1;
  off_t size = 0;
  off_t capacity = 0;
  bool has_overflowed = false;  // then the output waits for its reader after all
} spool;

bool write_all(int descriptor, std::string_view data) {
  while (!data.empty()) {
    const ssize_t written = write(descriptor, data.data(), data.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) data.remove_prefix(written);
  }
  return true;
}

// What a descriptor that is ready takes without blocking.
std::size_t room_in(int descriptor) {
  int unread = 0;
  if (ioctl(descriptor, FIONREAD, &unread) != 0 || unread > 0) return PIPE_BUF;
  return std::max(fcntl(descriptor, F_GETPIPE_SZ), PIPE_BUF);
}

void open_spool(int destination) {
  const char* folder = std::getenv("TMPDIR");
  std::string name = std::string(folder != nullptr ? folder : "/tmp") + "/shadecat-XXXXXX";
  spool.file = mkostemp(name.data(), O_CLOEXEC);
  if (spool.file >= 0) unlink(name.c_str());
  struct statvfs disk {};
  if (fstatvfs(spool.file, &disk) == 0) {
    spool.capacity = std::min<off_t>(most_spooled_bytes, disk.f_bavail / 2 * disk.f_frsize);
  }
  spool.destination = dup(destination);
}

bool add_to_spool(int destination, std::string_view data) {
  if (spool.size + std::ssize(data) <= spool.capacity && write_all(spool.file, data)) {
    spool.size += std::ssize(data);
    return true;
  }
  const bool is_drained = drain_spool();
  spool.has_overflowed = true;
  return is_drained && write_all(destination, data);
}

bool write_or_spool(int descriptor, std::string_view data) {
  struct stat status {};
  if (!should_spool || spool.has_overflowed || fstat(descriptor, &status) != 0 ||
      S_ISREG(status.st_mode) || (S_ISCHR(status.st_mode) && isatty(descriptor) == 0)) {
    return write_all(descriptor, data);
  }
  while (!data.empty() && spool.destination < 0) {
    pollfd wanted{descriptor, POLLOUT, 0};
    const bool is_blocked = poll(&wanted, 1, 0) == 0;
    if (is_blocked && should_spool()) {
      open_spool(descriptor);
    } else if (!is_blocked || poll(&wanted, 1, poll_milliseconds) > 0) {
      const std::string_view piece = data.substr(0, room_in(descriptor));
      if (!write_all(descriptor, piece)) return false;
      data.remove_prefix(piece.size());
    }
  }
  return data.empty() || add_to_spool(descriptor, data);
}

}  // namespace

OutputFile::OutputFile(const fs::path& path, const fs::path& catalogue)
    : name_(path == "-" ? "the output" : shell_quote(path.string())) {
  if (path.empty()) throw InputError("the output needs a file name");
  const fs::path end = path == "-" ? "/proc/self/fd/1" : follow_links(path);
  if (belongs_to_catalogue(end, catalogue)) {
    throw InputError("will not write {} over the catalogue being read", name_);
  }
  struct stat status {};
  if (path == "-") {
    descriptor_ = dup(STDOUT_FILENO);
  } else if (const auto number = parse_natural(end.filename().string());
             number && std::in_range<int>(*number) && names_descriptor(end)) {
    // Opening it anew would lose the position of `>> file`.
    descriptor_ = dup(static_cast<int>(*number));
  } else if (stat(end.c_str(), &status) == 0 ? S_ISREG(status.st_mode) : errno == ENOENT) {
    target_ = end;
    open_replacement();
  } else {
    descriptor_ = open(end.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
  }
  if (descriptor_ < 0) throw InputError(failure());
}

void OutputFile::open_replacement() {
  struct stat old {};
  const bool exists = stat(target_.c_str(), &old) == 0;
  // Renaming would get round the file's write protection.
  if (exists && access(target_.c_str(), W_OK) != 0) return;
  std::random_device random;
  temporary_ =
      target_.parent_path() / fmt::format("shadecat-{:08x}{:08x}.partial", random(), random());
  remove_on_signal(temporary_.c_str());
  descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    doomed_path = nullptr;
  } else if (exists) {
    fchmod(descriptor_, old.st_mode & 0777);  // some file systems have no modes
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (temporary_.empty()) return;
  unlink(temporary_.c_str());
  doomed_path = nullptr;
}

void OutputFile::write(std::string_view data) {
  if (!write_or_spool(descriptor_, data)) throw std::runtime_error(failure());
}

void OutputFile::commit() {
  if (temporary_.empty()) return;
  // Without the sync, a power cut could leave the new name on a cut-off file.
  if (fsync(descriptor_) != 0 || close(std::exchange(descriptor_, -1)) != 0 ||
      rename(temporary_.c_str(), target_.c_str()) != 0) {
    throw std::runtime_error(failure());
  }
  doomed_path = nullptr;
  temporary_.clear();
}

std::string OutputFile::failure() const {
  return fmt::format("cannot write {}: {}", name_, std::strerror(errno));
}

void spool_when(std::function<bool()> is_in_the_way) { should_spool = std::move(is_in_the_way); }

bool drain_spool() {
  if (spool.destination < 0) return true;
  const Spool full = std::exchange(spool, {});
  std::string piece(1 << 16, '\0');
  for (off_t done = 0; done < full.size;) {
    const ssize_t got =
        pread(full.file, piece.data(), std::min(full.size - done, std::ssize(piece)), done);
    if (got <= 0 || !write_all(full.destination, {piece.data(), static_cast<std::size_t>(got)})) {
      return false;
    }
    done += got;
  }
  close(full.file);
  close(full.destination);
  return true;
}

}  // namespace shadecat
