(** Sums over the pieces, grouped by level: (24), (26) and (27). *)

From Coq Require Import Lra.
From Mebcheck Require Export oct.Lengths.

(** Σ t_i·g(i), over the first k levels. *)
Fixpoint level_sum (k : nat) (g : nat -> R) : R := if k is j.+1 then level_sum j g + triangles_at j * g j else 0.

Lemma level_sumE k g : level_sum k g = \Sum_(i : 'I_k) triangles_at i * g i.
Proof. by elim: k => [|k IH]; rewrite ?big_ord0 // big_ord_recr /= IH. Qed.

Lemma level_sum_ext k g h : (forall i, g i = h i) -> level_sum k g = level_sum k h.
Proof. by move=> E; elim: k => //= k ->; rewrite E. Qed.

Lemma level_sum_add k g h : level_sum k (fun i => g i + h i) = level_sum k g + level_sum k h.
Proof. by elim: k => [|k /= ->] /=; ring. Qed.

(** (26): t_0 = 4, t_1 = 8 and t_i = 2·t_(i−1) + 3·t_(i−2). *)
Lemma level_sum_split k g :
  level_sum k.+1 g = 4 * g 0%N + 2 * level_sum k (fun i => g i.+1) + 3 * level_sum k.-1 (fun i => g i.+2).
Proof.
case: k => [|k]; first by rewrite /= /triangles_at /=; ring.
elim: k => [|k IH]; first by rewrite /= /triangles_at /=; ring.
by rewrite -[LHS]/(level_sum k.+2 g + _) IH /= /triangles_at !addn1 /=; ring.
Qed.

Lemma leaves_split k : leaves k.+1 = 2 * leaves k + 3 * leaves k.-1.
Proof. by case: k => [|k]; rewrite /leaves !addn1 /=; ring. Qed.

Section Sum.
Variables (F : piece -> R) (L : R) (G : R -> R).
Hypothesis on_leaf : forall T, F (Leaf T) = L.
Hypothesis on_octagon : forall x y a, F (Octagon x y a) = G (circumradius a).

Lemma sum_pieces k T : \Sum_(P <- pieces k T) F P =
  (leaves k * L + level_sum k (fun i => G (circumradius (inner_side (leg T / silver ^ i) / 2)))) / 4.
Proof.
have root := sqrt2_bounds.
elim/level_ind: k T => [|k large small] T; first by rewrite big_seq1 on_leaf /leaves /=; field.
rewrite level_sum_split leaves_split big_cons big_cat !big_flatten !big_map -/pieces.
case: T => x y a e n; rewrite [octagon_of _]/= on_octagon !big_cons !big_nil !large !small /leg.
pose g b := G (circumradius (inner_side b / 2)).
rewrite (level_sum_ext k (fun i => g (large_leg a / silver ^ i)) (fun i => g (a / silver ^ i.+1))); last first.
  by move=> i; congr g; have := silver_pow_ge1 i; rewrite /large_leg /= => ?; field; lra.
rewrite (level_sum_ext k.-1 (fun i => g (small_leg a / silver ^ i)) (fun i => g (a / silver ^ i.+2))); last first.
  by move=> i; congr g; have := silver_pow_ge1 i; rewrite /small_leg /= => ?; field; lra.
have -> : a / silver ^ 0 = a by field.
by rewrite /g /=; field.
Qed.

Lemma sum_partition m s : \Sum_(P <- oct_partition m s) F P =
  leaves (depth m s) * L + level_sum (depth m s) (fun i => G (radius_at m i)) + G (first_radius m).
Proof.
rewrite big_cons big_flatten big_map !big_cons big_nil !sum_pieces on_octagon -first_radiusE /leg.
rewrite (level_sum_ext _ _ (fun i => G (radius_at m i))) /=; first by field.
by move=> i; rewrite radius_atE.
Qed.

End Sum.

(** (24), as corrected. *)
Lemma oct_bound_by_level m s : oct_bound m s =
  first_radius m ^ 2 + \Sum_(i : 'I_(depth m s)) triangles_at i * radius_at m i ^ 2 + lower_terms m s.
Proof.
rewrite /oct_bound (sum_partition _ (2 * s ^ 2) (fun r => r ^ 2 + (2 * s * r + s ^ 2))).
- rewrite level_sum_add /lower_terms !level_sumE; lra.
- by move=> T; rewrite /oct_range; ring [sqrt2_square].
- by move=> x y a; rewrite /oct_range; ring.
Qed.

(** What a piece's disc costs beyond the circle around its octagon. *)
Definition padding (s : R) (P : piece) : R :=
  if P is Octagon _ _ a then 2 * s * circumradius a + s ^ 2 else 2 * s ^ 2.

Lemma sum_padding m s : \Sum_(P <- oct_partition m s) padding s P = lower_terms m s.
Proof. by rewrite (sum_partition _ (2 * s ^ 2) (fun r => 2 * s * r + s ^ 2)) // level_sumE. Qed.

(** With q = 1/(1+√2)², the whole series Σ t_i·q^i is 4/(1 − 2q − 3q²) = (7 + 5√2)/2. *)
Lemma series_le k b : 0 <= b -> level_sum k (fun i => b * (3 - 2 * sqrt 2) ^ i) <= b * ((7 + 5 * sqrt 2) / 2).
Proof.
have root := sqrt2_bounds; set q := 3 - _; have q0 : 0 <= q by rewrite /q; lra.
elim/level_ind: k b => [|k large small] b b0; first by rewrite /=; nra.
have bq : 0 <= b * q by nra.
rewrite level_sum_split (level_sum_ext k _ (fun i => b * q * q ^ i)); last by move=> i /=; ring.
rewrite (level_sum_ext k.-1 _ (fun i => b * q * q * q ^ i)); last by move=> i /=; ring.
have := large _ bq; have := small _ (Rmult_le_pos _ _ bq q0); set E := _ / 2.
have : b * E = 4 * (b * q ^ 0) + 2 * (b * q * E) + 3 * (b * q * q * E) by rewrite /E /q; surd.
lra.
Qed.

(** (27) and (28), with the exact t_i. *)
Lemma leading_terms_le m k :
  first_radius m ^ 2 + \Sum_(i : 'I_k) triangles_at i * radius_at m i ^ 2 <= points m / (2 * sqrt 2).
Proof.
have root := sqrt2_bounds; pose b := (first_radius m / silver ^ 2) ^ 2.
have -> : points m / (2 * sqrt 2) = first_radius m ^ 2 + b * ((7 + 5 * sqrt 2) / 2).
  have -> : b = first_radius m ^ 2 / silver ^ 4 by rewrite /b; field; lra.
  by rewrite first_radius_square; surd.
apply: Rplus_le_compat_l; rewrite -(level_sumE k (fun i => radius_at m i ^ 2)).
rewrite (level_sum_ext _ _ (fun i => b * (3 - 2 * sqrt 2) ^ i)); first exact/series_le/pow2_ge_0.
move=> i; have power := silver_pow_ge1 i; have -> : 3 - 2 * sqrt 2 = / silver * / silver by surd.
by rewrite Rpow_mult_distr pow_inv /radius_at /b pow_add; field; lra.
Qed.

Lemma oct_bound_le m s : oct_bound m s <= PI / (2 * sqrt 2) * (points m / PI) + lower_terms m s.
Proof.
have root := sqrt2_bounds; have pi := PI_RGT_0.
have -> : PI / (2 * sqrt 2) * (points m / PI) = points m / (2 * sqrt 2) by field; lra.
by rewrite oct_bound_by_level; apply/Rplus_le_compat_r/leading_terms_le.
Qed.
