// The exceptions that choose an exit status. Any other exception is a failure, status 1.
// A message is one line for the user: it names the cause and, where there is one, the remedy.
#pragma once

#include <fmt/format.h>

#include <stdexcept>

namespace shadecat {

// Takes a message as it is, or a pattern with its values.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;

  template <typename First, typename... Rest>
  Error(fmt::format_string<const First&, const Rest&...> pattern, const First& first,
        const Rest&... rest)
      : runtime_error(fmt::format(pattern, first, rest...)) {}
};

// Wrong usage or unreadable input: status 2.
struct InputError : Error {
  using Error::Error;
};

// The answer would cover sizes that are missing or unfinished: status 3.
struct IncompleteError : Error {
  using Error::Error;
};

// Work that was told to stop, by a signal, a deadline or a client that left: status 1.
struct Interrupted : Error {
  using Error::Error;
};

}  // namespace shadecat
