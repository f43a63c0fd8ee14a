(** The head of the sum in the direct bound, by computation.

    One pass over k = 0 … K − 1 keeps N(k), and adds the term of each class in interval
    arithmetic. It takes fractions b ≥ β and t ≤ θ, which can only raise the terms. *)

From Coq Require Import QArith Lra FMapPositive.
From Interval Require Import Xreal Interval Float_full Primitive_ops.
From mathcomp Require Import zify.
From Mebcheck Require Export lower.Direct certify.Tally.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

Module I := FloatIntervalFull PrimitiveFloat.

Definition prec : I.precision := PrimitiveFloat.PtoP 53.

Definition encloses (X : I.type) (x : R) : Prop := contains (I.convert X) (Xreal x).

Definition enclose (q : Q) : I.type := I.div prec (I.fromZ prec (Qnum q)) (I.fromZ prec (Zpos (Qden q))).

Lemma encloses_fraction q : encloses (enclose q) (Q2R q).
Proof.
have := I.div_correct prec _ _ _ _ (I.fromZ_correct prec (Qnum q)) (I.fromZ_correct prec (Zpos (Qden q))).
by rewrite /Xbind2 /Xdiv'; case: is_zero_spec => // /eq_IZR.
Qed.

Definition term (B T : I.type) (count : Z) (Cost : I.type) : I.type :=
  I.exp prec (I.sub prec (I.mul prec B (I.fromZ prec count)) (I.mul prec T Cost)).

Lemma encloses_term B T Cost b t count cost : encloses B b -> encloses T t -> encloses Cost cost ->
  encloses (term B T count Cost) (exp (b * IZR count - t * cost)).
Proof.
move=> Bb Tt Cc; have gain := I.mul_correct prec _ _ _ _ Bb (I.fromZ_correct prec count).
exact: (I.exp_correct prec _ _ (I.sub_correct prec _ _ _ _ gain (I.mul_correct prec _ _ _ _ Tt Cc))).
Qed.

(** From k, N(k − 1) and the sum so far, to the next three. *)
Definition step (B T L2 : I.type) (first : Z) (table : PositiveMap.t nat) (state : Z * Z * I.type) :=
  let: (k, count, total) := state in
  let found := tallied table k in
  let count := Z.add count (Z.mul 4 (Z.of_nat found)) in
  (Z.succ k, count,
   if Z.eqb k first then I.add prec total (term B T count L2)
   else if (0 < found)%N && Z.ltb first k then I.add prec total (term B T count (I.fromZ prec k))
   else total).

Definition scan (b t l2 : Q) (first : Z) (M : nat) (K : BinNums.N) : Z * Z * I.type :=
  BinNat.N.iter K (step (enclose b) (enclose t) (enclose l2) first (tally M)) (Z0, Zpos 1, I.zero).

(** Whether the terms below K certainly add up to at most h. l2 is l², and first is its floor. *)
Definition head_at_most (b t l2 : Q) (first K : Z) (h : Q) : bool :=
  if I.sign_large (I.sub prec (enclose h) (scan b t l2 first (Z.to_nat (Z.sqrt K)) (Z.to_N K)).2) is Xgt
  then true else false.

Section Head.
Variables (b t l2 : Q) (first : Z).

Let count M k := Z.of_nat (1 + 4 * inside_circle M k).

(** What the pass adds at k. *)
Let added M k :=
  if Z.eqb (Z.of_nat k) first then exp (Q2R b * IZR (count M k.+1) - Q2R t * Q2R l2)
  else if (0 < on_circle M k)%N && Z.ltb first (Z.of_nat k)
  then exp (Q2R b * IZR (count M k.+1) - Q2R t * IZR (Z.of_nat k)) else 0.

Lemma scan_sums M K : exists2 total, scan b t l2 first M (BinNat.N.of_nat K) = (Z.of_nat K, count M K, total)
  & encloses total (\Sum_(k : 'I_K) added M k).
Proof.
elim: K => [|K [total before sum]].
  exists I.zero; first by rewrite /count inside_circle0.
  by rewrite big_ord0 /encloses I.zero_correct; split; apply: Rle_refl.
rewrite Nnat.Nat2N.inj_succ /scan BinNat.N.iter_succ -/(scan _ _ _ _ _ _) before /step tallied_tally -Nat2Z.inj_succ.
have -> : Z.add (count M K) (Z.mul 4 (Z.of_nat (on_circle M K))) = count M K.+1 by rewrite /count inside_circleS; lia.
eexists; first reflexivity.
rewrite big_ord_recr; change (encloses ?X _) with (encloses X (\Sum_(k : 'I_K) added M k + added M K)).
have add X x : encloses X x -> encloses (I.add prec total X) (\Sum_(k : 'I_K) added M k + x).
  exact: (I.add_correct prec _ _ _ _ sum).
rewrite [added M K]/added; case: ifP => _; first by apply/add/encloses_term; apply: encloses_fraction.
case: ifP => _; last by rewrite Rplus_0_r.
by apply/add/encloses_term; [apply: encloses_fraction..|apply: I.fromZ_correct].
Qed.

Variables (p_min theta l B : R).
Hypotheses (low : 0 <= p_min < 1) (above_beta : beta p_min <= Q2R b) (below_theta : 0 <= Q2R t <= theta).
Hypotheses (square_l : l ^ 2 = Q2R l2) (floor_l2 : IZR first <= Q2R l2 < IZR first + 1).

Lemma class_added M k : (k < M.+1 * M.+1)%N ->
  (if holds (is_class l B k) then disc_term p_min theta l (INR k) (INR (lattice_count k)) else 0) <= added M k.
Proof.
move=> small; have l2_ge0 := pow2_ge_0 l.
have raised cost : 0 <= cost <= Rmax (INR k) (l ^ 2) ->
    disc_term p_min theta l (INR k) (INR (lattice_count k)) <= exp (Q2R b * IZR (count M k.+1) - Q2R t * cost).
  move=> ?; apply: exp_le; rewrite /count -INR_IZR_INZ; apply: Rplus_le_compat; last by nra.
  exact: Rmult_le_compat (beta_ge0 low) (pos_INR _) above_beta ((INR_leq _ _).1 (lattice_count_quadrant small)).
case: holdsP => [[_ class]|_]; last by rewrite /added; do 2?case: ifP => _; try apply: exp_ge0; lra.
rewrite /added; case: Z.eqb_spec => [_|other]; first by apply: raised; have := Rmax_r (INR k) (l ^ 2); lra.
case: class => [is_floor|[[beyond _] [x [y two]]]].
  case: other; apply/eq_IZR/Rle_antisym; apply: whole_le; rewrite -INR_IZR_INZ; have := floor_bounds (l ^ 2); lra.
have /Z.ltb_lt-> : Z.lt first (Z.of_nat k) by apply: lt_IZR; rewrite -INR_IZR_INZ; lra.
have /ltP positive : (0 < k)%coq_nat by apply: INR_lt; rewrite [INR 0]/=; lra.
have -> : (0 < on_circle M k)%N by rewrite two two_squares_on_circle // -two positive.
by apply: raised; rewrite -INR_IZR_INZ; split; [apply: pos_INR|apply: Rmax_l].
Qed.

Theorem head_at_most_sound K h : head_at_most b t l2 first K h -> disc_head p_min theta l B (Z.to_nat K) <= Q2R h.
Proof.
rewrite /head_at_most -Z_nat_N; set M := Z.to_nat (Z.sqrt K); have [total -> sum] := scan_sums M (Z.to_nat K).
have := I.sign_large_correct (I.sub prec (enclose h) total); rewrite [(_, total).2]/snd.
case: I.sign_large => // /(_ _ (I.sub_correct prec _ _ _ _ (encloses_fraction h) sum))[_ /Rle_ge/Rminus_ge/Rge_le] + _.
apply: Rle_trans; apply: sum_le => k _; apply: class_added; have := ltn_ord k; move: (nat_of_ord k) => j jK.
have /Z.sqrt_spec[_] : Z.le 0 K by lia.
by have := Z.sqrt_nonneg K; rewrite /M; move: (Z.sqrt K) => root; nia.
Qed.

End Head.
