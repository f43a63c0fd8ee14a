(** The cells and the algorithm cell-alg, from section 4 of the paper, and what
    "with high probability" means for the upper bounds. *)

From Mebcheck Require Export Definitions.
From mathcomp Require Export div.

(** * Cells

    Each side is cut into K equal parts, as the errata ask. So a cell has the
    width λ = √n/K, which need not be whole, and the point (x, y) lies in the
    cell (⌊x/λ⌋, ⌊y/λ⌋). Here [%/] is the quotient of natural numbers. *)

Definition width (m K : nat) : R := INR m / INR K.

Definition is_cell (K : nat) (e : nat * nat) : bool := (e.1 < K)%N && (e.2 < K)%N.

Definition cell_of {m} (K : nat) (u : point m) : nat * nat := (u.1 * K %/ m, u.2 * K %/ m)%N.

Definition nodes_in {m} (K : nat) (S : {set point m}) (e : nat * nat) : nat := #|[set u in S | cell_of K u == e]|.

(** Two cells are the same, or touch at a side or a corner. *)
Definition adjacent (e f : nat * nat) : bool := [&& e.1 <= f.1 + 1, f.1 <= e.1 + 1, e.2 <= f.2 + 1 & f.2 <= e.2 + 1]%N.

(** The hypotheses of Lemma 5 on c and λ. The grid of one point, where log n is 0, is left out. *)
Definition wide_cells (m K : nat) (p_min c : R) : Prop :=
  (2 <= m)%N /\ (1 <= K)%N /\ 16 / p_min <= c /\ c * sqrt (log2 (points m)) <= width m K.

(** * cell-alg *)

(** The range l = 2√2·λ. *)
Definition cell_range (m K : nat) : R := 2 * sqrt 2 * width m K.

(** P holds one node of each non-empty cell, and the source is one of them. *)
Definition are_pivots {m} (K : nat) (S : {set point m}) (source : point m) (P : {set point m}) : Prop :=
  P \subset S /\ source \in P /\ forall v, v \in S -> nodes_in K P (cell_of K v) = 1%N.

Definition cell_alg {m} (K : nat) (P : {set point m}) (u : point m) : R := if u \in P then cell_range m K else 0.

(** * Nodes near every place *)

Definition distance_to {m} (u : point m) (x y : R) : R := sqrt ((INR u.1 - x) ^ 2 + (INR u.2 - y) ^ 2).

(** Every real point of the square of side √n has a node within the distance h. *)
Definition dense {m} (h : R) (S : {set point m}) : Prop :=
  forall x y, 0 <= x <= INR m -> 0 <= y <= INR m -> exists u, u \in S /\ distance_to u x y <= h.

(** * Limits *)

(** The probability of E tends to 1 as the grid grows, whatever the densities are between p_min and p_max. *)
Definition almost_surely (p_min p_max : R) (E : forall m, {set point m} -> Prop) : Prop :=
  forall d, 0 < d -> exists m0 : nat, forall m (p : point m -> R),
    (m0 <= m)%N -> densities p p_min p_max -> 1 - d <= probability p (E m).

(** The range l, as a function of the side m = √n, is o(√n). *)
Definition small_against_side (l : nat -> R) : Prop :=
  forall k, 0 < k -> exists m0 : nat, forall m, (m0 <= m)%N -> l m <= k * INR m.

Definition tends_to_infinity (l : nat -> R) : Prop :=
  forall b, exists m0 : nat, forall m, (m0 <= m)%N -> b <= l m.
