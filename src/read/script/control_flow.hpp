// Loops, conditions and functions, in which a statement may run any number of times. A block lasts
// as long as its lines are indented, and at least to the word that closes it.
#pragma once

#include "read/script/evaluator.hpp"
#include "read/script/tokens.hpp"

namespace shadecat::reading {

bool is_keyword(const Token& token);
bool starts_function(const Token& token);

// Whether the line may be the heading of a block, though it looks like prose.
bool may_open_block(std::string_view line);

// Whether words such as "od" or "end" close the script's blocks. If so, they can be counted.
bool has_closing_words(Tokens script);
int open_blocks_after(Tokens statement, int open);

inline bool is_binder(const Token& token) { return token.is_sign("= := <- :"); }

// Names that are bound in ways that are not followed get values that are not known, so that they
// keep no old value and cannot pass for names of vertices. `cause` goes into the refusal.

// The left side of "a, b = …" or "A[1][2] := …", or the variables of a loop.
void spoil_names(Evaluator& evaluator, Tokens names, Tokens cause);

// Those in the heading of a function.
void spoil_parameters(Evaluator& evaluator, Tokens heading, Tokens cause);

// What is assigned between braces, as in R's "if (x) { k <- 2 }".
void spoil_assigned(Evaluator& evaluator, Tokens tokens, Tokens cause);

// In "for row in A", a change to the row is a change to A.
void run_through(Evaluator& evaluator, Tokens names, Tokens range);

}  // namespace shadecat::reading
