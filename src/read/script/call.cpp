#include "read/script/call.hpp"

namespace shadecat::reading {

ValuePtr Call::option(std::string_view names) const {
  for (const ValuePtr& pair : options) {
    if (is_listed(pair->items[0]->text, names)) return pair->items[1];
  }
  return nullptr;
}

void Call::check_options(std::string_view known) const {
  for (const ValuePtr& pair : options) {
    if (!is_listed(pair->items[0]->text, known))
      refuse(*pair->items[0], "cannot tell what the option {} does to {}; leave it out", name);
  }
}

void Call::refuse_arguments() const {
  for (const ValuePtr& argument : arguments) argument->check();
  refuse(line, "cannot evaluate {} with these arguments; write out its rows or its arrows", name);
}

bool keeps_value(std::string_view name) {
  return is_listed(name,
                   "copy deepcopy ShallowCopy StructuralCopy Immutable MakeImmutable tolist "
                   "toarray todense to_numpy numpy dense_matrix sparse_matrix b_matrix "
                   "exchange_matrix digraph quiver to_directed Normal MatrixForm TableForm "
                   "TraditionalForm InputForm Grid entries toList list tuple collect full sparse "
                   "double int8 int32 int64 as.data.frame evalm Labeled Style Property Annotation "
                   "Tooltip");
}

bool measures(std::string_view name) {
  if (name.starts_with("is_") || name.starts_with("has_") || name.starts_with("is.") ||
      (name.size() > 2 && (name.starts_with("Is") || name.starts_with("is")) &&
       is_capital(name[2]))) {
    return true;
  }
  return is_listed(name,
                   "rank Rank RankMat MatrixRank matrix_rank matrank det Det Determinant "
                   "DeterminantMat determinant matdet pfaffian Pfaffian nullity trace Trace nrows "
                   "ncols nrow ncol numrows numcols NumberOfRows NumberOfColumns Nrows Ncols size "
                   "Size shape dim dimensions Dimensions Dimension DimensionsMat len length Length "
                   "matsize AntisymmetricMatrixQ issymmetric isequal iszero array_equal allclose "
                   "identical Equal all any sum Sum Total max min");
}

bool is_harmless(std::string_view name) {
  constexpr std::string_view showing =
      "print Print println printf lprint pprint pretty_print show Show Display display disp View "
      "ViewObj String str repr latex LaTeX TeXForm tex toString toExternalString net cat plot Plot "
      "draw draw_networkx draw_circular DrawGraph GraphPlot LayeredGraphPlot MatrixPlot ArrayPlot "
      "graphviz_string dig6_string qmu_save save_image save Export PrintTo PrintArray SetName type "
      "Splash DotDigraph typeof class parent Parent ring spring_layout set_pos set_immutable view "
      "rename layout dimnames rownames colnames assert Assert circular_layout shell_layout "
      "planar_layout spectral_layout kamada_kawai_layout draw_networkx_nodes draw_networkx_edges "
      "draw_networkx_labels draw_networkx_edge_labels draw_shell draw_spring draw_planar graphplot "
      "latex_options set_latex_options";
  constexpr std::string_view of_matrices =
      "kernel ker Kernel right_kernel left_kernel right_kernel_matrix left_kernel_matrix qr eig "
      "right_nullity left_nullity integer_kernel nullspace Nullspace NullSpace NullspaceMat eigen "
      "NullspaceIntMat null null_space matker matkerint eigenvalues Eigenvalues eigvals eigenvects "
      "eigenvectors_right Eigenvectors Eigensystem charpoly characteristic_polynomial minpoly "
      "CharacteristicPolynomial elementary_divisors smith_form echelon_form rref svd spectrum";
  constexpr std::string_view of_quivers =
      "PathAlgebra TruncatedPathAlgebra FreeCategory PathCategory VerticesOfQuiver ArrowsOfQuiver "
      "GeneratorsOfQuiver AdjacencyMatrixOfQuiver OrderingOfQuiver AssignGeneratorVariables Edges "
      "OrderedBy Vertices Arrows Vertex Arrow Iterator Enumerator StringsLessThan BandsLessThan "
      "BandRepresentativesLessThan LocalARQuiver path_semigroup path_algebra algebra vertices "
      "edges nodes arrows order num_verts num_edges adjacency_matrix AdjacencyMatrix degree sinks "
      "to_numpy_array in_degree out_degree neighbors neighbors_in neighbors_out sources all_paths "
      "all_simple_cycles automorphism_group mutation_type mutation_class n m free_vertices gens "
      "frozen_vertices cluster cluster_variable cluster_variables variable_class initial_seed nv "
      "VertexList EdgeList VertexCount EdgeCount AcyclicGraphQ DirectedGraphQ DigraphEdges ne "
      "DigraphVertices DigraphNrEdges DigraphNrVertices OutNeighbours euler_matrix euler_form "
      "cartan_matrix mutation_class_iter b_matrix_class cluster_class QuiverModuliSpace density "
      "QuiverModuliStack dag_longest_path simple_cycles strongly_connected_components girth "
      "connected_components diameter find_upper_bound c_matrix g_matrix d_matrix c_vector g_vector "
      "d_vector f_polynomial f_polynomials green_vertices red_vertices first_sink first_source "
      "first_green_vertex first_red_vertex urban_renewals coefficients ground_field exchange_graph "
      "poincare_semistable oriented_exchange_graph qmu_str topological_sort all_simple_paths "
      "shortest_path longest_path incoming_edges outgoing_edges edge_labels loop_edges "
      "multiple_edges degree_sequence successors predecessors greedy cluster_fan cluster_index "
      "get_upper_cluster_algebra_element variable_class_iter explore_to_depth";
  return measures(name) || is_listed(name, showing) || is_listed(name, of_matrices) ||
         is_listed(name, of_quivers) || name.starts_with("number_of_") ||
         name.starts_with("NumberOf");
}

bool changes_algebra(std::string_view name) {
  return name == "T" || name == "t" ||
         contains_any(lower_case(name),
                      {"opposite", "revers", "transpos", "mutat", "envelop", "extension", "tensor",
                       "separated", "double", "dual", "preproj"});
}

bool is_ring_name(std::string_view name) {
  return is_listed(name,
                   "ZZ QQ RR RDF SR Integers Rationals IntegerRing RationalField Integer Rational "
                   "Int Int8 Int16 Int32 Int64 BigInt Float64 int int8 int16 int32 int64 float "
                   "float32 float64 integer");
}

bool is_module_name(std::string_view name) {
  return is_listed(name,
                   "np numpy jnp sympy sp sym scipy torch pd pandas nx networkx ig igraph "
                   "as is LinearAlgebra GraphTheory linalg Graphs Oscar QuiverTools Quiver Graph");
}

}  // namespace shadecat::reading
