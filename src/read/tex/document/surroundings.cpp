#include "read/tex/document/surroundings.hpp"

#include "read/core/remarks.hpp"
#include "read/tex/core/plain_text.hpp"
#include "support/utf8.hpp"

namespace shadecat::reading::tex {
namespace {

constexpr std::size_t longest_kept = 128;

std::string_view shortened(std::string_view text) {
  return text.size() <= longest_kept ? text : "…";
}

constexpr std::string_view operators =
    R"(- + * / · × ± \cdot \times \div \pm \mp \ast \oplus \otimes \minus \setminus \cup \sqcup)";

// What they take in braces is text, or a name.
constexpr std::string_view commands_of_text =
    R"(\section \subsection \subsubsection \paragraph \caption \chapter \item \ref \eqref \cite \subfloat )"
    R"(\subfigure \intertext \multicolumn \multirow \makebox \newtheorem \bibitem \input \url )"
    R"(\coloneqq \coloneq \defeq \eqdef \colon \equiv \cong \simeq \sim \approx \neq \leadsto \rightsquigarrow )"
    R"(\mapsto \longmapsto \Rightarrow \Longrightarrow \implies \iff \in \fi \else)";

void skip_to_print(Scanner& in) {
  while (take_layout(in) || in.skip("{")) continue;
}

// Takes a line that only names a matrix, such as "\tilde{B}_1". The usual names of factors do not.
std::string_view take_name_line(Scanner& scanner) {
  constexpr std::size_t longest = 60;
  const std::string_view line =
      scanner.rest().text.substr(0, scanner.rest().text.substr(0, longest).find('\n'));
  if (line.size() > longest) return {};
  Scanner in({line});
  while (skip_to_print(in), !accent_of(in.peek_token()).empty()) in.take_token();
  const std::string_view letter = in.take_token();
  const std::string_view printed = sign_of(letter).value_or(letter);
  const bool is_name =
      character_count(printed) == 1 && (is_letter(printed[0]) || contains("\xCE\xCF", printed[0]));
  if (!is_name || is_listed(printed, "c k n r s t α β λ μ")) return {};
  while (!in.at_end()) {
    if (in.skip("_") || in.skip("^")) {
      if (!in.try_enclosed('{', '}')) in.take_token();
    } else if (is_digit(in.peek()) || is_capital(in.peek()) || contains("}'.", in.peek())) {
      in.take(1);
    } else if (!in.try_enclosed('(', ')')) {
      return {};
    }
  }
  scanner.take(line.size());
  return letter;
}

// What the prose keeps of a word, an index or a sign. Layout and other commands leave a space.
std::string as_prose(std::string_view text) {
  if (text[0] == '_') return replaced(replaced(text, "{", ""), "}", "").substr(0, text.find('\\'));
  if (is_name_character(text[0]) || text == "-") return std::string(text);
  if (text == ".") return ". ";
  const std::string_view sign = sign_of(text).value_or(text);
  const bool is_kept =
      is_letter(sign[0]) || (character_count(sign) == 1 && !contains("{}$&~:?!", sign));
  return is_kept ? fmt::format(" {} ", sign) : " ";
}

// Takes a group that is only text.
bool skip_text(Scanner& scanner) {
  Scanner ahead = scanner;
  const auto group = ahead.try_enclosed('{', '}');
  if (group && !contains_any(group->text, {"\\begin", "\\xy", "matrix{", "\\tikz"}))
    scanner = ahead;
  return group.has_value();
}

}  // namespace

void Surroundings::pass_spaces(Scanner& scanner) {
  const std::string_view spaces = scanner.take_spaces();
  const std::size_t line_end = spaces.find('\n');
  if (!spaces.empty()) note_prose(" ");
  if (line_end == nowhere) return;
  const bool is_paragraph = spaces.find('\n', line_end + 1) != nowhere;
  if (is_paragraph) lead_.key.clear();
  if (is_paragraph) note_prose("\n");
  starts_line_ = true;
  // A title may end in a number or a letter.
  if (std::exchange(line_has_prose_, false) || is_paragraph) {
    follow_figure(Role::pause, "\n");
    precede_figure(Role::pause, "\n");
  }
}

void Surroundings::pass(Scanner& scanner) {
  pass_spaces(scanner);
  if (scanner.at_end()) return;
  const Piece start = scanner.rest();
  if (std::exchange(starts_line_, false) && !follows_opening_ && lead_.action.empty()) {
    if (const std::string_view name = take_name_line(scanner); !name.empty()) {
      follow_figure(Role::operand, name);
      note_prose(scanner.since(start).text);
      lead_.name = term_ = name;
      return;
    }
  }
  const Role role = take_role(scanner);
  const std::string_view text = trimmed(scanner.since(start).text);
  note_prose(as_prose(text));
  if (role == Role::exponent && text == "^") note_exponent(scanner);
  if (role != Role::nothing)
    follows_opening_ =
        text == "=" || text == "\\[" || text.starts_with("\\begin{eq") || role == Role::opening;
  // A closing bracket that follows a figure belongs to it.
  const bool closes_figure = role == Role::closing && is_undecided_;
  follow_figure(role, text);
  if (!closes_figure) precede_figure(role, text);
}

Surroundings::Role Surroundings::take_role(Scanner& scanner) {
  if (scanner.skip("\\texttt")) {
    const auto text = Scanner(scanner).try_enclosed('{', '}');
    if (text && looks_like_key(text->text)) lead_.key = shortened(text->text);
    return Role::nothing;
  }
  if (const auto layout = take_layout(scanner))
    return layout == Layout::gap ? Role::pause : Role::nothing;
  if (take_row_end(scanner) || scanner.skip("**")) return Role::pause;
  if (scanner.skip("->") || scanner.skip("<-") || scanner.skip("⇉") || scanner.skip("⇇")) {
    note_arrow(scanner);
    return Role::stop;
  }
  if (is_listed(scanner.peek_token(), operators)) {
    const bool is_dash = scanner.take_token() == "-" && scanner.rest().text.starts_with('-');
    if (is_dash) scanner.take(scanner.rest().text.find_first_not_of('-'));
    return is_dash ? Role::operand : Role::operation;
  }
  if (scanner.peek() == '\\') return take_command(scanner);
  if (is_letter(scanner.peek())) return take_word(scanner);
  const std::string_view token = scanner.take_token();
  if (token == "[" && scanner.rest().text.starts_with('[')) loose_matrix = scanner.line();
  if (token == "_" && !scanner.try_enclosed('{', '}') && scanner.peek() != '\\')
    scanner.take_token();
  if (is_listed(token, "{ } _ |")) return Role::nothing;
  if (is_listed(token, "( [")) return Role::opening;
  if (is_listed(token, ") ]")) return Role::closing;
  if (is_listed(token, "$ &")) return Role::pause;
  if (is_listed(token, "^ ' ᵀ ⁻")) return Role::exponent;
  if (is_digit(token[0])) return Role::factor;
  return is_listed(token, "= : , ; . ? `") ? Role::stop : Role::operand;
}

Surroundings::Role Surroundings::take_command(Scanner& scanner) {
  const std::string_view command = scanner.take_token();
  if (is_listed(command, R"(\left \bigl \Bigl \biggl \Biggl \right \bigr \Bigr \biggr \Biggr)")) {
    const bool is_blank = scanner.take_token() == ".";
    if (command == "\\right" || command.ends_with('r')) return Role::closing;
    return is_blank ? Role::nothing : Role::opening;
  }
  if (is_listed(command, R"(\big \Big \bigg \Bigg \underbrace \overbrace \{ \})"))
    return Role::nothing;
  if (is_listed(command, R"x(\[ \] \( \))x")) return Role::pause;
  if (command == "\\begin" || command == "\\end") {
    scanner.try_enclosed('{', '}');
    if (command == "\\end") return Role::pause;
    // Its arguments: a placement, a width, the columns.
    if (scanner.rest().text.starts_with('[')) scanner.try_enclosed('[', ']');
    if (scanner.rest().text.starts_with('{')) skip_text(scanner);
    return Role::pause;
  }
  if (is_listed(command, R"(\frac \tfrac \dfrac \nicefrac)")) {
    for (int k = 0; k < 2; ++k) {
      if (!skip_text(scanner) && is_digit(scanner.peek())) scanner.take(1);
    }
    return Role::operation;
  }
  if (const auto sign = sign_of(command); sign && is_arrow_sign(*sign)) {
    if (command.starts_with("\\x")) scanner.try_enclosed('[', ']');
    if (command.starts_with("\\x")) scanner.try_enclosed('{', '}');
    note_arrow(scanner);
    return Role::stop;
  }
  if (!is_listed(command, commands_of_text)) return Role::operand;
  scanner.skip("*");
  if (scanner.rest().text.starts_with('[')) scanner.try_enclosed('[', ']');
  if (is_listed(command, R"(\multicolumn \multirow)")) scanner.try_enclosed('{', '}');
  const Piece caption = Scanner(scanner).try_enclosed('{', '}').value_or(Piece{});
  // A caption may name how the picture arose, but its orders and equations are judged as prose.
  if (command == "\\caption" && (is_instruction(caption.text) ||
                                 (contains(caption.text, '=') && !names_operation(caption.text))))
    return Role::stop;
  if (command.ends_with("section") ||
      is_listed(command, R"(\multicolumn \multirow \ref \eqref \cite \url \input \caption)")) {
    skip_text(scanner);
  }
  return Role::stop;
}

Surroundings::Role Surroundings::take_word(Scanner& scanner) {
  const std::string_view rest = scanner.rest().text;
  const std::string_view word = scanner.take(
      find_if(rest, [](char c) { return !is_letter(c) && (c & 0x80) == 0; }) - rest.begin());
  const bool is_call = scanner.rest().text.starts_with('(');
  const bool is_prose = word.size() > 1 && !is_call &&
                        (static_cast<unsigned char>(word[1]) >= 'a' || word.size() > 3);
  has_prose |= is_prose;
  line_has_prose_ |= is_prose;
  return is_prose && !is_listed(word, "det adj exp inv") ? Role::stop : Role::operand;
}

void Surroundings::note_prose(std::string_view text) {
  constexpr std::size_t enough = 600;
  if (text == " " && lead_.prose.ends_with(' ')) return;
  for (std::string* kept : {&trailer, &lead_.prose}) {
    if (text.starts_with('_') && kept->ends_with(' ')) kept->pop_back();
  }
  if (trailer.size() < enough) trailer += shortened(text);
  if (lead_.prose.size() > 2 * enough)
    lead_.prose.erase(0, whole_characters(lead_.prose, enough).size());
  lead_.prose += shortened(text);
}

// "B^T" speaks of the transpose, unless it is one side of an equation.
void Surroundings::note_exponent(Scanner ahead) {
  const bool is_braced = ahead.peek() == '{';
  skip_to_print(ahead);
  if (!is_listed(ahead.peek_token(), R"(T t \top \intercal)") && !ahead.skip("op")) return;
  if (ahead.peek() != '}') ahead.take_token();
  while (is_braced && ahead.skip("}")) continue;
  if (ahead.peek() != '=') note_prose("transposed ");
}

void Surroundings::note_arrow(Scanner ahead) {
  skip_to_print(ahead);
  const bool is_dot = is_listed(ahead.peek_token(), R"(\bullet \circ • ∘)");
  loose_arrows[is_dot ? '0' : ahead.peek()] = ahead.line();
}

void Surroundings::follow_figure(Role role, std::string_view text) {
  if (!is_undecided_ || role == Role::nothing || role == Role::closing) return;
  if (role == Role::pause) {
    has_paused_ = true;
    has_left_formula_ |= is_listed(text, "$ \\] \\) \n") || text.starts_with("\\end");
    return;
  }
  is_undecided_ = false;
  const bool acts_on_matrix =
      (role == Role::operation && !has_left_formula_) || (role == Role::factor && !has_paused_);
  const bool is_apostrophe = text == "'" && has_left_formula_;
  if ((role == Role::exponent && !is_apostrophe) || (follows_matrix_ && acts_on_matrix))
    trailing_action = shortened(text);
}

void Surroundings::precede_figure(Role role, std::string_view text) {
  if (role == Role::nothing) return;
  lead_.is_bracketed = role == Role::opening;
  if (role == Role::opening) return;
  if (role == Role::stop || role == Role::pause) {
    if (role == Role::stop) lead_.name = text == "=" || text == "\\coloneqq" ? term_ : "";
    if (text != ":" && text != "&") term_.clear();
    // A sign reaches across a line's end or a column's, and a number across a space.
    const bool reaches_on =
        action_role_ == Role::operation || (action_role_ == Role::factor && text.ends_with("quad"));
    if (role == Role::pause && reaches_on) return;
    lead_.action.clear();
    action_role_ = Role::nothing;
    return;
  }
  if (term_.empty()) term_ = shortened(text);
  lead_.name.clear();
  if (lead_.action.size() >= longest_kept) lead_.action.clear();
  lead_.action += shortened(text);
  action_role_ = role;
}

Lead Surroundings::start_figure(bool is_matrix) {
  Lead lead = std::exchange(lead_, {"", "", lead_.key});
  if (is_listed(lead.action, "a) b) c) d) e) f) i) ii) iii) iv)")) lead.action.clear();
  // Pictures are not multiplied, so only a sign or a function with its bracket acts on one.
  const bool is_sign = action_role_ == Role::operation && lead.action.ends_with('-');
  if (!is_matrix && !is_sign && !lead.is_bracketed) lead.action.clear();
  action_role_ = Role::nothing;
  term_.clear();
  is_undecided_ = true;
  follows_matrix_ = is_matrix;
  has_paused_ = has_left_formula_ = line_has_prose_ = false;
  starts_line_ = false;
  trailing_action.clear();
  trailer.clear();
  return lead;
}

}  // namespace shadecat::reading::tex
