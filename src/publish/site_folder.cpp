
#include <cerrno>
#include <cstring>
#include <fstream>
#include <map>
#include <random>
#include <set>
#include <sstream>
#include <system_error>
#include <utility>

#include "publish/publish.hpp"
#include "support/errors.hpp"
#include "support/pipeline.hpp"
#include "support/progress.hpp"
#include "support/sha256.hpp"
#include "support/stop_signal.hpp"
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
  if (error) throw InputError("cannot write {}: {}", shell_quote(folder.string()), error.message());
  return path.has_filename() ? path : path.parent_path();
}

// Empty unless it is a regular file that can be read.
std::string content_of(const fs::path& path) {
  if (!fs::is_regular_file(fs::symlink_status(path))) return "";
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(content).str();
}

// Git may have changed the line ends in a checkout.
std::string without_carriage_returns(std::string text) {
  std::erase(text, '\r');
  return text;
}

using Checksums = std::map<std::string, std::string>;  // by path

// Empty if the folder is not a site.
Checksums listed_checksums(const fs::path& folder) {
  Checksums checksums;
  if (!content_of(folder / signed_file).starts_with(signature)) return checksums;
  std::istringstream lines(without_carriage_returns(content_of(folder / checksum_file)));
  for (std::string line; std::getline(lines, line);) {
    if (line.size() <= checksum_length + 2) continue;
    checksums[line.substr(checksum_length + 2)] = line.substr(0, checksum_length);
  }
  return checksums;
}

// Such as a new repository or a host of pages puts into a folder.
bool is_housekeeping(const std::string& name) {
  constexpr std::array starts{".",       "_",       "CNAME",    "README",    "LICENSE",
                              "LICENCE", "COPYING", "CITATION", "robots.txt"};
  return std::ranges::any_of(starts, [&](const char* start) { return name.starts_with(start); });
}

// What a site has at the top of its folder. The two files that mark it as a site come first.
std::vector<std::string> top_names(const Checksums& checksums) {
  if (checksums.empty()) return {};
  std::vector<std::string> names{std::string(checksum_file), std::string(signed_file)};
  for (const auto& listed : checksums) {
    const std::string name = listed.first.substr(0, listed.first.find('/'));
    const bool is_new = name != signed_file && name != checksum_file && name != names.back();
    if (is_new && !name.empty() && !is_housekeeping(name)) names.push_back(name);
  }
  return names;
}

// These give the end of a sentence about the folder, or nothing if all is well.
std::string obstacle_at(const fs::path& folder, const std::string& path,
                        const Checksums& checksums) {
  const fs::file_status status = fs::symlink_status(folder / path);
  if (!fs::exists(status)) return "";
  if (fs::is_directory(status)) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder / path)) {
      std::string cause =
          obstacle_at(folder, path + '/' + entry.path().filename().string(), checksums);
      if (!cause.empty()) return cause;
    }
    return "";
  }
  if (path == checksum_file && !checksums.empty()) return "";
  const auto listed = checksums.find(path);
  if (listed == checksums.end()) {
    return fmt::format("it holds {}, which shadecat did not write", quoted_excerpt(path));
  }
  const std::string content = content_of(folder / path);
  if (listed->second == sha256_hex(content) ||
      listed->second == sha256_hex(without_carriage_returns(content)))
    return "";
  return fmt::format("{} was changed after it was published", quoted_excerpt(path));
}

std::string obstacle(const fs::path& folder, std::vector<std::string> replaced) {
  if (!fs::exists(fs::symlink_status(folder))) return "";
  if (!fs::is_directory(folder)) return "it is not a folder";
  const Checksums checksums = listed_checksums(folder);
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (checksums.empty() && !is_housekeeping(entry.path().filename().string())) {
      return "it is not empty, and not a site that shadecat published";
    }
  }
  for (const std::string& name : top_names(checksums)) replaced.push_back(name);
  for (const std::string& name : std::set(replaced.begin(), replaced.end())) {
    if (std::string cause = obstacle_at(folder, name, checksums); !cause.empty()) return cause;
  }
  return "";
}

void move_into_place(const fs::path& scratch, const fs::path& target, const Checksums& checksums) {
  if (!fs::exists(target)) return fs::rename(scratch, target);
  // The old site leaves before the new one comes, and the marks of a site leave last and come
  // first. So whatever a crash leaves agrees with its checksums, and the next run may replace it.
  const fs::path old = scratch / ".old";
  fs::create_directory(old);
  std::vector<std::pair<fs::path, fs::path>> moves;
  for (const std::string& name : top_names(listed_checksums(target))) {
    if (fs::exists(target / name)) moves.emplace(moves.begin(), target / name, old / name);
  }
  for (const std::string& name : top_names(checksums))
    moves.emplace_back(scratch / name, target / name);
  std::size_t done = 0;
  try {
    for (; done < moves.size(); ++done) fs::rename(moves[done].first, moves[done].second);
  } catch (const fs::filesystem_error&) {
    while (done-- > 0) fs::rename(moves[done].second, moves[done].first);
    throw;
  }
}

// Is removed at the end, with whatever it then holds.
struct Scratch {
  ~Scratch() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  fs::path path;
};

}  // namespace

void require_replaceable(const fs::path& folder, const std::vector<std::string>& new_names) {
  std::string cause;
  try {
    cause = obstacle(resolved(folder), new_names);
  } catch (const fs::filesystem_error& error) {
    cause = error.code().message();
  }
  if (cause.empty()) return;
  throw InputError("will not publish to {}: {}; name a new folder", shell_quote(folder.string()),
                   cause);
}

void write_site(const std::vector<SiteFile>& files, const fs::path& folder, int threads) {
  const std::string name = shell_quote(folder.string());
  const fs::path target = resolved(folder);
  std::random_device random;
  const Scratch scratch{target.parent_path() /
                        fmt::format(".shadecat-{:08x}{:08x}.partial", random(), random())};
  if (std::error_code error; !fs::create_directory(scratch.path, error)) {
    throw InputError("cannot write {}: {}", name, error.message());
  }
  const auto write = [&](const std::string& path, std::string_view content) {
    fs::create_directories((scratch.path / path).parent_path());
    std::ofstream file(scratch.path / path, std::ios::binary);
    file.write(content.data(), std::ssize(content));
    file.close();
    if (!file) throw Error("cannot write {} in {}: {}", path, name, std::strerror(errno));
    return sha256_hex(content);
  };
  const std::int64_t count = std::ssize(files);
  Progress progress("publish", "files");
  Pipeline<std::string> written(0, count, threads, count, [&](std::int64_t index) {
    if (stop_requested()) throw Interrupted("stopped; nothing was published");
    return write(files[index].path, files[index].content());
  });
  Checksums checksums;
  for (const SiteFile& file : files) {
    if (!checksums.emplace(file.path, written.take()).second) {
      throw std::logic_error("a site has two files called " + file.path);
    }
    progress.count(std::ssize(checksums), count);
  }
  std::string lines;
  for (const auto& [path, checksum] : checksums) lines += fmt::format("{}  {}\n", checksum, path);
  write(std::string(checksum_file), lines);
  // The folder may have changed while the site was being made.
  require_replaceable(target, top_names(checksums));
  try {
    move_into_place(scratch.path, target, checksums);
  } catch (const fs::filesystem_error& error) {
    throw Error("cannot write {}: {}", name, error.code().message());
  }
}

}  // namespace shadecat
