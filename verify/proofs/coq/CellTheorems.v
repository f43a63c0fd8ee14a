(** Lemma 5 and Theorem 6, with the equal cells that the errata ask for. *)

From Mebcheck Require Export CellDefinitions.
From Mebcheck Require cells.Theorem6.

(** Every cell holds at least γλ² nodes, with γ = p_min/2, except with a probability of at most 1/n. *)
Theorem lemma_5 : forall m K (p : point m -> R) p_min p_max c,
  densities p p_min p_max -> wide_cells m K p_min c ->
  let failure := INR K ^ 2 * exp (- (p_min * width m K ^ 2 / 16)) in
  1 - failure <= probability p (fun S => forall e, is_cell K e -> p_min / 2 * width m K ^ 2 <= INR (nodes_in K S e))
  /\ failure <= / points m.
Proof. move=> m K p p_min p_max c dens; exact: Lemma5.cells_are_filled dens c. Qed.

(** Except with a probability of at most 1/n, cell-alg is a broadcast of cost 8n, from any source and with any
    choice of pivots. It never costs more. *)
Theorem theorem_6 : forall m K (p : point m -> R) p_min p_max c,
  densities p p_min p_max -> wide_cells m K p_min c ->
  1 - / points m <= probability p (fun S => forall source P, are_pivots K S source P ->
                                   is_broadcast S source (cell_alg K P) /\ energy (cell_alg K P) = 8 * points m)
  /\ forall (S : {set point m}) source P, are_pivots K S source P -> energy (cell_alg K P) <= 8 * points m.
Proof. exact: Theorem6.cell_alg_whp. Qed.

(** The hypotheses can be met. *)

Example wide_cells_exist : wide_cells 1024 4 (1 / 2) 32.
Proof. exact: Theorem6.wide_cells_example. Qed.

Example pivots_exist : forall m K (S : {set point m}) source, source \in S -> exists P, are_pivots K S source P.
Proof. exact: Theorem6.pivots_exist. Qed.
