#include "read/script/script.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "read/core/quiver_builder.hpp"
#include "read/core/remarks.hpp"
#include "read/script/statements.hpp"
#include "read/script/transcript.hpp"
#include "read/text/table.hpp"

namespace shadecat::reading {
namespace {

using Kind = Value::Kind;

// The variables that may state the vertices of a list of arrows, as the fields of a record.
ValuePtr stated_vertices(const Evaluator& evaluator) {
  Values fields;
  for (const char* name :
       {"n", "N", "num_vertices", "vertices", "Vertices", "verts", "nodes", "V", "Q0"}) {
    if (const ValuePtr value = evaluator.variable(name))
      fields.push_back(make_value(Kind::pair, "=", value->line,
                                  {make_value(Kind::name, name, value->line), value}));
  }
  return make_value(Kind::list, "{", 1, fields);
}

// Beside a quiver, a matrix of another size or shape is a map of a module, or the like.
bool may_rival(const Found& found, int size) {
  try {
    const MatrixInput input = found.read();
    return found.is_quiver || input.matrix.size() == size || is_skew(input.matrix);
  } catch (const Refusal&) {
    return false;
  }
}

std::vector<Found> find_subjects(const Evaluator& evaluator, Wanted wanted) {
  const std::vector<Subject>& subjects = evaluator.subjects();
  const auto quiver = std::find_if(subjects.begin(), subjects.end(), [](const Subject& subject) {
    return subject.value->is(Kind::quiver) && !subject.is_absorbed;
  });
  const ValuePtr siblings = stated_vertices(evaluator);
  const bool has_quiver = quiver != subjects.end() && wanted != Wanted::cartan;
  const int size =
      has_quiver ? find_data("", quiver->value, siblings, wanted)[0].read().matrix.size() : 0;
  std::vector<Found> found;
  for (const Subject& subject : subjects) {
    const Value& value = *subject.value;
    // What is done to a matrix after it went into another casts a doubt on which one is meant.
    if (subject.is_absorbed && (!value.doubt || (has_quiver && !value.is(Kind::quiver)))) continue;
    for (Found& one :
         find_data(value.is(Kind::quiver) ? "" : subject.name, subject.value, siblings, wanted)) {
      if (!has_quiver || value.is(Kind::quiver) || may_rival(one, size))
        found.push_back(std::move(one));
    }
  }
  return found;
}

MatrixInput read_printed(const Output& output, Wanted wanted) {
  const std::string text = std::string(output.line - 1, '\n') + output.text;
  if (!looks_like_code(text)) return read_table(text);
  Evaluator evaluator(language_of(text));
  run_statements(evaluator, text, language_of(text));
  return read_agreeing(find_subjects(evaluator, wanted), wanted, output.line);
}

// The matrices and quivers that a session printed. What is neither is no fault.
std::vector<Found> find_printed(const Transcript& transcript, Wanted wanted) {
  constexpr std::size_t most_outputs = 200;
  std::vector<Found> found;
  for (const Output& output : transcript.outputs) {
    if (&output - transcript.outputs.data() == most_outputs)
      refuse(output.line, "the transcript is too long to follow; give only the quiver");
    try {
      MatrixInput input =
          read_printed(output, wanted == Wanted::cartan ? wanted : Wanted::signed_matrix);
      if (input.matrix.size() == 1 && !input.is_quiver) continue;
      const std::string command = lower_case(output.command);
      if (contains(command, "adjacency") && !input.is_quiver && !is_skew(input.matrix))
        input = cancel_arrow_counts(std::move(input), output.line);
      input.notes.push_back(fmt::format("What was printed from line {} on was read.", output.line));
      found.push_back({contains(command, "cartan") ? "cartan" : "", output.line, input.is_quiver,
                       [input] { return input; }});
    } catch (const InputError&) {
      continue;
    }
  }
  return found;
}

// Whether the command prints the script's matrix or quiver itself.
bool prints_subject(const Evaluator& evaluator, std::string_view command) {
  command = trimmed(command.substr(0, command.find_last_not_of("; ") + 1));
  command = trimmed(command.substr(command.rfind(';') + 1));
  if (skip_prefix(command, "AdjacencyMatrixOfQuiver(") || skip_prefix(command, "print("))
    command = trimmed(command.substr(0, command.size() - 1));
  const ValuePtr value = evaluator.variable(std::string(command));
  return value && !is_by_product(lower_case(command)) &&
         (value->is(Kind::matrix) || value->is(Kind::quiver));
}

// An echo that differs shows that the text was edited, or that something was left out.
void check_echoes(const Evaluator& evaluator, Transcript transcript, const MatrixInput& input) {
  std::erase_if(transcript.outputs,
                [&](const Output& o) { return !prints_subject(evaluator, o.command); });
  for (const Found& echo : find_printed(transcript, Wanted::signed_matrix)) {
    const MatrixInput printed = echo.read();
    if (printed.is_quiver == input.is_quiver && printed.matrix.size() == input.matrix.size() &&
        printed.matrix != input.matrix) {
      refuse(echo.line, "what is printed here differs from what was typed; give only one of them");
    }
  }
}

MatrixInput read_transcript(const Transcript& transcript, Wanted wanted) {
  // Before the first prompt may stand a program's banner, but no order.
  const auto& outputs = transcript.outputs;
  if (!outputs.empty() && outputs[0].command.empty()) {
    for (const Line& line : uncommented_lines(outputs[0].text)) {
      if (is_order(line.text, Place::before))
        refuse_prose({line.text, outputs[0].line + line.number - 1});
    }
  }
  Evaluator evaluator(transcript.language);
  const std::vector<Line> titles = run_statements(evaluator, transcript.code, transcript.language);
  std::vector<Found> found = find_subjects(evaluator, wanted);
  const auto is_wanted = [&](const Found& one) {
    return wanted == Wanted::cartan ? !one.is_quiver && is_by_product(one.name)
                                    : !is_by_product(one.name);
  };
  const bool is_typed = std::any_of(found.begin(), found.end(), is_wanted);
  if (!is_typed) {
    const std::vector<Found> printed = find_printed(transcript, wanted);
    found.insert(found.end(), printed.begin(), printed.end());
  }
  const int line = line_at(transcript.code, transcript.code.find_first_not_of(" \n"));
  MatrixInput input = read_agreeing(std::move(found), wanted, line);
  if (is_typed && wanted != Wanted::cartan) check_echoes(evaluator, transcript, input);
  for (const Line& title : titles) check_stated_size(title, input.matrix.size());
  return input;
}

}  // namespace

MatrixInput read_script(std::string_view text, Wanted wanted) {
  const Transcript transcript = transcript_of(text);
  const std::string_view language = name_of(transcript.language);
  MatrixInput input = in_notation(language, [&] { return read_transcript(transcript, wanted); });
  input.kind = fmt::format("{} in {}", input.kind, language);
  return input;
}

}  // namespace shadecat::reading
