#include "read/script/tokens.hpp"

#include "support/utf8.hpp"

namespace shadecat::reading {
namespace {

constexpr std::string_view openings = "([{<";
constexpr std::string_view closings = ")]}>";

// GAP wraps its output with a backslash anywhere. The line end moves behind the joined line.
std::string unwrapped(std::string_view code) {
  std::string text;
  std::size_t pending = 0;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code.substr(i, 2) == "\\\n" && (i == 0 || code[i - 1] != '\\')) {
      ++pending;
      ++i;
    } else {
      text.append(code[i] == '\n' ? 1 + std::exchange(pending, 0) : 1, code[i]);
    }
  }
  return text;
}

class Tokenizer {
 public:
  Tokenizer(std::string_view code, Language language) : rest_(code), language_(language) {}

  std::vector<Token> run() {
    while (!rest_.empty()) {
      if (skip_space_or_comment()) {
        is_glued_ = false;
      } else if (!read_bracket() && !read_string() && !read_number() && !read_name()) {
        read_sign();
      }
    }
    if (open_.size() > 1) refuse(open_.back().line, "this '{}' is never closed", open_.back().text);
    return std::move(open_.back().children);
  }

 private:
  char peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }

  std::string_view take(std::size_t length) {
    const std::string_view taken = take_prefix(rest_, length);
    line_ += line_ends(taken);
    return taken;
  }

  bool emit(TokenKind kind, std::string_view text, std::size_t length) {
    open_.back().children.push_back({kind, std::string(text), line_, is_glued_});
    take(length);
    return is_glued_ = true;
  }

  // At the start of a group, that is as good as a line's end.
  const Token& previous() const {
    static const Token start{TokenKind::newline, ""};
    return open_.back().children.empty() ? start : open_.back().children.back();
  }

  bool follows_operand() const { return previous().is_operand(); }

  bool names_last_result() const {
    return !follows_operand() && !is_letter(peek(1)) &&
           (language_ == Language::mathematica || language_ == Language::maple ||
            language_ == Language::pari) &&
           !(peek(1) == ' ' && is_letter(peek(2)));
  }

  // Each of these signs is an operator in some other language.
  bool starts_line_comment() const {
    const bool is_mathematica = language_ == Language::mathematica;
    if (peek() == '#') return !is_mathematica || previous().is_newline();
    if (rest_.starts_with("\\\\")) return true;
    if (rest_.starts_with("--")) {
      return language_ == Language::macaulay2 ||
             (open_.size() == 1 &&
              (is_space(peek(2)) || (is_letter(peek(2)) && !follows_operand())));
    }
    if (peek() != '%' && !rest_.starts_with("//")) return false;
    if (peek() == '%' && names_last_result()) return false;
    if (!follows_operand()) return !previous().is_sign("^");
    if (is_mathematica || language_ == Language::python || language_ == Language::r) return false;
    const std::string_view remark =
        trimmed(rest_.substr(0, rest_.find('\n')).substr(peek() == '%' ? 1 : 2));
    return !remark.starts_with("Transpose") && !(is_glued_ && previous().is_number()) &&
           (remark.empty() || count_if(remark, is_letter) > 1);
  }

  bool skip_space_or_comment() {
    if (peek() == ' ' || peek() == '\t') return !take(1).empty();
    for (const auto& [start, end] :
         {std::pair("/*", "*/"), std::pair("(*", "*)"), std::pair("-*", "*-"),
          std::pair("#=", "=#"), std::pair("%{", "%}")}) {
      if (!rest_.starts_with(start)) continue;
      const std::size_t length = rest_.find(end, 2);
      if (length != nowhere) return !take(length + 2).empty();
      if (peek() == '/' || ++unclosed_comments_ > max_input_nesting)
        refuse(line_, "this '{}' is never closed", start);
    }
    // Octave goes on in the next line after three dots.
    if (rest_.starts_with("...\n") && open_.size() > 1 && language_ != Language::python)
      return !take(4).empty();
    return starts_line_comment() && !take(rest_.find('\n')).empty();
  }

  // Maple's matrices and Magma's tuples and constructors; any other "<" compares or assigns.
  bool opens_angle() const {
    if (language_ == Language::mathematica || language_ == Language::r) return false;
    if (follows_operand()) return previous().text.ends_with("Digraph");
    return peek(1) != '=' &&
           (peek(1) == '<' || is_digit(peek(1)) || is_space(peek(1)) || peek(1) == '-');
  }

  bool read_bracket() {
    const std::string_view c = rest_.substr(0, 1);
    if (contains(openings, c) && (c != "<" || opens_angle())) {
      check_nesting(open_.size(), "brackets", line_);
      open_.push_back({TokenKind::group, std::string(c), line_, is_glued_});
    } else if (contains(closings, c) && (c != ">" || open_.back().text == "<")) {
      if (open_.size() == 1) refuse(line_, "this '{}' closes nothing", c);
      if (open_.back().text[0] != openings[closings.find(c)]) {
        refuse(line_, "this '{}' does not match the '{}' on line {}", c, open_.back().text,
               open_.back().line);
      }
      Token group = std::move(open_.back());
      open_.pop_back();
      open_.back().children.push_back(std::move(group));
    } else {
      return false;
    }
    take(1);
    return is_glued_ = true;
  }

  bool read_string() {
    // Python's triple quotes often hold statements that are put aside.
    if (const std::string_view quotes = rest_.substr(0, 3); quotes == R"(""")" || quotes == "'''") {
      const std::size_t end = rest_.find(quotes, 3);
      if (end == nowhere) refuse(line_, "this {} is never closed", quotes);
      return emit(Token::Kind::string, rest_.substr(3, end - 3), end + 3);
    }
    // An apostrophe may also be a prime, or the sign of a transpose.
    if (peek() != '"' && (peek() != '\'' || (is_glued_ && follows_operand()))) return false;
    const std::size_t length = quoted_length(rest_);
    if (length == nowhere && peek() == '"') refuse(line_, "this '\"' is never closed");
    if (length == nowhere || (peek() == '\'' && contains(rest_.substr(0, length), '\n')))
      return false;
    return emit(Token::Kind::string, rest_.substr(1, length - 2), length);
  }

  bool read_number() {
    const bool is_signed = (peek() == '-' || peek() == '+') && !(is_glued_ && follows_operand());
    std::size_t end = is_signed ? 1 : 0;
    if (!is_digit(peek(end))) return false;
    const auto goes_on = [&](char c) {
      if (c == '.') return peek(end + 1) != '.' && !is_letter(peek(end + 1));
      if (c == '-' || c == '+')
        return (peek(end - 1) == 'e' || peek(end - 1) == 'E') && is_digit(peek(end + 1));
      return is_name_character(c) || (c == '/' && is_digit(peek(end + 1)));
    };
    while (goes_on(peek(end))) ++end;
    // R marks an integer with "L".
    return emit(TokenKind::number, rest_.substr(0, peek(end - 1) == 'L' ? end - 1 : end), end);
  }

  bool read_name() {
    for (const std::string_view edge : {"\\[DirectedEdge]", "\\[Rule]", "\\[UndirectedEdge]"}) {
      if (rest_.starts_with(edge))
        return emit(TokenKind::sign, edge[2] == 'U' ? "<->" : "->", edge.size());
    }
    const std::string_view name = peek() == '%' && names_last_result() ? "%" : leading_name(rest_);
    // A sign beyond ASCII, such as "⇉", is no part of a name.
    const std::size_t sign = std::min(name.find("\xE2\x86"), name.find("\xE2\x87"));
    if (name.empty() || sign == 0) return false;
    return emit(TokenKind::name, name.substr(0, sign), std::min(name.size(), sign));
  }

  bool read_sign() {
    for (const std::string_view sign :
         {"<->", "<-", "->", ":=", "=>", "==", "!=", "<=", ">=", "<>", "..", "//", ":-", "::"}) {
      // ":-" parts a Maple package from its command, but not a key from a negative value.
      if (rest_.starts_with(sign) && (sign != ":-" || is_letter(peek(2))))
        return emit(TokenKind::sign, sign, sign.size());
    }
    const std::size_t length = first_character(rest_).length;
    return emit(peek() == '\n' ? TokenKind::newline : TokenKind::sign, rest_.substr(0, length),
                length);
  }

  std::string_view rest_;
  Language language_;
  int line_ = 1;
  int unclosed_comments_ = 0;  // each was searched to the end of the text
  bool is_glued_ = false;
  std::vector<Token> open_{1};  // the groups not yet closed, inside one that holds the whole text
};

}  // namespace

std::vector<Token> tokenize(std::string_view code, Language language) {
  return Tokenizer(unwrapped(code), language).run();
}

Tokens trimmed(Tokens tokens) {
  while (!tokens.empty() && tokens.front().is_newline()) tokens = tokens.subspan(1);
  while (!tokens.empty() && tokens.back().is_newline()) tokens = tokens.first(tokens.size() - 1);
  return tokens;
}

std::vector<Tokens> split_at(Tokens tokens, std::string_view sign) {
  std::vector<Tokens> pieces;
  for (auto start = tokens.begin();;) {
    const auto end = start + find_sign({start, tokens.end()}, sign);
    pieces.push_back(trimmed(Tokens(start, end)));
    if (end == tokens.end()) break;
    start = end + 1;
  }
  if (pieces.back().empty()) pieces.pop_back();
  return pieces;
}

std::vector<Tokens> split_items(Tokens tokens) {
  std::vector<Tokens> items;
  bool has_parameters = false;
  for (const Tokens piece : split_at(tokens, ",")) {
    if (has_parameters && !piece.empty()) {
      items.back() = Tokens(items.back().data(), piece.data() + piece.size());
    } else {
      items.push_back(piece);
    }
    for (const Token& token : piece) {
      has_parameters |= token.is_name("lambda");
      has_parameters &= !token.is_sign(":");
    }
  }
  return items;
}

std::string spelling(Tokens tokens) {
  constexpr std::size_t enough = 80;
  std::string text;
  for (const Token& token : tokens) {
    if (text.size() > enough) break;
    if (token.is_newline()) continue;
    if (!text.empty() && !token.is_glued) text += ' ';
    text += token.is_string() ? '"' + token.text + '"' : token.text;
    if (token.is_group()) text += spelling(token.children) + closings[openings.find(token.text)];
  }
  return text;
}

}  // namespace shadecat::reading
