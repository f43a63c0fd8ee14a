(** The unit square can be covered by discs whose areas add up to as near 1 as we like.

    Suppose that it can be covered at A. Take its inscribed disc, at 1/4, and cover
    the four corners that are left, of area 1 − π/4, by thin rectangles. That costs
    1/4 + (1 − π/4)·A, and repeating this step leads to its fixed point, 1/π. *)

From Coq Require Import Lra.
From Mebcheck Require Export limit.Coverable.
Set Implicit Arguments.
Unset Strict Implicit.

(** The part of the unit square outside the unit circle and left of x = sin t, and its area. *)
Definition corner (t : R) : shape := fun x y => box 0 (sin t) 0 1 x y /\ 1 <= x ^ 2 + y ^ 2.

Definition corner_area (t : R) : R := sin t - (t + sin t * cos t) / 2.

(** The rectangle over an arc of length h exceeds the area above that arc by at most h². *)
Lemma strip_area a h : 0 <= h <= 2 ->
  (sin (a + h) - sin a) * (1 - cos (a + h)) <= corner_area (a + h) - corner_area a + h ^ 2.
Proof.
move=> h02; set b := a + h.
have s : h - h ^ 3 / 6 <= sin h.
  by have [||+ _] := pre_sin_bound h 0; rewrite /sin_approx /sin_term /=; lra.
have c : 1 - h ^ 2 / 2 <= cos h.
  by have [||+ _] := pre_cos_bound h 0; rewrite /cos_approx /cos_term /=; lra.
have E : h = b - a by rewrite /b; ring.
rewrite [X in sin X]E sin_minus in s; rewrite [X in cos X]E cos_minus in c.
have := sin2_cos2 a; have := sin2_cos2 b; have := pow2_ge_0 (sin b - sin a - (cos a - cos b)).
have : 0 <= h ^ 2 * (9 - h) by apply: Rmult_le_pos; [apply: pow2_ge_0|lra].
by rewrite /corner_area /Rsqr; lra.
Qed.

Section Step.
Variable A : R.
Hypotheses (A0 : 0 <= A) (unit : coverable (box 0 1 0 1) A).

Lemma coverable_strips h j : 0 <= h <= 2 -> INR j * h <= PI / 2 ->
  coverable (corner (INR j * h)) ((corner_area (INR j * h) + INR j * h ^ 2) * A).
Proof.
move=> h02; elim: j => [_|j IH].
  rewrite /= Rmult_0_l /corner /corner_area sin_0.
  by apply: coverable_le (coverable_rectangle A0 unit (Rle_refl 0) Rle_0_1) _ _ => [x y []|] //; lra.
have a0 : 0 <= INR j * h by apply: Rmult_le_pos; [apply: pos_INR|lra].
rewrite S_INR [_ * h]Rmult_plus_distr_r Rmult_1_l; move: (INR j * h) a0 IH => a a0 IH quarter.
have rise : sin a <= sin (a + h) by apply: sin_incr_1; lra.
have [_ top] := COS_bound (a + h).
apply: coverable_le (coverable_or (IH _) (coverable_rectangle A0 unit rise top)) _ _; first lra.
  move=> x y [[xin yin] outside]; rewrite /corner /box.
  suff : cos (a + h) <= y by lra.
  have := sin2_cos2 (a + h); have : x ^ 2 <= sin (a + h) ^ 2 by apply: pow_incr.
  by rewrite /Rsqr => ? ?; apply: Rsqr_incr_0_var; rewrite /Rsqr; lra.
by have := Rmult_le_compat_r _ _ _ A0 (strip_area a h02); lra.
Qed.

Lemma coverable_corner : coverable (corner (PI / 2)) ((1 - PI / 4) * A).
Proof.
apply: coverable_limit => d d0; have pi0 := PI_RGT_0.
have [|s [[s0 s1] sd]] := @small_enough (PI / 2 * A) d _ d0; first nra.
have [n /(_ n (leqnn n)) big] := eventually_large (PI / 2) s0; have n0 : 0 < INR n by nra.
have : INR n * (PI / 2 / INR n) = PI / 2 by field; lra.
move: (_ / INR n) => h E; have hs : 0 <= h <= s by nra.
have := @coverable_strips h n; rewrite -[h ^ 2]/(h * (h * 1)) -Rmult_assoc E => H.
apply: coverable_le (H _ _) _ _ => //; try lra.
have : 0 <= (s - h) * (PI / 2 * A) by do 2?apply: Rmult_le_pos; lra.
by rewrite /corner_area sin_PI2 cos_PI2; lra.
Qed.

Lemma coverable_step : coverable (box 0 1 0 1) (1 / 4 + (1 - PI / 4) * A).
Proof.
have quarter sx sy (sx0 : sx <> 0) same := @coverable_similar _ _ (1 / 2) (1 / 2) sx sy sx0 same coverable_corner.
have inscribed : coverable (fun x y => (x - 1 / 2) ^ 2 + (y - 1 / 2) ^ 2 <= 1 / 4) (1 / 4).
  by apply: (@coverable_disc _ (1 / 2) (1 / 2)) => //; lra.
apply: coverable_le (coverable_or inscribed (coverable_or
  (coverable_or (quarter (1 / 2) (1 / 2) _ _) (quarter (1 / 2) (- 1 / 2) _ _))
  (coverable_or (quarter (- 1 / 2) (1 / 2) _ _) (quarter (- 1 / 2) (- 1 / 2) _ _)))) _ _; try lra.
move=> x y; rewrite /corner /box sin_PI2 => inside.
case: (Rle_lt_dec ((x - 1 / 2) ^ 2 + (y - 1 / 2) ^ 2) (1 / 4)) => ?; [by left|right].
have [up down] : (forall z, z / (1 / 2) = 2 * z) /\ (forall z, z / (- 1 / 2) = - 2 * z) by split=> z; field.
rewrite !up !down.
by case: (Rle_lt_dec (1 / 2) x) => ?; [left|right]; (case: (Rle_lt_dec (1 / 2) y) => ?; [left|right]); lra.
Qed.

End Step.

Theorem coverable_unit_square : coverable (box 0 1 0 1) (/ PI).
Proof.
have pi0 := PI_RGT_0; have pi4 := PI_4; have inv := Rinv_0_lt_compat _ pi0.
have steps k : coverable (box 0 1 0 1) (/ PI + (1 - PI / 4) ^ k).
  elim: k => [|k IH].
    by apply: (@coverable_disc _ (1 / 2) (1 / 2)) => [|x y [? ?]] /=; nra.
  apply: coverable_le (coverable_step _ IH) _ _ => //; last by apply: Req_le => /=; field; lra.
  by have := @pow_le (1 - PI / 4) k; lra.
apply: coverable_limit => d d0.
have [|k /(_ k (le_n _)) small] := pow_lt_1_zero (1 - PI / 4) _ d d0; first by rewrite Rabs_pos_eq; lra.
by apply: coverable_le (steps k) _ _ => //; have := Rle_abs ((1 - PI / 4) ^ k); lra.
Qed.
