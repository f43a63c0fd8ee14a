(** Lemma 3: few of the sets with given counts have a cheap cover.

    The paper writes a code for such a set. Here the same two factors are counted
    directly: the families of discs within the budget, and the sets that lie
    inside the discs of one family. *)

From Coq Require Import Lra.
From Mebcheck Require Export lower.Tail lower.Regions.
Set Implicit Arguments.
Unset Strict Implicit.

(** As in (5), each point that is not covered saves a factor of e^q. *)
Lemma binomial_drop q b c k : 0 <= q -> (b <= c)%N -> q * INR c <= INR k ->
  INR 'C(b, k) <= exp (- q * (INR c - INR b)) * INR 'C(c, k).
Proof.
move=> q0 /leP; elim=> {c} [_|c _ IH]; first by rewrite Rminus_diag_eq // Rmult_0_r exp_0; lra.
rewrite S_INR => dense; apply: Rle_trans (IH _) _; first lra.
have -> : - q * (INR c + 1 - INR b) = - q * (INR c - INR b) + - q by lra.
rewrite exp_plus Rmult_assoc; apply: Rmult_le_compat_l (exp_ge0 _) _.
case: (ltnP c k) => [/bin_small->|/leqW kc]; first exact: Rmult_le_pos (exp_ge0 _) (pos_INR _).
have /(congr1 INR) := mul_bin_down c.+1 k; rewrite !mult_INR (minus_INR _ _ (leP kc)) S_INR succnK => step.
have := pos_INR 'C(c.+1, k); have := pos_INR c; have := exp_ineq1_le (- q) => ? ? ?.
have : INR 'C(c, k) <= (1 - q) * INR 'C(c.+1, k) by apply: (Rmult_le_reg_l (INR c + 1)); nra.
nra.
Qed.

Definition widening (l : R) : R := 1 + 1 / (2 * l ^ 2) + 1 / (sqrt 2 * l).

Lemma points_per_cost l k : 0 < l -> INR (lattice_count k) <= PI * widening l ^ 2 * price l k.
Proof.
move=> l0; have [kx lx] : INR k <= price l k /\ l ^ 2 <= price l k by split; [apply: Rmax_l|apply: Rmax_r].
have xE : sqrt (price l k) ^ 2 = price l k by apply: pow2_sqrt; nra.
move: (sqrt _) (sqrt_pos (price l k)) xE => r r0 xE; rewrite -xE in kx lx *.
apply: Rle_trans (lattice_count_le r0 kx) _; rewrite Rmult_assoc -Rpow_mult_distr.
apply: Rmult_le_compat_l (Rlt_le _ _ PI_RGT_0) _; have [_ [? ?]] := sqrt2_facts.
have : 0 < 1 / (2 * l ^ 2) by apply: Rdiv_lt_0_compat; nra.
have : 0 < 1 / (sqrt 2 * l) by apply: Rdiv_lt_0_compat; nra.
have : 1 / sqrt 2 = 1 / (sqrt 2 * l) * l by field; lra.
have lr : l <= r by nra.
by rewrite /widening => *; apply: pow_incr; nra.
Qed.

(** For any y > 0, the families within the budget number at most e^(n · family_rate). *)
Definition family_rate (eps l y : R) : R := (1 - eps) / (PI * l ^ 2) * y + exp (- y) * (2 + l ^ 2 / y).

Lemma count_families m eps l y : 0 < l -> 0 < y ->
  \Sum_(F | @affordable m l (budget (points m) eps) F) 1 <= exp (points m * family_rate eps l y).
Proof.
move=> l0 y0; set B := budget _ _; have theta0 : 0 < y / l ^ 2 by apply: Rdiv_lt_0_compat; nra.
apply: Rle_trans (Rle_trans _ _ _ _ (@sum_affordable m l B (fun=> 1) _ (Rlt_le _ _ theta0) (fun=> Rle_0_1))) _.
  by apply: sum_le => F _; rewrite big1 => [|u _]; [lra|case: (F u)].
set Z := class_sum _ _ _; have Z0 : 0 <= Z by apply: class_sum_ge0 => k; rewrite Rmult_1_l; apply: exp_ge0.
have Z1 : Z <= exp (- y) * (2 + 1 / (y / l ^ 2)).
  apply: class_sum_geometric theta0 (exp_ge0 _) _ => k; rewrite Rmult_1_l -exp_plus.
  by apply/exp_le/Req_le; field; lra.
have ? := PI_RGT_0.
have -> : points m * family_rate eps l y = y / l ^ 2 * B + points m * (exp (- y) * (2 + 1 / (y / l ^ 2))).
  by rewrite /family_rate /B /budget; field; lra.
rewrite exp_plus points_card -exp_pow; apply: Rmult_le_compat_l (exp_ge0 _) _; apply: pow_incr; split; first lra.
by apply: Rle_trans (exp_ineq1_le _); lra.
Qed.

Definition count_rate (q eps l y : R) : R := family_rate eps l y - q * (1 - (1 - eps) * widening l ^ 2).

Section Count.
Variables (m t : nat) (part : point m -> 'I_t) (k : 'I_t -> nat) (q eps l : R).
Hypotheses (l0 : 0 < l) (q0 : 0 <= q) (dense : forall j, q * INR #|region part j| <= INR (k j)).

Let all_sets := \Prod_(j : 'I_t) INR 'C(#|region part j|, k j).

Let all_sets0 : 0 <= all_sets.
Proof. by apply: prod_ge0 => j _; apply: pos_INR. Qed.

Lemma count_covered (U : {set point m}) :
  INR #|[set S : {set point m} | (S \subset U) && has_counts part k S]| <= exp (- q * (points m - INR #|U|)) * all_sets.
Proof.
have -> : - q * (points m - INR #|U|) = \Sum_(j : 'I_t) - q * (INR #|region part j| - INR #|U :&: region part j|).
  rewrite -big_distrr points_card -cardsT (card_by_regions part) (card_by_regions part U); congr (_ * _).
  by rewrite /Rminus (big_morph Ropp Ropp_plus_distr Ropp_0) -big_split; apply: eq_bigr => j _; rewrite setTI.
rewrite count_inside exp_sum -big_split; apply: prod_le => j _; split; first exact: pos_INR.
by apply: binomial_drop => //; apply/subset_leq_card/subsetIr.
Qed.

Lemma held_points (F : disc_family m (budget (points m) eps)) :
  affordable l F -> INR #|held F| <= (1 - eps) * widening l ^ 2 * points m.
Proof.
case/holdsP=> _ cheap; apply: Rle_trans (card_held F) _; have ? := PI_RGT_0.
have -> : (1 - eps) * widening l ^ 2 * points m = PI * widening l ^ 2 * budget (points m) eps.
  by rewrite /budget; field; lra.
apply: Rle_trans (Rmult_le_compat_l _ _ _ _ cheap); last by have := pow2_ge_0 (widening l); nra.
rewrite /total big_distrr; apply: sum_le => u _; case: (F u) => [c|]; first exact: points_per_cost.
by rewrite /=; lra.
Qed.

Theorem count_cheap y : 0 < y ->
  INR #|[set S | has_counts part k S && holds (has_cheap_cover eps l S)]|
  <= exp (points m * count_rate q eps l y) * all_sets.
Proof.
move=> y0; pose B := budget (points m) eps.
pose inside (F : disc_family m B) := [set S : {set point m} | (S \subset held F) && has_counts part k S].
apply: Rle_trans (Rle_trans _ _ _ _ (card_union_le (@affordable m l B) inside)) _.
  apply/INR_leq/subset_leq_card/subsetP => S; rewrite inE => /andP[counts /holdsP[C [cover cheap]]].
  by have [F ? [_ SF]] := cover_family l0 cover cheap; apply/bigcupP; exists F; rewrite // inE SF.
pose one := exp (- q * (1 - (1 - eps) * widening l ^ 2) * points m) * all_sets.
apply: Rle_trans (sum_le _ (G := fun=> 1 * one) _) _ => [F /held_points few|].
  apply: Rle_trans (count_covered _) _; rewrite Rmult_1_l; apply: Rmult_le_compat_r all_sets0 _.
  by apply: exp_le; move: (INR _) few => x /(Rmult_le_compat_l _ _ _ q0); lra.
rewrite -big_distrl; apply: Rle_trans (Rmult_le_compat_r one _ _ _ (count_families m eps l0 y0)) _.
  exact: Rmult_le_pos (exp_ge0 _) all_sets0.
by rewrite -Rmult_assoc -exp_plus; apply: Req_le; congr (exp _ * _); rewrite /count_rate; ring.
Qed.

End Count.

Lemma PI_gt3 : 3 < PI.
Proof. by have := PI2_3_2; lra. Qed.

Lemma points_ge1 m : (0 < m)%N -> 1 <= points m.
Proof. by move/INR_leq; rewrite /points /=; nra. Qed.

(** y = ln (64πl⁶/(1 − ε)) gives the paper's λ. *)
Lemma lambda_suffices n q eps l t : 1 <= n -> 0 < eps < 1 -> sqrt (exp 1) <= l -> 0 <= t ->
  0 < l /\ exists2 y, 0 < y & exp (n * count_rate q eps l y) <= Rpower 2 (lambda n q eps l t).
Proof.
move=> n1 eps01 le t0; have ? := PI_gt3; have ? := ln2_gt0.
have l1 : 1 <= l by apply: Rle_trans le; rewrite -{1}sqrt_1; apply/sqrt_le_1_alt/exp_ge1; lra.
pose X := 64 * PI * l ^ 6 / (1 - eps); have XE : X * (1 - eps) = 64 * PI * l ^ 6 by rewrite /X; field; lra.
have X3 : 3 <= X.
  have : 1 <= l ^ 6 by apply: pow_R1_Rle.
  by move: (l ^ 6) XE => z XE z1; apply: (Rmult_le_reg_r (1 - eps)); nra.
have y1 : 1 <= ln X by rewrite -(ln_exp 1); apply: ln_mono (exp_pos _) _; have := exp_le_3; lra.
split; first lra.
exists (ln X); [lra|apply: exp_le].
have -> : lambda n q eps l t * ln 2
          = n * (64 * l ^ 4 / X + (1 - eps) / (PI * l ^ 2) * ln X - q * (1 - (1 - eps) * widening l ^ 2))
            + (ln (4 * n) + t * ln 2).
  rewrite /lambda /lambda_f /lambda_g -/(widening l) /log2 ln_exp.
  have -> : 64 * exp 1 * PI * l ^ 6 / (1 - eps) = exp 1 * X by rewrite /X; field; lra.
  rewrite (ln_mult (exp 1)) ?ln_exp; [|exact: exp_pos|lra].
  by move: (ln X) => y; rewrite /X; field; lra.
have : 0 <= ln (4 * n) by rewrite -ln_1; apply: ln_mono; lra.
suff : exp (- ln X) * (2 + l ^ 2 / ln X) <= 64 * l ^ 4 / X.
  by move/(Rmult_le_compat_l n _ _ (Rle_trans _ _ _ Rle_0_1 n1)); have := Rmult_le_pos t (ln 2);
    rewrite /count_rate /family_rate; lra.
rewrite exp_Ropp exp_ln; last lra.
rewrite Rmult_comm; apply: Rmult_le_compat_r; first by apply/Rlt_le/Rinv_0_lt_compat; lra.
have : / ln X <= 1 by rewrite -Rinv_1; apply: Rinv_le_contravar; lra.
have -> : l ^ 4 = l ^ 2 * l ^ 2 by ring.
by move: (l ^ 2) (pow_R1_Rle l 2 l1) => z z1; rewrite /Rdiv; nra.
Qed.

Theorem count_lambda m t (part : point m -> 'I_t) (k : 'I_t -> nat) q eps l :
  (0 < m)%N -> 0 < eps < 1 -> sqrt (exp 1) <= l -> 0 <= q -> (forall j, q * INR #|region part j| <= INR (k j)) ->
  INR #|[set S | holds ((forall j, #|S :&: region part j| = k j) /\ has_cheap_cover eps l S)]|
  <= Rpower 2 (lambda (points m) q eps l (INR t)) * \Prod_(j : 'I_t) INR 'C(#|region part j|, k j).
Proof.
move=> m0 eps01 le q0 dense; have [l0 [y y0 enough]] := lambda_suffices q (points_ge1 m0) eps01 le (pos_INR t).
apply: Rle_trans (Rmult_le_compat_r _ _ _ _ enough); last by apply: prod_ge0 => j _; apply: pos_INR.
apply: Rle_trans (count_cheap eps l0 q0 dense y0); apply/INR_leq/subset_leq_card/subsetP => S.
by rewrite !inE => /holdsP[counts /holdsP->]; rewrite andbT; apply/forallP => j; rewrite counts.
Qed.
