#include <doctest/doctest.h>

#include <string>

#include "read/tex/readings.hpp"

namespace shadecat {
namespace {

std::string diagram(const std::string& body) { return "\\begin{tikzcd}" + body + "\\end{tikzcd}"; }

std::string picture(const std::string& body) {
  return "\\begin{tikzpicture}" + body + "\\end{tikzpicture}";
}

std::string on_three_nodes(const std::string& paths) {
  return picture(R"(\node (a) at (0,0) {$1$}; \node (b) at (2,0) {$2$}; \node (c) at (1,2) {$3$};)"
                 "\n" +
                 paths);
}

TEST_CASE("tikz-cd by hand") {
  check_readings({
      {diagram(R"([row sep=small] 1 \arrow[r, shift left, "a"] \arrow[r, shift right, "b"'] &
          2 \ar[dl, bend left=20, "{f(x,y)}" description] \\ 3 \arrow[u, red, hook])"),
       "3: 1>2 1>2 2>3 3>1"},
      {diagram(
           R"(\bullet \rar{a} \arrow[loop left]{l}{e} &[2em] \bullet \arrow[swap]{d}[near end]{b}
          \\ & \bullet \ular \arrow[u, leftarrow] \arrow[out=0, in=60, distance=2em])"),
       "3: 1>1 1>2 2>3 2>3 3>1 3>3"},
      {diagram(R"([ampersand replacement=\&] |[alias=x]| 2 \& 1 \arrow[to=x] \& 3
          \arrow[l, phantom, "\times"] \arrow[ll, <-])"),
       "3: 1>2 2>3"},
      {diagram(R"([arrows={<-}] 1 \ar[r] & 2 \ar[r, -latex] & 3)"), "3: 2>1 2>3"},
      {R"(\tikzcdset{back/.style={leftarrow, blue}})" + diagram(R"(1 \ar[r, back] & 2)"), "2: 2>1"},
      {R"(1 \arrow[r] & 2)", "2: 1>2"},
  });
}

TEST_CASE("tikz-cd as q.uiver writes it") {
  check_readings({{R"(% the link that reopens it
\[\begin{tikzcd}[cramped,column sep=2.25em]
	& {v_1} & \\
	\bullet && \textcolor{rgb,255:red,214;green,92;blue,92}{{v_2}}
	\arrow["\alpha"', curve={height=-12pt}, from=1-2, to=2-1]
	\arrow["{\beta_1}"{description, pos=0.3}, color={rgb,255:red,92;green,92;blue,214}, shift left=2, from=2-1, to=2-3]
	\arrow[""{name=0, anchor=center, inner sep=0}, between={0.1}{0.9}, from=2-1, to=2-3]
	\arrow[tail reversed, no head, from=1-2, to=2-3]
	\arrow[from=2-3, to=2-3, loop, in=55, out=125, distance=10mm]
	\arrow["\lrcorner"{anchor=center, pos=0.125}, draw=none, from=1-2, to=0]
\end{tikzcd}\])",
                   "3: 1>2 2>3 2>3 3>1 3>3"}});
}

TEST_CASE("a tikz-cd diagram that may mean another quiver is refused") {
  check_refusals({
      {diagram("1 & 2\n\\arrow[dashed, from=1-1, to=1-2]"), "tikz-cd, line 2: a line drawn with"},
      {diagram(R"(1 \ar[r, dotted, no head] & 2)"), "'dotted'"},
      {diagram(R"(1 \ar[r, no head] & 2)"), "has no head"},
      {diagram(R"(1 \ar[r, dash] & 2)"), "has no head"},
      {diagram(R"(1 \ar[r, Rightarrow] & 2)"), "'Rightarrow'"},
      {diagram(R"(1 \ar[r, two heads] & 2)"), "'two heads'"},
      {diagram(R"([arrows=dashed] 1 \ar[r] & 2)"), "'dashed'"},
      {diagram(R"(1 \ar[r, mine] & 2)"), "the option 'mine' is not known"},
      {diagram(R"(1 \ar[r, "3"] & 2)"), "several arrows"},
      {diagram(R"(1 \ar[r, phantom, "\cdots"] & 2)"), "dots stand for"},
      {diagram(R"(1 \ar[r, phantom, "\rightrightarrows"] & 2)"), "holds an arrow"},
      {diagram(R"(1 & {} \arrow[from=1-1, to=1-2])"), "no vertex"},
      {diagram(R"(1 & 2 \arrow[from=0, to=1-2])"), "not the name of a cell"},
      {diagram(R"(1 \ar[r, d] & 2 \\ 3)"), "two directions"},
      {diagram(R"(1 \ar["a"] & 2)"), "no direction"},
      {diagram(R"(0 & 1 \\ -1 & 0)"), "no arrow meets"},
      {R"(\begin{tikzcd} 1 \ar[r] & 2)", "end it with \\end{tikzcd}"},
  });
}

TEST_CASE("plain TikZ") {
  check_readings({
      {on_three_nodes(R"(\draw[->,thick] (a) to[bend left] node[above] {$\alpha$} (b);
          \draw[latex-] (a.north) -- (c) node[midway] {$x$}; \draw [-{Stealth[scale=2]}]
          ([yshift=2pt]b.west) .. controls (3,1) and +(1,0) .. ($(c)+(0,.1)$);)"),
       "3: 1>2 2>3 3>1"},
      {on_three_nodes(R"(\path[->] (a) edge node {x} (b) edge[<-, "y"] (c) (b) edge[loop above] ();
          \fill[gray!20] (a) -- (b) -- (c) -- cycle; \node at (1,-.3) {$\varrho$};)"),
       "3: 1>2 2>2 3>1"},
      {picture(R"([every edge/.append style={->}] \node (1) at (0,0) {1}; \node (2) at (1.5,0) {2};
          \path (2) edge (1);)"),
       "2: 2>1"},
      {R"(\tikzset{->-/.style={decoration={markings, mark=at position #1 with {\arrow{>}}},
          postaction={decorate}}})" +
           on_three_nodes(R"(\draw[->-=.5] (c) to (a);)"),
       "3: 3>1"},
      {on_three_nodes(R"(\draw[->] (a) -- (0,2) -| (b); \node at (-1,0) {$Q\colon$};)"), "3: 1>2"},
      {picture(R"([->, >=stealth', v/.style={circle, fill, inner sep=1pt}]
          \node[v, label=left:{$2$}] (x) {}; \node[v, label=right:$1$] (y) [right=of x] {};
          \draw (x) -- (y);)"),
       "2: 2>1"},
      {picture(R"(\foreach \i in {1,...,4} \node (v\i) at (90*\i:1) {$\bullet$};
          \begin{scope}[->] \foreach \a/\b in {1/2, 2/3, 4/3} {\draw (v\a) -- (v\b);} \end{scope})"),
       "4: 1>2 2>3 4>3"},
      {picture(R"(\coordinate (a) at (0,0); \coordinate (b) at (1,0);
          \fill (a) circle (2pt) node[below] {2}; \fill (b) circle (2pt); \node[below] at (b) {1};
          \draw[->, shorten >=3pt] (a) -- (b);)"),
       "2: 2>1"},
      {picture(R"(\node at (0,0) {1}; \node at (1,0) {2}; \node at (2,0) {3};
          \draw[->] (0.2,0.05) -- (.8,.05); \draw[->] (0.2,-0.05) -- (.8,-.05); \node at (.5,.3) {$a$};)"),
       "3: 1>2 1>2"},
      {picture(R"(\matrix (m) [matrix of math nodes, row sep=2em] { a & b \\ & c \\ };
          \path[-stealth] (m-1-1) edge (m-1-2) (m-2-2) edge (m-1-1);)"),
       "3: 1>2 3>1"},
      {R"(\tikzstyle{arr}=[<-, thick] \tikzset{every node/.style={draw}})" +
           on_three_nodes(R"(\draw[arr] (a) -- (b);)"),
       "3: 2>1"},
      {R"(\tikz[->]{\node (2) {$\circ$}; \node (1) at (1,0) {$\circ$}; \draw (2) -- (1);})",
       "2: 2>1"},
      {R"(\node (a) at (0,0) {1}; \node (b) at (1,0) {2}; \draw[->] (b) -- (a);)", "2: 2>1"},
  });
}

TEST_CASE("a TikZ picture that may mean another quiver is refused") {
  check_refusals({
      {on_three_nodes(R"(\draw (a) -- (b);)"), "TikZ, line 2: a line has no head"},
      {on_three_nodes(R"(\draw[->, densely dotted] (a) -- (b);)"), "'densely dotted'"},
      {on_three_nodes(R"(\draw[->, double] (a) -- (b);)"), "'double'"},
      {on_three_nodes(R"(\draw[->] (a) -- (b); \node at (.5,.2) {$\times 2$};)"),
       "may stand for several arrows"},
      {on_three_nodes(R"(\draw[->>] (a) -- (b);)"), "'->>'"},
      {on_three_nodes(R"(\draw[-{Latex[reversed]}] (a) -- (b);)"), "draw each arrow plainly"},
      {on_three_nodes(R"(\draw[->] (a) -- (b) -- (c);)"), "through a vertex"},
      {on_three_nodes(R"(\draw[->] (a) -- (b) (b) -- (c);)"), "only at the very end"},
      {on_three_nodes(R"(\draw (a) to[->] (b);)"), "ignores tips"},
      {on_three_nodes(R"(\path[arrow] (a) -- (b);)"), "the option 'arrow' is not known"},
      {on_three_nodes(R"(\draw[->] (a) -- (d);)"), "no node is called 'd'"},
      {on_three_nodes(R"(\draw[->] (a) -- (1,0);)"), "cannot tell at which vertex"},
      {on_three_nodes(R"(\draw[->] (a) -- ++(2,0);)"), "cannot tell at which vertex"},
      {on_three_nodes(R"(\draw[->, xshift=2cm] (0,0) -- (2,0);)"), "cannot tell at which vertex"},
      {on_three_nodes(R"(\draw[->] (a) arc (0:90:1);)"), "cannot read 'arc"},
      {on_three_nodes(R"(\draw[->] (a) -- node {2} (b);)"), "several arrows"},
      {on_three_nodes(R"(\draw[->] (a) -- (b); \node at (1,.2) {4};)"), "several arrows"},
      {on_three_nodes(R"(\draw[->] (a) -- (b); \node at (4,0) {4};)"), "no arrow meets '4'"},
      {on_three_nodes(R"(\draw[->] (a) -- (b); \node at (3,0) {$\cdots$};)"), "dots stand for"},
      {on_three_nodes(R"(\draw[->] (a) -- (b); \draw (1,1) circle (3);)"), "no arrow meets"},
      {on_three_nodes(R"(\draw[->] (a) -- (b) \draw[->] (b) -- (c);)"), "a ';' should end"},
      {on_three_nodes(R"(\graph {(a) -> (b)};)"), "cannot read '\\graph"},
      {picture(R"([a/.style={a}] \draw[a] (0,0) -- (1,1);)"), "defined by itself"},
      {picture(
           R"(\foreach \a in {1,...,999} \foreach \b in {1,...,999} \foreach \c in {1,...,999} {;})"),
       "too long"},
  });
}

}  // namespace
}  // namespace shadecat
