(** The terms of lower order, (28) to (31).

    Together they are at most 178·s²·3^k. Since (1+√2)^k ≤ √n and 3 ≤ (1+√2)^1.25,
    3^k is at most n^0.625, and s² grows more slowly than n^0.005. *)

From Coq Require Import Lra.
From Mebcheck Require Export oct.Levels common.Plane.

Lemma sign_pow k : -1 <= (-1) ^ k <= 1.
Proof. by elim: k => /= *; lra. Qed.

Lemma three_pow k : 1 <= 3 ^ k.
Proof. by apply: pow_R1_Rle; lra. Qed.

(** (30) and (31): the last level weighs most in a sum whose terms shrink as the legs do. *)
Lemma level_sum_le k g b : 0 <= b -> (forall i, (i < k)%N -> g i * silver ^ i <= b * silver ^ k) ->
  level_sum k g <= 17 * b * 3 ^ k.
Proof.
have root := sqrt2_bounds; elim: k b => [|k IH] b b0 small /=; first lra.
have b1 : 0 <= b * silver <= 2.42 * b by nra.
have earlier : level_sum k g <= 17 * (b * silver) * 3 ^ k.
  by apply: IH => [|i /ltnW/small] /=; lra.
have top : g k <= b * silver.
  by apply: (Rmult_le_reg_r (silver ^ k)); have := small k (leqnn _); have := silver_pow_ge1 k => /=; lra.
have t : 0 <= triangles_at k <= 4 * 3 ^ k.
  by have := sign_pow k; have := three_pow k; rewrite /triangles_at addn1 /=; lra.
move: (b * silver) b1 earlier top => b' b1 earlier top.
have : triangles_at k * g k <= 4 * 3 ^ k * b' by apply: (Rle_trans _ (triangles_at k * b')); nra.
by have := three_pow k; nra.
Qed.

Lemma first_radius_bounds m : INR m / 2 <= first_radius m <= INR m.
Proof.
have m0 := pos_INR m; split; first by rewrite first_radiusE; apply: circumradius_ge; lra.
apply: Rsqr_incr_0_var => //; rewrite !Rsqr_pow2 first_radius_square /points.
by have := sqrt2_bounds; have := pow2_ge_0 (INR m); nra.
Qed.

Lemma lower_terms_le m s : (0 < m)%N -> 0 < s -> lower_terms m s <= 178 * s ^ 2 * 3 ^ depth m s.
Proof.
move=> m0 s0; have root := sqrt2_bounds; have [_] := first_leg_lt m s m0 s0.
rewrite /lower_terms -(level_sumE _ (fun i => 2 * s * radius_at m i + s ^ 2)) first_legE.
move: (depth m s) => k leg; have r := first_radius_bounds m; have s2 := pow2_ge_0 s.
have cross : 0 <= 2 * s * first_radius m <= 8 * s ^ 2 * silver ^ k.
  have : 0 <= first_radius m <= 4 * (s * silver ^ k) by have := sqrt2_times (pos_INR m); lra.
  by nra.
have levels : level_sum k (fun i => 2 * s * radius_at m i + s ^ 2) <= 17 * (9 * s ^ 2) * 3 ^ k.
  apply: level_sum_le => [|i /ltnW/leP ik]; first lra.
  have : s ^ 2 * silver ^ i <= s ^ 2 * silver ^ k by apply: Rmult_le_compat_l => //; apply: Rle_pow => //; lra.
  have : 2 * s * radius_at m i * silver ^ i = small_leg (2 * s * first_radius m).
    by have := silver_pow_ge1 i; rewrite /radius_at /small_leg pow_add => ?; field; lra.
  by rewrite small_legE; have := sqrt2_times (proj1 cross); lra.
have : s ^ 2 * silver ^ k <= s ^ 2 * 3 ^ k by apply: Rmult_le_compat_l => //; apply: pow_incr; lra.
have : s ^ 2 * 1 <= s ^ 2 * 3 ^ k by apply/Rmult_le_compat_l/three_pow.
have : s ^ 2 * leaves k <= s ^ 2 * (8 * 3 ^ k).
  by apply: Rmult_le_compat_l => //; have := sign_pow k; have := three_pow k; rewrite /leaves addn1 /=; lra.
lra.
Qed.

Lemma silver_depth_le m s : (0 < m)%N -> 1 <= s -> silver ^ depth m s <= INR m.
Proof.
move=> m0 s1; have root := sqrt2_bounds; case E : (depth m s) => [|k]; first by move/leP/le_INR: m0.
have leg : s <= leg_at m k.
  by apply: Rnot_lt_le => /depth_spec; rewrite E ltnn => H; suff : false by []; apply: H => //; lra.
have power := silver_pow_ge1 k.
have -> : INR m = leg_at m k * ((2 + sqrt 2) * silver ^ k) by rewrite /leg_at; field; lra.
have : 0 <= (2 + sqrt 2) * silver ^ k by nra.
by rewrite /=; nra.
Qed.

(** (29): 3⁴ = 81, and (1+√2)⁵ = 41 + 29√2 is above 82. *)
Lemma three_depth_le m s : (0 < m)%N -> 1 <= s -> 3 ^ depth m s <= exp (1.25 * ln (INR m)).
Proof.
move=> m0 s1; have root := sqrt2_bounds.
have rate : ln (3 ^ 4) <= ln (silver ^ 5).
  have -> : silver ^ 5 = 41 + 29 * sqrt 2 by ring [sqrt2_square].
  by apply: ln_mono; lra.
have : ln (silver ^ depth m s) <= ln (INR m) by apply: ln_mono; [apply: pow_lt; lra | apply: silver_depth_le].
move: rate; rewrite !ln_pow /=; try lra; move=> rate side.
rewrite -{1}(exp_ln 3) ?exp_pow; last lra.
by apply: exp_le; have := pos_INR (depth m s); nra.
Qed.

(** * Large grids *)

Definition for_large (Q : nat -> Prop) : Prop := exists m0, forall m, (m0 <= m)%N -> Q m.

Lemma for_large_and {Q Q'} : for_large Q -> for_large Q' -> for_large (fun m => Q m /\ Q' m).
Proof. by move=> [a Ha] [b Hb]; exists (maxn a b) => m; rewrite geq_max => /andP[/Ha ? /Hb]. Qed.

Lemma for_large_mono {Q Q' : nat -> Prop} : for_large Q -> (forall m, Q m -> Q' m) -> for_large Q'.
Proof. by move=> [a Ha] H; exists a => m /Ha/H. Qed.

Lemma side_ge1 {m} : (0 < m)%N -> 1 <= INR m /\ 0 <= ln (INR m).
Proof. by move=> /leP/le_INR /= m1; split=> //; rewrite -ln_1; apply: ln_mono; lra. Qed.

Lemma ln_grows b : for_large (fun m => (0 < m)%N /\ b <= ln (INR m)).
Proof.
have [m0 [_ big]] := whole_part _ (exp_ge0 b); exists m0.+1 => m le; split; first exact: leq_trans le.
by rewrite -{1}(ln_exp b); apply: ln_mono; [apply: exp_pos | move/leP/le_INR: le; rewrite S_INR; lra].
Qed.

Lemma spacing_square c m : (0 < m)%N -> spacing c m ^ 2 = 2 * c ^ 2 / ln 2 * ln (INR m).
Proof.
move=> /side_ge1[m1 L]; have two := ln2_gt0.
rewrite /spacing Rpow_mult_distr pow2_sqrt /log2 /points ln_pow /=; try lra; try by field; lra.
by apply: Rle_mult_inv_pos; lra.
Qed.

(** s tends to infinity, more slowly than n^0.005: e^(0.01·L) is at least (0.005·L)². *)
Lemma spacing_slow {c} b eta : 0 < c -> 0 < eta ->
  for_large (fun m => [/\ (0 < m)%N, b <= spacing c m & spacing c m ^ 2 <= eta * exp (0.01 * ln (INR m))]).
Proof.
move=> c0 eta0; pose a := 2 * c ^ 2 / ln 2; have a0 : 0 < a by apply: Rdiv_lt_0_compat ln2_gt0; nra.
apply: (for_large_mono (for_large_and (ln_grows (b ^ 2 / a)) (ln_grows (40000 * a / eta)))) => m [[m0 low] [_ high]].
have := spacing_square c m m0; rewrite -/a; move: (ln _) low high => L low high square.
have {}low : b ^ 2 <= a * L by move/(Rmult_le_compat_l a _ _ (Rlt_le _ _ a0)): low; congr (_ <= _); field; lra.
have {}high : 40000 * a <= eta * L.
  by move/(Rmult_le_compat_l eta _ _ (Rlt_le _ _ eta0)): high; congr (_ <= _); field; lra.
have L0 : 0 <= L by nra.
split=> //.
  by apply: Rsqr_incr_0_var; [rewrite !Rsqr_pow2; lra | apply: Rmult_le_pos; [lra | apply: sqrt_pos]].
have -> : exp (0.01 * L) = exp (0.005 * L) ^ 2 by rewrite exp_pow /=; congr exp; lra.
have : (0.005 * L) ^ 2 <= exp (0.005 * L) ^ 2 by apply: pow_incr; have := exp_ineq1_le (0.005 * L); lra.
by rewrite square; nra.
Qed.

Lemma spacing_between {c} b : 0 < c -> for_large (fun m => (0 < m)%N /\ b <= spacing c m <= INR m).
Proof.
move=> c0; apply: (for_large_mono (spacing_slow b 1 c0 Rlt_0_1)) => m [m0 low high]; do 2!split=> //.
have [m1 L] := side_ge1 m0.
have : exp (0.01 * ln (INR m)) <= exp (ln (INR m)) by apply: exp_le; lra.
by rewrite exp_ln; nra.
Qed.

Lemma power_of_points m e : (0 < m)%N -> Rpower (points m) e = exp (2 * e * ln (INR m)).
Proof. by move=> /ltP/lt_0_INR m0; rewrite /Rpower ln_pow //=; congr exp; ring. Qed.

Lemma lower_terms_small {c} eta : 0 < c -> 0 < eta ->
  for_large (fun m => lower_terms m (spacing c m) <= eta * Rpower (points m) 0.63).
Proof.
move=> c0 eta0; have part : 0 < eta / 178 by lra.
apply: (for_large_mono (spacing_slow 1 _ c0 part)) => m [m0]; move: (spacing c m) => s s1 slow.
apply: Rle_trans (lower_terms_le m s m0 _) _; first lra.
have -> : eta * Rpower (points m) 0.63 = eta * exp (0.01 * ln (INR m)) * exp (1.25 * ln (INR m)).
  by rewrite power_of_points // [RHS]Rmult_assoc -exp_plus; congr (_ * exp _); lra.
by apply: Rmult_le_compat; [nra | apply: pow_le; lra | lra | apply: three_depth_le].
Qed.

(** n^0.63 is o(n). *)
Lemma power_small eta : 0 < eta -> for_large (fun m => Rpower (points m) 0.63 <= eta * points m).
Proof.
move=> eta0; apply: (for_large_mono (ln_grows (- ln eta / 0.74))) => m [m0 big].
rewrite -{2}(Rpower_1 (points m)); last by apply/pow_lt/lt_0_INR/ltP.
by rewrite !power_of_points // -(exp_ln eta) // -exp_plus; apply: exp_le; lra.
Qed.
