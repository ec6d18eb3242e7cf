#include "read/core/remarks.hpp"

#include "support/utf8.hpp"

namespace shadecat::reading {
namespace {

using Words = std::vector<std::string>;

// As written, without what stands between them. A hyphen joins two words.
Words written_words(std::string_view text) {
  Words words;
  for (bool joins = false; !text.empty();) {
    const std::string_view word = leading_name(text);
    if (joins) words.back().append("-").append(word);
    if (!joins && !word.empty()) words.emplace_back(word);
    text.remove_prefix(word.size());
    joins = !word.empty() && text.size() > 1 && text[0] == '-' && is_letter(text[1]);
    text.remove_prefix(text.empty() ? 0 : 1);
  }
  return words;
}

Words plain_words(std::string_view text) {
  Words words = written_words(lower_case(text));
  // "Without relations" and "modulo the ideal" say no more of the arrows than "with" would.
  for (std::size_t k = 0; k + 1 < words.size(); ++k) {
    const std::size_t noun =
        is_listed(words[k + 1], "the any") && k + 2 < words.size() ? k + 2 : k + 1;
    if (is_listed(words[k], "without modulo") && names_relation(words[noun])) words[k] = "with";
    // These name no operation: that of an algebra is not "multiplication by".
    if (is_listed(words[k] + ' ' + words[k + 1],
                  "multiplication in,multiplication is,mutation class,mutation type,mutation "
                  "equivalent,without loss,multiplicity one",
                  ','))
      words[k] = "its";
  }
  return words;
}

bool is_command(std::string_view word) {
  return is_listed(word,
                   "reverse mutate negate delete remove replace add swap flip invert multiply "
                   "divide halve scale subtract permute interchange omit drop ignore rotate");
}

bool is_operation(const std::string& word) {
  if (word.starts_with("self-") || word.starts_with("mutation-") ||
      is_listed(word, "invertible multiplicative"))
    return false;
  return contains_any(word, {"transpos", "transpon", "traspos", "opposite", "opposé", "revers",
                             "mutat", "negat", "invers", "invert", "separated", "multipl", "delet",
                             "remov", "replac", "subtract"}) ||
         is_command(word) ||
         is_listed(word,
                   "minus plus times twice half double doubled dual added adding except without "
                   "instead swapped flipped change changed isolated mod modulo squared op halved "
                   "divided scaled omitted dropped ignored interchanged permuted triple tripled "
                   "exchanged exchanging turned reflected conjugated backwards glued attached");
}

// What may be said of a module or an algebra as well as of a quiver.
constexpr std::string_view properties =
    "acyclic algebra basic biserial commutative connected cyclic exact faithful finite gentle "
    "hereditary indecomposable infinite injective isomorphic local module periodic preinjective "
    "preprojective projective regular representation-finite rigid self-injective selfinjective "
    "semisimple simple singular skew-symmetric special string symmetric tame tilted tilting "
    "uniserial wild zero";

// The words with which one describes a quiver or a matrix without changing it.
bool is_known(std::string_view word) {
  constexpr std::string_view of_grammar =
      "above again all also always and answer any appear arbitrary are arise arrange assume been "
      "below between both but call can case check claim classical classify clearly composed "
      "compute consider consist contain convention converse correspond count deal define defining "
      "definition denote depicted describe determine discuss displayed does draw drawn each easy "
      "eight either end every exactly example explain few figure find first five fix focus follow "
      "for form four from get give given has have hence here illustrate impossible indexed "
      "instance interest into its known labeled labelled last least left lemma let letters lie "
      "like list look main many method middle moreover most must name need neither next nine none "
      "nor not note now number observe obtain one only order other our over page paper particular "
      "picture precisely presentation presented proof prove question recall reduces refer "
      "represent result right running same satisfies satisfy say second section see set seven "
      "several shape shown shows since six small some standard start stored study subject such "
      "suppose table take that the their then theorem there therefore these they third this three "
      "throughout thus two under unique use usual verify want well were what when where whether "
      "which whose will with work write written you";
  constexpr std::string_view of_mathematics =
      "adjacency admissible affine algebra algebraically antisymmetric arrow associated block "
      "bound canonical cartan category class closed cluster coefficient commutativity composition "
      "concatenation corresponding cycle deg degree derived det determinant diagram digraph dim "
      "dimension dimensional directed double dynkin edge endomorphism entries entry equal "
      "equioriented equivalent essential euler exchange extended extension field frozen function "
      "generated global graph group hom ideal idempotent incoming independent initial integer "
      "invariant irreducible isolated ker kernel lattice length linear loop map matrices matrix "
      "module morphism multiplicities multiplicity mutable node nullspace orbit ordinary "
      "orientation oriented outgoing parameter path period periodicity potential quiver quotient "
      "rad radical rank relation representation ring root row seed shade shadow signed sink size "
      "skew soc source span surface symmetric target triangle triangulation triple type underlying "
      "variable vector vertex vertices weight";
  constexpr auto endings = std::to_array<std::string_view>({"", "s", "d", "ed", "ing", "ly"});
  return character_count(word) <= 2 || is_listed(word, properties) ||
         any_of(endings, [&](std::string_view ending) {
           const std::string_view stem = word.substr(0, word.size() - ending.size());
           return word.ends_with(ending) &&
                  (is_listed(stem, of_grammar) || is_listed(stem, of_mathematics) ||
                   is_listed(stem, "module algebra"));
         });
}

// "… of the following matrix", "twice the quiver": what comes next is acted on.
bool leads_in(const Words& words) {
  auto last = words.rbegin();
  bool has_article = false;
  for (; last != words.rend(); ++last) {
    const bool is_article = is_listed(*last, "the this following below");
    const bool is_symbol = character_count(*last) == 1 && !is_digit((*last)[0]);
    if (!is_article && !is_symbol && !is_listed(*last, "matrix quiver one picture")) break;
    has_article |= is_article;
  }
  return last != words.rend() &&
         (is_listed(*last, "of to from in on") || (has_article && is_operation(*last)));
}

// "The Auslander algebra of", unlike "the path algebra of", has another quiver than what follows.
bool derives_from(Words words) {
  for (const char* ending : {"quiver matrix", "following", "the this"}) {
    if (!words.empty() && is_listed(words.back(), ending)) words.pop_back();
  }
  if (words.size() < 3 || words.back() != "of") return false;
  return is_listed(words.end()[-2], "algebra quiver graph rows columns part block quotient") &&
         !is_listed(words.end()[-3],
                    "the a k path cluster jacobian hereditary gentle string gabriel ordinary bound "
                    "quiver underlying");
}

bool is_imperative(const Words& words) {
  return is_command(words[0]) ||
         (words.size() > 1 && is_operation(words[0]) &&
          is_listed(words[1], "each all every the")) ||
         is_listed(words[0], "take consider use apply form compute now then please we let");
}

// "Mutating at 2 gives", "Its opposite is": the data are the result of the operation.
bool gives_result(const Words& words) {
  for (auto word = words.rbegin(); word != words.rend() && !is_operation(*word); ++word) {
    if (is_listed(*word, "obtain obtains get gets gives yields produces becomes leads results") ||
        (is_listed(*word, "is are reads equals has looks") && !is_imperative(words) &&
         std::ranges::count(words, "where") == 0)) {
      return true;
    }
  }
  return false;
}

bool names_parts(const Words& words) {
  for (std::size_t k = 0; k < words.size(); ++k) {
    const bool is_counted = k > 0 && is_digit(words[k - 1][0]);
    if (!is_counted &&
        is_listed(words[k],
                  "arrow arrows edge edges vertex vertices row rows column columns entry "
                  "entries sign signs direction directions orientation")) {
      return true;
    }
  }
  return false;
}

// "The dual of M is injective" only gives a property of what the operation makes.
bool describes_result(const Words& words) {
  const auto verb = find_if(words, [](const auto& word) { return is_listed(word, "is are"); });
  const auto describes = [](const std::string& word) {
    return is_listed(word, properties) || is_listed(word, "a an not also again and too to") ||
           contains(word, '_');
  };
  return verb != words.end() && is_listed(words[0], "the its their then thus hence note") &&
         !names_parts(words) && std::all_of(verb + 1, words.end(), describes) &&
         words.back().size() > 2;
}

// Whether the sentence speaks of the data or of their parts, as a title or a credit does not.
bool points_at_data(const Words& words, Side side) {
  if (names_parts(words) || (side == Side::before && leads_in(words))) return true;
  // A statement about other things has a verb or a subject of its own; an order has neither.
  const auto is_of_statement = [](const std::string& word) {
    return is_listed(word,
                     "is are has have holds implies shows get obtain see conclude radical relation "
                     "relations ideal potential");
  };
  if (any_of(words, is_of_statement) && !is_listed(words[0], "but after afterwards finally"))
    return false;
  return (words.size() > 1 && !is_listed(words[0], "by in for on as consider") &&
          is_listed(words[1], "the all every each it its this these")) ||
         (side == Side::after &&
          is_listed(words[0], "but then now with and after afterwards finally next read"));
}

// These phrases change the quiver, though each of their words is harmless.
bool has_changing_phrase(const Words& words, Side side) {
  const std::string text = " " + joined(words, " ") + " ";
  return contains_any(text, {" from j to i ", " not shown ", " not drawn ", " not depicted ",
                             " are identified ", " is identified ", " half of ", " extension of ",
                             " extension by ", " a factor of ", " k arrows ", " m arrows ",
                             " n arrows ", " p arrows ", " r arrows "}) ||
         (side == Side::after &&
          contains_any(text,
                       {" an arrow ", " an edge ", " a loop ", " second arrow ", " are two arrows ",
                        " also arrows ", " also has ", " also a vertex ", " and a vertex ",
                        " at each vertex ", " at every vertex ", " one more ", " an extra ",
                        " an additional ", " is two ", " for two ", " as two "}) &&
          contains_any(text, {" arrow", " edge", " loop", " vertex"}) && !names_relation(text));
}

bool is_harmless_sentence(std::string_view sentence, Side side) {
  const Words words = plain_words(sentence);
  if (words.empty() || describes_result(words)) return true;
  if (has_changing_phrase(words, side) || (side == Side::before && derives_from(words)))
    return false;
  const bool is_result = side == Side::before && gives_result(words);
  if (!is_result && any_of(words, is_operation) &&
      (side == Side::after || is_imperative(words) || is_order(sentence, side))) {
    return false;
  }
  if (!points_at_data(words, side)) return true;
  const Words written = written_words(sentence);
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string& word = words[k];
    // A short path, such as "abc" in a relation, is a name too.
    const bool is_name = (character_count(word) == 3 && contains(sentence, '=')) ||
                         word.find_first_of("0123456789_") != nowhere ||
                         (k > 0 && word != written[k]);
    const bool is_paired = k > 1 && words[k - 2] == "rows" && words[k - 1] == "and";
    const bool is_compound =
        contains(word, "-") && !is_operation(word) && !contains(word, "column");
    if (!is_name && !is_paired && !is_compound && !is_known(word) &&
        !(is_result && (is_operation(word) || gives_result({word})))) {
      return false;
    }
  }
  return true;
}

// "A[1][2] := 1", "a12 = 0", "A += B", "A = -A", and "A = 2" as a factor of what follows.
bool is_assignment(std::string_view text, Side side) {
  const std::size_t sign = std::min(text.find('='), text.find("<-"));
  if (sign == nowhere) return false;
  std::string_view left = trimmed(text.substr(0, sign));
  const std::string_view right = trimmed(text.substr(sign + 1));
  if (left.ends_with(':')) left = trimmed(left.substr(0, left.size() - 1));
  if (left.empty() || right.empty()) return false;
  const bool is_matrix_name = left.size() == 1 && is_capital(left[0]) && left != "N";
  const auto digits = count_if(left, is_digit);
  if (!contains(left, " ") && (digits > 1 || contains(left, "["))) return true;
  return is_matrix_name || contains("+-*/^]}", left.substr(left.size() - 1)) ||
         (left.back() == ')' && digits > 1) ||
         (side == Side::after && any_of(right, is_letter) &&
          right.find_first_of("-*/^'~(.") != nowhere);
}

bool is_method_call(std::string_view text) {
  const std::size_t name = leading_name(text).size();
  if (name == 0 || is_digit(text[0]) || text.substr(name, 1) != ".") return false;
  const std::string_view method = leading_name(text.substr(name + 1));
  return method == "T" || text.substr(name + 1 + method.size(), 1) == "(";
}

// A date, or the number of a formula.
bool is_reference(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')'))
    return text.find_first_not_of("0123456789.", 1) == text.size() - 1;
  return words_of(text).size() <= 2 && count_if(text, is_digit) >= 6;
}

// Its words and signs, but for those that add nothing to an equation, between full stops.
std::vector<std::string_view> terms_of(std::string_view text) {
  std::vector<std::string_view> terms{"."};
  while (!(text = trimmed(text)).empty()) {
    const auto term = take_prefix(text, std::max<std::size_t>(leading_name(text).size(), 1));
    // Of "(a, b) = (2, 1)", the inner parts are compared.
    if (term == "(" && terms.back() == "=" && terms.end()[-2] == ")") {
      terms.erase(terms.end() - 2);
    } else if (!is_listed(term, "$ the an vertex Vertex vertices equal to positive natural")) {
      terms.push_back(term);
    }
  }
  terms.insert(terms.end(), 4, ".");
  return terms;
}

// Whether what follows stands by itself, unlike the "a" of "deg a", "b a" or "the weight of a".
bool starts_term(std::string_view before) {
  if (!is_letter(before[0])) return is_listed(before, ". , ; : ( = < ≤");
  return before.size() > 1 && !contains(before, '_') &&
         !is_listed(before, "of at deg degree dim wt weight length rad soc top ker");
}

}  // namespace

std::string_view without_comment(std::string_view line) {
  bool is_quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    is_quoted ^= line[i] == '"';
    if (is_quoted) continue;
    const std::string_view rest = line.substr(i);
    // A spreadsheet's failed cell, "50%" and Mathematica's "// Transpose" are no comments.
    const auto starts_with = [&](std::string_view start) { return rest.starts_with(start); };
    const auto errors = {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
    if ((line[i] == '#' && none_of(errors, starts_with)) ||
        (line[i] == '%' && (i == 0 || !is_digit(line[i - 1]))) ||
        (starts_with("//") && !trimmed(rest.substr(2)).starts_with("Transpose"))) {
      return trimmed(line.substr(0, i));
    }
  }
  return trimmed(line);
}

std::vector<Line> uncommented_lines(std::string_view text) {
  std::vector<Line> lines;
  std::string_view closing;  // of a comment that runs over several lines
  for (Line line : lines_of(text)) {
    if (closing.empty() && (line.text.starts_with("/*") || line.text.starts_with("(*")))
      closing = line.text[0] == '/' ? "*/" : "*)";
    if (!closing.empty()) {
      const std::size_t end = line.text.find(closing);
      if (end == nowhere) continue;
      line.text.remove_prefix(end + std::exchange(closing, {}).size());
    }
    line.text = without_comment(line.text);
    for (const auto& [start, end] : {std::pair("/*", "*/"), std::pair("(*", "*)")}) {
      const std::size_t at = line.text.find(start);
      if (at != nowhere && line.text.find(end, at) == line.text.size() - 2)
        line.text = trimmed(line.text.substr(0, at));
    }
    if (!line.text.empty()) lines.push_back(line);
  }
  if (!closing.empty()) refuse(line_at(text, text.size()), "a comment lacks its '{}'", closing);
  return lines;
}

bool names_operation(std::string_view text) { return any_of(plain_words(text), is_operation); }

bool names_relation(std::string_view text) {
  return contains_any(lower_case(text), {"relation", "potential", "ideal", "permutation"});
}

std::vector<std::string_view> sentences_of(std::string_view text) {
  std::vector<std::string_view> sentences;
  for (std::size_t start = 0, at = 0; at < text.size(); ++at) {
    const bool is_stop = contains(".?!", text.substr(at, 1)) && text.substr(at + 1, 1) == " ";
    if (!is_stop && text[at] != '\n' && at + 1 < text.size()) continue;
    const std::string_view sentence = trimmed(text.substr(start, at + 1 - start));
    if (!sentence.empty()) sentences.push_back(sentence);
    start = at + 1;
  }
  return sentences;
}

bool is_order(std::string_view sentence, Side side) {
  const Words words = plain_words(sentence);
  if (!any_of(words, is_operation)) return false;
  if (side == Side::after) {
    return is_operation(words[0]) || any_of(words, [](const auto& word) {
             return word.ends_with("ed") && is_operation(word);
           });
  }
  // "Opposite quiver" is a title of what follows, but "the opposite of" is an order.
  return !gives_result(words) &&
         (is_command(words[0]) || is_operation(words.back()) || leads_in(words) ||
          is_listed(words.back(), "von de di du des della"));
}

bool is_instruction(std::string_view sentence) {
  const Words words = plain_words(sentence);
  const auto names_data = [](auto& word) { return is_listed(word, "matrix quiver arrow arrows"); };
  for (std::size_t k = 0; k < words.size(); ++k) {
    const bool is_due = words[0] == "take" || (k > 1 && words[k - 1] == "be" &&
                                               is_listed(words[k - 2], "must should to"));
    if (k == 0 ? is_command(words[0]) : is_due && is_operation(words[k]))
      return any_of(words, names_data);
  }
  return false;
}

bool is_harmless_prose(std::string_view text, Side side) {
  return all_of(sentences_of(text), [&](auto one) { return is_harmless_sentence(one, side); });
}

bool is_filler(std::string_view word) {
  return is_listed(lower_case(word),
                   "let the an my our this that its is are be of with by as we have has here "
                   "consider take given following where and matrix quiver shadow shade exchange "
                   "adjacency signed example arrows local const var") ||
         word == "a";
}

bool is_remark(std::string_view text, Side side) {
  text = trimmed(text);
  if (text.find_first_not_of("-=_*~ ") == nowhere) return text.empty() || text.size() > 2;
  const auto letters = count_if(text, [](char c) { return is_name_character(c) && !is_digit(c); });
  if (letters == 0) return is_reference(text);
  const bool has_sign =
      contains("^'~*/+-.@", text.substr(0, 1)) || contains("^'~*/+-", text.substr(text.size() - 1));
  if ((has_sign && letters < 4) || is_listed(text, "T t ᵀ ⊤ ½") ||
      contains_any(text, {"[[", "{{", "\\frac"}) || text[0] == '\\' || is_assignment(text, side) ||
      is_method_call(text)) {
    return false;
  }
  return is_harmless_prose(text, side) &&
         (side == Side::before || !contains_any(text, {"->", "<-", "⇉", "⇇"}));
}

void check_remark(const Line& line, Side side) {
  if (!is_remark(line.text, side)) refuse_prose(line);
}

void refuse_prose(const Line& line) {
  refuse(line,
         "{} may change what is meant; give the result itself, or make the remark a comment, with "
         "# or %");
}

std::optional<Cell> stated_size(const Line& line) {
  const std::vector<std::string> words = plain_words(line.text);
  if (words.size() == 2 && words[0] == "n" && parse_natural(words[1]) && contains(line.text, "="))
    return Cell{words[1], line.number};
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (is_listed(words[i], "vertices nodes") && parse_natural(words[i - 1]))
      return Cell{words[i - 1], line.number};
  }
  return std::nullopt;
}

void check_equations(const Line& line, const MatrixInput& input) {
  const auto is_vertex = [&](std::string_view term) {
    const std::int64_t number = parse_natural(term).value_or(0);
    return input.vertex_names.empty() ? 0 < number && number <= input.matrix.size()
                                      : holds(input.vertex_names, term);
  };
  const auto terms = terms_of(line.text);
  for (auto at = terms.begin() + 1; at + 4 < terms.end(); ++at) {
    const auto [left, sign, right] = std::tuple(at[0], at[1], at[2]);
    const bool equates = is_listed(sign, "= ∼ ≡ is are be equals denote denotes coincide");
    const bool is_equation = (equates || is_listed(sign, "< > ≤ ≥ ∈")) && starts_term(at[-1]) &&
                             !contains("+-*/^", at[3]);
    const bool counts =
        is_equation &&
        (holds(input.arrow_names, left) || holds(input.arrow_names, split(left, '_')[0])) &&
        (is_natural(right) ? right != "1" || !equates || is_natural(at[4])
                           : is_listed(right, "two three m n N Z integer integers number numbers"));
    const bool joins = is_equation && equates && is_vertex(left) &&
                       (sign == "coincide" || right == "same" ||
                        (is_vertex(right) && (right != "a" || sign == "=")));
    if (counts || joins ||
        (is_listed(left, "identify Identify identifying glue Glue gluing") && is_vertex(sign)))
      refuse_prose({rejoined({left.data(), line.text.end()}, " "), line.number});
  }
}

void check_against(const Line& line, const MatrixInput& input) {
  check_equations(line, input);
  const int size = input.matrix.size();
  const auto stated = stated_size(line);
  if (stated && parse_natural(stated->text) != size)
    refuse(line, "{} states another size than the {} that was read; correct or remove it", size);
}

}  // namespace shadecat::reading
