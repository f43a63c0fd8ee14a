(** Shapes in the plane, and the least sum of squared radii of finitely many discs that cover them.

    That sum adds up over unions and scales with the area. So if the unit square
    can be covered at A, any rectangle can be covered at A times its area. *)

From Coq Require Import Lra.
From Mebcheck Require Export common.Limits.
Set Implicit Arguments.
Unset Strict Implicit.

Definition shape : Type := R -> R -> Prop.

Definition box (x0 x1 y0 y1 : R) : shape := fun x y => x0 <= x <= x1 /\ y0 <= y <= y1.

(** A disc of the plane, by its centre and its squared radius. *)
Record circle := Circle { cx : R; cy : R; radius2 : R }.

Definition covers (L : list circle) (X : shape) : Prop :=
  (forall c, List.In c L -> 0 <= radius2 c) /\
  forall x y, X x y -> exists c, List.In c L /\ (x - cx c) ^ 2 + (y - cy c) ^ 2 <= radius2 c.

Definition price (L : list circle) : R := \Sum_(c <- L) radius2 c.

(** X has covers of a price as near a as we like. *)
Definition coverable (X : shape) (a : R) : Prop := forall d, 0 < d -> exists L, covers L X /\ price L <= a + d.

Lemma coverable_disc (X : shape) a b q : 0 <= q ->
  (forall x y, X x y -> (x - a) ^ 2 + (y - b) ^ 2 <= q) -> coverable X q.
Proof.
move=> q0 inside d d0; exists [:: Circle a b q]; split; last by rewrite /price big_seq1 /=; lra.
by split=> [c [<-|] //|x y /inside ?]; exists (Circle a b q); split=> //; left.
Qed.

Lemma coverable_le (X Y : shape) a b : coverable X a -> (forall x y, Y x y -> X x y) -> a <= b -> coverable Y b.
Proof.
move=> HX sub ab d /HX[L [[pos cov] cost]]; exists L; split; last lra.
by split=> // x y /sub/cov.
Qed.

Lemma coverable_limit X a : (forall d, 0 < d -> coverable X (a + d)) -> coverable X a.
Proof. by move=> H d d0; have [||L [? ?]] := H (d / 2) _ (d / 2); [lra|lra|exists L; split=> //; lra]. Qed.

Lemma coverable_or (X Y : shape) a b : coverable X a -> coverable Y b -> coverable (fun x y => X x y \/ Y x y) (a + b).
Proof.
move=> HX HY d d0; have [|L [[posL covL] costL]] := HX (d / 2); first lra.
have [|M [[posM covM] costM]] := HY (d / 2); first lra.
exists (L ++ M); split; last by move: costL costM; rewrite /price big_cat /=; lra.
split=> [c /List.in_app_iff[/posL|/posM] //|x y [/covL|/covM] [c [? ?]]]; exists c; split=> //.
  by apply: List.in_or_app; left.
by apply: List.in_or_app; right.
Qed.

(** Moving, scaling and mirroring. *)
Lemma coverable_similar (X : shape) a x0 y0 sx sy : sx <> 0 -> sy ^ 2 = sx ^ 2 -> coverable X a ->
  coverable (fun x y => X ((x - x0) / sx) ((y - y0) / sy)) (sx ^ 2 * a).
Proof.
move=> sx0 same HX d d0; have pos : 0 < sx ^ 2 by nra.
have sy0 : sy <> 0 by move=> E; move: same; rewrite E; lra.
have [s [[s0 _] sd]] := small_enough (Rlt_le _ _ pos) d0; have [L [[posL cov] cost]] := HX s s0.
pose f c := Circle (x0 + sx * cx c) (y0 + sy * cy c) (sx ^ 2 * radius2 c).
exists (List.map f L); split; last first.
  have -> : price (List.map f L) = sx ^ 2 * price L by rewrite /price big_distrr; apply: big_map.
  by move: (sx ^ 2) pos sd => t; nra.
split=> [_ /List.in_map_iff[c [<- /posL ?]]|x y /cov[c [cL inside]]]; first by apply: Rmult_le_pos; lra.
exists (f c); split; first exact: List.in_map.
apply: Rle_trans (Rmult_le_compat_l _ _ _ (Rlt_le _ _ pos) inside); apply: Req_le.
by rewrite Rmult_plus_distr_l -{2}same /=; field.
Qed.

Section Rectangles.
Variable A : R.
Hypotheses (A0 : 0 <= A) (unit : coverable (box 0 1 0 1) A).

Lemma coverable_square x0 y0 s : 0 < s -> coverable (box x0 (x0 + s) y0 (y0 + s)) (s ^ 2 * A).
Proof.
move=> s0; apply: coverable_le (@coverable_similar _ _ x0 y0 s s _ erefl unit) _ (Rle_refl _); first lra.
have axis z0 z : z0 <= z <= z0 + s -> 0 <= (z - z0) / s <= 1.
  have : (z - z0) / s * s = z - z0 by field; lra.
  by move: (_ / s) => t; nra.
by move=> x y [/axis ? /axis ?].
Qed.

Lemma coverable_block x0 y0 s i j : 0 < s ->
  coverable (box x0 (x0 + (INR i + 1) * s) y0 (y0 + (INR j + 1) * s)) ((INR i + 1) * (INR j + 1) * s ^ 2 * A).
Proof.
move=> s0; have row y : coverable (box x0 (x0 + (INR i + 1) * s) y (y + s)) ((INR i + 1) * s ^ 2 * A).
  elim: i => [|i IH]; first by apply: coverable_le (coverable_square x0 y s0) _ _; rewrite /box /= => *; lra.
  apply: coverable_le (coverable_or IH (coverable_square (x0 + (INR i + 1) * s) y s0)) _ _;
    by rewrite /box S_INR => *; lra.
elim: j => [|j IH]; first by apply: coverable_le (row y0) _ _; rewrite /box /= => *; lra.
by apply: coverable_le (coverable_or IH (row (y0 + (INR j + 1) * s))) _ _; rewrite /box S_INR => *; lra.
Qed.

(** Lay small squares over the rectangle: they stick out by less than one of them. *)
Lemma coverable_rectangle x0 x1 y0 y1 : x0 <= x1 -> y0 <= y1 -> coverable (box x0 x1 y0 y1) ((x1 - x0) * (y1 - y0) * A).
Proof.
move=> xx yy; apply: coverable_limit => d d0.
have [|s [[s0 s1] sd]] := @small_enough ((x1 - x0 + (y1 - y0) + 1) * A) d _ d0; first by apply: Rmult_le_pos; lra.
have axis w : 0 <= w -> exists i, w <= (INR i + 1) * s <= w + s.
  move=> w0; have [i] := whole_part (w / s) (Rle_mult_inv_pos _ _ w0 s0).
  have : w / s * s = w by field; lra.
  by move: (w / s) => t E it; exists i; clear -E it s0; nra.
have [|i ix] := axis (x1 - x0); first lra.
have [|j jy] := axis (y1 - y0); first lra.
apply: coverable_le (coverable_block x0 y0 i j s0) _ _; first by rewrite /box => *; lra.
have : (INR i + 1) * s * ((INR j + 1) * s) * A <= (x1 - x0 + s) * (y1 - y0 + s) * A.
  by apply: Rmult_le_compat_r => //; apply: Rmult_le_compat; lra.
have : 0 <= s * (1 - s) * A by do 2?apply: Rmult_le_pos; lra.
lra.
Qed.

End Rectangles.
