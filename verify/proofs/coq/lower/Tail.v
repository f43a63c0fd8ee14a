(** The tail of the sum in the direct bound.

    By the bound on N(k), a term whose disc costs x is at most e^h(x), where
    h(x) = βπ(√(2x) + 1/2 − ηx). h lies under its tangents, so the terms lie under
    a geometric series. *)

From Coq Require Import Lra.
From Mebcheck Require Export lower.Direct.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma geometric M s x : 0 < s ->
  \Sum_(k : 'I_M) (if Rle_dec x (INR k) then exp (- s * (INR k - x)) else 0) <= 1 + 1 / s.
Proof.
move=> s0; have ? : 0 < 1 / s by apply: Rdiv_lt_0_compat; lra.
pose E y := exp (- s * Rmax 0 (y - x)).
have E01 y : 0 < E y <= 1.
  by split; [apply: exp_pos|rewrite -exp_0; apply: exp_le; have := Rmax_l 0 (y - x); nra].
pose F k := if Rle_dec x (INR k) then exp (- s * (INR k - x)) else 0.
apply: Rle_trans (@telescope_le F (fun y => - (1 + 1 / s) * E y) M _) _ => [k|]; last first.
  by have := E01 0; have := E01 (INR M); nra.
have := E01 (INR k + 1); rewrite /F; case: Rle_dec => /= ? ?; last first.
  have -> : E (INR k) = 1 by rewrite /E Rmax_left ?Rmult_0_r ?exp_0; lra.
  nra.
have -> : exp (- s * (INR k - x)) = E (INR k) by rewrite /E Rmax_right; lra.
have -> : E (INR k) = E (INR k + 1) * exp s by rewrite /E !Rmax_right -?exp_plus; try congr exp; lra.
have : 0 <= E (INR k + 1) * (1 / s * (exp s - 1 - s)).
  by have ? := exp_ineq1_le s; do 2?apply: Rmult_le_pos; try apply/Rlt_le/Rinv_0_lt_compat; nra.
have -> : 1 / s * (exp s - 1 - s) = 1 / s * (exp s - 1) - 1 by field; lra.
lra.
Qed.

Lemma one_term M x : \Sum_(k : 'I_M) (if Req_EM_T (INR k) x then 1 else 0) <= 1.
Proof.
pose A y := if Rle_dec y x then 0 else 1.
apply: Rle_trans (@telescope_le (fun k => if Req_EM_T (INR k) x then 1 else 0) A M _) _ => [k|]; rewrite /A.
  by case: Req_EM_T => ?; do 2!case: Rle_dec => ? /=; lra.
by do 2!case: Rle_dec => ? /=; lra.
Qed.

(** The class ⌊l²⌋ adds one term to the series. *)
Lemma class_sum_geometric l B f c s : 0 < s -> 0 <= c ->
  (forall k, f k <= c * exp (- s * (price l k - l ^ 2))) -> class_sum l B f <= c * (2 + 1 / s).
Proof.
move=> s0 c0 under; pose M := Z.to_nat (up B).
have := Rplus_le_compat _ _ _ _ (one_term M (floor (l ^ 2))) (geometric M (l ^ 2) s0).
rewrite -big_split => /(Rmult_le_compat_l c _ _ c0); rewrite big_distrr.
have -> : 1 + (1 + 1 / s) = 2 + 1 / s by lra.
apply: Rle_trans; apply: sum_le => -[k /= _] _.
have := under k; have := floor_bounds (l ^ 2); rewrite /price.
have := Rmult_le_pos _ _ c0 (exp_ge0 (- s * (INR k - l ^ 2))); rewrite /is_class /=; move: (l * (l * 1)) => x.
have flat : exp (- s * (x - x)) = 1 by rewrite -exp_0; congr exp; ring.
case: (Rle_dec x (INR k)) => xk; [rewrite (Rmax_left _ _ xk)|rewrite (Rmax_right (INR k) x) ?flat; last lra].
all: by case: Req_EM_T => ?; case: holdsP => [[_ [?|[? _]]]|_] /=; lra.
Qed.

Section Tail.
Variables (p_min eta l B : R).
Hypothesis low : 0 <= p_min < 1.

Let peak x := exp (beta p_min * PI * (sqrt (2 * x) + 1 / 2 - eta * x)).

Lemma term_under_tangent k x : 0 < x ->
  disc_term p_min (theta_at p_min eta) l (INR k) (INR (lattice_count k))
  <= peak x * exp (- tail_rate p_min eta x * (price l k - x)).
Proof.
move=> x0; rewrite -exp_plus /theta_at /tail_rate; apply: exp_le; rewrite -/(price l k).
have : INR k <= price l k by apply: Rmax_l.
move: (price l k) => y ky; have y0 : 0 <= y by have := pos_INR k; lra.
have [two [inv _]] := sqrt2_facts; have ? := PI_RGT_0.
have : INR (lattice_count k) <= PI * (y + sqrt (2 * y) + 1 / 2).
  apply: Rle_trans (lattice_count_le (sqrt_pos y) _) _; first by rewrite pow2_sqrt.
  by apply: Rmult_le_compat_l; rewrite ?inv ?sqrt_mult; have := sqrt_sqrt y y0; lra.
have : sqrt (2 * y) <= sqrt (2 * x) + 1 / sqrt (2 * x) * (y - x).
  have a0 : 0 < sqrt (2 * x) by apply: sqrt_lt_R0; lra.
  apply: (Rmult_le_reg_r _ _ _ a0); have -> a z : 0 < a -> (a + 1 / a * z) * a = a * a + z by move=> ?; field; lra.
    by have := pow2_ge_0 (sqrt (2 * x) - sqrt (2 * y)); have := sqrt_sqrt (2 * x); have := sqrt_sqrt (2 * y); lra.
  exact: a0.
move=> /(Rmult_le_compat_l (beta p_min * PI)) tangent /(Rmult_le_compat_l _ _ _ (beta_ge0 low)).
have /tangent : 0 <= beta p_min * PI by have := beta_ge0 low; nra.
lra.
Qed.

Theorem disc_sum_no_head : 0 < l -> 0 < tail_rate p_min eta (l ^ 2) ->
  disc_sum p_min (theta_at p_min eta) l B <= tail_bound p_min eta (l ^ 2) 2.
Proof.
move=> l0 falls; have l2 : 0 < l ^ 2 by apply: pow_lt.
exact: (class_sum_geometric B falls (exp_ge0 _) (fun k => term_under_tangent k l2)).
Qed.

Theorem disc_sum_head_tail K : (0 < K)%N -> 0 < tail_rate p_min eta (INR K) ->
  disc_sum p_min (theta_at p_min eta) l B
  <= disc_head p_min (theta_at p_min eta) l B K + tail_bound p_min eta (INR K) 1.
Proof.
move=> /ltP/lt_0_INR K0 falls; rewrite /disc_sum /disc_head; move: (Z.to_nat _) => M.
pose F k :=
  if holds (is_class l B k) then disc_term p_min (theta_at p_min eta) l (INR k) (INR (lattice_count k)) else 0.
have F0 k : 0 <= F k by rewrite /F; case: ifP => _; [apply: exp_ge0|lra].
change (\Sum_(k : 'I_M) F k <= \Sum_(k : 'I_K) F k + tail_bound p_min eta (INR K) 1).
rewrite (bigID (fun k : 'I_M => (k < K)%N)); apply: Rplus_le_compat.
  rewrite (big_ord_widen_cond (M + K) (fun k => (k < K)%N) F) ?leq_addr // (big_ord_widen (M + K) F (leq_addl M K)).
  rewrite big_mkcondr; apply: sum_le => k _; have := F0 k; case: ifP => _; lra.
apply: Rle_trans (Rmult_le_compat_l _ _ _ (exp_ge0 _) (geometric M (INR K) falls)).
rewrite big_distrr big_mkcond; apply: sum_le => k _ /=; rewrite -leqNgt -/(peak _).
have := Rmult_le_pos (peak (INR K)) _ (exp_ge0 _) (exp_ge0 (- tail_rate p_min eta (INR K) * (INR k - INR K))).
case: ifP => [/INR_leq Kk|_]; case: Rle_dec => ? //= ?; try lra.
rewrite /F; case: ifP => // _; apply: Rle_trans (term_under_tangent k K0) _.
by apply: Rmult_le_compat_l (exp_ge0 _) _; apply: exp_le; have : INR k <= price l k := Rmax_l _ _; nra.
Qed.

End Tail.
