// The exceptions that choose an exit status. Any other exception is a failure, status 1.
// A message is one line for the user: it names the cause and, where there is one, the remedy.
#pragma once

#include <stdexcept>

namespace shadecat {

// Wrong usage or unreadable input: status 2.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The answer would cover sizes that are missing or unfinished: status 3.
struct IncompleteError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Work that was told to stop, by a signal, a deadline or a client that left: status 1.
struct Interrupted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace shadecat
