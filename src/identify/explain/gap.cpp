// The records are plain GAP, so the file can be read without QPA. It holds none of the user's text.

#include "identify/explain/explanation.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

std::string rows_of(const TextGrid& grid) {
  return bracketed(mapped(grid, [](const auto& row) { return "\n    " + bracketed(row); }), ",");
}

std::string arrows_of(const Triangulation& quiver) {
  std::vector<std::string> arrows(quiver.f.size());
  for (int index = 0; index < std::ssize(arrows); ++index) {
    const auto [source, target] = quiver.arrow(index);
    arrows[index] = fmt::format(R"([{},{},"a{}"])", source + 1, target + 1, index + 1);
  }
  return bracketed(arrows);
}

std::string permutation(const Orbits& orbits) {
  std::string cycles;
  for (const std::vector<int>& orbit : orbits) {
    if (orbit.size() > 1) cycles += fmt::format("({})", joined(from_one(orbit), ","));
  }
  return cycles.empty() ? "()" : cycles;
}

std::string record_of(const Triangulation& quiver) {
  std::vector<std::string> orbits;
  std::vector<std::string> weights;
  for (const std::vector<int>& orbit : quiver.g_orbits()) {
    orbits.push_back(bracketed(from_one(orbit)));
    weights.push_back(fmt::format("m{}", orbits.size()));
  }
  return fmt::format(
      "\nrec(\n  n := {},\n  arrows := {},\n  f := {},\n  g := {},\n  orbits := {},\n"
      "  cartan := {{{}}} -> {})",
      quiver.size(), arrows_of(quiver), permutation(quiver.f_orbits()),
      permutation(quiver.g_orbits()), bracketed(orbits), joined(weights),
      rows_of(cartan_in_weights(quiver)));
}

}  // namespace

std::string explanation_gap(const Explanation& explanation) {
  const NamedQuiver& given = explanation.quiver;
  std::vector<std::string> records;
  std::string constructions;
  for (const Triangulation& quiver : explanation.triangulations) {
    records.push_back(record_of(quiver));
    constructions += fmt::format("  triangulations[{}].quiver := Quiver({}, {});;\n",
                                 records.size(), quiver.size(), arrows_of(quiver));
  }
  std::string text = fmt::format(
      "# {}{}: {}\n# {}\n# {}\nA := {};;\n"
      "# f and g permute the places in arrows; cartan is a function of one weight for each orbit "
      "of g.\ntriangulations := {};;\n",
      given.label ? *given.label + ", " : "", given.key.value_or("No key"), quiver_kind(given),
      finiteness_summary(explanation), triangulations_summary(explanation),
      rows_of(grid_of(given.matrix)), bracketed(records, ","));
  if (records.empty()) return text;
  return text + fmt::format(R"(if not IsBound(Quiver) then LoadPackage("qpa", false);; fi;
if IsBound(Quiver) then
{}else
  Print("#I  QPA is not installed, so the records have no field quiver.\n");
fi;
)",
                            constructions);
}

}  // namespace shadecat
