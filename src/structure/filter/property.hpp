// The flags and counts by which entries are filtered, each declared once. The options of both
// programs, the web form, the columns of rows and tallies, the SQL, the end of the record and the
// pruning of searches all follow from this table. docs/architecture.md says how to add one.
#pragma once

#include <array>
#include <stdexcept>

#include "math/separated.hpp"
#include "structure/entry.hpp"
#include "structure/gabriel/key.hpp"

namespace shadecat {

struct Property {
  // What must be worked out to know it, the cheapest first. The first three give a member of
  // Traits, which is stored in every row; only mutation-finite shades store anything of the fourth,
  // and only candidates have the last.
  enum class Basis { quiver, nullspace, symmetry, recognition, lift };
  // What adding an arrow to a quiver can do to the value.
  enum class Trend { any, never_falls, never_rises };
  struct Access {
    int (*get)(const Entry& entry) = nullptr;  // a flag is 0 or 1
    void (*set)(Traits& traits, int value) = nullptr;
  };

  std::string_view option;  // on the command line, without the dashes
  std::string_view column;  // in the record and in SQL
  std::string_view meaning;
  bool is_flag = false;
  Access access;
  Basis basis = Basis::quiver;
  Trend trend = Trend::any;
  int format = 1;  // the first catalogue format that stores it
  // For a flag of the quiver that never rises: the same verdict, so cheaply that searches ask it at
  // each arrow that they add. They then take the flag to leave few quivers.
  bool (*quick_test)(const Matrix& a) = nullptr;

  constexpr bool is_trait() const { return basis < Basis::recognition; }
  constexpr int value_of(const Entry& entry) const { return access.get(entry); }
};

namespace property_table {

using enum Property::Basis;
using enum Property::Trend;

constexpr bool flag = true;
constexpr bool count = false;

template <auto Member>
constexpr Property::Access trait{[](const Entry& entry) -> int { return entry.traits.*Member; },
                                 [](Traits& traits, int value) { traits.*Member = value; }};

// The order is that of the options in a subset's stored filters, and of the digest's fields.
inline constexpr auto properties = std::to_array<Property>({
    {"shadow", "is_shadow", "shadows", flag, trait<&Traits::is_shadow>, nullspace},
    {"essential", "is_essential", "essential shadows", flag, trait<&Traits::is_essential>,
     nullspace},
    {"connected", "is_connected", "connected quivers", flag, trait<&Traits::is_connected>},
    {"self-opposite", "is_self_opposite", "quivers isomorphic to their opposite", flag,
     trait<&Traits::is_self_opposite>, symmetry},
    {"ps4", "ps4", "shades with PS4", flag, trait<&Traits::ps4>},
    {"ps5", "ps5", "shades with PS5", flag, trait<&Traits::ps5>},
    {"mutation-finite", "is_mutation_finite", "mutation-finite quivers", flag,
     Property::Access{[](const Entry& e) -> int { return e.recognition.is_mutation_finite; }},
     recognition, any, 2},
    {"block-decomposable", "is_block_decomposable", "quivers with a block decomposition", flag,
     Property::Access{[](const Entry& e) -> int { return e.recognition.is_block_decomposable(); }},
     recognition, any, 2},
    {"triangulation", "triangulations", "shadows of triangulation quivers", flag,
     Property::Access{[](const Entry& e) -> int { return e.recognition.triangulations > 0; }},
     recognition, any, 2},
    {"separated-tame", "is_separated_tame", "quivers whose separated quiver is tame", flag,
     trait<&Traits::is_separated_tame>, quiver, never_rises, 3, is_separated_tame},
    {"glued", "is_glued", "glued candidates", flag,
     Property::Access{[](const Entry& e) -> int { return e.candidate.value().pieces.has_value(); }},
     lift, any, 3},
    {"nullity", "nullity", "dimension of the nullspace", count, trait<&Traits::nullity>, nullspace},
    {"arrows", "arrows", "number of arrows, with multiplicity", count, trait<&Traits::arrows>,
     quiver, never_falls},
    {"double-arrows", "double_arrows", "number of double arrows", count,
     trait<&Traits::double_arrows>, quiver, never_falls},
    {"triangles", "triangles", "number of oriented triangles", count, trait<&Traits::triangles>,
     quiver, never_falls},
    {"max-degree", "max_degree", "largest in- or out-degree", count, trait<&Traits::max_degree>,
     quiver, never_falls},
    {"loops", "loops", "number of a candidate's loops", count,
     Property::Access{[](const Entry& e) { return loops(e.candidate.value().quiver); }}, lift, any,
     3},
    {"two-cycles", "two_cycles", "number of a candidate's 2-cycles", count,
     Property::Access{[](const Entry& e) { return two_cycles(e.candidate.value().quiver); }}, lift,
     any, 3},
});

}  // namespace property_table

using property_table::properties;

// A wrong name is an error at compile time, where the result is a constant.
constexpr const Property& property_named(std::string_view option) {
  for (const Property& property : properties) {
    if (property.option == option) return property;
  }
  throw std::logic_error("there is no such property");
}

// For a property whose basis is the quiver, and any matrix of catalogue size.
inline int quiver_trait(const Property& property, const Matrix& a) {
  if (property.quick_test != nullptr) return static_cast<int>(property.quick_test(a));
  Entry entry;
  entry.traits = quiver_traits(a);
  return property.value_of(entry);
}

constexpr std::size_t index_of(const Property& property) { return &property - properties.data(); }

// Those that the rest of the code has to single out.
inline constexpr const Property& shadow_flag = property_named("shadow");
inline constexpr const Property& essential_flag = property_named("essential");
inline constexpr const Property& self_opposite_flag = property_named("self-opposite");
inline constexpr const Property& ps4_flag = property_named("ps4");
inline constexpr const Property& ps5_flag = property_named("ps5");
inline constexpr const Property& mutation_finite_flag = property_named("mutation-finite");
inline constexpr const Property& block_decomposable_flag = property_named("block-decomposable");
inline constexpr const Property& triangulation_flag = property_named("triangulation");
inline constexpr const Property& nullity_range = property_named("nullity");
inline constexpr const Property& arrows_range = property_named("arrows");
inline constexpr const Property& double_arrows_range = property_named("double-arrows");
inline constexpr const Property& triangles_range = property_named("triangles");
inline constexpr const Property& max_degree_range = property_named("max-degree");

}  // namespace shadecat
