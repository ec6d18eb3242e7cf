// One row of either list of a catalogue: a shade, or a candidate Gabriel quiver with the shade that
// is its shadow. Both go the same way through storing, filtering, sieving, exporting and the pages.
#pragma once

#include <cstdint>

#include "math/key.hpp"
#include "math/shade.hpp"
#include "structure/gabriel/candidate.hpp"

namespace shadecat {

struct Entry : Shade {
  std::optional<Candidate> candidate;
  // Among the candidates of its size, if it is known. `position` is only ever a shade's.
  std::optional<std::int64_t> candidate_position;

  Entry() = default;
  Entry(const Shade& shade) : Shade(shade) {}

  // These are the candidate's, if there is one.
  std::string key() const;
  std::optional<Label> label() const;
  ArrowMatrix quiver() const;
  // The label, or the key where the label is not known.
  std::string name() const;
};

// "candidate" or "shade"
inline std::string_view entry_noun(bool is_gabriel) { return is_gabriel ? "candidate" : "shade"; }

// All that follows from a basic shade, or a candidate in its basic form: all but the position.
Entry entry_of(const Matrix& basic, const Symmetry& symmetry);
Entry entry_of(const ArrowMatrix& basic);

// The same from a key of either kind. Throws an InputError that says why it names nothing.
Entry entry_of_key(std::string_view key);

// The shade's part of a key of either kind.
std::string_view shadow_key(std::string_view key);

// A key of either kind as it is stored, in lower case. Throws InputError if it is misspelt.
std::string respelt_key(std::string_view key);

}  // namespace shadecat
