// Counts the skew-symmetric matrices with T1–T3 and PS2, singular or not, without listing any. For
// odd sizes these are the shades. It shares no search with the generators, so it checks them.
#pragma once

#include <gmpxx.h>

namespace shadecat {

mpz_class count_labelled_matrices(int n);

// Up to relabelling and sign, by Burnside's lemma.
mpz_class count_matrix_classes(int n);

}  // namespace shadecat
