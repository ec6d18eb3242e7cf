#include "read/tex/core/plain_text.hpp"

#include "read/core/arrow_fields.hpp"

namespace shadecat::reading::tex {
namespace {

// The one sign for two arrows that stand one above the other; empty if they are not two arrows.
std::string_view stacked(std::string_view both) {
  if (both == "-> ->") return "⇉";
  if (both == "<- <-") return "⇇";
  return both == "-> <-" || both == "<- ->" ? "<->" : "";
}

// Of a box that turns or scales its content: whether it mirrors that, or nothing if it does more.
std::optional<bool> take_turn(Scanner& in, std::string_view command) {
  if (command == "\\reflectbox") return true;
  in.skip("*");
  in.try_enclosed('[', ']');
  const std::string by = rejoined(in.take_argument().text, "");
  if (command == "\\rotatebox")
    return is_listed(by, "0 180 -180") ? std::optional(by != "0") : std::nullopt;
  if (command == "\\scalebox") {
    in.try_enclosed('[', ']');
    return thousandths(by) == 0 ? std::nullopt : std::optional(by.starts_with('-'));
  }
  if (command == "\\resizebox" && contains(in.take_argument().text, "-")) return std::nullopt;
  const auto only_sizes = [&](std::string_view option) {
    return !contains(option, "-") &&
           (command == "\\resizebox" ||
            is_listed(option.substr(0, option.find('=')), "scale width maxwidth valign center"));
  };
  return all_of(split(by, ','), only_sizes) ? std::optional(false) : std::nullopt;
}

enum class Mode {
  formula,  // rows and environments part it, as wide spaces do
  name,     // its rows are stacked, as in a dimension vector: "1;0"
  stem,     // the same without indices
};

class Printer {
 public:
  Printer(Piece formula, Mode mode, bool is_on_dark = false, int depth = 0,
          std::set<std::string>* labels = nullptr)
      : in_(formula),
        labels_(labels),
        line_(formula.line),
        mode_(mode),
        depth_(depth),
        is_on_dark_(is_on_dark || contains_any(formula.text, {"\\colorbox", "\\cellcolor"})) {
    check_nesting(depth, "commands", line_);
  }

  std::string run() {
    while (true) {
      if (!in_.take_spaces().empty()) out_ += ' ';
      for (; line_ < in_.line(); ++line_) out_ += '\n';
      if (in_.at_end()) break;
      const bool is_command = in_.peek() == '\\' || in_.peek() == '~';
      if (is_command && (skip_white() || take_box())) continue;
      if (const auto layout = is_command ? take_layout(in_) : std::nullopt) {
        if (layout != Layout::nothing) out_ += layout == Layout::gap ? gap_sign : ' ';
      } else if (is_command && take_row_end(in_)) {
        out_ += mode_ == Mode::formula ? gap_sign : ';';
      } else {
        print(in_.take_token());
      }
    }
    if (braces_ > 0) refuse(line_, "a '{{' is never closed");
    return std::move(out_);
  }

 private:
  std::string inner(Piece piece) const {
    return rejoined(Printer(piece, mode_, is_on_dark_, depth_ + 1, labels_).run(), " ");
  }
  std::string argument() { return inner(in_.take_argument()); }

  void check_label(Piece label) const {
    const std::string stem = label_stem(label, depth_ + 1);
    check_label_stem(label, stem);
    if (labels_ != nullptr) labels_->insert(stem);
  }

  // White text only takes up room, as a phantom does.
  bool skip_white() {
    Scanner ahead = in_;
    if (is_on_dark_) return false;
    if (take_white(ahead, "\\textcolor")) {
      ahead.take_argument();
    } else if (take_white(ahead, "\\color")) {
      while (!ahead.at_end() && !is_listed(ahead.peek_token(), R"x(} $ & \\ \end \color \) \])x"))
        ahead.take_argument();
    } else {
      return false;
    }
    if (contains(ahead.since(in_.rest()).text, "\\ar"))
      in_.reject("a picture's arrows may show in spite of it; remove the white");
    in_ = ahead;
    out_ += ' ';
    return true;
  }

  bool take_box() {
    if (!is_listed(in_.peek_token(), R"(\rotatebox \reflectbox \scalebox \resizebox \adjustbox)"))
      return false;
    const std::string_view command = in_.take_token();
    const std::optional<bool> mirrors = take_turn(in_, command);
    if (mirrors == false) return true;
    const std::string content = argument();
    if (mirrors && is_listed(content, "-> <- ⇉ ⇇")) {
      print_arrow(content == "->" ? "<-" : content == "<-" ? "->" : content == "⇉" ? "⇇" : "⇉");
    } else if (contains_any(content, {"->", "<-", "⇉", "⇇", "⇶"}) ||
               (!mirrors && command == "\\scalebox")) {
      refuse(line_, "{} turns or hides what it holds; write each arrow as it is meant", command);
    } else {
      out_ += content;
    }
    return true;
  }

  void print_arrow(std::string_view sign) {
    out_ += fmt::format(" {} ", sign);
    follows_arrow_ = true;
  }

  void print(std::string_view token) {
    follows_arrow_ &= is_listed(token, "} ^ _");
    if (token == "{" || token == "}") {
      braces_ += token == "{" ? 1 : -1;
      if (braces_ < 0) refuse(line_, "this '}}' closes nothing");
    } else if (token == "^" || token == "_") {
      print_script(token);
    } else if (token == "$" || is_listed(token, R"x(\( \) \[ \])x") ||
               (token == "&" && mode_ != Mode::formula)) {
      out_ += ' ';
    } else if (token.starts_with('\\')) {
      print_command(token);
    } else {
      out_ += token;
    }
  }

  void print_script(std::string_view sign) {
    if (follows_arrow_) return check_label(in_.take_argument());
    const std::string script = argument();
    while (out_.ends_with(' ')) out_.pop_back();
    // These scripts are no indices: they stand alone, multiply, or take the positive part.
    if (mode_ == Mode::stem && (out_.empty() || script == "+" || contains_any(script, {"×", "⊕"})))
      return void(out_ += out_.empty() || out_.ends_with(']') || script != "+" ? script : "");
    // A pair of indices stays on the usual letters of exchange matrices.
    if (mode_ == Mode::stem && sign == "_" && (script.size() == 2 || contains(script, ',')) &&
        any_of(words_of("b q ε ϵ"), [&](auto letter) { return out_.ends_with(letter); }))
      out_ += "_ij";
    if (mode_ == Mode::stem) return check_remark(script, line_);
    if (script != "'") out_ += sign;
    out_ += script;
  }

  void print_command(std::string_view command) {
    if (const auto sign = sign_of(command)) {
      if (!is_arrow_sign(*sign)) return void(out_ += *sign);
      if (command.starts_with("\\x")) {
        if (const auto below = in_.take_option()) check_label(*below);
        check_label(in_.take_argument());
      }
      print_arrow(*sign);
    } else if (const std::string_view accent = accent_of(command); !accent.empty()) {
      out_ += argument().append(accent);
    } else if (is_listed(command, R"(\overset \underset \stackrel)")) {
      print_stack(command == "\\underset" ? '_' : '^');
    } else if (is_listed(command,
                         R"(\frac \tfrac \dfrac \nicefrac \binom \tbinom \dbinom \genfrac)")) {
      // Its brackets, its rule and its size.
      for (int k = 0; k < 4 && command == "\\genfrac"; ++k) in_.take_argument();
      const std::string above = argument();
      out_ += fmt::format(fmt::runtime(command.ends_with("frac") ? "{}/{}" : "({};{})"), above,
                          argument());
    } else if (is_listed(command,
                         R"(\left \right \big \Big \bigl \bigr \Bigl \Bigr \bigg \biggl \biggr)")) {
      in_.skip(".");
    } else if (command == "\\substack" || command == "\\shortstack") {
      if (mode_ != Mode::formula) return;
      const std::string_view both = stacked(argument());
      both.empty() ? void(out_ += "\\substack ") : print_arrow(both);
    } else if (command == "\\begin" || command == "\\end") {
      print_environment(command);
    } else if (command == "\\multicolumn" && in_.skip("{1}")) {
      in_.take_argument();
    } else {
      out_ += fmt::format("{} ", command);
    }
  }

  void print_stack(char place) {
    const Piece written = in_.take_argument();
    const std::string script = inner(written);
    const std::string base = argument();
    if (const auto sign = stacked(script + " " + base); !sign.empty()) return print_arrow(sign);
    if (!is_arrow_sign(base)) return void(out_ += script.empty() ? base : base + place + script);
    if (mode_ != Mode::stem) check_label(written);
    print_arrow(base);
  }

  void print_environment(std::string_view command) {
    std::string_view name = in_.take_argument().text;
    if (name.ends_with('*')) name.remove_suffix(1);
    // In a path, a small matrix of digits is the name of a vertex.
    const std::string end = fmt::format("\\end{{{}}}", name);
    if (mode_ == Mode::formula && command == "\\begin" &&
        (name.ends_with("smallmatrix") || is_listed(name, "pmatrix bmatrix"))) {
      Scanner ahead = in_;
      while (is_digit(ahead.peek()) || is_listed(ahead.peek_token(), R"(\\ &)")) ahead.take_token();
      const Piece body = ahead.since(in_.rest());
      if (ahead.skip(end)) {
        in_ = ahead;
        return void(out_ += '"' + rejoined(place_text(body), "") + '"');
      }
    }
    if (mode_ != Mode::formula && name.ends_with("matrix")) {
      if (!is_listed(name, "matrix smallmatrix")) out_ += command == "\\begin" ? '(' : ')';
    } else if (is_listed(name, "array subarray tabular block")) {
      if (command == "\\begin") in_.take_option();
      if (command == "\\begin") in_.take_argument();
    } else if (!is_listed(name,
                          "document center equation displaymath math align aligned gather gathered "
                          "split multline eqnarray matrix smallmatrix")) {
      out_ += fmt::format("{}{{{}}}", command, rejoined(name, " "));
    }
    if (mode_ == Mode::formula) out_ += gap_sign;
  }

  Scanner in_;
  std::set<std::string>* labels_;
  int line_;  // up to which out_ has its line ends
  Mode mode_;
  int depth_;
  bool is_on_dark_;  // so that white shows
  int braces_ = 0;
  bool follows_arrow_ = false;  // so a script is its label
  std::string out_;
};

}  // namespace

std::string plain_text(Piece formula, std::set<std::string>* labels) {
  return Printer(formula, Mode::formula, false, 0, labels).run();
}

std::string plain_line(Piece formula) { return rejoined(plain_text(formula), " "); }

std::string place_text(Piece formula, bool is_on_dark) {
  const std::string printed = Printer(formula, Mode::name, is_on_dark).run();
  std::string text;
  for (const std::string_view part : split(printed, gap_sign)) {
    if (!trimmed(part).empty())
      text += (text.empty() ? "" : std::string{gap_sign}) + rejoined(part, " ");
  }
  return text;
}

void check_remark(std::string_view plain, int line) {
  if (contains_any(plain, {"..", "··", "…", "⋯", "⋮", "⋱", "⋰", "dots", ". .", "· ·"}))
    refuse(line, "dots stand for vertices or arrows that are not drawn; draw them all");
  if (contains_any(plain, {"->", "<-", "⇉", "⇇", "⇶", "↑", "↓", "↗", "↘", "↙", "↖", "⇒", "↺", "↻",
                           "arrow", "harpoon", "\\draw", "\\tikz", "\\ar "}))
    refuse(Piece{plain, line}, "the text {} holds an arrow; draw it as an arrow of the picture");
}

std::string label_stem(Piece label, int depth) {
  std::string stem = rejoined(Printer(label, Mode::stem, false, depth).run(), " ");
  check_remark(stem, label.line);
  return stem;
}

void check_label_stem(Piece label, std::string_view stem, const std::set<std::string>& stems) {
  // A matrix in brackets is the map that the arrow stands for.
  const bool is_map =
      contains_any(label.text, {"matrix}", "{array}"}) && contains_any(stem, {"(", "["});
  if (!is_map && may_count_arrows(stem, stems)) refuse_label({plain_line(label), label.line});
}

}  // namespace shadecat::reading::tex
