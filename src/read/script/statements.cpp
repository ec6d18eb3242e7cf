// Statements: assignments, expressions and remarks.
#include "read/core/remarks.hpp"
#include "read/script/evaluator.hpp"

namespace shadecat::reading {
namespace {

// Names that a script binds in ways that are not followed. They get values that are not known, so
// that they keep no old value and cannot pass for names of vertices. `cause` goes into the refusal.

bool is_binder(const Token& token) { return token.is_sign("= := <- :"); }

// The left side of "a, b = …" or "A[1][2] := …", or the variables of a loop.
void spoil_names(Evaluator& evaluator, Tokens names, Tokens cause) {
  const Token* previous = nullptr;
  for (const Token& token : names) {
    const bool starts_item = previous == nullptr || !previous->is_operand();
    const bool is_member = previous != nullptr && previous->is_sign(".");
    previous = &token;
    if (starts_item) spoil_names(evaluator, token.children, cause);
    if (!token.is_name()) continue;
    const ValuePtr old = evaluator.variable(token.text);
    if (old || (starts_item && !is_member))
      evaluator.assign(token.text, Evaluator::unknown(cause, old ? Values{old} : Values{}));
  }
}

// Those in the heading of a function.
void spoil_parameters(Evaluator& evaluator, Tokens heading, Tokens cause) {
  const auto list = find_if(heading, [](const Token& token) { return token.is_group("("); });
  if (list == heading.end()) return;
  for (const Tokens parameter : split_at(list->children, ",")) {
    // One that hides a variable of the script leaves that variable as it is.
    if (!parameter.empty() && !evaluator.variable(parameter[0].text))
      spoil_names(evaluator, parameter.first(1), cause);
  }
}

// What is assigned between braces, as in R's "if (x) { k <- 2 }".
void spoil_assigned(Evaluator& evaluator, Tokens tokens, Tokens cause) {
  for (const Token& group : tokens) {
    const Tokens body = group.is_group("{") ? Tokens(group.children) : Tokens{};
    for (std::size_t k = 1; k < body.size(); ++k) {
      if (is_binder(body[k])) spoil_names(evaluator, body.subspan(k - 1, 1), cause);
    }
    spoil_assigned(evaluator, body, cause);
  }
}

// In "for row in A", a change to the row is a change to A.
void run_through(Evaluator& evaluator, Tokens names, Tokens range) {
  if (names.size() != 1 || !names[0].is_name() || range.empty()) return;
  const ValuePtr part = evaluator.variable(names[0].text);
  const ValuePtr whole = evaluator.variable(range[0].text);
  if (part && whole && !whole->is_flat()) make_part_of(*part, whole);
}

// In a loop, a condition or a function, a statement may run any number of times. Such a block lasts
// as long as its lines are indented, and at least to the word that closes it.
constexpr std::string_view openers = "for while if function proc procedure try repeat switch";
constexpr std::string_view closers = "end od fi until endfor endwhile endif endfunction";

bool is_keyword(const Token& token) {
  return token.is_name(openers) || token.is_name(closers) ||
         token.is_name("elif elseif else then do def except return");
}

Token bracketed(Tokens tokens) {
  return {TokenKind::group, "[", tokens[0].line, false, {tokens.begin(), tokens.end()}};
}

// In GAP "=" only compares. "A = …" may be a slip for ":=", unless it is the test for skewness.
bool compares_in_gap(Tokens left, Tokens right) {
  return left.size() != 1 || spelling(right) == "-TransposedMat(" + left[0].text + ")";
}

bool is_title(const Line& line) {
  const std::string_view text = line.text;
  const std::string_view name = leading_name(text);
  if (is_listed(name, "n vertices nodes") && trimmed(text.substr(name.size())).starts_with(':'))
    return false;
  // The heading of a block may look like prose.
  if ((name == "for" && contains(text, " in ")) || (name == "if" && text.ends_with(" then")) ||
      (is_listed(name, "def function") && contains(text, "(")))
    return false;
  return text.find_first_of("=;[{<\"") == nowhere && !looks_like_code(text) &&
         std::ranges::count(text, '(') <= std::ranges::count(text, ')') &&
         !contains_any(text, {"(*", "/*", "-*", "*)", "*/", "'''", "import "}) &&
         is_remark(text, Side::before);
}

class Runner {
 public:
  Runner(Evaluator& evaluator, Language language, Tokens script)
      : evaluator_(evaluator),
        language_(language),
        colon_ends_(has_sign(script, ":=")),
        counts_blocks_(any_of(script, [](const Token& token) { return token.is_name(closers); })) {}

  void run(Tokens tokens) {
    bool is_joined = false;
    auto start = tokens.begin();
    for (auto at = start; at != tokens.end(); ++at) {
      is_joined =
          at->is_newline() && (is_joined || (at != start && !at[-1].is_newline() &&
                                             goes_on(at[-1], trimmed(Tokens(at, tokens.end())))));
      if (is_joined || !(at->is_newline() || at->is_sign(colon_ends_ ? "; :" : ";"))) continue;
      statement(trimmed(Tokens(start, at)));
      start = at + 1;
      if (at->is_newline() && start != tokens.end() && !start->is_newline())
        is_indented_ &= !start->is_glued;
    }
    statement(trimmed(Tokens(start, tokens.end())));
  }

 private:
  bool is_in_block() const { return is_indented_ || open_blocks_ > 0; }

  // An operator on either side of a line end joins the lines.
  static bool goes_on(const Token& last, Tokens next) {
    if (next.empty()) return false;
    if (last.is_sign())
      return !is_listed(last.text, ": . ' ~ *") || (last.text == "*" && next[0].is_group());
    return (next[0].is_sign() && next[0].text != "%") || (last.is_name() && next[0].is_group("("));
  }

  void statement(Tokens tokens) {
    while (!tokens.empty() && tokens.back().is_sign(". : , $"))
      tokens = trimmed(tokens.first(tokens.size() - 1));
    if (tokens.size() > 1 && tokens[0].text == "from" && is_listed(tokens[1].text, "numpy pylab"))
      evaluator_.import_numpy();
    if (tokens.empty() || is_listed(tokens[0].text, "import from using")) return;
    if (any_of(tokens, is_keyword)) return control(tokens);
    tokens = without_fillers(tokens);
    if (tokens.empty()) return;
    const auto binder = find_if(tokens, is_binder);
    if (binder != tokens.end())
      return assignment({tokens.begin(), binder}, *binder,
                        trimmed(Tokens(binder + 1, tokens.end())));
    const auto is_word = [&](const Token& token) {
      return !token.is_group() && !token.is_string() && !evaluator_.variable(token.text);
    };
    // A lone word may still be an order, such as "transposed".
    if (all_of(tokens, is_word) && !tokens[0].is_number())
      check_remark({spelling(tokens), tokens[0].line}, Side::after);
    const std::size_t known = evaluator_.subjects().size();
    const ValuePtr value = value_of(tokens, "");
    const bool is_new = evaluator_.subjects().size() > known;
    if (is_in_block() && is_new) Evaluator::unknown(tokens, {value});
    // An order, a factor or an arrow that stands alone is not about something else.
    const std::string text = spelling(tokens);
    const bool is_loose = names_operation(text) || tokens[0].is_sign("\\") || value->is_arrow() ||
                          (value->is(Kind::number) && !parse_natural(text)) ||
                          contains_any(text, {"⇉", "⇇"});
    if (!is_new && is_loose && !uses_variable(tokens))
      check_remark({text, tokens[0].line}, Side::after);
    remember(value);
  }

  bool uses_variable(Tokens tokens) const {
    return any_of(tokens, [&](const Token& token) {
      return token.is_name() ? evaluator_.variable(token.text) != nullptr
                             : uses_variable(token.children);
    });
  }

  // The names that sessions have for the last result.
  void remember(const ValuePtr& value) {
    if (value->is_atom()) return;
    for (const char* name : {"last", "ans", "_", "oo", "%"}) evaluator_.assign(name, value);
  }

  // "Let A = …", "The matrix is …", "… be the matrix"
  Tokens without_fillers(Tokens tokens) const {
    const auto is_filler_word = [&](const Token& token) {
      return token.is_name() && is_filler(token.text) && !evaluator_.variable(token.text);
    };
    const auto is_call = [&] {
      return tokens[1].is_group() && (tokens[1].is_glued || tokens[1].text == "(" ||
                                      (tokens[1].text == "{" && tokens[0].text == "matrix"));
    };
    while (tokens.size() > 1 && is_filler_word(tokens[0]) && tokens[1].is_operand() && !is_call() &&
           !(tokens[0].text == "matrix" && tokens[1].is_string())) {
      tokens = tokens.subspan(1);
    }
    std::size_t end = tokens.size();
    while (end > 1 && is_filler_word(tokens[end - 1])) --end;
    return tokens[end - 1].is_group() ? tokens.first(end) : tokens;
  }

  // Rows with commas between them need no brackets round them all.
  ValuePtr value_of(Tokens tokens, const std::string& name) {
    const auto is_row = [](const Token& t) {
      return t.is_group() || t.is_sign(",") || t.is_newline();
    };
    if (tokens.size() > 2 && tokens[1].is_sign(",") && all_of(tokens, is_row)) {
      const Token all = bracketed(tokens);
      return evaluator_.evaluate({&all, 1}, name);
    }
    return evaluator_.evaluate(tokens, name, name.empty() && !is_in_block());
  }

  // Nothing is known of what runs under a condition or in a loop.
  void control(Tokens tokens) {
    is_indented_ = true;
    for (std::size_t k = 0; counts_blocks_ && k < tokens.size(); ++k) {
      // The "for" of "end for" opens none.
      if (tokens[k].is_name(openers) && (k == 0 || tokens[k - 1].text != "end")) ++open_blocks_;
      if (tokens[k].is_name(closers) && open_blocks_ > 0) --open_blocks_;
    }
    spoil_assigned(evaluator_, tokens, tokens);
    Tokens loop_variables;
    auto start = tokens.begin();
    for (auto at = start;; ++at) {
      if (at != tokens.end() && !is_keyword(*at) && !at->is_sign(":") && !at->is_name("in"))
        continue;
      const Tokens part = trimmed(Tokens(start, at));
      if (start != tokens.begin() && start[-1].text == "for") {
        spoil_names(evaluator_, part, tokens);
        loop_variables = part;
      } else {
        if (start != tokens.begin() && start[-1].is_name("def function proc procedure"))
          spoil_parameters(evaluator_, part, tokens);
        run_through(evaluator_, std::exchange(loop_variables, {}), part);
        statement(part);
      }
      if (at == tokens.end()) return;
      start = at + 1;
    }
  }

  void assignment(Tokens left, const Token& binder, Tokens right) {
    left = trimmed(left);
    const Tokens whole =
        left.empty()
            ? Tokens(&binder, 1)
            : Tokens(left.data(), right.empty() ? &binder + 1 : right.data() + right.size());
    const bool are_words =
        all_of(left, [](const Token& t) { return t.is_name() || t.is_number() || t.is_string(); });
    const bool is_label = binder.text == ":" && are_words && !left.empty();
    if (is_label) check_remark({spelling(left), left[0].line}, Side::before);
    if (right.empty()) return;
    if (is_label && any_of(right, is_binder) && ++labels_ < max_input_nesting)
      return statement(right);
    if (binder.text == "=" && language_ == Language::gap && colon_ends_ &&
        compares_in_gap(left, right)) {
      for (const Tokens side : {left, right}) {
        if (!is_pure(side, evaluator_)) evaluator_.evaluate(side, "");
      }
      return;
    }
    if (language_ == Language::typed && declare(left, right, whole)) return;
    if (!is_label && !(left.size() == 1 && are_words)) {
      const ValuePtr value = evaluator_.evaluate(right, "part");
      const bool is_call =
          left.size() == 2 && left[1].is_group() && !evaluator_.variable(left[0].text);
      if (is_call) evaluator_.evaluate(left, "");
      // "A[1][2] := 1", "A += B", "a, b = …"; but "B(Q) = […]" and "A_Q^+ = […]" only name it.
      if (!is_call) spoil_names(evaluator_, left, whole);
      const bool is_named = is_call && !names_operation(left[0].text);
      if (!is_named && !value->is(Kind::unknown)) Evaluator::unknown(whole, {value});
      return;
    }
    bind(left.back().text, right, whole);
  }

  // `const int A[3][3]`, `int[][] a` or Singular's `intmat B[3][3]`. With both sizes, it is taken
  // as a call of matrix(sizes…, entries), which holds the entries against them.
  bool declare(Tokens left, Tokens right, Tokens whole) {
    const auto name = find_if_not(left, [](const Token& t) {
      return t.is_name(type_words) || t.is_sign(":: < >") ||
             (t.is_group("[") && t.children.empty());
    });
    if (name == left.begin() || name == left.end() || !name->is_name()) return false;
    const int line = right[0].line;
    std::vector<Token> call{{TokenKind::name, "matrix", line}, {TokenKind::group, "(", line}};
    std::vector<Token>& arguments = call[1].children;
    for (const Token& size : Tokens(name + 1, left.end())) {
      if (!size.is_group("[") || size.children.size() > 1) return false;
      if (!size.children.empty())
        arguments.insert(arguments.end(), {size.children[0], {TokenKind::sign, ",", line}});
    }
    const bool has_sizes = arguments.size() == 4;
    arguments.push_back(right.size() == 1 ? right[0] : bracketed(right));
    bind(name->text, has_sizes ? call : right, whole);
    return true;
  }

  void bind(const std::string& name, Tokens right, Tokens whole) {
    const ValuePtr old = is_listed(name, "last ans _") ? nullptr : evaluator_.variable(name);
    // A name that is given one literal has that value or none, however often the block runs.
    const bool is_unsure = is_in_block() && (old || uses_variable(right));
    ValuePtr value = value_of(right, name);
    if (is_unsure) value = Evaluator::unknown(whole, {value});
    if (value->is_arrow() && value->items[0]->is(Kind::number))
      check_remark({spelling(whole), whole[0].line}, Side::after);
    // "a = b = 1"
    for (const Value* v = value.get(); v->is_field(); v = v->items[1].get()) {
      if (v->items[0]->is(Kind::name) && !evaluator_.variable(v->items[0]->text))
        evaluator_.assign(v->items[0]->text, Evaluator::unknown(whole, {}));
    }
    if (value->is(Kind::pair)) value = Evaluator::unknown(whole, {value});
    const bool is_from_old = !value->items.empty() && value->items[0] == old;
    const bool is_subject = value->is_list() || value->is_written_out();
    if (old && !is_from_old && !is_subject && !old->is(Kind::unknown))
      Evaluator::unknown(whole, {old});
    // An algebra that has a name of its own no longer stands for its quiver.
    if (value->is(Kind::unknown)) value->items.clear();
    evaluator_.assign(name, value);
    remember(value);
  }

  Evaluator& evaluator_;
  Language language_;
  bool colon_ends_;     // ":=" assigns, so a colon ends a statement as in Maple
  bool counts_blocks_;  // words such as "od" or "end" close them
  int open_blocks_ = 0;
  bool is_indented_ = false;
  int labels_ = 0;
};

}  // namespace

std::vector<Line> run_statements(Evaluator& evaluator, std::string_view code, Language language) {
  std::vector<Line> titles;
  std::size_t start = 0;
  for (const Line& line : lines_of(code)) {
    const Line bare{without_comment(line.text), line.number};
    const std::size_t end = line.text.data() + line.text.size() - code.data();
    if (!is_title(bare) ||
        (trimmed(code.substr(end)).starts_with('(') && leading_name(bare.text) == bare.text &&
         !bare.text.empty()) ||
        line.text.starts_with("#=") || line.text.starts_with("%{") || line.text.ends_with('\\')) {
      break;
    }
    if (!bare.text.starts_with("--") && !bare.text.starts_with("\\\\")) titles.push_back(bare);
    start = end;
  }
  const std::string rest = std::string(line_at(code, start) - 1, '\n').append(code.substr(start));
  const std::vector<Token> tokens = tokenize(rest, language);
  Runner(evaluator, language, tokens).run(trimmed(Tokens(tokens)));
  return titles;
}

}  // namespace shadecat::reading
