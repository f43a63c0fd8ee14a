(** Theorem 4 and the broadcast. Chance enters once: with a probability of at
    least 1 − 1/n, every point of the square has a node within √2·s/3. *)

From Coq Require Import Lra Machin.
From Mebcheck Require Export oct.Links cells.Dense.

(** The partitioned square begins half a unit before that of [dense]. *)
Lemma dense_near {m h s} {S : {set point m}} : h + 1 <= s -> dense h S -> nodes_near s S.
Proof.
move=> hs close x y [X Y]; have [||u [node H]] := close (x + 1/2) (y + 1/2); try lra.
exists u; split=> //; apply: Rle_trans (distance_to_triangle u (x + 1/2) (y + 1/2) x y) _.
suff : norm (x + 1/2 - x) (y + 1/2 - y) <= 1 by lra.
by apply: norm_le; lra.
Qed.

(** For h = √2·s/3, the exponent p_min·h²/36 is at least 2·ln n, as p_min·c² ≥ 256 and ln 2 ≤ 3/4. *)
Lemma failure_le m p_min c : (0 < m)%N -> 0 < p_min <= 1 -> 16 / p_min <= c ->
  points m * exp (- p_min * (sqrt 2 * spacing c m / 3) ^ 2 / 36) <= / points m.
Proof.
move=> m0 p1 c16; have [m1 L] := side_ge1 m0; have two := ln2_gt0.
have pc : 16 <= p_min * c.
  by move/(Rmult_le_compat_l p_min _ _ (Rlt_le _ _ (proj1 p1))): c16; congr (_ <= _); field; lra.
have small : ln 2 <= 3 / 4.
  rewrite -(ln_exp (3 / 4)); apply: ln_mono; first lra.
  have -> : exp (3 / 4) = exp (1 / 8) ^ 6 by rewrite exp_pow /=; congr exp; lra.
  by apply: (Rle_trans _ ((1 + 1 / 8) ^ 6)); [lra | apply: pow_incr; have := exp_ineq1_le (1 / 8); lra].
have rate : 324 <= p_min * c * c / ln 2.
  apply: (Rmult_le_reg_r (ln 2)) => //; rewrite /Rdiv Rmult_assoc Rinv_l; last lra.
  have : 16 <= c by nra.
  by nra.
have -> : - p_min * (sqrt 2 * spacing c m / 3) ^ 2 / 36 = - p_min * spacing c m ^ 2 / 162 by surd.
have -> : points m = exp (2 * ln (INR m)) by rewrite /points -{1}(exp_ln (INR m)) ?exp_pow //; lra.
rewrite spacing_square // -exp_plus -exp_Ropp; apply: exp_le.
by have := Rmult_le_compat_r _ _ _ L rate; rewrite /Rdiv; lra.
Qed.

(** What holds on large grids wherever nodes are that dense, holds of OCT with high probability. *)
Lemma oct_whp {p_min} p_max {c} (Q : forall m, {set point m} -> list (disc m) -> Prop) : 0 < p_min -> 16 / p_min <= c ->
  (0 < c -> for_large (fun m => forall S C, let s := spacing c m in
     (0 < m)%N -> 0 < s -> nodes_near s S -> dense (sqrt 2 * s / 3) S -> is_oct s S C -> Q m S C)) ->
  with_high_probability p_min p_max (fun m S => oct_ensures (spacing c m) S (Q m S)).
Proof.
move=> p0 c16; have c0 : 0 < c by apply: Rlt_le_trans c16; apply: Rdiv_lt_0_compat; lra.
move=> /(_ c0)/(for_large_and (spacing_between 20 c0))[m0 large]; exists m0 => m p /large[[m1 size] good] dens.
have root : 1.41 * spacing c m <= sqrt 2 * spacing c m <= 1.42 * spacing c m by apply: sqrt2_times; lra.
have s0 : 0 < spacing c m by lra.
apply: (Rle_trans _ (probability p (dense (sqrt 2 * spacing c m / 3)))).
  apply: Rle_trans (dense_probability dens _); last lra.
  by apply/Rplus_le_compat_l/Ropp_le_contravar/failure_le => //; case: dens; lra.
apply: (probability_mono (densities_chances dens)) => S close.
have near : nodes_near (spacing c m) S by apply: dense_near close; lra.
by split=> [order|C]; [apply: oct_ends | apply: good].
Qed.

Lemma cover_whp p_min p_max c : 0 < p_min -> 16 / p_min <= c ->
  with_high_probability p_min p_max (fun m S => oct_ensures (spacing c m) S (fun C =>
    is_cover (spacing c m) S C /\ cover_cost C <= oct_bound m (spacing c m))).
Proof.
move=> p0 c16; apply: oct_whp => // _; exists 0%N => m _ S C s m0 s0 _ _ oct.
by split; [apply: oct_is_cover | apply: (oct_cost oct)].
Qed.

Lemma lower_terms_order c eta : 0 < c -> 0 < eta -> for_large (fun m =>
  lower_terms m (spacing c m) <= Rpower (points m) 0.63 /\ Rpower (points m) 0.63 <= eta * points m).
Proof.
move=> c0 eta0; apply: for_large_and (power_small eta eta0).
by apply: (for_large_mono (lower_terms_small 1 c0 Rlt_0_1)) => m; lra.
Qed.

Lemma pi_le : PI <= 3.1417.
Proof. by have [_] := PI_2_3_7_ineq 2; rewrite /= /tg_alt /PI_2_3_7_tg /Ratan_seq /=; lra. Qed.

(** π/(2√2) is below 1.1108, and the gap takes in any multiple of n^0.63. *)
Lemma below_constant : for_large (fun m =>
  PI / (2 * sqrt 2) * (points m / PI) + 2 * Rpower (points m) 0.63 <= 1.1108 * (points m / PI)).
Proof.
have gap : 0 < 0.000001 by lra.
apply: (for_large_mono (power_small _ gap)) => m; have root := sqrt2_bounds; have pi := PI_RGT_0; have top := pi_le.
have n0 : 0 <= points m / PI by apply: Rle_mult_inv_pos => //; apply: pow2_ge_0.
have {2}-> : points m = PI * (points m / PI) by field; lra.
have -> : PI / (2 * sqrt 2) = PI * sqrt 2 / 4 by surd.
have : PI * sqrt 2 / 4 <= 1.11078.
  have : sqrt 2 <= 1.41422 by have := sqrt2_square; nra.
  by nra.
by move: (PI * sqrt 2 / 4) (points m / PI) n0 => k z; nra.
Qed.

Lemma cost_whp p_min p_max c : 0 < p_min -> 16 / p_min <= c ->
  with_high_probability p_min p_max (fun m S => oct_ensures (spacing c m) S (fun C =>
    is_cover (spacing c m) S C /\
    cover_cost C <= PI / (2 * sqrt 2) * (points m / PI) + Rpower (points m) 0.63 /\
    cover_cost C <= 1.1108 * (points m / PI))).
Proof.
move=> p0 c16; apply: oct_whp => // c0.
apply: (for_large_mono (for_large_and (lower_terms_small 1 c0 Rlt_0_1) below_constant)).
move=> m [small below] S C s m0 s0 _ _ oct; split; first exact: oct_is_cover.
have : 0 < Rpower (points m) 0.63 by apply: exp_pos.
by have := oct_cost oct; have := oct_bound_le m s; rewrite /s; lra.
Qed.

Lemma broadcast_whp p_min p_max c : 0 < p_min -> 16 / p_min <= c ->
  with_high_probability p_min p_max (fun m S => oct_ensures (spacing c m) S (fun C =>
    forall source, source \in S -> exists r,
      is_broadcast S source r /\ least_range (spacing c m) r /\ adds_hops (sqrt 2 * spacing c m) C r /\
      energy r <= cover_cost C + Rpower (points m) 0.63 /\ energy r <= 1.1108 * (points m / PI))).
Proof.
move=> p0 c16; apply: oct_whp => // c0; have part : 0 < / 145 by lra.
apply: (for_large_mono (for_large_and (lower_terms_small _ c0 part) below_constant)).
move=> m [small below] S C s m0 s0 near close oct source node.
have [r [? [? [? cost]]]] := oct_chains m0 s0 near close node oct; exists r; do 3!split=> //.
have : 0 < Rpower (points m) 0.63 by apply: exp_pos.
by move: cost; have := oct_cost oct; have := oct_bound_le m s; rewrite /s; lra.
Qed.
