// What export.cpp needs of a format, and the wording that the formats share.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "report/export.hpp"
#include "report/triple_text.hpp"

namespace shadecat {

class Writer {
 public:
  virtual ~Writer() = default;

  // One shade on its own.
  virtual std::string single(const Entry& entry, const ExportOptions& options) const = 0;
};

// A list is its opening, its entries numbered from 1, and its closing.
class ListWriter : public Writer {
 public:
  virtual std::string opening(const Provenance&, const ExportOptions&) const { return ""; }
  virtual void append_entry(std::string& text, const Entry& entry, std::int64_t number) const = 0;
  virtual std::string closing(const Provenance&, const ExportOptions&, std::int64_t) const {
    return "";
  }
};

const ListWriter& json_writer();
const ListWriter& json_lines_writer();
const ListWriter& csv_writer();
const ListWriter& latex_writer();
const ListWriter& gap_writer();
const ListWriter& sage_writer();
const ListWriter& maple_writer();
const ListWriter& dot_writer();
const Writer& svg_writer();

// "S3.3 (n3-aea): essential shadow"
std::string headline(const Entry& entry);

// What made a list and whether it is complete, as lines. `set_rule` makes the line of a rule, and
// `set_text` gets each other one.
std::vector<std::string> provenance_lines(const Provenance& provenance,
                                          std::string (*set_text)(std::string_view),
                                          const std::function<std::string(const Rule&)>& set_rule);

// Those lines in printable ASCII, each after `marker`, which starts a comment. Other bytes of
// users' text become \xNN, as does a final backslash, which would join the next line to a comment.
std::string provenance_comment(const Provenance& provenance, std::string_view marker);

// "End of the list: 26 shades."
std::string end_of_list(const Provenance& provenance, std::int64_t count);

TextGrid arrow_grid(const ArrowMatrix& r);

// What a list is called where it needs a name: "shades" or "quivers".
std::string_view list_name(const Provenance& provenance);

}  // namespace shadecat
