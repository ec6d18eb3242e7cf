#include "read/script/script.hpp"

#include "read/core/remarks.hpp"
#include "read/script/evaluator.hpp"
#include "read/text/plain.hpp"

namespace shadecat::reading {
namespace {

struct Output {
  std::string text;
  int line = 0;         // on which it starts
  std::string command;  // the last line that was typed before it
};

// A session with prompts, parted into what was typed and what was printed.
struct Transcript {
  Language language = Language::unknown;
  std::string code;  // each line where it was, without its prompt
  std::vector<Output> outputs = {};
};

// In a pattern, "9" stands for a number.
struct Prompt {
  std::string_view pattern;
  Language language;
  std::string_view continuation;
};

constexpr auto prompts = std::to_array<Prompt>({
    {"gap>", Language::gap, ">"},
    {"sage:", Language::python, "....:"},
    {">>>", Language::python, "..."},
    {"In [9]:", Language::python, "...:"},
    {"In[9]:=", Language::mathematica, ""},
    {"julia>", Language::julia, ""},
    {"i9 :", Language::macaulay2, ""},
    {"octave:9>", Language::octave, ">"},
    {"octave>", Language::octave, ">"},
    {">> ", Language::octave, ""},
    {"(9:9) gp >", Language::pari, ""},
    {"gp >", Language::pari, ""},
    {"? ", Language::pari, ""},
    {"> ", Language::unknown, "+ "},  // Magma, Maple and R
});

// The length of what matches at the start of the line; 0 if nothing does.
std::size_t match(std::string_view line, std::string_view pattern) {
  std::size_t at = 0;
  for (const char c : pattern) {
    if (at == line.size() || (c == '9' ? !is_digit(line[at]) : line[at] != c)) return 0;
    at = c == '9' ? std::min(line.find_first_not_of("0123456789", at), line.size()) : at + 1;
  }
  return at;
}

std::optional<Prompt> prompt_of(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  for (const Prompt& prompt : prompts) {
    // "i1 : 1 -> 2" names an arrow.
    const auto has_it = [&](const Line& line) {
      // A lone sign is a prompt only in the first line, or before code.
      const bool is_sure = prompt.pattern.back() != ' ' || &line == lines.data();
      return match(line.text, prompt.pattern) > 0 &&
             (is_sure || looks_like_code(line.text) || contains(line.text, "=")) &&
             !(prompt.language == Language::macaulay2 && contains(line.text, "->"));
    };
    if (any_of(lines, has_it)) return prompt;
  }
  return std::nullopt;
}

// Brackets that the line opens, less those that it closes.
int opened_by(std::string_view line) {
  int depth = 0;
  for (const char c : outside_quotes(without_comment(line)))
    depth += contains("([{", c) - contains(")]}", c);
  return depth;
}

// A statement whose prompt was not copied: it assigns to a variable or calls one of its methods.
bool uses_variable(std::string_view line, const std::set<std::string_view>& variables) {
  const std::string_view name = leading_name(line);
  const std::string_view rest = trimmed(line.substr(name.size()));
  if (name.empty() || rest.size() < 2) return false;
  const std::size_t sign = rest.find('=');
  if (variables.contains(name)) {
    return (sign != nowhere && sign + 1 < rest.size() && !contains(rest, ":= [ ")) ||
           (rest[0] == '.' && contains(rest, "("));
  }
  // As in "B := TransposedMat(A);" or "Add(arrows, [1, 2]);".
  const std::size_t open = rest.find_first_of("([");
  return open != nowhere && (open == 0 || sign < 2) &&
         variables.contains(leading_name(trimmed(rest.substr(open + 1)))) &&
         (line.ends_with(';') || sign < 2);
}

// A text without prompts is all code.
Transcript transcript_of(std::string_view text) {
  const std::optional<Prompt> prompt = prompt_of(text);
  if (!prompt) return {language_of(text), std::string(text)};
  Transcript transcript{prompt->language, ""};
  std::set<std::string_view> variables;
  std::string_view command;
  bool has_begun = false;
  bool follows_code = true;
  int depth = 0;
  int number = 0;
  for (const std::string_view whole : split(text, '\n')) {
    ++number;
    const std::string_view line = trimmed(whole);
    const std::size_t length = match(line, prompt->pattern);
    const std::size_t more = follows_code ? match(line, prompt->continuation) : 0;
    has_begun |= length > 0;
    const bool is_open =
        follows_code && (depth > 0 || command.ends_with('=') || command.ends_with('\\'));
    const bool is_code = length > 0 || more > 0 || is_open || uses_variable(whole, variables) ||
                         (!has_begun && (opened_by(line) > 0 || looks_like_code(line)));
    if (is_code) {
      std::string_view typed = line.substr(std::max(length, more));
      skip_prefix(typed, " ");
      transcript.code += typed;
      if (!trimmed(typed).empty()) command = trimmed(typed);
      depth = std::max(0, depth + opened_by(typed));
      if (contains_any(typed, {"=", "<-"})) variables.insert(leading_name(trimmed(typed)));
    } else {
      if (follows_code) transcript.outputs.push_back({"", number, std::string(command)});
      transcript.outputs.back().text.append(whole) += '\n';
    }
    follows_code = is_code;
    transcript.code += '\n';
  }
  if (transcript.language == Language::unknown) transcript.language = language_of(transcript.code);
  return transcript;
}

// The variables that may state the vertices of a list of arrows, as the fields of a record.
ValuePtr stated_vertices(const Evaluator& evaluator) {
  Values fields;
  for (const char* name :
       {"n", "N", "num_vertices", "vertices", "Vertices", "verts", "nodes", "V", "Q0"}) {
    if (const ValuePtr value = evaluator.variable(name)) fields.push_back(make_field(name, value));
  }
  return make_list("{", 1, fields);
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
  const auto quiver = find_if(subjects, [](const Subject& subject) {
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
  command = trimmed(without_trailing(command, "; "));
  command = trimmed(command.substr(command.rfind(';') + 1));
  if (skip_prefix(command, "AdjacencyMatrixOfQuiver(") || skip_prefix(command, "print("))
    command = trimmed(command.substr(0, command.size() - 1));
  const ValuePtr value = evaluator.variable(std::string(command));
  return value && !is_by_product(lower_case(command)) && value->is_written_out();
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
      if (is_order(line.text, Side::before))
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
  const bool is_typed = any_of(found, is_wanted);
  if (!is_typed) std::ranges::move(find_printed(transcript, wanted), std::back_inserter(found));
  const int line = line_at(transcript.code, transcript.code.find_first_not_of(" \n"));
  MatrixInput input = read_agreeing(std::move(found), wanted, line);
  if (is_typed && wanted != Wanted::cartan) check_echoes(evaluator, transcript, input);
  for (const Line& title : titles) check_against(title, input);
  return input;
}

}  // namespace

bool has_prompt(std::string_view text) { return prompt_of(text).has_value(); }

std::string without_output_labels(std::string text) {
  for (const Line& line : lines_of(text)) {
    for (const std::string_view label :
         {"Out[9]=", "Out[9]:", "Out[9]//MatrixForm=", "Out[9]//TableForm=", "Out[9]//InputForm=",
          "o9 =", "%9 ="}) {
      std::fill_n(text.begin() + (line.text.data() - text.data()), match(line.text, label), ' ');
    }
  }
  return text;
}

MatrixInput read_script(std::string_view text, Wanted wanted) {
  const Transcript transcript = transcript_of(text);
  const std::string_view language = name_of(transcript.language);
  MatrixInput input = in_notation(language, [&] { return read_transcript(transcript, wanted); });
  input.kind = fmt::format("{} in {}", input.kind, language);
  return input;
}

}  // namespace shadecat::reading
