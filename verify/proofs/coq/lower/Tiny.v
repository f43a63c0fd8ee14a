(** The definitions at work: Pr is at least the probability of the empty set, and
    has an exact value on the grid of side 2.

    There ε = 1/10 leaves a budget from 1 to 2, so l = 1 allows one disc. It holds
    its centre and two neighbours, but not the opposite corner. *)

From Coq Require Import Lra.
From Mebcheck Require Export lower.Cost.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma empty_cheap m eps l : eps <= 1 -> has_cheap_cover eps l (set0 : {set point m}).
Proof.
move=> eps1; exists [::]; split; first by split=> // v; rewrite inE.
by rewrite /cover_cost big_nil; apply: Rle_mult_inv_pos PI_RGT_0; have := points_ge0 m; nra.
Qed.

Theorem Pr_ge_empty m (p : point m -> R) eps l : chances p -> eps <= 1 -> \Prod_(i : point m) (1 - p i) <= Pr p eps l.
Proof.
move=> p01 eps1; apply: Rle_trans (weight_le_probability p01 (empty_cheap m l eps1)).
by apply/Req_le/eq_bigr => i _; rewrite inE.
Qed.

Definition bit (b : bool) : 'I_2 := if b then lift ord0 ord0 else ord0.
Definition corner_at (x y : bool) : point 2 := (bit x, bit y).

Lemma corners (v : point 2) : exists x y, v = corner_at x y.
Proof.
have bits (i : 'I_2) : i = bit (i != ord0) by apply: ord_inj; case: i => -[|[|]].
by case: v => i j; exists (i != ord0), (j != ord0); rewrite /corner_at -!bits.
Qed.

Lemma tiny_budget : 1 <= (1 - 1 / 10) * points 2 / PI < 2.
Proof.
have ? := PI2_3_2; have [_] := PI_ineq 1; rewrite /= /tg_alt /PI_tg /points /= => ?.
have : / PI * PI = 1 by field; lra.
by rewrite /Rdiv; move: (/ PI) => x; split; nra.
Qed.

Lemma tiny_cheap (S : {set point 2}) :
  has_cheap_cover (1 / 10) 1 S <-> S = set0 \/ exists x y, corner_at x y \in S /\ corner_at (~~ x) (~~ y) \notin S.
Proof.
have B := tiny_budget; split=> [[C [[discs covers] cheap]]|[->|[x [y [inS out]]]]]; last 2 first.
- by apply: empty_cheap; lra.
- exists [:: Disc (corner_at x y) 1]; rewrite /cover_cost big_cons big_nil [radius _]/=; split; last lra.
  split=> [_ [<-|] //|v vS]; first by split=> //; right.
  exists (Disc (corner_at x y) 1); split; [by left|apply/(distance_le _ _ Rle_0_1)].
  rewrite pow1; apply/(INR_leq _ 1); have [a [b E]] := corners v; move: vS out; rewrite E {inS E}.
  by case: x y a b => -[] [] [] // ->.
case: C discs covers cheap => [|D [|E C]] discs covers.
- by left; apply/setP => v; rewrite inE; apply/negP => /covers[? []].
- rewrite /cover_cost big_cons big_nil => cheap; have [lD DS] := discs D (or_introl erefl).
  have [x [y E]] := corners (centre D); right; exists x, y; split; first by rewrite -E.
  apply/negP => /covers[_ [[<-|] //]]; rewrite E distance_le; last lra.
  have -> : squared_distance (corner_at x y) (corner_at (~~ x) (~~ y)) = 2%N by case: x y {E} => -[].
  by rewrite [INR 2]/=; lra.
have [? _] := discs D (or_introl erefl); have [? _] := discs E (or_intror (or_introl erefl)).
have := @cover_cost_ge _ (E :: C) E (or_introl erefl); rewrite /cover_cost [X in _ -> X <= _ -> _]big_cons => *.
exfalso; nra.
Qed.

Definition set_of_bits (b : bool * bool * (bool * bool)) : {set point 2} :=
  [set v : point 2 | let row := if v.1 == ord0 then b.1 else b.2 in if v.2 == ord0 then row.1 else row.2].

Lemma set_of_bits_bijective : bijective set_of_bits.
Proof.
pose row (S : {set point 2}) x := (corner_at x false \in S, corner_at x true \in S).
exists (fun S => (row S false, row S true)) => [[[a b] [c d]]|S]; first by rewrite /row !inE.
by apply/setP => v; rewrite inE; have [[] [[] ->]] := corners v.
Qed.

Lemma tiny_cheap_bits a b c d :
  holds (has_cheap_cover (1 / 10) 1 (set_of_bits (a, b, (c, d)))) = [|| ~~ [|| a, b, c | d], a != d | b != c].
Proof.
apply/holdsP/idP; rewrite tiny_cheap.
  case=> [/setP none|[x [y]]]; last by rewrite !inE; case: x y a b c d => -[] [] [] [] [] [].
  have at_corner x y := none (corner_at x y).
  move: (at_corner false false) (at_corner false true) (at_corner true false) (at_corner true true).
  by rewrite !inE /= => -> -> -> ->.
case/or3P=> [none|ad|bc]; [left|right; exists d, d|right; exists c, b]; rewrite ?inE.
- by apply/setP => v; rewrite !inE; have [x [y ->]] := corners v; case: x y a b c d none => -[] [] [] [] [].
- by case: a d ad => -[].
- by case: b c bc => -[].
Qed.

Lemma by_pairs (x : R) (op : Monoid.com_law x) (I J : finType) (F : I * J -> R) :
  \big[op/x]_v F v = \big[op/x]_i \big[op/x]_j F (i, j).
Proof. by rewrite pair_bigA; apply: eq_bigr => -[]. Qed.

Theorem tiny_Pr x : Pr (fun _ : point 2 => x) (1 / 10) 1 = 1 - x ^ 4 - 2 * x ^ 2 * (1 - x) ^ 2.
Proof.
pose w (b : bool) := if b then x else 1 - x.
pose term bits := let: (a, b, (c, d)) := bits in
  if [|| ~~ [|| a, b, c | d], a != d | b != c] then w a * w b * (w c * w d) else 0.
transitivity (\Sum_(bits : bool * bool * (bool * bool)) term bits).
  rewrite /Pr /probability big_mkcond (reindex _ (onW_bij _ set_of_bits_bijective)).
  apply: eq_bigr => -[[a b] [c d]] _; rewrite tiny_cheap_bits /weight by_pairs !big_ord_recl !big_ord0 !inE /=.
  by rewrite !Rmult_1_r.
by rewrite 2!by_pairs !big_bool !by_pairs !big_bool /=; ring.
Qed.
