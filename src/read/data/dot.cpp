// DOT, parsed by Graphviz. Attributes are only looks, unless they hide, turn or may count an arrow.
#include <cgraph.h>

#include <mutex>

#include "read/core/arrow_fields.hpp"
#include "read/core/entries.hpp"
#include "read/core/quiver_builder.hpp"
#include "read/core/remarks.hpp"
#include "read/data/formats.hpp"

namespace shadecat::reading {
namespace {

// A look over DOT text before Graphviz parses it. Its parser keeps state between calls, has no
// limits, and stops at the end of the first graph, so these things are settled here.

constexpr std::size_t most_attributes = 200;
constexpr std::size_t most_subgraphs = 500;
constexpr std::size_t most_edges = 100'000;
constexpr std::size_t longest_word = 8'000;

std::size_t html_length(std::string_view rest) {
  int depth = 0;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    depth += (rest[i] == '<') - (rest[i] == '>');
    if (depth == 0) return i + 1;
  }
  return nowhere;
}

std::size_t word_length(std::string_view rest) {
  if (rest[0] == '"') return quoted_length(rest);
  if (rest[0] == '<') return html_length(rest);
  if (rest.starts_with("->") || rest.starts_with("--")) return 2;
  if (rest.starts_with("/*")) {
    const std::size_t end = rest.find("*/", 2);
    return end == nowhere ? nowhere : end + 2;
  }
  if (rest.starts_with("//") || rest[0] == '#') return std::min(rest.find('\n'), rest.size());
  const auto belongs = [](char c) { return is_name_character(c) || c == '.'; };
  if (!belongs(rest[0]) && rest[0] != '-') return 1;
  return std::find_if_not(rest.begin() + 1, rest.end(), belongs) - rest.begin();
}

// Without spaces and comments.
std::vector<Line> dot_words(std::string_view rest) {
  std::vector<Line> words;
  for (int line = 1; !rest.empty();) {
    const std::size_t length = is_space(rest[0]) ? 1 : word_length(rest);
    if (length > longest_word)
      refuse(Line{rest, line}, "{} is {}",
             length == nowhere ? "never closed" : "too long for Graphviz");
    const std::string_view word = take_prefix(rest, length);
    if (!is_space(word[0]) && !word.starts_with("//") && !word.starts_with("/*") && word[0] != '#')
      words.push_back({word, line});
    line += line_ends(word);
  }
  return words;
}

bool is_identifier(std::string_view word) {
  return (is_name_character(word.back()) || (word.size() > 1 && word[0] != '-')) &&
         !is_listed(lower_case(word), "node edge graph subgraph");
}

// Refuses unless the text is one graph whose strings, comments and braces are closed, and that is
// small enough to build. Gives the text up to its last brace.
std::string_view checked_dot(std::string_view text) {
  const std::vector<Line> words = dot_words(text);
  std::set<std::string_view> vertices;
  std::set<std::string_view> grouped;  // the vertices inside inner braces
  std::set<std::string_view> attributes;
  std::size_t subgraphs = 0;
  std::size_t edges = 0;
  int depth = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string_view word = words[i].text;
    const int line = words[i].number;
    const std::string_view before = i > 0 ? words[i - 1].text : "";
    const std::string_view after = i + 1 < words.size() ? words[i + 1].text : "";
    if (depth == 0 && subgraphs > 0)
      refuse(words[i], "{} follows the graph; give one graph at a time, or use --each");
    // Graphviz takes "@" for the end of the file, and a sign such as "⇉" for a letter.
    if (word == "@" ||
        (is_name_character(word[0]) && contains_any(word, {"\xE2\x86", "\xE2\x87", "\xE2\x9F"})))
      refuse(words[i], "{} has no meaning here; write '->', or put a name in quotes");
    // It would also split "1a" and "1.2.3" in two.
    const bool is_bare = word[0] != '"' && word[0] != '<';
    if ((contains("-.0123456789", word.substr(0, 1)) || (is_bare && contains(word, "."))) &&
        !is_listed(word, "-> --") &&
        (word.find_first_not_of("-.0123456789") != nowhere || word.find('.') != word.rfind('.')))
      refuse(words[i], "Graphviz finds a fault in {}; put the name in quotes");
    depth += (word == "{") - (word == "}");
    subgraphs += word == "{";
    if (after == "=") {
      attributes.insert(word);
    } else if (depth > 0 && is_identifier(word) && before != "=" && before != ":" &&
               lower_case(before) != "subgraph") {
      vertices.insert(word);
      if (depth > 1 || after == "," || before == ",") grouped.insert(word);
    }
    // Each name may be written with and without quotes.
    if (vertices.size() > 2 * std::size_t{max_input_size}) check_size(vertices.size(), line);
    check_nesting(std::max(depth, 0), "brackets", line);
    check_limit(attributes.size(), most_attributes, "attributes", line);
    check_limit(subgraphs, most_subgraphs, "subgraphs", line);
  }
  // An arrow beside a group of vertices stands for one to each of them.
  for (std::size_t i = 2; i + 2 < words.size(); ++i) {
    if (!is_listed(words[i].text, "-> --")) continue;
    const bool from_many = words[i - 1].text == "}" || !is_listed(words[i - 2].text, "; -> { ]");
    const bool to_many = !is_identifier(words[i + 1].text) || is_listed(words[i + 2].text, ", : +");
    const std::size_t many = std::max<std::size_t>(grouped.size(), 1);
    edges += (from_many ? many : 1) * (to_many ? many : 1);
  }
  const int last = line_at(text, text.size());
  if (edges > most_edges)
    refuse(last, "this may be more than {} arrows, which is the limit", most_edges);
  if (depth != 0 || subgraphs == 0) refuse(last, "a '{{' is never closed");
  return text.substr(0, words.back().text.data() + 1 - text.data());
}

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
  const auto after = [&](std::string_view mark) {
    const std::size_t at = messages.find(mark);
    return at == nowhere ? "" : std::string_view(messages).substr(at + mark.size());
  };
  const auto line = parse_natural(leading_name(after("line ")));
  const std::string_view word = after("near '").substr(0, after("near '").find("'\n"));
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

// cgraph keeps no lines, so this is the first on which the attribute has the edge's value.
int line_of(Agedge_t* edge, const char* name, std::string_view text) {
  const std::string value = attribute(edge, name);
  for (const Line& line : lines_of(text)) {
    const std::size_t at = line.text.find(name);
    if (at != nowhere && contains(line.text.substr(at), value)) return line.number;
  }
  return 1;
}

mpz_class arrow_count(Agedge_t* edge, std::string_view text, const std::set<std::string>& labels) {
  const auto refuse_if = [&](const char* name, auto is_ambiguous) {
    const std::string value = attribute(edge, name);
    if (value.empty() || !is_ambiguous(value)) return;
    refuse(Cell{name + ('=' + value), line_of(edge, name, text)},
           "{} is ambiguous on an arrow; write each arrow out, without it");
  };
  refuse_if("dir", [](const std::string& v) { return v != "forward"; });
  refuse_if("arrowhead", [](const std::string& v) {
    return !is_listed(v, "normal onormal lnormal rnormal vee lvee rvee open empty halfopen");
  });
  refuse_if("color", [](const std::string& v) { return contains(v, ":") || is_white(v); });
  refuse_if("penwidth", [](const std::string& v) { return spells_number(v, 0); });
  std::optional<mpz_class> count;
  const auto agrees = [&](const std::string& v) { return count && count->get_str() == v; };
  for (const char* name :
       {"multiplicity", "mult", "count", "label", "xlabel", "headlabel", "taillabel"}) {
    const Cell stated{attribute(edge, name), 1};
    if (stated.text.empty()) continue;
    try {
      const auto more =
          role_of(name) == Role::multiplicity ? multiplicity(stated) : valued_label(stated);
      if (more && count.value_or(*more) == *more) {
        count = more;
        continue;
      }
    } catch (const Refusal& refusal) {
      refuse(line_of(edge, name, text), "{}", refusal.cause);
    }
    refuse_if(name, [&](auto& v) { return may_count_arrows(label_stem(v), labels) && !agrees(v); });
  }
  refuse_if("weight",
            [&](auto& v) { return !spells_number(v, 1) && !spells_number(v, 0) && !agrees(v); });
  return count.value_or(1);
}

MatrixInput read_quiver(Agraph_t* graph, std::string_view text, int line, Dashed dashed) {
  if (agisdirected(graph) == 0) refuse(line, "a graph has no arrows; write 'digraph' and '->'");
  const std::string title = attribute(graph, "label");
  if (is_instruction(title)) refuse_prose({title, line});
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
    Cell name{agnameof(node), line};
    if (!is_invisible(node)) return name;
    refuse(name, "an arrow meets the invisible vertex {}; show the one or hide the other");
  };
  if (any_of(nodes, is_invisible) || any_of(edges, is_invisible))
    builder.add_note("What is invisible was left out.");
  std::erase_if(nodes, is_invisible);
  for (Agnode_t* node : nodes) {
    builder.add_vertex(vertex(node));
    if (!may_be_no_vertex(graph, node)) continue;
    refuse(vertex(node),
           "no arrow meets {}, which may be invisible or a caption; remove it, or draw it "
           "like the other vertices");
  }
  int captions = 0;
  for (Agedge_t* edge : edges) {
    const std::string style = attribute(edge, "style");
    if (is_invisible(edge)) {
      captions += attribute(edge, "label").empty() ? 0 : 2;
      continue;
    }
    if (contains_any(style, {"dashed", "dotted"})) {
      builder.add_note(dashed_note(dashed));
      const int at = dashed == Dashed::refused ? line_of(edge, "style", text) : line;
      if (!counts_dashed(dashed, style, at)) continue;
    }
    builder.add_arrow(vertex(agtail(edge)), vertex(aghead(edge)), arrow_count(edge, text, labels));
  }
  for (Agraph_t* part = agfstsubg(graph); part != nullptr; part = agnxtsubg(part))
    captions += attribute(part, "label") == title ? 0 : 1;
  MatrixInput quiver = builder.finish("DOT", line);
  if (captions > 1) check_one_part(quiver.arrows, line);
  quiver.arrow_names = std::move(labels);
  check_equations({title, line}, quiver);
  return quiver;
}

}  // namespace

std::optional<MatrixInput> read_dot(std::string_view text, Dashed dashed) {
  const std::size_t start = graph_start(text);
  if (start == nowhere) return std::nullopt;
  const std::vector<Line> titles = uncommented_lines(text.substr(0, start));
  for (const Line& title : titles) check_remark(title, Side::before);
  const int line = line_at(text, start);
  std::string graph_text = std::string(line - 1, '\n').append(trimmed(text.substr(start)));
  if (graph_text.ends_with("};") || graph_text.ends_with("}.")) graph_text.pop_back();
  graph_text.resize(checked_dot(graph_text).size());
  const std::lock_guard lock(graphviz_mutex);
  const GraphPointer graph = parse(graph_text);
  MatrixInput quiver = read_quiver(graph.get(), graph_text, line, dashed);
  for (const Line& title : titles) check_equations(title, quiver);
  return quiver;
}

}  // namespace shadecat::reading
