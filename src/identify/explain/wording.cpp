
#include "identify/explain/explanation.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using Style = Phrase::Style;

std::string infinite_summary(const InfiniteProof& proof) {
  const std::string digits = proof.arrows.get_str();
  const std::string arrows =
      fmt::format("{} arrows from {} to {}", digits.size() > 20 ? "more than 2" : digits,
                  proof.ends.source + 1, proof.ends.target + 1);
  if (proof.vertices.empty()) {
    return fmt::format("Mutation-infinite: it has {}, in a component of at least 3 vertices.",
                       arrows);
  }
  return fmt::format("Mutation-infinite: mutating at {}{} gives {}.", index_list(proof.vertices),
                     proof.vertices.size() > 1 ? " in turn" : "", arrows);
}

// Why a component is finite.
std::string ground(const ExplainedComponent& component) {
  if (component.surface) return "it has a block decomposition";
  if (component.type) return "it lies in the exceptional class " + *component.type;
  return "it has only 2 vertices";
}

std::string component_summary(const ExplainedComponent& component) {
  if (!component.is_mutation_finite) return "mutation-infinite";
  if (!component.surface) return "mutation-finite, as " + ground(component);
  if (component.vertices.size() == 1)
    return "an isolated vertex, of type " + component.type.value();
  return fmt::format("{}from {}", component.type ? "of type " + *component.type + ", " : "",
                     *component.surface);
}

std::string blocks_summary(const Explanation& explanation) {
  if (!explanation.blocks) return "It has no block decomposition.";
  if (explanation.blocks->empty()) return "It has no arrows, and so is the sum of no blocks.";
  return fmt::format("It decomposes into {}; opposite arrows cancel.",
                     counted(std::ssize(*explanation.blocks), "block"));
}

// A shade has an entry even if it is not stored. Any other quiver leads on in its own numbering.
std::string target_of(const NamedQuiver& quiver) {
  if (quiver.is_shade && quiver.key && quiver.matrix.size() <= max_catalogue_size) {
    return *quiver.key;
  }
  std::string rows;
  for (const auto& row : grid_of(quiver.matrix)) rows += fmt::format("{}\n", joined(row, " "));
  return rows;
}

Phrase arrows_phrase(const BigMatrix& a) {
  std::vector<std::string> arrows;
  for (int i = 0; i < a.size(); ++i) {
    for (int j = 0; j < a.size(); ++j) {
      if (a(i, j) <= 0) continue;
      arrows.push_back(fmt::format("${}${}", arrow_text({i, j}),
                                   a(i, j) > 1 ? " (" + a(i, j).get_str() + ')' : ""));
    }
  }
  return {arrows.empty() ? "none" : joined(arrows), Style::aside};
}

Section names_section(const Explanation& explanation) {
  const NamedQuiver& quiver = explanation.quiver;
  Passage passage;
  if (explanation.gabriel) passage.say(gabriel_summary(*explanation.gabriel) + " Its shadow:");
  if (quiver.label) passage.list("Label", {{*quiver.label}});
  passage.list("Key", {quiver.key ? Phrase{*quiver.key, Style::verbatim}
                                  : Phrase{"none: a key spells only entries in $-2..2$"}});
  passage.list("Kind", {{std::string(quiver_kind(quiver))}});
  std::vector<Phrase> names;
  for (const std::string& name : explanation.vertex_names) {
    names.push_back({fmt::format("{} = {}", names.size() + 1, name), Style::verbatim});
  }
  if (!names.empty()) passage.list("Vertices", names);
  for (const std::string& note : explanation.notes) passage.list("Note", {{note, Style::verbatim}});
  passage.statements.emplace_back(NamedMatrix{"A", grid_of(quiver.matrix)});
  passage.figures = {{with_names(picture_of(quiver.matrix), explanation.vertex_names), ""}};
  return {"names", "", {passage}};
}

Section mutation_section(const Explanation& explanation, Medium medium) {
  Passage verdict;
  verdict.say(finiteness_summary(explanation));
  if (const auto& size = explanation.class_size) {
    verdict.say("Its mutation class has " + counted(*size, "quiver") + ", up to relabelling.");
  } else if (const auto& limit = explanation.class_exceeds) {
    verdict.say("Its mutation class was not counted: it has more than " +
                counted(*limit, "quiver") + ".");
  }
  for (const ExplainedComponent& component : explanation.components) {
    if (explanation.components.size() > 1) {
      verdict.list("Component",
                   {{index_list(component.vertices) + ": " + component_summary(component)}});
    } else if (component.surface) {
      verdict.say("It comes from " + *component.surface + ".");
    }
  }
  Passage results;
  Table table{{"Mutation at", "key", "label", "kind"}};
  if (medium == Medium::page) table.headings.emplace_back("arrows, in this numbering");
  for (const NamedQuiver& result : explanation.mutations) {
    const std::string vertex = std::to_string(table.rows.size() + 1);
    table.rows.push_back({{vertex},
                          {result.key.value_or("an entry is above 2"),
                           result.key ? Style::verbatim : Style::words,
                           {},
                           target_of(result)},
                          {result.label.value_or("-")},
                          {std::string(quiver_kind(result))}});
    if (medium == Medium::page) table.rows.back().push_back(arrows_phrase(result.matrix));
    if (medium == Medium::print) {
      results.figures.push_back({picture_of(result.matrix), "Mutated at " + vertex});
    }
  }
  results.statements.emplace_back(std::move(table));
  return {"mutation", "Mutation", {verdict, results}};
}

Section blocks_section(const Explanation& explanation) {
  Passage passage;
  passage.say(blocks_summary(explanation));
  if (!explanation.blocks || explanation.blocks->empty()) return {"blocks", "Blocks", {passage}};
  Table table{{"Block", "outlets", "others", "arrows"}};
  for (const Block& block : *explanation.blocks) {
    const auto others = block.vertices.begin() + shape_of(block.type).outlets;
    const std::string arrows = '$' + joined(mapped(block.arrows(), arrow_text), "$, $") + '$';
    table.rows.push_back({{std::string(block.name()), Style::words, std::ssize(table.rows)},
                          {index_list({block.vertices.begin(), others})},
                          {index_list({others, block.vertices.end()})},
                          {arrows}});
  }
  passage.statements.emplace_back(std::move(table));
  passage.figures = {{picture_of(explanation.quiver.matrix.size(), *explanation.blocks),
                      "The blocks; arrows that cancel are dashed"}};
  return {"blocks", "Blocks", {passage}};
}

Passage triangulation_passage(const Triangulation& quiver, std::string heading) {
  const auto cycle = [](const std::vector<int>& indices) {
    return fmt::format("({})", joined(from_one(indices), " "));
  };
  ArrowMatrix r(quiver.size());
  std::vector<Phrase> arrows;
  for (int index = 0; index < 2 * quiver.size(); ++index) {
    ++r(quiver.arrow(index).source, quiver.arrow(index).target);
    arrows.push_back({fmt::format("${}: {}$", index + 1, arrow_text(quiver.arrow(index)))});
  }
  std::vector<Phrase> cycles;
  for (const std::vector<int>& orbit : quiver.f_orbits()) {
    cycles.push_back({'$' + cycle(orbit) + '$', Style::words, std::ssize(cycles)});
  }
  std::vector<Phrase> orbits;
  for (const std::vector<int>& orbit : quiver.g_orbits()) {
    orbits.push_back({fmt::format("$m{}: {}$", orbits.size() + 1, cycle(orbit))});
  }
  Passage passage{.heading = {{std::move(heading)}}};
  passage.list("Its arrows", arrows);
  passage.list("Not in A", {{hidden_arrows_text(r)}});
  passage.list("Cycles of f", cycles);
  passage.list("Orbits of g", orbits);
  passage.statements.emplace_back(NamedMatrix{"C", cartan_in_weights(quiver)});
  if (quiver.size() <= max_key_size) {
    passage.figures = {
        {picture_of(quiver), "The triangulation quiver, coloured by the cycles of f"}};
  }
  return passage;
}

Section triangulations_section(const Explanation& explanation) {
  Section section{"triangulations", "Triangulation quivers", {{}}};
  section.passages[0].say(triangulations_summary(explanation));
  for (const Triangulation& quiver : explanation.triangulations) {
    section.passages.push_back(triangulation_passage(
        quiver, fmt::format("Triangulation quiver {}", section.passages.size())));
  }
  section.passages.emplace_back().say(
      "Mutations, blocks and triangulation quivers prove nothing about algebras: a shadow without "
      "a triangulation quiver, or one that is mutation-infinite, may still be the shadow of an "
      "algebra.",
      Style::aside);
  return section;
}

}  // namespace

Prose gabriel_prose(const Explanation& explanation, Medium medium) {
  Prose prose = lifts_sections(explanation.lifts, explanation.separation,
                               medium == Medium::page ? most_struck_on_a_page : SIZE_MAX);
  prose.insert(prose.begin(), separated_section(explanation.quiver.matrix, explanation.separation));
  if (explanation.gabriel) prose.insert(prose.begin(), gabriel_section(*explanation.gabriel));
  return prose;
}

Prose structure_prose(const Explanation& explanation, Medium medium) {
  return {mutation_section(explanation, medium), blocks_section(explanation),
          triangulations_section(explanation)};
}

Section weights_section(const std::optional<CartanWeights>& found) {
  Section section{"weights", "Weights for the Cartan matrix", {{}}};
  section.passages[0].say(
      found
          ? "A triangulation quiver with this signed adjacency matrix gives C."
          : "No triangulation quiver with this signed adjacency matrix gives C, for any weights.");
  if (found) {
    section.passages.push_back(
        triangulation_passage(found->quiver, "$m = " + vector_text(found->weights) + '$'));
  }
  return section;
}

Prose explanation_prose(const Explanation& explanation, Medium medium) {
  Prose prose = gabriel_prose(explanation, medium);
  prose.insert(prose.begin(), names_section(explanation));
  for (Section& section : structure_prose(explanation, medium)) prose.push_back(std::move(section));
  return prose;
}

std::string_view quiver_kind(const NamedQuiver& quiver) {
  if (quiver.is_shadow) return quiver.is_essential ? "essential shadow" : "shadow";
  return quiver.is_shade ? "shade" : "not a shade";
}

std::string finiteness_summary(const Explanation& explanation) {
  if (explanation.infinite) return infinite_summary(*explanation.infinite);
  if (explanation.components.size() > 1) {
    return fmt::format("Mutation-finite, as each of its {} components is.",
                       explanation.components.size());
  }
  const ExplainedComponent& whole = explanation.components.front();
  const std::string type = whole.type && whole.surface ? ", of type " + *whole.type : "";
  return fmt::format("Mutation-finite{}: {}.", type, ground(whole));
}

std::string triangulations_summary(const Explanation& explanation) {
  const auto count = std::ssize(explanation.triangulations);
  if (count == 0) return "No triangulation quiver has this signed adjacency matrix.";
  return fmt::format("Up to isomorphism, {} {} this signed adjacency matrix.",
                     counted(count, "triangulation quiver"), count == 1 ? "has" : "have");
}

}  // namespace shadecat
