(** The prover's facts binomial-lower, binomial-entropy and binomial-subsets. C n k is n!/(k!(n - k)!). *)

From Coq Require Import Reals Lra Lia ssreflect.
Open Scope R_scope.

Lemma C_gt0 n k : 0 < C n k.
Proof. by apply: Rdiv_lt_0_compat; [|apply: Rmult_lt_0_compat]; apply: INR_fact_lt_0. Qed.

Lemma term_le_sum (f : nat -> R) k n : (forall i, 0 <= f i) -> (k <= n)%nat -> f k <= sum_f_R0 f n.
Proof.
move=> f0; elim=> [|m _ IH] /=; last by have := f0 (S m); lra.
by case: k => [|k] /=; [|have := cond_pos_sum f k f0]; lra.
Qed.

(** One term of the binomial theorem is at most all of them. *)
Lemma one_term a b n k : 0 <= a -> 0 <= b -> (k <= n)%nat -> C n k * a ^ k * b ^ (n - k) <= (a + b) ^ n.
Proof.
move=> a0 b0; rewrite binomial; apply: (term_le_sum (fun i => C n i * a ^ i * b ^ (n - i))) => i.
by apply: Rmult_le_pos; [apply: Rmult_le_pos; first exact/Rlt_le/C_gt0|]; apply: pow_le.
Qed.

Theorem binomial_subsets n k : (k <= n)%nat -> C n k <= 2 ^ n.
Proof. by move/(one_term 1 1 n k Rle_0_1 Rle_0_1); rewrite !pow1 !Rmult_1_r. Qed.

Theorem binomial_entropy n k : (1 <= k < n)%nat ->
  C n k <= (INR n / INR k) ^ k * (INR n / (INR n - INR k)) ^ (n - k).
Proof.
move=> [/(le_INR 1) /= k1 kn]; have rest := lt_INR _ _ kn.
set a := INR n / INR k; set b := INR n / _.
have a0 : 0 < a by apply: Rdiv_lt_0_compat; lra.
have b0 : 0 < b by apply: Rdiv_lt_0_compat; lra.
have := one_term (/ a) (/ b) n k (Rlt_le _ _ (Rinv_0_lt_compat _ a0)) (Rlt_le _ _ (Rinv_0_lt_compat _ b0)).
have -> : / a + / b = 1 by rewrite /a /b; field; lra.
rewrite pow1 !pow_inv => /(_ (Nat.lt_le_incl _ _ kn)).
move: (a ^ k) (b ^ (n - k)) (pow_lt _ k a0) (pow_lt _ (n - k) b0) => x y x0 y0 small.
have -> : C n k = x * y * (C n k * / x * / y) by field; lra.
have : 0 < x * y by nra.
nra.
Qed.

(** Each of the k factors (m + i)/i of the coefficient is at least the last. *)
Lemma factors_fall k m x : 0 <= x -> x * INR k <= INR (k + m) -> x ^ k <= C (k + m) k.
Proof.
move=> x0; have m0 := pos_INR m; have fm := INR_fact_lt_0 m.
rewrite /C; elim: k => [|k IH]; first by move=> _; rewrite /= Nat.sub_0_r; right; field; lra.
have k0 := pos_INR k; have fk := INR_fact_lt_0 k.
move: IH; have -> : (k + m - k = m)%nat by lia.
have -> : (S k + m - S k = m)%nat by lia.
rewrite Nat.add_succ_l !fact_simpl !mult_INR !S_INR plus_INR -tech_pow_Rmult => IH last.
have -> : (INR k + INR m + 1) * INR (fact (k + m)) / ((INR k + 1) * INR (fact k) * INR (fact m))
  = (INR k + INR m + 1) / (INR k + 1) * (INR (fact (k + m)) / (INR (fact k) * INR (fact m))) by field; lra.
apply: Rmult_le_compat => //; first exact: pow_le.
  by apply: (Rmult_le_reg_r (INR k + 1)); [|rewrite /Rdiv Rmult_assoc Rinv_l]; lra.
by apply: IH; case: (Rle_lt_dec x 1); nra.
Qed.

Theorem binomial_lower n k : (1 <= k <= n)%nat -> C n k >= (INR n / INR k) ^ k.
Proof.
move=> [/(le_INR 1) /= k1 kn]; have rest := le_INR _ _ kn.
have := factors_fall k (n - k) (INR n / INR k); have -> : (k + (n - k) = n)%nat by lia.
move=> H; apply/Rle_ge/H; last by right; field; lra.
by left; apply: Rdiv_lt_0_compat; lra.
Qed.
