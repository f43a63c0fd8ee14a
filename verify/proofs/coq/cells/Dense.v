(** With high probability every place has a node nearby: cut the square into cells
    from h/3 to 2h/3 wide. None is empty, and their diagonal is under h. *)

From Coq Require Import Lra.
From Mebcheck Require Export cells.Lemma5.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma dense_le m h h' (S : {set point m}) : h <= h' -> dense h S -> dense h' S.
Proof. by move=> hh near x y xin yin; have [u [? ?]] := near x y xin yin; exists u; split=> //; lra. Qed.

Lemma dense_has_node m h (S : {set point m}) : dense h S -> exists u, u \in S.
Proof. by have m0 := pos_INR m; case/(_ 0 0) => [||u []]; [lra|lra|exists u]. Qed.

Lemma column_of m K x : (0 < m)%N -> (0 < K)%N -> 0 <= x <= INR m ->
  exists2 i, (i < K)%N & INR i * width m K <= x <= (INR i + 1) * width m K.
Proof.
move=> m0 K0 xin; have w0 := width_gt0 m0 K0; have side := width_side m K0.
have [|i ix] := whole_part (x / width m K); first by apply: Rle_mult_inv_pos; lra.
have E : x = x / width m K * width m K by field; lra.
case: (ltnP i K) => [iK|/INR_leq Ki]; first by exists i => //; nra.
have last : INR K = INR K.-1 + 1 by rewrite -S_INR prednK.
by exists K.-1; [rewrite prednK|nra].
Qed.

Lemma no_empty_cell_dense m K h (S : {set point m}) : (0 < m)%N -> (0 < K)%N -> 3 / 2 * width m K <= h ->
  (forall e, is_cell K e -> (0 < nodes_in K S e)%N) -> dense h S.
Proof.
move=> m0 K0 wh full x y /(column_of m0 K0)[i iK xi] /(column_of m0 K0)[j jK yj].
have /full/nodes_inP[u uS [ui uj]] : is_cell K (i, j) by apply/andP.
have w0 := width_gt0 m0 K0; exists u; split=> //; apply: norm_le; first lra.
have axis z t k : INR k * width m K <= z < (INR k + 1) * width m K ->
    INR k * width m K <= t <= (INR k + 1) * width m K -> (z - t) ^ 2 <= width m K ^ 2.
  by move=> zk tk; have : - width m K <= z - t <= width m K; [lra|clear; nra].
have := column_bounds m0 K0 u.1; have := column_bounds m0 K0 u.2; rewrite ui uj.
by move=> /axis/(_ yj) + /axis/(_ xi); clear -w0 wh; nra.
Qed.

Theorem dense_probability m (p : point m -> R) p_min p_max h : densities p p_min p_max -> 6 <= h <= INR m ->
  1 - points m * exp (- p_min * h ^ 2 / 36) <= probability p (dense h).
Proof.
move=> dens hm; have p01 := densities_chances dens; have pmin := p_min_bounds dens.
have m0 : (0 < m)%N by apply/ltP/INR_lt => /=; lra.
have [q [q1 mq]] : exists q, 1 <= q /\ INR m = q * (h / 3).
  have E : INR m = 3 * INR m / h * (h / 3) by field; lra.
  by exists (3 * INR m / h); split=> //; nra.
have [|K Kq] := whole_part q; first lra.
have K0 : (0 < K)%N by apply/ltP/INR_lt => /=; lra.
have w : h / 3 <= width m K <= 2 * h / 3.
  have := width_side m K0; have /INR_leq /= k1 := K0; rewrite mq => side.
  by split; apply: (Rmult_le_reg_l (INR K)); rewrite ?side; nra.
apply: Rle_trans (probability_mono p01 (fun S => @no_empty_cell_dense m K h S m0 K0 ltac:(lra))).
apply: Rle_trans (every_cell (b := exp (- p_min * h ^ 2 / 36)) p01 _).
  have /(_ ltac:(lra)) := @cells_le_points m K K0.
  by have := exp_ge0 (- p_min * h ^ 2 / 36); nra.
move=> e eK; set A := cell_points m K e.
apply: Rle_trans (Rle_trans _ _ _ (no_node_le p01 A (p_min_le dens)) _).
  apply: probability_mono => // S empty u; rewrite inE => /eqP ue; apply/negP => uS.
  by apply/empty/nodes_inP; exists u.
apply: (@Rle_trans _ (exp (- p_min) ^ #|A|)); first by apply: pow_incr; have := exp_ineq1_le (- p_min); lra.
have /(_ ltac:(lra)) := cell_size_real m0 K0 eK; rewrite -/A exp_pow => size; apply: exp_le.
have : h ^ 2 / 36 <= INR #|A| by clear -size w hm; nra.
by clear -pmin; nra.
Qed.

Theorem dense_whp m (p : point m -> R) p_min p_max c h : densities p p_min p_max -> (2 <= m)%N ->
  16 / p_min <= c -> c * sqrt (log2 (points m)) <= h <= INR m -> 1 - / points m <= probability p (dense h).
Proof.
move=> dens m2 cp [ch hm]; have [_ [h16 big]] := wide_enough m2 (p_min_bounds dens) cp ch.
have [|one _] := @ln_le_log2 (points m); first by have := points_ge4 m2; lra.
apply: Rle_trans (dense_probability dens _); last lra.
have /(_ ltac:(lra)) := @exp_neg_le_inverse m (p_min * h ^ 2 / 36) m2.
have -> : - p_min * h ^ 2 / 36 = - (p_min * h ^ 2 / 36) by field.
lra.
Qed.
