#include <spdlog/spdlog.h>

#include <memory>
#include <string>
#include <vector>

#include "catalogue/query/catalogue.hpp"
#include "cli/verb.hpp"
#include "identify/explain/explanation.hpp"
#include "identify/labels.hpp"
#include "read/read_matrix.hpp"
#include "report/latex.hpp"
#include "shadecat/input_arguments.hpp"
#include "shadecat/output_arguments.hpp"
#include "support/text.hpp"

namespace shadecat {
namespace {

// Enough for every class of quivers with 12 vertices.
constexpr int default_max_class_size = 1'000'000;

std::string formatted(const Explanation& explanation, const std::string& format, bool is_fragment) {
  if (format == "json") return explanation_json(explanation);
  if (format == "gap") return explanation_gap(explanation);
  if (format == "text") return prose_text(explanation_prose(explanation, Medium::terminal));
  return std::string(latex_head(is_fragment)) +
         prose_latex(explanation_prose(explanation, Medium::print)) +
         (is_fragment ? "" : "\\end{document}\n");
}

void run_explain_verb(const Arguments& arguments) {
  const std::string format = arguments.value("format").value_or("text");
  const bool is_fragment = read_export_options(arguments).fragment;
  ExplainOptions options{.max_class_size = default_max_class_size};
  if (const auto limit = arguments.value("max-class")) {
    options.max_class_size = static_cast<int>(parse_bounded(*limit, "--max-class", 1, 500'000'000));
  }
  const std::string bytes = bytes_of(arguments.operands.empty() ? "-" : arguments.operands.front());
  std::unique_ptr<Catalogue> catalogue = open_catalogue(arguments);
  const CatalogueSource source = [&] { return catalogue.get(); };
  const MatrixInput input =
      read_matrix(bytes, read_options(arguments.has("arrows"), dashed_of(arguments), source));
  options.arrow_matrix = input.arrow_matrix();
  options.vertex_names = input.vertex_names;
  options.notes = input.notes;
  if (format != "latex") options.notes.insert(options.notes.begin(), "Read as " + input.kind + ".");
  options.label_of = [&](const std::string& key) { return label_of(key, source); };
  OutputFile output = open_output(arguments, format);
  const Explanation explanation = explain(input.matrix, options);
  catalogue.reset();  // a slow reader of the output must not hold the file
  output.write(formatted(explanation, format, is_fragment));
  output.commit();
  if (explanation.class_exceeds) {
    spdlog::warn("the mutation class has more than {}; to count it, raise --max-class",
                 counted(*explanation.class_exceeds, "quiver"));
  }
}

std::vector<Option> explain_options() {
  std::vector<Option> all = output_options({"text", "json", "latex", "gap"});
  all.push_back({"arrows", "", "read entry (i, j) as the number of arrows from i to j"});
  all.push_back(dashed_option());
  all.push_back({"max-class", "N",
                 "give up counting a mutation class past N quivers (default: " +
                     std::to_string(default_max_class_size) + ")"});
  return all;
}

const VerbRegistration explain_verb({
    .order = 75,
    .name = "explain",
    .summary =
        "Give a shadow's Gabriel quivers, mutations and blocks, with proofs; needs no catalogue",
    .examples = {"shadecat explain S5.133", "shadecat explain Q5.12",
                 "shadecat explain quiver.txt --format json",
                 "shadecat explain n3-aea --format latex -o markov.tex",
                 "echo '1 -> 2 -> 3 -> 1' | shadecat explain --format gap"},
    .operand = Operand{"KEY|LABEL|FILE",
                       "a key, a label, or a quiver with at most " +
                           std::to_string(max_explained_size) +
                           " vertices in any form that identify reads (default: -, standard input)",
                       Operand::Arity::optional},
    .options = explain_options(),
    .run = run_explain_verb,
});

}  // namespace
}  // namespace shadecat
