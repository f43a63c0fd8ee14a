(** Stirling's formula with Robbins's bounds: the prover's facts stirling-lower and stirling-upper.

    The error of the formula falls from n to n + 1 by an amount between two differences that telescope,
    and Wallis's bounds show that it tends to 0. *)

From Coq Require Import Reals Lra Lia ssreflect.
From Coquelicot Require Import Hierarchy Derive AutoDerive.
From Mebcheck Require Import facts.Wallis.
Open Scope R_scope.

Lemma rises_from_0 (f f' : R -> R) y : 0 < y < 1 -> (forall x, 0 <= x < 1 -> is_derive f x (f' x)) ->
  (forall x, 0 <= x < 1 -> 0 <= f' x) -> f 0 <= f y.
Proof.
move=> range slope sign; have [||c [mean inside]] := MVT_cor2 f f' 0 y; first lra.
  by move=> c inside; apply/is_derive_Reals/slope; lra.
have : 0 <= f' c by apply: sign; lra.
nra.
Qed.

Lemma ratio_ge0 a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. by move=> a0 /Rinv_0_lt_compat b0; rewrite /Rdiv; nra. Qed.

Lemma atanh_bounds y : 0 < y < 1 ->
  2 * y + 2 * y ^ 3 / 3 <= ln (1 + y) - ln (1 - y) <= 2 * y + 2 * y ^ 3 / (3 * (1 - y ^ 2)).
Proof.
move=> range; split.
  have /= := rises_from_0 (fun x => ln (1 + x) - ln (1 - x) - 2 * x - 2 * x ^ 3 / 3)
    (fun x => 2 * x ^ 4 / (1 - x ^ 2)) y range.
  rewrite Rplus_0_r Rminus_0_r => H; apply: Rminus_le; apply: (Rle_trans _ _ _ _ (Rle_minus _ _ (H _ _))); first lra.
    by move=> x x1; auto_derive; [lra | field; nra].
  by move=> x x1; apply: ratio_ge0; [have := pow_le x 4 (proj1 x1); rewrite /=; lra | nra].
have /= := rises_from_0 (fun x => 2 * x + 2 * x ^ 3 / (3 * (1 - x ^ 2)) - ln (1 + x) + ln (1 - x))
  (fun x => 4 * x ^ 4 / (3 * (1 - x ^ 2) ^ 2)) y range.
rewrite Rplus_0_r Rminus_0_r => H; apply: Rminus_le; apply: (Rle_trans _ _ _ _ (Rle_minus _ _ (H _ _))).
- by rewrite /Rdiv !Rmult_0_l !Rmult_0_r Rmult_0_l; lra.
- by move=> x x1; auto_derive; [repeat split; nra | field; repeat split; nra].
move=> x x1; apply: ratio_ge0; first by have := pow_le x 4 (proj1 x1); rewrite /=; lra.
have : 0 < 1 - x * (x * 1) by nra.
nra.
Qed.

Lemma ln_quotient a b : 0 < a -> 0 < b -> ln (a / b) = ln a - ln b.
Proof. by move=> a0 b0; rewrite ln_mult ?ln_Rinv //; apply: Rinv_0_lt_compat. Qed.

Lemma ln_rises a b : 0 < a -> a <= b -> ln a <= ln b.
Proof. by move=> a0 [/(ln_increasing _ _ a0)|->]; lra. Qed.

Lemma step_bounds x : 1 <= x ->
  / (12 * x + 1) - / (12 * (x + 1) + 1) <= (x + / 2) * (ln (x + 1) - ln x) - 1 <= / (12 * x) - / (12 * (x + 1)).
Proof.
move=> x1; pose y := / (2 * x + 1).
have y0 : 0 < y by apply: Rinv_0_lt_compat; lra.
have xy : (2 * x + 1) * y = 1 by rewrite /y; field; lra.
have range : 0 < y < 1 by nra.
have -> : ln (x + 1) - ln x = ln (1 + y) - ln (1 - y).
  by rewrite -!ln_quotient; try lra; congr ln; rewrite /y; field; lra.
have [] := atanh_bounds y range; move: (ln _ - ln _) => L lower upper.
have top : (x + / 2) * (2 * y + 2 * y ^ 3 / (3 * (1 - y ^ 2))) - 1 = / (12 * x) - / (12 * (x + 1)).
  by rewrite /y; field; repeat split; nra.
have bottom : (x + / 2) * (2 * y + 2 * y ^ 3 / 3) - 1 - (/ (12 * x + 1) - / (12 * (x + 1) + 1))
    = (24 * x - 23) / (3 * (2 * x + 1) ^ 2 * ((12 * x + 1) * (12 * x + 13))) by rewrite /y; field; lra.
have : 0 <= (24 * x - 23) / (3 * (2 * x + 1) ^ 2 * ((12 * x + 1) * (12 * x + 13))).
  by apply: ratio_ge0; [lra | apply: Rmult_lt_0_compat; nra].
have half : 0 <= x + / 2 by lra.
have := Rmult_le_compat_l _ _ _ half lower; have := Rmult_le_compat_l _ _ _ half upper.
lra.
Qed.

Definition error n := ln (INR (fact n)) - (INR n + / 2) * ln (INR n) + INR n - (ln 2 + ln PI) / 2.

Lemma error_falls n m : (1 <= n <= m)%nat ->
  / (12 * INR n + 1) - / (12 * INR m + 1) <= error n - error m <= / (12 * INR n) - / (12 * INR m).
Proof.
case=> n1; elim=> [|k nk IH]; first lra.
have k1 : 1 <= INR k by apply: (le_INR 1); lia.
have := step_bounds _ k1; move: IH; rewrite /error fact_simpl mult_INR S_INR ln_mult; try lra.
exact: INR_fact_lt_0.
Qed.

Lemma error_small m : (1 <= m)%nat -> - / INR m / 12 <= error m <= / INR m / 4.
Proof.
move=> m1; have x1 : 1 <= INR m by apply: (le_INR 1).
have pi0 := PI_RGT_0; have c0 := central_gt0 m; have f0 := INR_fact_lt_0 m; have g0 := INR_fact_lt_0 (2 * m).
have double : INR (2 * m) = 2 * INR m by rewrite mult_INR /=; lra.
have p0 : 0 < 4 ^ m by apply: pow_lt; lra.
have logs : ln (PI * INR m * central m ^ 2) = 2 * error (2 * m) - 4 * error m.
  have four : ln 4 = ln 2 + ln 2 by rewrite -ln_mult; try congr ln; lra.
  rewrite ln_mult; try nra; rewrite ln_pow // /central ln_quotient //; last by apply: Rmult_lt_0_compat; nra.
  rewrite /error double !(ln_mult _ (INR m)); try lra; rewrite ln_mult; try nra.
  by rewrite !ln_pow ?four; try lra; rewrite [INR 2]/=; field.
have [lower upper] := wallis_bounds m.
have q0 : 0 < 2 * INR m / (2 * INR m + 1) by apply: Rdiv_lt_0_compat; lra.
have := ln_rises _ _ q0 lower; have := ln_rises _ _ (Rlt_le_trans _ _ _ q0 lower) upper; rewrite ln_1 logs.
have := exp_ineq1_le (- ln (2 * INR m / (2 * INR m + 1))); rewrite exp_Ropp exp_ln //.
have -> : / (2 * INR m / (2 * INR m + 1)) = 1 + / INR m / 2 by field; lra.
have /error_falls : (1 <= m <= 2 * m)%nat by lia.
rewrite double; have -> : / (12 * INR m) - / (12 * (2 * INR m)) = / INR m / 24 by field; lra.
have : / (12 * (2 * INR m) + 1) <= / (12 * INR m + 1) by apply: Rinv_le_contravar; lra.
lra.
Qed.

Lemma error_bounds n : (1 <= n)%nat -> / (12 * INR n + 1) <= error n <= / (12 * INR n).
Proof.
move=> n1.
have near eps : 0 < eps -> / (12 * INR n + 1) - eps <= error n <= / (12 * INR n) + eps.
  case/archimed_cor1 => k [small k0]; have m1 : (1 <= n + k)%nat by lia.
  have k1 : 1 <= INR k by apply: (le_INR 1).
  have km : INR k <= INR (n + k) by apply: le_INR; lia.
  have /error_falls : (1 <= n <= n + k)%nat by lia.
  have := error_small _ m1; move: (INR (n + k)) km => x kx.
  have : / x <= / INR k by apply: Rinv_le_contravar; lra.
  have : / (12 * x + 1) <= / (12 * x) by apply: Rinv_le_contravar; lra.
  have -> : / (12 * x) = / x / 12 by field; lra.
  have : 0 < / x by apply: Rinv_0_lt_compat; lra.
  lra.
by split; apply: le_epsilon => eps /near; lra.
Qed.

Lemma formula n d : (1 <= n)%nat ->
  sqrt (2 * PI * INR n) * (INR n / exp 1) ^ n * exp d = INR (fact n) * exp (d - error n).
Proof.
move=> n1; have x1 : 1 <= INR n by apply: (le_INR 1).
have pi0 := PI_RGT_0; have e0 := exp_pos 1; have f0 := INR_fact_lt_0 n.
rewrite -Rpower_sqrt; last nra.
rewrite -Rpower_pow; last by apply: Rdiv_lt_0_compat; lra.
rewrite -(exp_ln (INR (fact n))) // /Rpower -!exp_plus ln_quotient ?ln_exp ?(ln_mult _ (INR n)) ?(ln_mult _ PI) /error; try lra.
by congr exp; field.
Qed.

Theorem stirling_lower n : (1 <= n)%nat ->
  INR (fact n) >= sqrt (2 * PI * INR n) * (INR n / exp 1) ^ n * exp (1 / (12 * INR n + 1)).
Proof.
move=> n1; rewrite formula //; have [lower _] := error_bounds n n1; have f0 := INR_fact_lt_0 n.
set d := _ - error n; have d0 : d <= 0 by rewrite /d; lra.
have : exp d <= exp 0 by case: d0 => [/exp_increasing|->]; lra.
by rewrite exp_0; nra.
Qed.

Theorem stirling_upper n : (1 <= n)%nat ->
  INR (fact n) <= sqrt (2 * PI * INR n) * (INR n / exp 1) ^ n * exp (1 / (12 * INR n)).
Proof.
move=> n1; rewrite formula //; have [_ upper] := error_bounds n n1; have f0 := INR_fact_lt_0 n.
set d := _ - error n; have d0 : 0 <= d by rewrite /d; lra.
by have := exp_ineq1_le d; nra.
Qed.
