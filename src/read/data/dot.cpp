#include "read/data/dot.hpp"

#include <cgraph.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <utility>

#include "read/core/arrow_fields.hpp"
#include "read/core/quiver_builder.hpp"
#include "read/core/remarks.hpp"
#include "read/data/dot_limits.hpp"
#include "read/refusal.hpp"
#include "support/text.hpp"

namespace shadecat::reading {
namespace {

// cgraph keeps its parser and its messages in global variables.
std::mutex graphviz_mutex;

// Where the line starts that opens the graph, or nowhere.
std::size_t graph_start(std::string_view text) {
  if (!contains(lower_case(text), "graph")) return nowhere;
  for (const Line& line : uncommented_lines(text)) {
    std::string_view rest = text.substr(line.text.data() - text.data());
    rest = rest.substr(0, line.text.size() + 200);  // the brace may stand in a later line

    const auto take_word = [&] {
      const std::string_view word = leading_name(rest);
      rest = trimmed(rest.substr(word.size()));
      return lower_case(word);
    };
    std::string word = take_word();
    if (word == "strict") word = take_word();
    if (word != "digraph" && word != "graph") continue;
    if (rest.starts_with('"')) rest = rest.substr(std::min(rest.find('"', 1), rest.size() - 1) + 1);
    take_word();
    // Macaulay2 writes digraph {{1, 2}, …}.
    if (rest.starts_with('{') && !(rest.starts_with("{{") && !contains(text, "->")))
      return line.text.data() - text.data();
  }
  return nowhere;
}

using GraphPointer = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

// The messages read "Error: syntax error in line 3 near 'x'".
[[noreturn]] void refuse_as_graphviz(const std::string& messages) {
  const std::size_t at = messages.find("line ");
  const auto line = at == nowhere
                        ? std::nullopt
                        : parse_natural(leading_name(std::string_view(messages).substr(at + 5)));
  const std::size_t near = messages.find("near '");
  const std::string word =
      near == nowhere ? "" : messages.substr(near + 6, messages.find("'\n", near) - near - 6);
  refuse(static_cast<int>(std::clamp<std::int64_t>(line.value_or(1), 1, max_input_bytes)),
         "Graphviz finds a fault{}; put a name with other signs than letters in quotes",
         word.empty() ? "" : " near " + quoted_excerpt(word));
}

// Messages are fetched afterwards, since cgraph corrupts memory if it hands a callback a long one.
// Its only warning of consequence, that "1a" is two vertices, checked_dot has ruled out.
GraphPointer parse(const std::string& text) {
  agseterr(AGMAX);
  agreseterrors();
  GraphPointer graph(agmemread(text.c_str()), agclose);
  if (graph && agerrors() == 0) return graph;
  const std::unique_ptr<char, void (*)(void*)> message(aglasterr(), std::free);
  refuse_as_graphviz(message ? message.get() : "");
}

std::string attribute(void* object, std::string name) {
  const char* value = agget(object, name.data());
  return value == nullptr ? "" : value;
}

bool is_invisible(void* object) { return contains(attribute(object, "style"), "invis"); }

// Without markup and the indices in braces.
std::string label_stem(std::string label) {
  std::erase(label, '$');
  for (const auto& [start, end] : {std::pair("_{", '}'), {"^{", '}'}, {"<", '>'}}) {
    for (std::size_t at = 0, to = 0;
         (at = label.find(start, at)) != nowhere && (to = label.find(end, at)) != nowhere;)
      label.erase(at, to + 1 - at);
  }
  return label;
}

// A spacer or a caption: it has no ink, or no outline where the vertices with arrows have one.
bool may_be_no_vertex(Agraph_t* graph, Agnode_t* node) {
  const auto is_bare = [](Agnode_t* one) {
    return is_listed(attribute(one, "shape"), "none plain plaintext") ||
           is_white(attribute(one, "color")) || attribute(one, "peripheries") == "0" ||
           spells_number(attribute(one, "penwidth"), 0) ||
           spells_number(attribute(one, "width"), 0);
  };
  if (agdegree(graph, node, 1, 1) > 0 || !is_bare(node)) return false;
  if (is_white(attribute(node, "fontcolor"))) return true;
  for (Agnode_t* other = agfstnode(graph); other != nullptr; other = agnxtnode(graph, other)) {
    if (agdegree(graph, other, 1, 1) > 0 && is_bare(other)) return false;
  }
  return agnedges(graph) > 0;
}

class EdgeReader {
 public:
  EdgeReader(Agedge_t* edge, std::string_view text, const std::set<std::string>& labels)
      : edge_(edge), text_(text), labels_(labels) {}

  int line_of(const char* name) const {
    // cgraph keeps no lines, so this is the first on which the attribute has this value.
    const std::string value = attribute(edge_, name);
    for (const Line& line : lines_of(text_)) {
      const std::size_t at = line.text.find(name);
      if (at != nowhere && contains(line.text.substr(at), value)) return line.number;
    }
    return 1;
  }

  mpz_class count() const {
    const auto refuse_if = [&](const char* name, auto is_ambiguous) {
      const std::string value = attribute(edge_, name);
      if (value.empty() || !is_ambiguous(value)) return;
      refuse(line_of(name), "{} is ambiguous on an arrow; write each arrow out, without it",
             quoted_excerpt(fmt::format("{}={}", name, value)));
    };
    refuse_if("dir", [](const std::string& v) { return v != "forward"; });
    refuse_if("arrowhead", [](const std::string& v) {
      return !is_listed(v, "normal onormal lnormal rnormal vee lvee rvee open empty halfopen");
    });
    refuse_if("color", [](const std::string& v) { return contains(v, ":") || is_white(v); });
    refuse_if("penwidth", [](const std::string& v) { return spells_number(v, 0); });
    std::optional<mpz_class> count;
    for (const char* name :
         {"multiplicity", "mult", "count", "label", "xlabel", "headlabel", "taillabel"}) {
      const std::string value = attribute(edge_, name);
      if (value.empty()) continue;
      try {
        const Cell stated{value, 1};
        const auto more =
            role_of(name) == Role::multiplicity ? multiplicity(stated) : valued_label(stated);
        if (more && count.value_or(*more) == *more) {
          count = more;
          continue;
        }
      } catch (const Refusal& refusal) {
        refuse(line_of(name), "{}", refusal.cause);
      }
      refuse_if(name, [&](const std::string& v) {
        return may_count_arrows(label_stem(v), labels_) && !agrees(v, count);
      });
    }
    refuse_if("weight", [&](const std::string& v) {
      return !spells_number(v, 1) && !spells_number(v, 0) && !agrees(v, count);
    });
    return count.value_or(1);
  }

 private:
  static bool agrees(const std::string& text, const std::optional<mpz_class>& count) {
    return count && count->get_str() == text;
  }

  Agedge_t* edge_;
  std::string_view text_;
  const std::set<std::string>& labels_;
};

MatrixInput read_quiver(Agraph_t* graph, std::string_view text, int line, Dashed dashed) {
  if (agisdirected(graph) == 0) refuse(line, "a graph has no arrows; write 'digraph' and '->'");
  std::vector<Agnode_t*> nodes;
  std::vector<Agedge_t*> edges;
  std::set<std::string> labels;
  std::set<std::int64_t> numbers;
  bool are_numbers_names = false;  // to Graphviz, "01" and "1.0" are other vertices than "1"
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    nodes.push_back(node);
    const auto number = parse_natural(agnameof(node));
    are_numbers_names |= number ? !numbers.insert(*number).second : is_number(agnameof(node));
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      edges.push_back(edge);
      labels.insert(attribute(edge, "label"));
    }
  }
  using Vertices = QuiverBuilder::Vertices;
  QuiverBuilder builder(are_numbers_names ? Vertices::verbatim : Vertices::mentioned);
  const auto vertex = [&](Agnode_t* node) {
    if (!is_invisible(node)) return Cell{agnameof(node), line};
    refuse(line, "an arrow meets the invisible vertex {}; show the one or hide the other",
           quoted_excerpt(agnameof(node)));
  };
  if (any_of(nodes, is_invisible) || any_of(edges, is_invisible))
    builder.add_note("What is invisible was left out.");
  std::erase_if(nodes, is_invisible);
  for (Agnode_t* node : nodes) {
    builder.add_vertex(vertex(node));
    if (!may_be_no_vertex(graph, node)) continue;
    refuse(line,
           "no arrow meets {}, which may be invisible or a caption; remove it, or draw it "
           "like the other vertices",
           quoted_excerpt(agnameof(node)));
  }
  int captions = 0;
  for (Agedge_t* edge : edges) {
    const EdgeReader reader(edge, text, labels);
    const std::string style = attribute(edge, "style");
    if (is_invisible(edge)) {
      captions += attribute(edge, "label").empty() ? 0 : 2;
      continue;
    }
    if (contains_any(style, {"dashed", "dotted"})) {
      builder.add_note(dashed_note(dashed));
      const int at = dashed == Dashed::refused ? reader.line_of("style") : line;
      if (!counts_dashed(dashed, style, at)) continue;
    }
    builder.add_arrow(vertex(agtail(edge)), vertex(aghead(edge)), reader.count());
  }
  for (Agraph_t* part = agfstsubg(graph); part != nullptr; part = agnxtsubg(part))
    captions += attribute(part, "label") == attribute(graph, "label") ? 0 : 1;
  MatrixInput quiver = builder.finish("DOT", line);
  if (captions > 1) check_one_part(quiver, line);
  return quiver;
}

}  // namespace

bool looks_like_dot(std::string_view text) { return graph_start(text) != nowhere; }

MatrixInput read_dot(std::string_view text, Dashed dashed) {
  const std::size_t start = graph_start(text);
  for (const Line& title : uncommented_lines(text.substr(0, start)))
    check_remark(title, Place::before);
  const int line = line_at(text, start);
  std::string graph_text = std::string(line - 1, '\n').append(trimmed(text.substr(start)));
  if (graph_text.ends_with("};") || graph_text.ends_with("}.")) graph_text.pop_back();
  graph_text.resize(checked_dot(graph_text).size());
  const std::lock_guard lock(graphviz_mutex);
  const GraphPointer graph = parse(graph_text);
  return read_quiver(graph.get(), graph_text, line, dashed);
}

}  // namespace shadecat::reading
