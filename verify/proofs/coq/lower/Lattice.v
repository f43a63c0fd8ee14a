(** A disc of radius r holds at most π(r + 1/√2)² grid points.

    Count by columns. A column that meets the disc in a chord of length 2h holds
    at most 2h + 1 points, and the rectangle of that height and of width 1 lies
    in the disc of radius r + 1/√2. No integral is needed: the area of the unit
    disc to the left of a line has a closed form, and a strip of it holds a
    trapezoid because sin x ≤ x. *)

From Coq Require Import Lra.
From Mebcheck Require Export lower.Rounding.
Set Implicit Arguments.
Unset Strict Implicit.

(** The area of the unit disc between the lines x = 0 and x = a. *)
Definition area (a : R) : R := asin a + a * sqrt (1 - a²).

Lemma trapezoid a b : -1 <= a -> a <= b -> b <= 1 -> (b - a) * (sqrt (1 - a²) + sqrt (1 - b²)) <= area b - area a.
Proof.
move=> a1 ab b1; have [Ia Ib] : -1 <= a <= 1 /\ -1 <= b <= 1 by lra.
have [? ?] := asin_bound a; have [? ?] := asin_bound b.
have order : asin a <= asin b by apply: sin_incr_0; rewrite ?sin_asin.
have : sin (asin b - asin a) <= asin b - asin a.
  by case: order => [?|->]; [apply/Rlt_le/sin_lt_x; lra|rewrite Rminus_diag_eq // sin_0; lra].
by rewrite sin_minus !sin_asin // !cos_asin // /area; lra.
Qed.

Lemma area_mono a b : -1 <= a -> a <= b -> b <= 1 -> area a <= area b.
Proof. by move=> a1 ab b1; have := trapezoid a1 ab b1; have := sqrt_pos (1 - a²); have := sqrt_pos (1 - b²); nra. Qed.

Lemma area_whole : area 1 - area (-1) = PI.
Proof.
rewrite /area; have -> : 1 - 1² = 0 by rewrite /Rsqr; lra.
have -> : 1 - (-1)² = 0 by rewrite /Rsqr; lra.
by rewrite (asin_opp 1) asin_1 sqrt_0; lra.
Qed.

Definition clamp (c x : R) : R := Rmax (- c) (Rmin c x).

Lemma clamp_cases c x : 0 <= c ->
  x <= - c /\ clamp c x = - c \/ - c <= x <= c /\ clamp c x = x \/ c <= x /\ clamp c x = c.
Proof. by rewrite /clamp /Rmax /Rmin; case: (Rle_dec c x) => ?; case: Rle_dec => ?; lra. Qed.

Lemma column_count M y h (P : pred nat) : 0 <= h -> (forall k, P k -> (INR k - y) ^ 2 <= h ^ 2) ->
  \Sum_(k : 'I_M) (if P k then 1 else 0) <= 2 * h + 1.
Proof.
move=> h0 near; have c0 : 0 <= h + 1 / 2 by lra.
pose A x := clamp (h + 1 / 2) (x - 1 / 2 - y); have cases x := clamp_cases (x - 1 / 2 - y) c0.
apply: Rle_trans (@telescope_le (fun k => if P k then 1 else 0) A M _) _ => [k|]; last first.
  by have := cases (INR M); have := cases 0; rewrite /A; lra.
have := cases (INR k + 1); have := cases (INR k); rewrite /A; case: ifP => [/near ?|_]; last lra.
have : - h <= INR k - y <= h by nra.
lra.
Qed.

Lemma sqrt2_facts : sqrt 2 * sqrt 2 = 2 /\ 1 / sqrt 2 = sqrt 2 / 2 /\ 1.4 < sqrt 2 < 1.5.
Proof.
have two : sqrt 2 * sqrt 2 = 2 by apply: sqrt_sqrt; lra.
have ? := Rlt_sqrt2_0; split=> //; split; last nra.
by rewrite -{3}two; field; lra.
Qed.

Section Disc.
Variable r : R.
Hypothesis r0 : 0 <= r.
Let s := r + 1 / sqrt 2.

Let s0 : 0 < s.
Proof. by have := sqrt2_facts; rewrite /s; lra. Qed.

(** The corners of the unit square around a point (x, h) of the circle lie in the larger disc. *)
Lemma corner x h z : x ^ 2 + h ^ 2 = r ^ 2 -> 0 <= h -> z = x - 1 / 2 \/ z = x + 1 / 2 ->
  -1 <= z / s <= 1 /\ h + 1 / 2 <= s * sqrt (1 - (z / s)²).
Proof.
move=> circle h0 side; have [two [inv ?]] := sqrt2_facts; have ? := s0.
have diagonal w : w ^ 2 = x ^ 2 -> w + h <= sqrt 2 * r.
  move=> wx; apply: Rsqr_incr_0_var; last nra.
  by rewrite Rsqr_mult /Rsqr two; have := pow2_ge_0 (w - h); lra.
have inside : z ^ 2 + (h + 1 / 2) ^ 2 <= s ^ 2.
  have := diagonal x erefl; have /diagonal : (- x) ^ 2 = x ^ 2 by ring.
  by rewrite /s inv; case: side => ->; lra.
have zE : z = z / s * s by field; lra.
move: (z / s) zE inside => a -> inside.
have a1 : a * a <= 1 by apply: (Rmult_le_reg_r (s * s)); nra.
split; first nra.
apply: Rsqr_incr_0_var; last by apply: Rmult_le_pos; [lra|apply: sqrt_pos].
by rewrite Rsqr_mult Rsqr_sqrt /Rsqr; lra.
Qed.

Let left_of x := s ^ 2 * area (clamp 1 (x / s)).

Lemma strip M x y :
  \Sum_(k : 'I_M) (if holds (x ^ 2 + (INR k - y) ^ 2 <= r ^ 2) then 1 else 0)
  <= left_of (x + 1 / 2) - left_of (x - 1 / 2).
Proof.
have ? := s0; rewrite /left_of; set a := (x - 1 / 2) / s; set b := (x + 1 / 2) / s.
have width : (b - a) * s = 1 by rewrite /a /b; field; lra.
have ab : a <= b by nra.
have := clamp_cases a Rle_0_1; have := clamp_cases b Rle_0_1 => Cb Ca.
case: (Rle_lt_dec (x ^ 2) (r ^ 2)) => [meets|misses]; last first.
  rewrite big1 => [|k _]; last by case: holdsP => //; have := pow2_ge_0 (INR k - y); lra.
  have : area (clamp 1 a) <= area (clamp 1 b) by apply: area_mono; lra.
  by have := pow2_ge_0 s; nra.
pose h := sqrt (r ^ 2 - x ^ 2); have h0 : 0 <= h by apply: sqrt_pos.
have circle : x ^ 2 + h ^ 2 = r ^ 2 by rewrite /h pow2_sqrt; lra.
have [Ia Ha] := corner circle h0 (or_introl erefl); have [Ib Hb] := corner circle h0 (or_intror erefl).
rewrite -/a -/b in Ia Ha Ib Hb.
have [-> ->] : clamp 1 a = a /\ clamp 1 b = b by lra.
apply: Rle_trans (@column_count M y h (fun k => holds (x ^ 2 + (INR k - y) ^ 2 <= r ^ 2)) h0 _) _.
  by move=> k /holdsP; lra.
have /(Rmult_le_compat_l _ _ _ (pow2_ge_0 s)) := trapezoid (proj1 Ia) ab (proj2 Ib).
have -> w : s ^ 2 * ((b - a) * w) = (b - a) * s * (s * w) by ring.
by rewrite width; lra.
Qed.

Lemma disc_count m x y :
  INR #|[set v : point m | holds ((INR v.1 - x) ^ 2 + (INR v.2 - y) ^ 2 <= r ^ 2)]| <= PI * (r + 1 / sqrt 2) ^ 2.
Proof.
pose F (i k : nat) := if holds ((INR i - x) ^ 2 + (INR k - y) ^ 2 <= r ^ 2) then 1 else 0.
rewrite card_sum -(pair_bigA _ (fun i k : 'I_m => F i k)) -/s.
apply: Rle_trans (@telescope_le (fun i => \Sum_(k : 'I_m) F i k) (fun z => left_of (z - x - 1 / 2)) m _) _.
  move=> i; have -> : INR i + 1 - x - 1 / 2 = INR i - x + 1 / 2 by lra.
  exact: strip.
rewrite /left_of -area_whole; move: (_ / s) (_ / s) => a b.
have : area (clamp 1 b) <= area 1 by have ? := clamp_cases b Rle_0_1; apply: area_mono; lra.
have : area (-1) <= area (clamp 1 a) by have ? := clamp_cases a Rle_0_1; apply: area_mono; lra.
by have := pow2_ge_0 s; nra.
Qed.

End Disc.

Lemma sqrt_le_iff x r : 0 <= x -> 0 <= r -> sqrt x <= r <-> x <= r ^ 2.
Proof. by move=> x0 r0; have := sqrt_pos x; have := sqrt_sqrt x x0; split; nra. Qed.

Lemma disc_points m x y r : 0 <= r ->
  INR #|[set v : point m | holds (sqrt ((INR v.1 - x) ^ 2 + (INR v.2 - y) ^ 2) <= r)]| <= PI * (r + 1 / sqrt 2) ^ 2.
Proof.
move=> r0; apply: Rle_trans (disc_count r0 m x y); apply/INR_leq/subset_leq_card/subsetP => v.
rewrite !inE => /holdsP near; apply/holdsP; apply/sqrt_le_iff => //.
by apply: Rplus_le_le_0_compat; apply: pow2_ge_0.
Qed.
