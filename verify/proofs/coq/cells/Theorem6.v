(** Theorem 6. A pivot reaches all of its own cell and of the adjacent ones, so with
    no cell empty the message reaches every node. Each of the K² cells pays l² = 8n/K². *)

From Coq Require Import Lra.
From Mebcheck Require Export cells.Lemma5.
Set Implicit Arguments.
Unset Strict Implicit.

Section CellAlg.
Variables (m K : nat) (S : {set point m}) (source : point m).
Hypotheses (m0 : (0 < m)%N) (K0 : (0 < K)%N).
Implicit Types P : {set point m}.

Lemma card_by_cells P : #|P| = (\sum_(e : point K) nodes_in K P (e.1 : nat, e.2 : nat))%N.
Proof.
pose cell (u : point m) : point K :=
  (Ordinal (proj1 (andP (cell_of_is_cell m0 K0 u))), Ordinal (proj2 (andP (cell_of_is_cell m0 K0 u)))).
by rewrite -sum1_card (partition_big cell predT) //; apply: eq_bigr => e _; rewrite sum1dep_card.
Qed.

Lemma cell_alg_energy P : energy (cell_alg K P) = INR #|P| * cell_range m K ^ 2.
Proof. by rewrite -sum_const big_mkcond; apply: eq_bigr => u _; rewrite /cell_alg; case: ifP => _ /=; ring. Qed.

Lemma all_cells_cost : INR #|point K| * cell_range m K ^ 2 = 8 * points m.
Proof. by rewrite -points_card cell_range_square /points -(width_side m K0); ring. Qed.

(** However the pivots are chosen, and whichever cells are empty. *)
Lemma cell_alg_cost P : are_pivots K S source P -> energy (cell_alg K P) <= 8 * points m.
Proof.
case=> /subsetP sub [_ one]; rewrite cell_alg_energy -all_cells_cost.
apply: Rmult_le_compat_r (pow2_ge_0 _) _; apply/INR_leq; rewrite card_by_cells -sum1_card; apply: leq_sum => e _.
by case: (posnP (nodes_in K P (e.1 : nat, e.2 : nat))) => [->|/nodes_inP[u /sub/one <- ->]].
Qed.

Lemma cell_alg_feasible P : (forall e, is_cell K e -> (0 < nodes_in K S e)%N) -> are_pivots K S source P ->
  is_broadcast S source (cell_alg K P) /\ energy (cell_alg K P) = 8 * points m.
Proof.
move=> full [/subsetP sub [sP one]].
have just e : is_cell K e -> nodes_in K P e = 1%N by case/full/nodes_inP => v /one <- ->.
split; last first.
  rewrite cell_alg_energy -all_cells_cost card_by_cells -sum1_card; congr (INR _ * _).
  by apply: eq_bigr => e _; apply: just; rewrite /is_cell /= !ltn_ord.
have reach u v : u \in P -> v \in S -> adjacent (cell_of K u) (cell_of K v) -> hop S (cell_alg K P) u v.
  by move=> uP vS uv; split; [apply: sub|split; rewrite // /cell_alg uP; apply: cell_reach].
split; first exact: sub.
split; first by move=> u; rewrite /cell_alg; have := cell_range_gt0 m0 K0; case: ifP => _; lra.
split; first by move=> u; rewrite /cell_alg; case: ifP => // /sub->.
pose reached e := forall v, v \in S -> cell_of K v = e -> clos_refl_trans _ (hop S (cell_alg K P)) source v.
move=> v vS; apply: (@cell_induction K (cell_of K source) reached) (cell_of_is_cell m0 K0 v) v vS erefl.
- exact: cell_of_is_cell.
- by move=> v vS E; apply/rt_step/reach; rewrite // E adjacent_refl.
move=> e f eK _ ef got v vS vf; have /nodes_inP[u uP ue] : (0 < nodes_in K P e)%N by rewrite just.
by apply: rt_trans (got u (sub u uP) ue) _; apply/rt_step/reach; rewrite // ue vf.
Qed.

(** Pivots can always be chosen. *)
Lemma pivots_exist : source \in S -> exists P, are_pivots K S source P.
Proof.
move=> sS; pose pivot e := if e == cell_of K source then source else odflt source [pick u in S | cell_of K u == e].
have good v : v \in S -> pivot (cell_of K v) \in S /\ cell_of K (pivot (cell_of K v)) = cell_of K v.
  move=> vS; rewrite /pivot; case: eqP => // _.
  by case: pickP => [u /andP[uS /eqP]|/(_ v)]; rewrite ?vS ?eqxx.
exists [set u in S | u == pivot (cell_of K u)]; split; first by apply/subsetP => u; rewrite inE => /andP[].
split=> [|v /good[pS pv]]; first by rewrite inE sS /pivot !eqxx.
rewrite -(cards1 (pivot (cell_of K v))); apply: eq_card => u; rewrite !inE.
by apply/idP/eqP => [/andP[/andP[_ /eqP E] /eqP <-]|->]; rewrite ?pS ?pv ?eqxx.
Qed.

End CellAlg.

Lemma filled_nonempty m K p_min (S : {set point m}) : 0 < p_min -> 0 < width m K -> filled K p_min S ->
  forall e, is_cell K e -> (0 < nodes_in K S e)%N.
Proof.
move=> p0 w0 full e /full enough; apply/ltP/INR_lt; apply: Rlt_le_trans enough.
by apply: Rmult_lt_0_compat; nra.
Qed.

Lemma cell_alg_whp m K (p : point m -> R) p_min p_max c : densities p p_min p_max -> wide_cells m K p_min c ->
  1 - / points m <= probability p (fun S => forall source P, are_pivots K S source P ->
                                   is_broadcast S source (cell_alg K P) /\ energy (cell_alg K P) = 8 * points m)
  /\ forall (S : {set point m}) source P, are_pivots K S source P -> energy (cell_alg K P) <= 8 * points m.
Proof.
move=> dens wide; have [m0 K0 _ _] := wide_cells_facts dens wide; have [p0 _] := p_min_bounds dens.
split=> [|S source P]; last exact: cell_alg_cost.
apply: Rle_trans (filled_whp dens wide) (probability_mono (densities_chances dens) _) => S full source P.
exact/cell_alg_feasible/(filled_nonempty p0 (width_gt0 m0 K0)).
Qed.

(** At p_min = 1/2, a side of 1024 and cells of width 256. *)
Lemma wide_cells_example : wide_cells 1024 4 (1 / 2) 32.
Proof.
have side : INR 1024 = 1024 by rewrite INR_IZR_INZ.
have log : log2 (points 1024) = 20.
  have -> : points 1024 = 2 ^ 20 by rewrite /points side; ring.
  by rewrite /log2 ln_pow ?INR_IZR_INZ /=; [field; have := ln2_gt0|]; lra.
do 2!split=> //; split; first lra.
have : sqrt 20 <= 5 by rewrite -(sqrt_pow2 5); [apply: sqrt_le_1_alt|]; lra.
by rewrite log /width side /=; lra.
Qed.
