#include "report/shade_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "math/key.hpp"
#include "report/prose/gabriel.hpp"
#include "report/record.hpp"
#include "report/triple_text.hpp"
#include "report/verdicts.hpp"
#include "structure/gabriel/key.hpp"

namespace shadecat {
namespace {

std::string_view yes_or_no(bool flag) { return flag ? "yes" : "no"; }

std::string arrow_list(const ArrowMatrix& a, std::size_t indent, std::size_t width) {
  std::string text;
  std::size_t column = indent;
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) <= 0) continue;
      const std::string arrow = fmt::format("{}{}>{}", i + 1, a(i, j) == 1 ? '-' : '=', j + 1);
      if (!text.empty()) {
        const bool fits = column + 2 + arrow.size() <= width;
        text += fits ? "  " : '\n' + std::string(indent, ' ');
        column = fits ? column + 2 : indent;
      }
      text += arrow;
      column += arrow.size();
    }
  }
  return text.empty() ? "no arrows" : text;
}

std::string invariants(const Shade& shade, std::size_t width) {
  constexpr std::size_t indent = 19;
  const Traits& traits = shade.traits;
  std::string text;
  const auto line = [&](std::string_view name, const auto& value) {
    text += fmt::format("{:<{}}{}\n", name, indent, value);
  };
  line("quiver", arrow_list(ArrowMatrix(shade.matrix), indent, width));
  line("rank", shade.matrix.size() - traits.nullity);
  line("nullity", traits.nullity);
  line("arrows", traits.arrows);
  line("double arrows (=>)", traits.double_arrows);
  line("oriented triangles", traits.triangles);
  line("isolated vertices", traits.isolated_vertices);
  line("largest degree", traits.max_degree);
  line("automorphisms", shade.automorphisms);
  line("connected", yes_or_no(traits.is_connected));
  line("self-opposite", yes_or_no(traits.is_self_opposite));
  line("mutation-finite", yes_or_no(shade.recognition.is_mutation_finite));
  line("block-decomposable", yes_or_no(shade.recognition.is_block_decomposable()));
  line("triangulations", shade.recognition.triangulations);
  return text;
}

std::string candidate_text(const Entry& entry, std::size_t width) {
  constexpr std::size_t indent = 13;
  const ArrowMatrix r = entry.quiver();
  return fmt::format(
      "A candidate for a Gabriel quiver.\n\n{}\n{}{}\n{}", matrix_text("R", grid_of(big_matrix(r))),
      field("Arrows", arrow_list(r, indent, width)), field("Shadow", encode_key(entry.matrix)),
      prose_text({gabriel_section({big_matrix(r), judge(r)}, true)}, width));
}

// What follows the label and the key.
constexpr std::string_view shade_columns = "{:<9}  {:>7}  {:>6}  {:>6}  {:>9}  {:>6}  {:<9}  {}\n";
constexpr std::string_view candidate_columns = "{:>5}  {:>8}  {:<5}  {:>6}\n";

}  // namespace

std::string shade_text(const Entry& entry, std::size_t width) {
  const std::string names =
      fmt::format("{}  {}\n", entry.label() ? entry.name() : "(no label)", entry.key());
  if (entry.candidate) return names + candidate_text(entry, width);
  const Verdicts verdicts = verdicts_of(entry);
  const Section separated = separated_section(BigMatrix(entry.matrix), separate(entry.quiver()));
  return fmt::format("{}{}\n\n{}\n{}\n{}\n{}", names, verdicts.summary,
                     triple_text(triple_of(entry), width), invariants(entry, width),
                     verdicts_text(verdicts), prose_text({separated}, width));
}

ShadeTable::ShadeTable(const std::vector<SizeStatus>& held, const std::vector<int>& listed,
                       bool is_gabriel)
    : is_gabriel_(is_gabriel) {
  for (const SizeStatus& size : held) {
    if (size.rows == 0 || std::find(listed.begin(), listed.end(), size.n) == listed.end()) continue;
    const std::int64_t last = size.counts && !is_gabriel ? size.counts->shades : size.rows;
    const std::string key =
        is_gabriel ? encode_gabriel_key(ArrowMatrix(size.n)) : encode_key(Matrix(size.n));
    label_width_ = std::max(label_width_, format_label({size.n, last}).size());
    key_width_ = std::max(key_width_, key.size());
  }
}

std::string ShadeTable::heading() const {
  return fmt::format("{:<{}}  {:<{}}  ", "label", label_width_, "key", key_width_) +
         (is_gabriel_ ? fmt::format(candidate_columns, "loops", "2-cycles", "glued", "arrows")
                      : fmt::format(shade_columns, "kind", "nullity", "arrows", "double",
                                    "triangles", "|Aut|", "connected", "self-opposite"));
}

void ShadeTable::append_row(std::string& text, const Entry& entry) const {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "{:<{}}  {:<{}}  ", entry.label() ? entry.name() : "-", label_width_,
                 entry.key(), key_width_);
  const Traits& traits = entry.traits;
  if (const auto& candidate = entry.candidate) {
    fmt::format_to(out, candidate_columns, loops(candidate->quiver), two_cycles(candidate->quiver),
                   yes_or_no(candidate->pieces.has_value()),
                   traits.arrows + loops(candidate->quiver) + 2 * two_cycles(candidate->quiver));
  } else {
    fmt::format_to(out, shade_columns, traits.is_essential ? "essential" : shade_kind(entry),
                   traits.nullity, traits.arrows, traits.double_arrows, traits.triangles,
                   entry.automorphisms, yes_or_no(traits.is_connected),
                   yes_or_no(traits.is_self_opposite));
  }
}

}  // namespace shadecat
