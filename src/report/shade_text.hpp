// Shades and candidates in words for people, in `identify`, `show`, `list` and the web pages.
#pragma once

#include <vector>

#include "catalogue/model/status.hpp"
#include "math/analysis.hpp"
#include "structure/entry.hpp"

namespace shadecat {

struct Verdict {
  std::string_view name;  // "PS1"
  bool holds = false;
  // One sentence with its full stop: the row, entries or certificate, with vertices from 1.
  std::string reason;
};

struct Verdicts {
  // Such as "An essential shadow." or "A shade but not a shadow: PS3 fails."
  std::string summary;
  std::vector<Verdict> conditions;  // PS1, PS2, PS3, T1, T2, T3, PS4, PS5
};

Verdicts verdicts_of(const Analysis& analysis);

// One aligned line for each condition, such as "PS4  fails  Row 1 holds …\n".
std::string verdicts_text(const Verdicts& verdicts);

// Within `width` columns. For a shade: the triple (A, x, C), the invariants, and each condition's
// verdict. For a candidate: its arrows, its shadow, and why it is one.
std::string shade_text(const Entry& entry, std::size_t width);

// One line for each entry. The column widths are fixed beforehand, so that the table can stream.
class ShadeTable {
 public:
  // For entries of the sizes `listed`, from a catalogue that holds `held`.
  ShadeTable(const std::vector<SizeStatus>& held, const std::vector<int>& listed,
             bool is_gabriel = false);

  std::string heading() const;
  void append_row(std::string& text, const Entry& entry) const;

 private:
  bool is_gabriel_;
  std::size_t label_width_ = std::string_view("label").size();
  std::size_t key_width_ = std::string_view("key").size();
};

}  // namespace shadecat
