(** Wallis's bounds on the central binomial coefficient, from the integrals of the powers of the sine. *)

From Coq Require Import Reals Lra Lia ssreflect.
From Coquelicot Require Import Hierarchy Derive AutoDerive RInt RInt_analysis.
Open Scope R_scope.

Definition wallis n : R := RInt (fun x => sin x ^ n) 0 (PI / 2).

Lemma wallis_integral n : is_RInt (fun x => sin x ^ n) 0 (PI / 2) (wallis n).
Proof. by apply: RInt_correct; apply: ex_RInt_continuous => x _; apply: ex_derive_continuous; auto_derive. Qed.

Lemma by_antiderivative (F f : R -> R) v : is_RInt f 0 (PI / 2) v ->
  (forall x, is_derive F x (f x)) -> (forall x, ex_derive f x) -> v = F (PI / 2) - F 0.
Proof.
move=> fv Ff smooth; rewrite -(is_RInt_unique _ _ _ _ fv); apply: is_RInt_unique.
by apply: (is_RInt_derive F f) => x _; [apply: Ff | apply: ex_derive_continuous].
Qed.

Lemma wallis_0 : wallis 0 = PI / 2.
Proof.
have -> : wallis 0 = PI / 2 - 0; last exact: Rminus_0_r.
by apply: (by_antiderivative (fun x => x) _ _ (wallis_integral 0)) => x; auto_derive.
Qed.

Lemma wallis_1 : wallis 1 = 1.
Proof.
have -> : wallis 1 = - cos (PI / 2) - - cos 0; last by rewrite cos_PI2 cos_0; lra.
by apply: (by_antiderivative (fun x => - cos x) _ _ (wallis_integral 1)) => x; auto_derive => //; ring.
Qed.

(** This is integration by parts. *)
Lemma wallis_step n : wallis (S (S n)) = (INR n + 1) / (INR n + 2) * wallis n.
Proof.
have n0 := pos_INR n.
have both : is_RInt (fun x => (INR n + 2) * sin x ^ S (S n) - (INR n + 1) * sin x ^ n) 0 (PI / 2)
    ((INR n + 2) * wallis (S (S n)) - (INR n + 1) * wallis n).
  exact: (is_RInt_minus _ _ _ _ _ _ (is_RInt_scal _ _ _ (INR n + 2) _ (wallis_integral (S (S n))))
    (is_RInt_scal _ _ _ (INR n + 1) _ (wallis_integral n))).
have : (INR n + 2) * wallis (S (S n)) - (INR n + 1) * wallis n
    = - cos (PI / 2) * sin (PI / 2) ^ S n - - cos 0 * sin 0 ^ S n.
  apply: (by_antiderivative (fun x => - cos x * sin x ^ S n) _ _ both) => x; auto_derive => //.
  have square : cos x * cos x = 1 - sin x * sin x by have := sin2_cos2 x; rewrite /Rsqr; lra.
  by rewrite -/(INR (S n)) S_INR /=; ring [square].
rewrite cos_PI2 sin_0 /= => parts.
by apply: (Rmult_eq_reg_l (INR n + 2)); [field_simplify|]; lra.
Qed.

Lemma wallis_falls n : wallis (S n) <= wallis n.
Proof.
have pi0 := PI_RGT_0.
apply: (is_RInt_le _ _ 0 (PI / 2) _ _ _ (wallis_integral (S n)) (wallis_integral n)); first lra.
move=> x range /=; have [_ top] := SIN_bound x.
have : 0 <= sin x ^ n by apply: pow_le; apply: sin_ge_0; lra.
nra.
Qed.

(** The chance of n heads in 2n tosses. *)
Definition central n := INR (fact (2 * n)) / (4 ^ n * INR (fact n) ^ 2).

Lemma central_gt0 n : 0 < central n.
Proof.
apply: Rdiv_lt_0_compat; first exact: INR_fact_lt_0.
by apply: Rmult_lt_0_compat; apply: pow_lt; [lra | apply: INR_fact_lt_0].
Qed.

Lemma central_step n : central (S n) = (2 * INR n + 1) / (2 * INR n + 2) * central n.
Proof.
have n0 := pos_INR n; have f0 := INR_fact_lt_0 n; have p0 : 0 < 4 ^ n by apply: pow_lt; lra.
rewrite /central; have -> : (2 * S n = S (S (2 * n)))%nat by lia.
have double : INR (2 * n) = 2 * INR n by rewrite mult_INR /=; lra.
move: (2 * n)%nat double => m double.
by rewrite !fact_simpl !mult_INR !S_INR double -tech_pow_Rmult; field; lra.
Qed.

Lemma wallis_values n : wallis (2 * n) = central n * PI / 2 /\ wallis (S (2 * n)) = / ((2 * INR n + 1) * central n).
Proof.
elim: n => [|n [even odd]]; first by rewrite /central /= wallis_0 wallis_1; split; field.
have n0 := pos_INR n; have c0 := central_gt0 n.
have -> : (2 * S n = S (S (2 * n)))%nat by lia.
have double : INR (2 * n) = 2 * INR n by rewrite mult_INR /=; lra.
move: (2 * n)%nat double even odd => m double even odd.
by rewrite !wallis_step even odd central_step !S_INR double; split; field; lra.
Qed.

Theorem wallis_bounds n : 2 * INR n / (2 * INR n + 1) <= PI * INR n * central n ^ 2 <= 1.
Proof.
have n0 := pos_INR n; have c0 := central_gt0 n; have pi0 := PI_RGT_0.
have [even odd] := wallis_values n; have [next _] := wallis_values (S n).
have index : (2 * S n = S (S (2 * n)))%nat by lia.
have above := wallis_falls (2 * n); have below := wallis_falls (S (2 * n)).
rewrite -index next central_step odd in below; rewrite even odd in above.
move: (INR n) (central n) n0 c0 above below => x c x0 c0 above below.
have scale k a b a' b' : a <= b -> 0 <= k -> a' = k * a -> b' = k * b -> a' <= b' by move=> ? ? -> ->; nra.
split; first by apply: (scale (2 * x * c) _ _ _ _ above); [nra | field; lra | field].
apply: (Rle_trans _ (1 - / (2 * x + 1) ^ 2)).
  apply: (scale (4 * x * (x + 1) * c * / (2 * x + 1)) _ _ _ _ below); try by field; lra.
  by repeat apply: Rmult_le_pos; try lra; left; apply: Rinv_0_lt_compat; lra.
have : 0 < / (2 * x + 1) ^ 2 by apply: Rinv_0_lt_compat; nra.
lra.
Qed.
