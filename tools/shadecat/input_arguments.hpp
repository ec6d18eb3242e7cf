// What the verbs about a user's own quiver share: its text, and the catalogue that adds labels.
#pragma once

#include <memory>
#include <string>

#include "cli/verb.hpp"
#include "read/batch/read_batch.hpp"
#include "read/matrix_input.hpp"

namespace shadecat {

class Catalogue;

// The operand is a file, or "-" for standard input. A key, a label, a bracketed matrix or arrows
// may stand in place of a file that does not exist. Throws InputError.
ByteSource source_of(const std::string& operand);

// All of that, but it stops just past the reader's limit, so that endless input is refused too.
std::string bytes_of(const std::string& operand);

// --dashed, which says what the dashed and dotted lines of a picture are.
Option dashed_option();
Dashed dashed_of(const Arguments& arguments);

// A catalogue only adds labels, so this is null, not a failure, if there is trouble with one that
// the user did not ask for.
std::unique_ptr<Catalogue> open_catalogue(const Arguments& arguments);

}  // namespace shadecat
