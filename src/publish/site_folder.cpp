#include "publish/site_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <random>
#include <sstream>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "support/errors.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view checksum_file = "SHA256SUMS";
constexpr std::size_t checksum_length = 64;

// Absolute, past any symbolic link, and without a final slash.
fs::path resolved(const fs::path& folder) {
  if (folder.empty()) throw InputError("the site needs the name of a folder");
  std::error_code error;
  const fs::path path = fs::weakly_canonical(fs::absolute(folder), error);
  if (error) {
    throw InputError(
        fmt::format("cannot write {}: {}", shell_quote(folder.string()), error.message()));
  }
  return path.has_filename() ? path : path.parent_path();
}

// Empty unless it is a regular file that can be read.
std::string content_of(const fs::path& path) {
  if (!fs::is_regular_file(fs::symlink_status(path))) return "";
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(content).str();
}

std::map<std::string, std::string> listed_checksums(const fs::path& folder) {
  std::map<std::string, std::string> checksums;
  std::istringstream lines(content_of(folder / checksum_file));
  for (std::string line; std::getline(lines, line);) {
    if (line.size() <= checksum_length + 2) continue;
    checksums[line.substr(checksum_length + 2)] = line.substr(0, checksum_length);
  }
  return checksums;
}

// The end of a sentence about the folder; empty if nothing stands in the way.
std::string obstacle(const fs::path& folder) {
  if (!fs::exists(fs::symlink_status(folder))) return "";
  if (!fs::is_directory(folder)) return "it is not a folder";
  if (!fs::is_empty(folder) && !content_of(folder / signed_file).starts_with(signature)) {
    return "it is not empty, and not a site that shadecat published";
  }
  const auto checksums = listed_checksums(folder);
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    const std::string path = entry.path().lexically_relative(folder).string();
    if (path == checksum_file || fs::is_directory(entry.symlink_status())) continue;
    const auto listed = checksums.find(path);
    if (listed == checksums.end()) {
      return fmt::format("it holds {}, which shadecat did not write", quoted_excerpt(path));
    }
    if (listed->second != sha256_hex(content_of(entry.path()))) {
      return fmt::format("{} was changed after it was published", quoted_excerpt(path));
    }
  }
  // A shell in the folder would be left behind in one that is deleted.
  if (fs::equivalent(folder, ".")) return "it is the current folder, and would be replaced whole";
  return "";
}

}  // namespace

void require_replaceable(const fs::path& folder) {
  std::string cause;
  try {
    cause = obstacle(resolved(folder));
  } catch (const fs::filesystem_error& error) {
    cause = error.code().message();
  }
  if (cause.empty()) return;
  throw InputError(fmt::format("will not publish to {}: {}; name a new folder",
                               shell_quote(folder.string()), cause));
}

SiteFolder::SiteFolder(const fs::path& folder)
    : name_(shell_quote(folder.string())), target_(resolved(folder)) {
  std::random_device random;
  scratch_ =
      target_.parent_path() / fmt::format(".shadecat-{:08x}{:08x}.partial", random(), random());
  std::error_code error;
  if (!fs::create_directory(scratch_, error)) {
    throw InputError(fmt::format("cannot write {}: {}", name_, error.message()));
  }
}

SiteFolder::~SiteFolder() {
  std::error_code ignored;
  fs::remove_all(scratch_, ignored);
}

void SiteFolder::write_file(const std::string& path, std::string_view content) const {
  std::ofstream file(scratch_ / path, std::ios::binary);
  file.write(content.data(), std::ssize(content));
  file.close();
  if (!file) {
    throw std::runtime_error(
        fmt::format("cannot write {} in {}: {}", path, name_, std::strerror(errno)));
  }
}

void SiteFolder::write(const std::string& path, std::string_view content) {
  std::string checksum = sha256_hex(content);
  {
    const std::lock_guard lock(mutex_);
    if (!checksums_.emplace(path, std::move(checksum)).second) {
      throw std::logic_error("a site has two files called " + path);
    }
    fs::create_directories((scratch_ / path).parent_path());
  }
  write_file(path, content);
}

void SiteFolder::commit() {
  std::string lines;
  for (const auto& [path, checksum] : checksums_) lines += fmt::format("{}  {}\n", checksum, path);
  write_file(std::string(checksum_file), lines);
  // The folder may have changed while the site was being made.
  require_replaceable(target_);
  try {
    move_into_place();
  } catch (const fs::filesystem_error& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", name_, error.code().message()));
  }
}

void SiteFolder::move_into_place() {
  if (!fs::exists(target_)) return fs::rename(scratch_, target_);
  std::error_code ignored;  // some file systems have no modes
  fs::permissions(scratch_, fs::status(target_).permissions() | fs::perms::owner_all, ignored);
  if (renameat2(AT_FDCWD, scratch_.c_str(), AT_FDCWD, target_.c_str(), RENAME_EXCHANGE) == 0)
    return;
  // NFS, for one, cannot exchange. There the site is missing for an instant, but never half there.
  const fs::path old = fs::path(scratch_).replace_extension(".old");
  fs::rename(target_, old);
  try {
    fs::rename(scratch_, target_);
  } catch (const fs::filesystem_error&) {
    fs::rename(old, target_);
    throw;
  }
  scratch_ = old;
}

}  // namespace shadecat
