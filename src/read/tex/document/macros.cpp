#include "read/tex/document/macros.hpp"

#include "read/core/arrow_fields.hpp"
#include "read/tex/core/plain_text.hpp"

namespace shadecat::reading::tex {
namespace {

void drop(std::string_view& rest, std::size_t length, std::string& kept) {
  kept.append(line_ends(take_prefix(rest, length)), '\n');
}

std::string on_one_line(std::string_view text) { return replaced(text, "\n", " "); }

// A letter must not lengthen the command before it.
void append_tokens(std::string& out, std::string_view tokens) {
  constexpr std::size_t longest_command = 64;
  std::size_t start = out.size();
  while (start > 0 && out.size() - start < longest_command && is_letter(out[start - 1])) --start;
  const bool follows_command = start > 0 && start < out.size() && out[start - 1] == '\\';
  if (follows_command && !tokens.empty() && is_letter(tokens[0])) out += ' ';
  out += tokens;
}

std::optional<std::string_view> try_argument(Scanner& in) {
  if (const auto group = in.try_enclosed('{', '}')) return group->text;
  if (in.at_end() || in.peek() == '{' || in.peek() == '}') return std::nullopt;
  return in.take_token();
}

}  // namespace

std::string CommentStripper::strip(std::string_view lines) {
  std::string kept;
  for (std::string_view rest = lines; !rest.empty();) {
    if (!verbatim_end_.empty()) {
      const std::size_t end = rest.find(verbatim_end_);
      drop(rest, end == nowhere ? end : end + verbatim_end_.size(), kept);
      if (end != nowhere) verbatim_end_.clear();
    } else if (rest.front() == '%') {
      drop(rest, rest.find('\n'), kept);
    } else if (rest.front() == '\\') {
      pass_command(Scanner({rest}).peek_token(), rest, kept);
    } else if (false_depth_ > 0 || has_ended_) {
      drop(rest, rest.find_first_of("%\\"), kept);
    } else {
      kept += take_prefix(rest, rest.find_first_of("%\\"));
    }
  }
  return kept;
}

void CommentStripper::pass_command(std::string_view command, std::string_view& rest,
                                   std::string& kept) {
  constexpr std::size_t longest_name = 16;
  const std::string_view after = rest.substr(command.size());
  const std::string_view name =
      after.starts_with('{') ? after.substr(1, after.substr(0, longest_name).find('}') - 1) : "";
  // Several documents may come one after another.
  if (command == "\\documentclass") has_ended_ = false;
  if (false_depth_ > 0) {
    if (command.starts_with("\\if") && !is_listed(command, R"(\iff \ifthenelse)")) ++false_depth_;
    if (command == "\\fi" || (command == "\\else" && false_depth_ == 1)) --false_depth_;
  } else if (command == "\\iffalse") {
    false_depth_ = 1;
  } else if (command == "\\verb" && !after.empty()) {
    const std::size_t start = after.starts_with('*') && after.size() > 1 ? 1 : 0;
    const std::size_t end = after.find_first_of(std::string{after[start], '\n'}, start + 1);
    return drop(rest, end == nowhere ? end : command.size() + end + 1, kept);
  } else if (command == "\\begin" && name.size() < longest_name &&
             is_listed(name, "verbatim verbatim* Verbatim lstlisting minted comment")) {
    verbatim_end_ = "\\end{" + std::string(name) + "}";
  } else if (command == "\\end" && name == "document") {
    has_ended_ = true;
  } else if (!has_ended_) {
    kept += command;
    return rest.remove_prefix(command.size());
  }
  drop(rest, command.size(), kept);
}

std::size_t Groups::pass(std::string_view token, Scanner ahead) {
  const std::size_t before = depth();
  const bool is_branch = std::exchange(awaits_branch_, false);
  const char last = open_.empty() ? ' ' : open_.back();
  if (token == "$" && last != '$') {
    // Of "$$", the first opens or closes the display, and the two make an empty formula.
    if (ahead.rest().text.starts_with('$')) last == 'D' ? open_.pop_back() : open_.push_back('D');
    open_ += '$';
    return std::min(before, depth() - 1);
  }
  if (is_listed(token, R"x(} $ \end \endgroup \egroup \] \))x") && before > 0) {
    open_.pop_back();
    if (last == '?' && conditions_ > 0) --conditions_;
    awaits_branch_ = last == '?' && ahead.peek() == '{';
  } else if (is_listed(token, R"x({ \begin \begingroup \bgroup \[ \()x")) {
    open_ += is_branch ? '?' : '{';
    conditions_ += is_branch ? 1 : 0;
  } else if ((token == "&" && last == '{') || (last == '&' && is_listed(token, R"(& \\)"))) {
    open_.back() = '&';
    return before - 1;  // each cell is a group
  } else if (token == "\\fi" || token == "\\newif") {
    conditions_ = std::max(conditions_, token == "\\fi" ? 1 : 0) - 1;  // a new one is only named
  } else if ((token.starts_with("\\if") && token != "\\iff") || token.starts_with("\\If") ||
             token == "\\AtBeginDocument") {
    awaits_branch_ = ahead.peek() == '{';
    conditions_ += awaits_branch_ ? 0 : 1;
  }
  return depth();
}

std::string Macros::expand(std::string_view lines) {
  const std::string text = comments_.strip(lines);
  allowance_ = static_cast<std::int64_t>(2 * text.size() + max_input_bytes / 4);
  std::string out;
  expand_into(out, text, 0);
  if (whites_.empty()) return out;
  // Wherever the name of a white stands, as an argument or an option, it is spelt "white".
  std::string spelt;
  for (std::string_view rest = out; !rest.empty();) {
    const std::string_view word =
        rest.substr(0, std::max<std::size_t>(rest.find_first_of("{}[],=!"), 1));
    spelt += whites_.contains(std::string(trimmed(word))) && !contains(word, "\n") ? "white" : word;
    rest.remove_prefix(word.size());
  }
  return spelt;
}

void Macros::expand_into(std::string& out, std::string_view text, int nesting) {
  Scanner in({text});
  while (append_tokens(out, in.take(in.rest().text.find_first_of("\\{}$&"))),
         !in.rest().text.empty()) {
    const Piece start = in.rest();
    const std::string_view token = in.take_token();
    std::string name(token);
    Scanner call = in;
    if (token == "\\begin" || token == "\\end") {
      if (const auto environment = call.try_enclosed('{', '}')) name += environment->text;
    }
    if (take_definition(token, call)) {
      in = call;
      out.append(line_ends(in.since(start).text), '\n');
    } else if (auto body = nesting < max_input_nesting ? take_call(name, call) : std::nullopt) {
      in = call;
      const int lines = line_ends(in.since(start).text);
      if (line_ends(*body) > lines) body = on_one_line(*body);
      expand_into(out, *body, nesting + 1);
      out.append(lines - line_ends(*body), '\n');
    } else {
      const std::size_t depth = groups_.pass(token, in);
      for (; !hidden_.empty() && hidden_.back().depth > depth; hidden_.pop_back())
        macros_[hidden_.back().name] = hidden_.back().macro;
      if (token == "\\definecolor" || token == "\\colorlet") note_colour(in, token);
      if (token == "\\foreach") hide_loop_variables(in);
      out += token;
    }
  }
}

bool Macros::take_definition(std::string_view command, Scanner& scanner) {
  Scanner in = scanner;
  const bool is_global = is_listed(command, R"(\global \gdef \xdef)");
  if (command == "\\global") command = in.take_token();
  if (command == "\\let" && in.peek() == '\\') {
    const std::string name(in.take_token());
    in.skip("=");
    const std::string meaning(in.take_token());
    const auto known = macros_.find(meaning);
    const bool is_known = known != macros_.end() && known->second;
    define(name, is_known ? *known->second : Macro{meaning}, is_global);
  } else if (is_listed(command, R"(\edef \xdef \RenewDocumentCommand \DeclareRobustCommand)")) {
    // These are not followed, so the old meaning is only forgotten.
    define(std::string(try_argument(in).value_or("")), std::nullopt, is_global);
    return false;
  } else if (is_listed(command, R"(\def \gdef)") && in.peek() == '\\') {
    const std::string name(in.take_token());
    Macro macro;
    while (in.skip("#" + std::to_string(macro.parameters + 1))) ++macro.parameters;
    constexpr std::size_t longest_delimiters = 100;
    const std::string_view delimiters = in.take(
        std::min(in.rest().text.substr(0, longest_delimiters).find('{'), longest_delimiters));
    const auto body = in.try_enclosed('{', '}');
    if (!body) return false;
    macro.body = on_one_line(body->text);
    define(name, trimmed(delimiters).empty() ? std::optional(macro) : std::nullopt, is_global);
  } else if (!take_latex_definition(command, in)) {
    return false;
  }
  scanner = in;
  return true;
}

bool Macros::take_latex_definition(std::string_view command, Scanner& scanner) {
  const bool is_environment = is_listed(command, R"(\newenvironment \renewenvironment)");
  const bool is_operator = command == "\\DeclareMathOperator";
  if (!is_environment && !is_operator &&
      !is_listed(command, R"(\newcommand \renewcommand \providecommand)"))
    return false;
  scanner.skip("*");
  const std::string name(trimmed(try_argument(scanner).value_or("")));
  Macro macro;
  if (const auto count = scanner.try_enclosed('[', ']')) {
    if (count->text.size() != 1 || !is_digit(count->text[0])) return false;
    macro.parameters = count->text[0] - '0';
  }
  if (const auto value = scanner.try_enclosed('[', ']')) macro.first_default = value->text;
  const auto body = try_argument(scanner);
  const auto closing = is_environment ? try_argument(scanner) : body;
  if (!body || !closing || (!is_environment && !name.starts_with('\\'))) return false;
  macro.body = on_one_line(*body);
  if (is_operator) macro.body = "\\operatorname{" + macro.body + "}";
  if (is_environment) {
    macro.body.insert(0, "{");  // an environment is a group
    define("\\end" + name, Macro{on_one_line(*closing) + "}"});
  }
  if (command != "\\providecommand" || !macros_.contains(name))
    define(is_environment ? "\\begin" + name : name, macro);
  return true;
}

std::optional<std::string> Macros::take_call(const std::string& name, Scanner& scanner) {
  const auto found = macros_.find(name);
  if (found == macros_.end() || !found->second || allowance_ <= 0) return std::nullopt;
  const Macro& macro = *found->second;
  std::vector<std::string_view> arguments;
  if (macro.first_default) {
    const auto given = scanner.try_enclosed('[', ']');
    arguments.push_back(given ? given->text : std::string_view(*macro.first_default));
  }
  while (std::ssize(arguments) < macro.parameters) {
    const auto argument = try_argument(scanner);
    if (!argument) return std::nullopt;
    arguments.push_back(*argument);
    allowance_ -= std::ssize(*argument);
  }
  std::string body;
  for (std::string_view rest = macro.body; !rest.empty();) {
    const std::size_t number = rest.size() > 1 && rest[0] == '#' ? rest[1] - '1' : nowhere;
    const bool is_parameter = number < arguments.size();
    const std::string_view part =
        is_parameter ? arguments[number] : rest.substr(0, rest.find('#', 1));
    if ((allowance_ -= std::ssize(part) + 1) <= 0) return std::nullopt;
    append_tokens(body, part);
    rest.remove_prefix(is_parameter ? 2 : part.size());
  }
  return body;
}

void Macros::define(std::string name, std::optional<Macro> macro, bool is_global) {
  // A first meaning under a conditional is the only one that the document can be typeset with.
  if (groups_.is_conditional() &&
      (macros_.contains(name) || sign_of(name) || name.starts_with("\\ar")))
    macro = Macro{"\\RedefinedUnderIf "};
  // Past this, new meanings are not kept, and the old ones are forgotten all the same.
  constexpr std::size_t most_bytes = 8 * max_input_bytes;
  constexpr std::size_t overhead = 200;
  const bool is_full = defined_bytes_ > most_bytes;
  if (is_full && !macros_.contains(name)) return;
  std::shared_ptr<const Macro>& meaning = macros_[name];
  if (!is_full) defined_bytes_ += overhead + name.size() + (macro ? macro->body.size() : 0);
  if (groups_.depth() > 0 && !is_full && !is_global && !groups_.is_conditional())
    hidden_.push_back({groups_.depth(), std::move(name), meaning});
  meaning = macro && !is_full ? std::make_shared<const Macro>(std::move(*macro)) : nullptr;
}

// Authors who write \a for \alpha also use it to count with.
void Macros::hide_loop_variables(Scanner scanner) {
  do {
    const std::string name(scanner.take_token());
    if (macros_.contains(name)) define(name, std::nullopt);
  } while (scanner.skip("/"));
}

void Macros::note_colour(Scanner scanner, std::string_view command) {
  constexpr std::size_t most = 1000;
  const std::string name(try_argument(scanner).value_or("white"));
  if (command == "\\definecolor") try_argument(scanner);
  const std::string colour(try_argument(scanner).value_or(""));
  if ((is_white(colour) || whites_.contains(colour)) && whites_.size() < most) whites_.insert(name);
}

}  // namespace shadecat::reading::tex
