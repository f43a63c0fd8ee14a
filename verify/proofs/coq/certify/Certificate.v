(** What a certificate needs: the direct bound, in a form that leaves only numbers to compare.

    A certificate names η and a number S. One of four lemmas shows that the sum of the
    direct bound is at most S, and one of two theorems draws the conclusion.
    The tactic [numbers] does the rest. *)

From Coq Require Export QArith.
From Coq Require Import Lra.
From Interval Require Import Tactic.
From Mebcheck Require Import lower.Tail certify.Head.
From Mebcheck Require Export Definitions.
Open Scope R_scope.

Ltac number := first
  [ match goal with |- is_true _ => vm_cast_no_check (erefl true) end
  | rewrite ?pow2_sqrt; lra
  | cbv [direct_exponent tail_bound tail_rate theta_at beta budget]; interval with (i_prec 400)
  | match goal with |- ?claim => fail 2 "the numbers do not show" claim end ].

Ltac numbers := repeat match goal with |- _ /\ _ => split end; number.

(** * The sum *)

Lemma sum_of_no_disc p_min theta l B S : B < l ^ 2 /\ 0 <= S -> disc_sum p_min theta l B <= S.
Proof. by case=> ? ?; rewrite /disc_sum /disc_head big1 // => k _; case: holdsP => // -[]; lra. Qed.

Lemma sum_of_tail p_min eta l B S :
  0 <= p_min < 1 /\ 0 < l /\ 0 < tail_rate p_min eta (l ^ 2) /\ tail_bound p_min eta (l ^ 2) 2 <= S ->
  disc_sum p_min (theta_at p_min eta) l B <= S.
Proof. by case=> low [? [? +]]; apply: Rle_trans; apply: disc_sum_no_head. Qed.

Section WithHead.
Variables (b t l2 : Q) (first K : Z) (h : Q) (p_min eta l B S : R).

Let head_holds :=
  0 <= p_min < 1 /\ beta p_min <= Q2R b /\ 0 <= Q2R t <= theta_at p_min eta /\
  l ^ 2 = Q2R l2 /\ IZR first <= Q2R l2 < IZR first + 1 /\ head_at_most b t l2 first K h.

Lemma head_le : head_holds -> disc_head p_min (theta_at p_min eta) l B (Z.to_nat K) <= Q2R h.
Proof. by case=> low [Hb [Ht [Hl [Hf check]]]]; apply: (head_at_most_sound B low Hb Ht Hl Hf check). Qed.

Lemma INR_to_nat : 0 < IZR K -> INR (Z.to_nat K) = IZR K.
Proof. by move/Rlt_le/le_IZR => ?; rewrite INR_IZR_INZ Z2Nat.id. Qed.

Lemma sum_of_head : 0 < IZR K /\ B < IZR K /\ Q2R h <= S /\ head_holds ->
  disc_sum p_min (theta_at p_min eta) l B <= S.
Proof.
case=> /INR_to_nat whole [beyond [hS /head_le head]]; apply: Rle_trans (Rle_trans _ _ _ head hS).
rewrite /disc_sum /disc_head; move: (Z.to_nat K) (Z.to_nat (up B)) whole => J M whole.
pose F k := if holds (is_class l B k) then disc_term p_min (theta_at p_min eta) l (INR k) (INR (lattice_count k)) else 0.
rewrite (big_ord_widen (M + J) F (leq_addr J M)) (big_ord_widen (M + J) F (leq_addl M J)).
rewrite big_mkcond [X in _ <= X]big_mkcond; apply: sum_le => k _; rewrite /F.
case: holdsP => [[? class]|_]; last by rewrite !if_same; lra.
have /INR_lt/ltP-> : INR k < INR J by have := floor_bounds (l ^ 2); case: class => [|[]]; lra.
by case: ifP => _; [lra|apply: exp_ge0].
Qed.

Lemma sum_of_head_and_tail :
  0 < IZR K /\ 0 < tail_rate p_min eta (IZR K) /\ Q2R h + tail_bound p_min eta (IZR K) 1 <= S /\ head_holds ->
  disc_sum p_min (theta_at p_min eta) l B <= S.
Proof.
case=> /[dup]/INR_to_nat<- K0 [falls [total holds]].
have /ltP some : (0 < Z.to_nat K)%coq_nat by apply: INR_lt.
by have := disc_sum_head_tail l B holds.1 some falls; have := head_le holds; lra.
Qed.

End WithHead.

(** * The conclusion *)

Section Conclusion.
Variables (eta S n l p_min p_max : R).

Let in_range := 0 <= p_min < 1 /\ 0 <= p_max <= 1 /\ 0 < l /\ -1 <= eta.

Let exponent B := direct_exponent n B p_min p_max (theta_at p_min eta) S.

Theorem certified_floor ratio failure : disc_sum p_min (theta_at p_min eta) l (ratio * n / PI) <= S ->
  in_range /\ 0 < failure /\ exponent (ratio * n / PI) <= ln failure ->
  forall (m : nat) (p : point m -> R), points m = n -> (forall i, p_min <= p i <= p_max) ->
  probability p (fun nodes => exists C, is_cover l nodes C /\ cover_cost C <= ratio * points m / PI) <= failure.
Proof.
move=> sum [[low [high [l0 eta1]]] [/exp_ln {2}<- /exp_le small]] m p size between; rewrite size.
have theta0 : 0 <= theta_at p_min eta.
  by have := beta_ge0 low; have := PI_RGT_0; rewrite /theta_at => ? ?; do 2?apply: Rmult_le_pos; lra.
by apply: Rle_trans (direct_budget low high between l0 theta0 sum) _; rewrite size.
Qed.

Theorem certified_bound eps e : disc_sum p_min (theta_at p_min eta) l (budget n eps) <= S ->
  in_range /\ exponent (budget n eps) <= e * ln 2 ->
  forall (m : nat) (p : point m -> R), points m = n -> (forall i, p_min <= p i <= p_max) ->
  Pr p eps l <= Rpower 2 e.
Proof.
move=> sum [range small]; apply: (certified_floor (1 - eps)) sum _.
by rewrite /Rpower ln_exp; split=> //; split=> //; apply: exp_pos.
Qed.

End Conclusion.
