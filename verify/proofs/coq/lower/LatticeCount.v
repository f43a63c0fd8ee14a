(** N(k), the number of lattice points with x² + y² ≤ k: it bounds the points of
    any disc of squared radius k on a grid point, and is at most π(√k + 1/√2)². *)

From Coq Require Import Lra.
From mathcomp Require Import zify.
From Mebcheck Require Export lower.Lattice.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma squared_gapE a b : INR (squared_gap a b) = (INR a - INR b) ^ 2.
Proof.
rewrite /squared_gap plus_INR !mult_INR; case/orP: (leq_total a b) => order.
all: by rewrite (eqP order) (minus_INR _ _ (leP order)) /=; lra.
Qed.

Lemma squared_gap_square a b : exists x, squared_gap a b = (x * x)%N.
Proof.
by rewrite /squared_gap; case/orP: (leq_total a b) => /eqP->; [exists (b - a)%N|exists (a - b)%N; rewrite addn0].
Qed.

Definition squared_distance m (u v : point m) : nat := (squared_gap u.1 v.1 + squared_gap u.2 v.2)%N.

Lemma distance_le m (u v : point m) r : 0 <= r -> distance u v <= r <-> INR (squared_distance u v) <= r ^ 2.
Proof. by move=> r0; rewrite /distance -!squared_gapE -plus_INR; apply: sqrt_le_iff => //; apply: pos_INR. Qed.

Definition ball m (u : point m) (k : nat) : {set point m} := [set v | (squared_distance u v <= k)%N].

Lemma ball_centre m (u : point m) k : u \in ball u k.
Proof. by rewrite inE /squared_distance /squared_gap !subnn. Qed.

Lemma small_gap k a b : (squared_gap a b <= k -> a <= b + k /\ b + k - a < (2 * k).+1)%N.
Proof.
have grows x : (x <= x * x)%N by case: x => // x; apply: leq_pmulr.
by move/(leq_trans (leq_add (grows _) (grows _))); lia.
Qed.

Lemma shifted_gap k a b : (a <= b + k)%N -> squared_gap k (b + k - a) = squared_gap a b.
Proof. by move=> ab; apply: INR_eq; rewrite !squared_gapE minus_INR ?plus_INR; [lra|apply/leP]. Qed.

(** Shift the centre to (k, k). *)
Lemma card_ball m (u : point m) k : (#|ball u k| <= lattice_count k)%N.
Proof.
pose shift (v : point m) : point (2 * k).+1 := (inord (v.1 + k - u.1), inord (v.2 + k - u.2)).
have near := @small_gap k.
have inside v : v \in ball u k -> (squared_gap u.1 v.1 <= k /\ squared_gap u.2 v.2 <= k)%N.
  by rewrite inE => vu; split; apply: leq_trans vu; [apply: leq_addr|apply: leq_addl].
rewrite -(@card_in_imset _ _ shift) => [|v w /inside[/near[? ?] /near[? ?]] /inside[/near[? ?] /near[? ?]]].
  apply/subset_leq_card/subsetP => _ /imsetP[v vu ->]; have [/near[? ?] /near[? ?]] := inside v vu.
  by move: vu; rewrite !inE /= !inordK // !shifted_gap.
case=> /(congr1 (@nat_of_ord _)) + /(congr1 (@nat_of_ord _)); rewrite !inordK // => ? ?.
have cancel a b c : (c <= a + k -> c <= b + k -> a + k - c = b + k - c -> a = b)%N by clear; lia.
by apply: injective_projections; apply: ord_inj; [apply: (cancel _ _ u.1)|apply: (cancel _ _ u.2)].
Qed.

Lemma lattice_count_le k r : 0 <= r -> INR k <= r ^ 2 -> INR (lattice_count k) <= PI * (r + 1 / sqrt 2) ^ 2.
Proof.
move=> r0 kr; apply: Rle_trans (disc_count r0 (2 * k).+1 (INR k) (INR k)).
apply/INR_leq/subset_leq_card/subsetP => v; rewrite !inE => /INR_leq near; apply/holdsP.
by move: near; rewrite plus_INR !squared_gapE; lra.
Qed.
