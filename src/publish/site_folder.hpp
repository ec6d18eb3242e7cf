// The folder of a published site, which may also be a checkout with files of its owner.
//
// The site is made in a hidden folder beside it, and commit() moves that in. It replaces only files
// that are as an earlier run wrote them, and never moves any other, so no one's work is lost.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace shadecat {

// A site is told from other folders with checksums by the start of this file.
constexpr std::string_view signed_file = "certificates.json";
constexpr std::string_view signature = R"({"published_by":"shadecat",)";

// Throws InputError unless a site may be written there, with these names at its top.
void require_replaceable(const std::filesystem::path& folder,
                         const std::vector<std::string>& new_names = {});

class SiteFolder {
 public:
  // Throws InputError if nothing can be written beside `folder`.
  explicit SiteFolder(const std::filesystem::path& folder);
  ~SiteFolder();
  SiteFolder(const SiteFolder&) = delete;
  SiteFolder& operator=(const SiteFolder&) = delete;

  // Thread-safe. `path` is relative to the folder.
  void write(const std::string& path, std::string_view content);

  // Adds SHA256SUMS.
  void commit();

 private:
  void write_file(const std::string& path, std::string_view content) const;
  void move_into_place();

  std::string name_;  // for messages
  std::filesystem::path target_;
  std::filesystem::path scratch_;  // removed at the end, with whatever it then holds
  std::mutex mutex_;
  std::map<std::string, std::string> checksums_;
};

}  // namespace shadecat
