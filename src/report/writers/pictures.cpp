// dot and svg: the quiver alone.
#include "draw/drawing.hpp"
#include "report/record.hpp"
#include "report/writers/writer.hpp"

namespace shadecat {
namespace {

class DotWriter : public ListWriter {
 public:
  std::string single(const Entry& entry, const ExportOptions&) const override {
    return quiver_dot(picture_of(entry.quiver()), entry.key(), shade_name(entry));
  }

  std::string opening(const Provenance& provenance, const ExportOptions&) const override {
    return provenance_comment(provenance, "//");
  }

  void append_entry(std::string& text, const Entry& entry, std::int64_t) const override {
    text += single(entry, {});
  }

  std::string closing(const Provenance& provenance, const ExportOptions&,
                      std::int64_t count) const override {
    return "// " + end_of_list(provenance, count) + '\n';
  }
};

class SvgWriter : public Writer {
 public:
  std::string single(const Entry& entry, const ExportOptions&) const override {
    return quiver_svg(picture_of(entry.quiver()), headline(entry)) + '\n';
  }
};

}  // namespace

const ListWriter& dot_writer() {
  static const DotWriter writer;
  return writer;
}

const Writer& svg_writer() {
  static const SvgWriter writer;
  return writer;
}

}  // namespace shadecat
