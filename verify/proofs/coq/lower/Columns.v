(** N(k) by columns, in a form that can be computed: quarter turns of the points
    with x ≥ 0 and y > 0 give every point but the origin once. *)

From mathcomp Require Import zify.
From Mebcheck Require Export lower.LatticeCount.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope nat_scope.

Lemma fold_axis k (f : nat -> nat) :
  \sum_(i < (2 * k).+1) f (squared_gap k i) = f 0 + 2 * \sum_(x < k) f (x.+1 * x.+1).
Proof.
have -> : (2 * k).+1 = k + k.+1 by lia.
rewrite big_split_ord big_ord_recl /= addnCA mul2n -addnn (reindex_inj rev_ord_inj) /=.
congr (f _ + (_ + _)); first by rewrite /squared_gap addn0 subnn.
  by apply: eq_bigr => x _; rewrite /squared_gap subKn // (eqP (leq_subr _ _)) addn0.
by apply: eq_bigr => x _; rewrite /squared_gap addKn (eqP (leq_addr _ _)).
Qed.

Lemma column_height k a : \sum_(y < k) (a + y.+1 * y.+1 <= k) = Nat.sqrt (k - a).
Proof.
have fits : Nat.sqrt (k - a) <= k by have := Nat.sqrt_le_lin (k - a); lia.
rewrite -[RHS]card_ord -sum1_card (big_ord_widen k (fun=> 1) fits) [RHS]big_mkcond; apply: eq_bigr => y _.
suff -> : (a + y.+1 * y.+1 <= k) = (y < Nat.sqrt (k - a)) by [].
by have := Nat.sqrt_le_square (k - a) y.+1; move: (Nat.sqrt _) => s; lia.
Qed.

Theorem lattice_count_columns k : lattice_count k = 1 + 4 * \sum_(0 <= x < (Nat.sqrt k).+1) Nat.sqrt (k - x * x).
Proof.
have -> : \sum_(0 <= x < (Nat.sqrt k).+1) Nat.sqrt (k - x * x) = \sum_(x < k.+1) Nat.sqrt (k - x * x).
  rewrite big_mkord (big_ord_widen k.+1 (fun x => Nat.sqrt (k - x * x))); last exact/leP/le_n_S/Nat.sqrt_le_lin.
  rewrite big_mkcond; apply: eq_bigr => x _; case: ltnP => // far; suff -> : k - x * x = 0 by [].
  by have := Nat.sqrt_le_square k x; move: (Nat.sqrt _) far => s; lia.
pose column a := \sum_(j < (2 * k).+1) (a + squared_gap k j <= k).
have -> : lattice_count k = \sum_(i < (2 * k).+1) column (squared_gap k i).
  by rewrite /lattice_count -sum1_card big_mkcond pair_bigA; apply: eq_bigr => v _; rewrite inE.
have height a : column a = (a + 0 <= k) + 2 * Nat.sqrt (k - a).
  by rewrite /column (fold_axis k (fun b => a + b <= k)) column_height.
rewrite fold_axis big_ord_recl height (eq_bigr _ (fun (x : 'I_k) _ => height (x.+1 * x.+1))) big_split -big_distrr /=.
have -> : \sum_(x < k) (x.+1 * x.+1 + 0 <= k) = Nat.sqrt (k - 0).
  by rewrite -column_height; apply: eq_bigr => x _; rewrite addnC.
have gather a b : 1 + 2 * a + 2 * (a + 2 * b) = 1 + 4 * (a + b) by clear; lia.
exact: gather.
Qed.

Example lattice_count_small : map lattice_count [:: 0; 1; 2; 4; 25] = [:: 1; 5; 9; 13; 81].
Proof. by rewrite /= !lattice_count_columns unlock. Qed.
