// Where a program's data goes: standard output, or a file that appears only once it is whole.
//
// A regular file is written under a temporary name in its final folder and renamed by commit(). An
// error, or any signal that can be caught, leaves the old file, if any, and nothing else. A
// symbolic link is followed and kept. Devices, pipes and /dev/stdout are written directly.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace shadecat {

class OutputFile {
 public:
  // "-" is standard output. Throws InputError if the path cannot be written, or if it leads to
  // `catalogue` or one of its side files. Only one OutputFile may be open at a time.
  OutputFile(const std::filesystem::path& path, const std::filesystem::path& catalogue);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  // Unbuffered, but see below. Both throw std::runtime_error, as on a full disk.
  void write(std::string_view data);
  void commit();

  // For a writer that needs a path: the empty file that commit() renames. Empty if there is none.
  const std::filesystem::path& temporary_path() const { return temporary_; }

 private:
  void open_replacement();
  std::string failure() const;

  std::string name_;  // for messages
  int descriptor_ = -1;
  std::filesystem::path target_;     // what commit() replaces; empty when writing directly
  std::filesystem::path temporary_;  // what commit() renames
};

// Output to a pipe or a terminal that must not hold others up.
//
// `shadecat list | less` may stay open for hours, and with it the catalogue. Once a writer waits
// for that, the rest of the output goes to a nameless temporary file, so that the command can
// finish and let go; the pipe gets it afterwards.

// Asked now and then while the output is not being taken.
void spool_when(std::function<bool()> is_in_the_way);

// Returns false, with errno set, if the output cannot be written.
bool drain_spool();

}  // namespace shadecat
