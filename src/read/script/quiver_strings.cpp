// Quivers that are described in one string.
#include "read/script/script.hpp"

namespace shadecat::reading {
namespace {

// "v1..v3" or "a..c"
Row range_of(std::string_view first, std::string_view last, int line) {
  Row names;
  const std::size_t stem = first.find_last_not_of("0123456789") + 1;
  const auto from = parse_natural(first.substr(stem));
  const auto to =
      last.starts_with(first.substr(0, stem)) ? parse_natural(last.substr(stem)) : std::nullopt;
  if (from && to) {
    for (std::int64_t k = 0; k <= *to - *from && k <= max_input_size; ++k)
      names.push_back({std::string(first.substr(0, stem)) + std::to_string(*from + k), line});
  } else if (first.size() == 1 && last.size() == 1 && is_letter(first[0]) && is_letter(last[0])) {
    for (char c = first[0]; c <= last[0] && is_letter(c); ++c) names.push_back({{c}, line});
  }
  return names;
}

void state_vertices(Graph& graph, std::string_view text, int line) {
  const std::size_t dots = text.find("..");
  if (parse_natural(text)) return graph.vertices.number_vertices({std::string(text), line});
  const Row names = dots == nowhere ? cells_at(split(text, ','), line)
                                    : range_of(trimmed(text.substr(0, dots)),
                                               trimmed(text.substr(dots + 2)), line);
  graph.vertices.list_vertices(names, line);
}

}  // namespace

bool looks_like_qpa2(std::string_view text) {
  text = trimmed(text);
  const std::size_t name = leading_name(text).size();
  const std::size_t middle = text.find(")[");
  return text.substr(name, 1) == "(" && middle != nowhere && text.ends_with(']') &&
         !contains_any(text.substr(0, middle), {"[", "\""}) &&
         (contains(text, "->") || text.ends_with("[]"));
}

Graph read_qpa2(std::string_view text, int line) {
  text = trimmed(text);
  const std::size_t open = text.find('(');
  const std::size_t middle = text.find(")[");
  Graph graph{QuiverBuilder()};
  state_vertices(graph, trimmed(text.substr(open + 1, middle - open - 1)), line);
  const std::string_view arrows = trimmed(text.substr(middle + 2, text.size() - middle - 3));
  if (arrows.empty()) return graph;
  for (const std::string_view arrow : split(arrows, ',')) {
    if (!contains(arrow, ":") || !add_signed_arrow(graph, arrow, line))
      refuse(Line{arrow, line}, "{} is not an arrow such as 'a:1->2'");
  }
  return graph;
}

Graph read_dashes(std::string_view text, int line) {
  Graph graph{QuiverBuilder(QuiverBuilder::Vertices::mentioned)};
  for (const std::string_view path : split(text, ',')) {
    Cell from;
    std::size_t dashes = 0;
    for (std::string_view rest = trimmed(path);;) {
      const Cell to{std::string(leading_name(rest)), line};
      if (to.text.empty() || (dashes == 0 && !from.text.empty()))
        refuse(line, "{} is not a path such as '1-2--3' or 'Q(2)[a:1->2]'", quoted_excerpt(path));
      graph.vertices.add_vertex(to);
      if (dashes > 0) graph.edges.push_back({from, to, dashes});
      rest = trimmed(rest.substr(to.text.size()));
      if (rest.empty()) break;
      dashes = std::min(rest.find_first_not_of('-'), rest.size());
      rest = trimmed(rest.substr(dashes));
      from = to;
    }
  }
  return graph;
}

}  // namespace shadecat::reading
