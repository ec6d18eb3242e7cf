#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "read/tex/readings.hpp"

namespace shadecat {
namespace {

TEST_CASE("xymatrix as papers write it") {
  check_readings({
      {R"($$\xymatrix@R=0.4cm@C=.6cm{ & \circ \ar[rd] & \\
          \circ \ar@<+0.4ex>[ru]\ar@<-0.4ex>[ru] && \ar[ll] \bullet }$$)",
       "3: 1>3 2>1 2>1 3>2"},
      {R"(\[ \xymatrix{ 2 \ar@(ld,ul)^{\alpha}[] \ar@/^/[r]^-{\beta_1} &
          1 \ar@/^1pc/[l]^\gamma \ar@(ru,dr) & 3. \ar@{<-}[l]_(.3){\bar{a}}|\hole } \])",
       "3: 1>1 1>2 1>3 2>1 2>2"},
      {R"(\xymatrix{\bullet \ar[r] \save[] +<0pc,3mm> *{2} \restore &
                    \bullet \save[] +<0pc,3mm> *{1} \restore})",
       "2: 2>1"},
      {R"(\xymatrix{\bullet_3 \ar[r] & \overset{1}{\circ} \ar[r] & {}^{2}\bullet,})", "3: 1>2 3>1"},
      {R"(\xymatrix@1{Q: & *+[o][F]{a} \ar[0,1] & *+{b} \ar"1,4" & c \ar@{}[l]|{\sim}})",
       "3: 1>2 2>3"},
      {R"(\xymatrix{Q_1\colon\ 1 \ar'[r][rr] & 2 & 3 \ar `d[l] `[ll] [ll] \\ & & })", "3: 1>3 3>1"},
      {R"(\xymatrix{\circ & \circ \\ \circ & \mathbb{Q}_5})", "3:"},
      {R"(\xymatrix{1 \ar@{->}@[red][r] & 2 \ar@{<->}[r] & 3 & 4})", "4: 1>2 2>3 3>2"},
      {R"(\begin{xy}\xymatrix{1 & 2 \ar[l];}\end{xy})", "2: 2>1"},
      {R"(\begin{xymatrix} 1 & 2 \ar[l] \end{xymatrix})", "2: 2>1"},
      {R"(Q=\vcenter{\xymatrix{1 \ar[r] % \ar[d]
          & 2 \\[2pt] 3 \ar[u]^{\left(\begin{smallmatrix}a\\b\end{smallmatrix}\right)}}})",
       "3: 1>2 3>1"},
      {R"(1 \ar[r]^a & 2 \ar[r] & 3 \ar@/^/[ll])", "3: 1>2 2>3 3>1"},
  });
}

TEST_CASE("Xy-pic with coordinates") {
  check_readings({
      {R"(\begin{xy} 0;/r.25pc/: (0,0)*+{2}="a"; (20,0)*+{1}="b"; (9,9)*+{3}="c";
          \ar@{->}^{x} "a";"b" \ar "b";"c"_y {\ar@/^/ "c";"a"}; \end{xy})",
       "3: 1>3 2>1 3>2"},
      {R"(\xy 0;<1pt,0pt>:<0pt,-1pt>:: (0,0) *+{1} ="0", (50,0) *+{2} ="1", "1", {\ar"0"}, \endxy)",
       "2: 2>1"},
  });
}

TEST_CASE("the cells of a grid are numbered by rows unless they are named 1 to n") {
  const MatrixInput input = read_matrix(R"(\xymatrix{v_{2} \ar[d] & \circ \\ 1 \ar[ur]})");
  CHECK(input.kind == "an xymatrix");
  CHECK(input.vertex_names == std::vector<std::string>{"v_2", "•2", "1"});
  CHECK(input.notes == std::vector<std::string>{"The vertices are numbered by rows."});
  CHECK(spelt(input) == "3: 1>3 3>2");
}

TEST_CASE("an xymatrix that may mean another quiver is refused") {
  check_refusals({
      {"\\xymatrix{1 \\ar[r] &\n 2 \\ar@{.>}[l]}", "xymatrix, line 2: a line drawn with '@{.>}'"},
      {R"(\xymatrix{1 \ar@{~>}[r] & 2})", "draw each arrow plainly"},
      {R"(\xymatrix{1 \ar@{=>}[r] & 2})", "may be an arrow, several, or none"},
      {R"(\xymatrix{1 \ar@2[r] & 2})", "may be an arrow, several, or none"},
      {R"(\xymatrix{1 \ar@{->>}[r] & 2})", "may be an arrow, several, or none"},
      {R"(\xymatrix{1 \ar@{-}[r] & 2})", "has no head"},
      {R"(\xymatrix{1 \ar[r] & \cdots \ar[r] & n})", "dots stand for"},
      {R"(\xymatrix{1 \ar[r] & 2 \ar@{}[r]|{\dots} & 3})", "dots stand for"},
      {R"(\xymatrix{1 \ar@/^/[r] \ar@/_/[r]^{\vdots} & 2})", "dots stand for"},
      {R"(\xymatrix{1 \ar[r]^2 & 2})", "the label '2' may stand for several arrows"},
      {R"(\xymatrix{1 \ar[r]^{(2,2)} & 2})", "several arrows"},
      {R"(\xymatrix{1 \ar[r]^{\alpha,\beta} & 2})", "several arrows"},
      {R"(\xymatrix{1 \ar[r] & 2 \ar[r] & })", "ends where there is no vertex"},
      {R"(\xymatrix{1 \ar[u] & 2})", "ends where there is no vertex"},
      {R"(\xymatrix{ \ar[r] & 2})", "starts where there is no vertex"},
      {R"(\xymatrix{1 \ar[r] & 2 \ar[r] & 1})", "'1' stands twice"},
      {R"(\xymatrix{1 \ar[r] 2 & 3})", "is not one vertex"},
      {R"(\xymatrix{\circ \ar[r] \circ & \circ})", "is not one vertex"},
      {R"(\xymatrix{\circ \ar[r] & \circ \\ 1 & 3})", "no arrow meets '1'"},
      {R"(\xymatrix{1 \ar[r] & 2 & \text{and} & 3 \ar[r] & 4})", "no arrow meets 'and'"},
      {R"(\xymatrix{Q: & 1 \ar[r] & 2 \\ Q': & 3 \ar[r] & 4})", "a second quiver"},
      {R"(\xymatrix{1 \ar[r] & 2 \lto})", "not known"},
      {R"(\xymatrix{1 \ar[r] & 2 \circlearrowleft})", "holds an arrow"},
      {R"(\xymatrix{1 \ar[r] & 2 \to 3})", "holds an arrow"},
      {R"(\xymatrix{1 \ar[q] & 2})", "not a direction"},
      {R"(\xymatrix{1 \ar[r]+<3cm,0cm> & 2 & 3})", "end at a vertex"},
      {R"(\xymatrix{1 \ar[r] & 2)", "never closed"},
      {R"(\left(\xymatrix{1 \ar[r] & 2}\right)^{op})", "cannot evaluate the '^' after"},
      {R"(\mu_1\left(\xymatrix{1 \ar[r] & 2}\right))", "cannot evaluate"},
      {R"(\xymatrix{1 \ar[r] & 2} \ar[l])", "outside any picture"},
      {R"(\xy (0,0)*+{1}="a"; (9,0)*+{2}="b"; "a";"b" **\dir{-} \endxy)", "Xy-pic, line 1"},
  });
}

}  // namespace
}  // namespace shadecat
