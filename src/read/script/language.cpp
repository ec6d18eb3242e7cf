// The languages of scripts. They share one grammar of calls and lists, and differ in their
// comments, their prompts, and the meaning of a few names.
#include "read/core/remarks.hpp"
#include "read/script/tokens.hpp"

namespace shadecat::reading {
namespace {

bool declares_array(std::string_view line) {
  const std::size_t sign = line.find('=');
  return sign != nowhere && is_listed(leading_name(line), type_words) &&
         contains_any(line.substr(0, sign), {"][", "<int>"});
}

bool is_constructor(std::string_view name, char bracket) {
  const std::string lower = lower_case(name);
  return (bracket != '{' || is_listed(name, "matrix digraph")) &&
         (contains_any(lower, {"quiver", "graph", "matrix", "array", "cluster"}) ||
          is_listed(lower,
                    "rbind cbind reshape partition mat rec add_edge add_edges "
                    "add_edges_from directededge structure from_string"));
}

// What follows the bracket at `at` shows that it opens data.
bool opens_data(std::string_view text, std::size_t at) {
  const std::string_view inside = trimmed(text.substr(at + 1));
  if (inside.empty()) return false;
  if (text[at] == '<')
    return inside.size() > 1 && inside[0] == '<' &&
           (is_digit(inside[1]) || contains("- ", inside.substr(1, 1)));
  if (contains("[{(", inside.substr(0, 1))) return true;
  const std::string_view start = inside.substr(0, inside.find_first_of("[]{}()"));
  const bool starts_with_number = is_digit(inside[0]) || inside[0] == '-';
  if (starts_with_number && contains_any(start, {";", "\n"})) return true;
  return contains_any(start, {"->", "\\"}) || (text[at] == '{' && contains_any(start, {":", "=>"}));
}

bool has_angle_matrix(std::string_view text) {
  const std::size_t open = text.find('<');
  const std::size_t close = text.find('>');
  if (close == nowhere || open > close) return false;
  const std::string_view inside = text.substr(open + 1, close - open - 1);
  return inside.find_first_not_of("0123456789+-,;| \n") == nowhere && contains(inside, ",") &&
         contains_any(inside, {";", "|"});
}

}  // namespace

std::string_view name_of(Language language) {
  constexpr std::array names{
      "brackets",  "GAP",   "Sage or Python", "Mathematica", "Maple", "Magma",
      "Macaulay2", "Julia", "Octave",         "PARI/GP",     "R",     "C, Java or Singular"};
  return names.at(static_cast<std::size_t>(language));
}

Language language_of(std::string_view code) {
  std::string text;
  for (const Line& line : lines_of(code)) {
    if (declares_array(line.text)) return Language::typed;
    if (!line.text.starts_with('#') && !line.text.starts_with('%')) text.append(line.text) += '\n';
  }
  const auto has = [&](std::initializer_list<std::string_view> parts) {
    return contains_any(text, parts);
  };
  if (has({"\\[", "Graph[", "Edge[", "Form[", "Plot[", "Array[", "Partition[", "Transpose["}))
    return Language::mathematica;
  if (has({"matrix{", "matrix {", "matrix \"", "needsPackage", "ZZ^", "digraph {", "digraph{"}))
    return Language::macaulay2;
  if (has({"rbind(", "cbind(", "(c(", "<- matrix", "library(", "= c(", "<- c("}))
    return Language::r;
  if (has({"import ", "np.", "nx.", "DiGraph(", "Cluster", "array(", "MatrixSpace(ZZ",
           "lambda "}) &&
      !has({":=", "SimpleDiGraph"}))
    return Language::python;
  if (has({"using ", "ZZ[", "QQ[", "Int[", "Int64", "SimpleDiGraph", "matrix_space"}))
    return Language::julia;
  if (has({"Integers(", "IntegerRing(", "Rationals()", "RationalField(", "Digraph<"}) &&
      has({":="}))
    return Language::magma;
  if (has({";;", "LoadPackage", "PathAlgebra", "rec(", "RightQuiver", "LeftQuiver", "DigraphBy"}) ||
      (has({"Quiver("}) && (has({":="}) || !has({"="})))) {
    return Language::gap;
  }
  if (has({"with(", "LinearAlgebra", "GraphTheory", "datatype", "shape", "<<", ":= <",
           "table(["}) ||
      (has({":="}) && has({"Matrix(", "Digraph(", "Graph("}))) {
    return has({"reshape"}) ? Language::unknown : Language::maple;
  }
  if (has({"matrix(ZZ, {{", "matrix(ZZ,{{", "matrix({{"})) return Language::macaulay2;
  if (has({"{{"}) && !has({"("})) return has({"-- "}) ? Language::macaulay2 : Language::mathematica;
  if (has({"matrix(ZZ", "matrix(QQ", "matrix([", "Matrix(ZZ, [", "Matrix(QQ, ["}) &&
      !has({"; -", "; 0"}))
    return Language::python;
  return has({"\\\\", "Mat("}) ? Language::pari : Language::unknown;
}

bool looks_like_code(std::string_view text) {
  std::string code;
  for (const Line& line : lines_of(text)) {
    if (declares_array(line.text)) return true;
    // The list of vertices before arrows may stand in braces.
    if (!lower_case(line.text.substr(0, 9)).starts_with("vertices:"))
      code.append(without_comment(line.text)) += '\n';
  }
  code.erase(code.find_last_not_of('\n') + 1);
  if (has_angle_matrix(code) || contains_any(code, {"matrix \"", "],[", "], ["})) return true;
  for (std::size_t at = code.find_first_of("[{(<"); at != nowhere;
       at = code.find_first_of("[{(<", at + 1)) {
    if (code[at] == '<' && code[at + 1] != '<' &&
        !std::string_view(code).substr(0, at).ends_with("igraph"))
      continue;
    std::size_t start = at;
    while (start > 0 && is_name_character(code[start - 1])) --start;
    const std::string_view name = std::string_view(code).substr(start, at - start);
    if (!name.ends_with('_') && (is_constructor(name, code[at]) || opens_data(code, at)))
      return true;
  }
  return false;
}

}  // namespace shadecat::reading
