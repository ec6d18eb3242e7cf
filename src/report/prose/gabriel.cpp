#include "report/prose/gabriel.hpp"

#include <algorithm>

#include "math/big_matrix.hpp"
#include "structure/gabriel/key.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

using Style = Phrase::Style;

constexpr const char* growth_rule =
    "Growth is an $x > 0$ with $A·x = 0$ and $R·x > x$, where $R$ counts the arrows and "
    "$A = R - Rᵀ$.";
constexpr const char* no_growth_rule =
    "It is refuted by $y ≥ 0$ and $z$ with $w = (R - I)ᵀ·y + Aᵀ·z ≤ 0$, where $y$ and $w$ are not "
    "both zero: then $w·x = y·(R·x - x)$ is impossible.";
constexpr const char* wild_tree_rule =
    "Such a tree is neither Dynkin nor Euclidean, and each of its vertices bears the vertex of the "
    "quiver that it lies over. No two edges out of a vertex, or into one, lie over the same arrow, "
    "and no arrow of the quiver closes a directed path of the tree with two or more edges.";

bool is_drawn(const BigMatrix& r) { return r.size() <= max_key_size; }

Phrase equation(std::string_view name, const BigVector& values) {
  return {fmt::format("${} = {}$", name, vector_text(values))};
}

// "1, 3, 2′"
std::string separated_vertices(const std::vector<int>& sources, const std::vector<int>& targets) {
  std::string text = index_list(sources);
  for (const int j : targets) text += fmt::format("{}{}′", text.empty() ? "" : ", ", j + 1);
  return '$' + text + '$';
}

Passage components_passage(const std::vector<TameComponent>& components) {
  Passage passage;
  passage.say(
      "It is separated-tame. Its separated quiver has an edge from $i$ to $j′$ for each arrow "
      "$i -> j$, and each component of that is a Dynkin or Euclidean diagram.");
  Table table{{"Diagram", "vertices"}};
  TameComponent lone;
  for (const TameComponent& part : components) {
    if (part.sources.empty() || part.targets.empty()) {
      lone.sources.insert(lone.sources.end(), part.sources.begin(), part.sources.end());
      lone.targets.insert(lone.targets.end(), part.targets.begin(), part.targets.end());
    } else {
      table.rows.push_back(
          {{diagram_name(part)}, {separated_vertices(part.sources, part.targets)}});
    }
  }
  if (!lone.sources.empty() || !lone.targets.empty()) {
    table.rows.push_back(
        {{diagram_name(lone)}, {"each of " + separated_vertices(lone.sources, lone.targets)}});
  }
  passage.statements.emplace_back(std::move(table));
  return passage;
}

Passage separation_passage(const BigMatrix& r, const Separation& separation) {
  if (!separation.wild_part) return components_passage(separation.components);
  const WildPart& part = *separation.wild_part;
  std::vector<int> sources;
  std::vector<int> targets;
  mpz_class form;
  for (int i = 0; i < r.size(); ++i) {
    if (part.u[i] > 0) sources.push_back(i);
    if (part.v[i] > 0) targets.push_back(i);
    form += part.u[i] * part.u[i] + part.v[i] * part.v[i];
    for (int j = 0; j < r.size(); ++j) {
      if (r(i, j) > 0) form -= r(i, j) * part.u[i] * part.v[j];
    }
  }
  Passage passage;
  passage.say(fmt::format(
      "It is not separated-tame, so every algebra whose Gabriel quiver contains it is wild. Its "
      "separated quiver has an edge from $i$ to $j′$ for each arrow $i -> j$. The part on {} is "
      "wild, and no vertex can be left out of it. With $R$ counting the arrows, the numbers $u$ on "
      "the vertices $i$ and $v$ on the vertices $j′$ give $Σu² + Σv² - uᵀ·R·v = {} < 0$.",
      separated_vertices(sources, targets), form.get_str()));
  passage.list("Wild part", {equation("u", {part.u.begin(), part.u.end()}),
                             equation("v", {part.v.begin(), part.v.end()})});
  if (is_drawn(r)) {
    passage.figures.push_back({with_wild_part(picture_of(r), part), "The arrows of the wild part"});
  }
  passage.figures.push_back({picture_of(r, part), "The wild part, with its numbers"});
  return passage;
}

std::vector<Phrase> piece_phrases(const std::vector<Piece>& pieces) {
  std::vector<Phrase> phrases;
  phrases.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    phrases.push_back(
        {fmt::format("{} $({})$", piece.name(), joined(from_one(piece.vertices), " ")),
         Style::words, std::ssize(phrases)});
  }
  return phrases;
}

// The certificates of a connected, separated-tame quiver.
Passage proof_passage(const JudgedQuiver& quiver) {
  const Judgement& judgement = quiver.judgement;
  const BigMatrix& r = quiver.arrow_matrix;
  Passage passage;
  passage.list("Not in A", {{hidden_arrows_text(judgement.quiver)}});
  if (const auto& x = judgement.growth) {
    passage.list("Growth", {equation("x", *x), equation("R·x", multiply(r, *x))});
  }
  if (const auto& refutation = judgement.no_growth) {
    const auto& [y, z] = *refutation;
    BigVector w(r.size());
    for (int j = 0; j < r.size(); ++j) {
      w[j] = -y[j];
      for (int i = 0; i < r.size(); ++i) w[j] += r(i, j) * (y[i] + z[i]) - r(j, i) * z[i];
    }
    passage.list("No growth", {equation("y", y), equation("z", z), equation("w", w)});
  }
  if (const auto& pieces = judgement.pieces) {
    passage.list("Glued from", piece_phrases(*pieces));
    if (is_drawn(r)) passage.figures.push_back({picture_of(r.size(), *pieces), "Its pieces"});
  } else if (is_drawn(r)) {
    passage.figures.push_back({picture_of(r), "The quiver"});
  }
  if (const auto& tree = judgement.wild_tree) {
    Picture picture = picture_of(judgement.quiver, *tree);
    const bool is_lettered =
        std::ranges::any_of(picture.arrows, [](const auto& arrow) { return !arrow.label.empty(); });
    passage.list("Wild tree",
                 {{fmt::format("with {} vertices{}", tree->over.size(),
                               is_lettered ? "; a and b tell parallel arrows apart" : "")}});
    passage.figures.push_back({std::move(picture), "A wild tree in it"});
  }
  return passage;
}

Passage lift_passage(const JudgedQuiver& lift, std::size_t number) {
  const Judgement& judgement = lift.judgement;
  Passage passage = proof_passage(lift);
  if (!judgement.key) {
    passage.heading = {{fmt::format("Lift {}", number)},
                       {judgement.wild_tree ? "wild tree" : "no growth", Style::bad}};
    return passage;
  }
  if (lift.label) passage.heading.push_back({*lift.label, Style::words, {}, *judgement.key});
  passage.heading.push_back(
      {*judgement.key, Style::verbatim, {}, lift.label ? "" : *judgement.key});
  passage.heading.push_back({judgement.pieces ? "glued" : "not glued", Style::good});
  return passage;
}

std::string why_no_lifts(const Lifts& lifts, const Separation& separation) {
  if (lifts.are_too_many) {
    return "Its lifts, which add loops and 2-cycles to it, are too many to list. The command "
           "identify judges any one of them.";
  }
  return fmt::format("No algebra of generalized quaternion type has this shadow, as {}.",
                     separation.wild_part ? "it is not separated-tame"
                                          : "no loops and 2-cycles make it a connected, "
                                            "separated-tame quiver with growth");
}

}  // namespace

std::string gabriel_summary(const JudgedQuiver& quiver) {
  const Judgement& judgement = quiver.judgement;
  if (!judgement.is_candidate) {
    return fmt::format("No algebra of generalized quaternion type has this Gabriel quiver: {}.",
                       judgement.failure());
  }
  const auto& name = quiver.label ? quiver.label : judgement.key;
  return fmt::format("This is {}a candidate for a Gabriel quiver.", name ? *name + ", " : "");
}

Section separated_section(const BigMatrix& a, const Separation& separation) {
  return {"separated", "The separated quiver of A", {separation_passage(a, separation)}};
}

Section gabriel_section(const JudgedQuiver& quiver, bool stands_alone) {
  const Judgement& judgement = quiver.judgement;
  const bool is_bare = loops(judgement.quiver) + two_cycles(judgement.quiver) == 0;
  Section section{"gabriel", "As a Gabriel quiver", {{}}};
  std::vector<Passage>& passages = section.passages;
  if (judgement.is_candidate) {
    passages[0].say(fmt::format(
        "It is a {}candidate: it is connected and separated-tame, and has growth and no wild tree. "
        "{}",
        judgement.pieces ? "glued " : "", growth_rule));
  } else {
    passages[0].say(
        fmt::format("Taken as it stands, {}, it is no candidate: {}.",
                    is_bare ? "with no loop or 2-cycle added" : "with its loops and 2-cycles",
                    judgement.failure()));
    if (judgement.no_growth) passages[0].say(fmt::format("{} {}", growth_rule, no_growth_rule));
    if (judgement.wild_tree) passages[0].say(wild_tree_rule);
  }
  if (judgement.growth || judgement.no_growth) passages.push_back(proof_passage(quiver));
  const bool rests_on_separation = judgement.is_candidate || judgement.separation.wild_part;
  if (rests_on_separation && (stands_alone || !is_bare)) {
    passages.push_back(separation_passage(quiver.arrow_matrix, judgement.separation));
  }
  if (judgement.is_candidate) passages.emplace_back().say(candidate_caveat, Style::aside);
  return section;
}

Prose lifts_sections(const Lifts& lifts, const Separation& separation, std::size_t most_struck) {
  Section kept{"lifts", "Candidates with this shadow", {{}}};
  Section struck{"struck", "The lifts that are struck", {{}}, true};
  if (lifts.classes.empty()) {
    kept.passages[0].say(why_no_lifts(lifts, separation));
    return {kept};
  }
  std::int64_t without_growth = 0;
  std::int64_t with_tree = 0;
  for (const JudgedQuiver& lift : lifts.classes) {
    without_growth += lift.judgement.no_growth ? 1 : 0;
    with_tree += lift.judgement.wild_tree ? 1 : 0;
    if (!lift.judgement.is_candidate && struck.passages.size() > most_struck) continue;
    (lift.judgement.is_candidate ? kept : struck)
        .passages.push_back(lift_passage(lift, &lift - lifts.classes.data() + 1));
  }
  const auto candidates = std::ssize(kept.passages) - 1;
  kept.passages[0].say(fmt::format(
      "A lift adds loops and 2-cycles to the shadow, and is connected and separated-tame. A "
      "candidate is a lift with growth and no wild tree. Up to relabelling and reversal, this "
      "shadow has {} and {}.",
      counted(std::ssize(lifts.classes), "lift"),
      candidates > 0 ? counted(candidates, "candidate")
                     : "no candidate, so no algebra of generalized quaternion type has it"));
  kept.passages[0].say(growth_rule);
  if (candidates > 0) kept.passages.emplace_back().say(candidate_caveat, Style::aside);
  if (without_growth + with_tree == 0) return {kept};
  Passage& opening = struck.passages[0];
  if (without_growth > 0) {
    opening.say(
        fmt::format("Growth fails for {}. {}", counted(without_growth, "lift"), no_growth_rule));
  }
  if (with_tree > 0) {
    opening.say(
        fmt::format("A wild tree strikes {}. {}", counted(with_tree, "lift"), wild_tree_rule));
  }
  if (std::cmp_greater(without_growth + with_tree, most_struck)) {
    opening.say(
        fmt::format("Only the first {} are shown; shadecat explain gives all.", most_struck));
  }
  return {kept, struck};
}

}  // namespace shadecat
