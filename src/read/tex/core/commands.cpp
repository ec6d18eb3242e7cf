#include "read/tex/core/commands.hpp"

#include <map>

#include "read/core/arrow_fields.hpp"

namespace shadecat::reading::tex {
namespace {

struct LayoutCommand {
  Layout layout;
  int hidden_arguments;  // -1 for a bare length
};

const std::map<std::string_view, LayoutCommand>& layout_commands() {
  static const auto commands = [] {
    std::map<std::string_view, LayoutCommand> table;
    const auto add = [&](Layout layout, int hidden, std::string_view names) {
      for (const std::string_view name : words_of(names)) table[name] = {layout, hidden};
    };
    add(Layout::nothing, 0,
        "mathbf mathrm mathit mathsf mathtt mathbb mathcal mathfrak mathscr mathnormal mathds "
        "boldsymbol bm pmb bf rm it sf tt cal text textbf textit textrm textsf texttt textup emph "
        "textnormal txt bfseries itshape sffamily ttfamily normalfont boldmath mbox hbox vbox vtop "
        "vcenter fbox boxed ensuremath smash llap rlap clap mathllap mathrlap mathclap mathop "
        "mathrel mathbin mathord limits nolimits displaystyle textstyle scriptstyle "
        "scriptscriptstyle tiny scriptsize footnotesize small normalsize large Large LARGE huge "
        "Huge strut mathstrut relax protect nonumber notag centering centerline noindent "
        "raggedright hline hdashline vline toprule midrule bottomrule num circled textcircled "
        "operatorname ignorespaces allowbreak nobreak UseComputerModernTips UseTips "
        "CompileMatrices / @ !");
    add(Layout::nothing, 1,
        "color textcolor cellcolor rowcolor colorbox cline cmidrule noalign label tag raisebox "
        "scalebox rotatebox adjustbox parbox vphantom vspace xymatrixcolsep xymatrixrowsep "
        "documentclass usepackage usetikzlibrary pagestyle thispagestyle");
    add(Layout::nothing, 2, "resizebox setlength addtolength setcounter SelectTips fontsize");
    add(Layout::nothing, -1, "raise lower arraycolsep tabcolsep");
    add(Layout::space, 0, ", ; : > thinspace enspace space negthinspace");
    add(Layout::space, 1, "phantom hphantom");
    add(Layout::space, -1, "kern mkern");
    add(Layout::gap, 0,
        "quad qquad hfill hfil par newline smallskip medskip bigskip newpage maketitle");
    add(Layout::gap, 1, "hspace mspace");
    add(Layout::gap, -1, "hskip mskip vskip");
    return table;
  }();
  return commands;
}

const std::map<std::string_view, std::string_view>& signs() {
  static const auto by_name = [] {
    std::map<std::string_view, std::string_view> table;
    const auto pairs = words_of(
        "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ "
        "iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ "
        "varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ "
        "Psi Ψ Omega Ω ell ℓ infty ∞ prime ' colon : coloneqq = coloneq = _ _ { { } } lbrace { "
        "rbrace } lbrack [ rbrack ] minus - textminus - shortminus - unaryminus - "
        "varsigma ς varpi ϖ varkappa ϰ Upsilon Υ partial ∂ nabla ∇ emptyset ∅ varnothing ∅ "
        "oplus ⊕ bigoplus ⊕ ominus ⊖ boxtimes ⊠ cap ∩ cup ∪ sqcup ⊔ amalg ⊔ wedge ∧ bigwedge ∧ "
        "vee ∨ setminus ∖ pm ± mp ∓ cong ≅ simeq ≃ sim ∼ langle ⟨ rangle ⟩ dagger † sharp ♯ "
        "flat ♭ perp ⊥ bot ⊥ top ⊤ vert | lvert | rvert | mid | | ‖ Vert ‖ # ♯ atop ; over / "
        "ker ker dim dim hom hom det det deg deg max max min min gcd gcd sum ∑ sqrt √ "
        "bullet • textbullet • circ ∘ bigcirc ○ cdot · centerdot · ast * star ⋆ bigstar ★ "
        "square □ Box □ blacksquare ■ diamond ◇ lozenge ◇ odot ⊙ otimes ⊗ times × "
        "cdots ... ldots ... dots ... vdots ... ddots ... iddots ... udots ... adots ... dotsb ... "
        "dotsc ... dotso ... dotsm ... hdots ... dotfill ... textellipsis ... "
        "to -> rightarrow -> longrightarrow -> xrightarrow -> xlongrightarrow -> xto -> "
        "textrightarrow -> gets <- leftarrow <- longleftarrow <- xleftarrow <- xlongleftarrow <- "
        "leftrightarrow <-> longleftrightarrow <-> xleftrightarrow <-> rightleftarrows <-> "
        "leftrightarrows <-> xrightleftarrows <-> xleftrightarrows <-> rightleftharpoons <-> "
        "leftrightharpoons <-> xrightleftharpoons <-> xleftrightharpoons <-> "
        "rightrightarrows ⇉ xrightrightarrows ⇉ leftleftarrows ⇇ xleftleftarrows ⇇ "
        "rightthreearrows ⇶");
    for (std::size_t k = 0; k + 1 < pairs.size(); k += 2) table[pairs[k]] = pairs[k + 1];
    return table;
  }();
  return by_name;
}

// Such as "=-1.5pt".
bool skip_length(Scanner& scanner) {
  scanner.skip("=");
  scanner.take_spaces();
  const std::size_t digits = scanner.rest().text.find_first_not_of("+-.0123456789");
  scanner.take(digits);
  scanner.take_spaces();
  return digits > 0 && is_listed(scanner.take(2), "pt em ex mm cm pc mu in bp");
}

}  // namespace

std::optional<Layout> take_layout(Scanner& scanner) {
  Scanner ahead = scanner;
  const std::string_view token = ahead.take_token();
  LayoutCommand command{Layout::space, 0};
  if (!is_listed(token, "~,\\ ,\\\n,\\\t", ',')) {
    if (!token.starts_with('\\')) return std::nullopt;
    const auto found = layout_commands().find(token.substr(1));
    if (found == layout_commands().end()) return std::nullopt;
    command = found->second;
  }
  if (command.hidden_arguments < 0 && !skip_length(ahead)) return std::nullopt;
  if (command.hidden_arguments > 0) {
    ahead.skip("*");
    ahead.try_enclosed('[', ']');
  }
  for (int k = 0; k < command.hidden_arguments; ++k) {
    if (ahead.try_enclosed('{', '}')) continue;
    if (ahead.at_end() || contains("{}", ahead.take_token())) return std::nullopt;
  }
  scanner = ahead;
  return command.layout;
}

bool opens_group(std::string_view token) {
  return is_listed(token, "{ \\begin \\begingroup \\bgroup \\[ \\(");
}

bool closes_group(std::string_view token) {
  return is_listed(token, "} \\end \\endgroup \\egroup \\] \\)");
}

bool take_white(Scanner& scanner, std::string_view command) {
  Scanner ahead = scanner;
  if (!ahead.skip(command)) return false;
  ahead.try_enclosed('[', ']');
  const auto colour = ahead.try_enclosed('{', '}');
  if (!colour || !is_white(colour->text)) return false;
  scanner = ahead;
  return true;
}

std::optional<std::string_view> sign_of(std::string_view command) {
  if (!command.starts_with('\\')) return std::nullopt;
  const auto found = signs().find(command.substr(1));
  return found == signs().end() ? std::nullopt : std::optional(found->second);
}

bool is_arrow_sign(std::string_view text) { return is_listed(text, "-> <- <-> ⇉ ⇇ ⇶"); }

}  // namespace shadecat::reading::tex
