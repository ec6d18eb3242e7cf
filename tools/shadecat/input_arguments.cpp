#include "shadecat/input_arguments.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "catalogue/query/catalogue.hpp"
#include "math/key.hpp"
#include "read/input_text.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

[[noreturn]] void refuse_file(const std::string& path) {
  const std::string cause = std::strerror(errno);
  throw InputError("cannot read {}: {}", path == "-" ? "the input" : quoted_excerpt(path), cause);
}

bool is_inline_input(const std::string& operand) {
  std::error_code ignored;
  if (operand.empty() || std::filesystem::exists(operand, ignored)) return false;
  const bool is_key = looks_like_key(operand) && operand.find_first_of("./") == std::string::npos;
  return is_key || parse_label(operand) || operand.ends_with(']') ||
         operand.find("->") != std::string::npos;
}

void invite_input(const std::string& operand) {
  if (operand == "-" && isatty(STDIN_FILENO) != 0)
    std::fputs("Paste a matrix or a quiver, then press Ctrl-D on a new line.\n", stderr);
}

}  // namespace

ByteSource source_of(const std::string& operand) {
  if (is_inline_input(operand)) return text_source(operand);
  std::shared_ptr<std::FILE> opened;
  if (operand != "-") {
    std::FILE* file = std::fopen(operand.c_str(), "rb");
    if (file == nullptr) refuse_file(operand);
    opened.reset(file, [](std::FILE* done) { std::fclose(done); });
  }
  invite_input(operand);
  // Not fread, which would wait for a pipe to fill the buffer.
  return [opened, operand](std::span<char> buffer) {
    while (true) {
      const ssize_t count =
          read(opened ? fileno(opened.get()) : STDIN_FILENO, buffer.data(), buffer.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      if (errno != EINTR) refuse_file(operand);
    }
  };
}

std::string bytes_of(const std::string& operand) {
  if (is_inline_input(operand)) return operand;
  invite_input(operand);
  return read_input_file(operand);
}

Option dashed_option() {
  return {"dashed",
          "KIND",
          "what a picture's dashed and dotted lines are: arrows, or relations, which are left out",
          {"arrows", "relations"}};
}

Dashed dashed_of(const Arguments& arguments) {
  return parse_dashed(arguments.value("dashed").value_or(""));
}

std::unique_ptr<Catalogue> open_catalogue(const Arguments& arguments) {
  if (arguments.db_was_named) return std::make_unique<Catalogue>(arguments.db);
  std::error_code ignored;
  if (!std::filesystem::exists(arguments.db, ignored)) return nullptr;
  try {
    return std::make_unique<Catalogue>(arguments.db);
  } catch (const InputError& error) {
    spdlog::warn("going on without a catalogue: {}", error.what());
    return nullptr;
  }
}

}  // namespace shadecat
