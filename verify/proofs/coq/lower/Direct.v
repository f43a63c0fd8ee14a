(** The direct bound: a union bound over the families of discs.

    A family is a cover only if its centres are nodes and the points outside its
    discs are not. Those are different points, so the two are independent. *)

From Coq Require Import Lra.
From Mebcheck Require Export lower.Families.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma beta_ge0 p_min : 0 <= p_min < 1 -> 0 <= beta p_min.
Proof. by move=> ?; have := @ln_le_pred (1 - p_min); rewrite /beta; lra. Qed.

Lemma disc_sum_ge0 p_min theta l B : 0 <= disc_sum p_min theta l B.
Proof. by apply: sum_ge0 => k _; case: ifP => _; [apply: exp_ge0|lra]. Qed.

Section Direct.
Variables (m : nat) (p : point m -> R) (p_min p_max l : R).
Hypotheses (low : 0 <= p_min < 1) (high : 0 <= p_max <= 1) (between : forall i, p_min <= p i <= p_max) (l0 : 0 < l).

Let p01 : chances p.
Proof. by move=> i; have := between i; lra. Qed.

Let gain k := p_max * exp (beta p_min * INR (lattice_count k)).

Lemma one_family B (F : disc_family m B) :
  probability p (fits F) <= exp (- beta p_min * points m) * \Prod_(u : point m) (if F u is Some k then gain k else 1).
Proof.
pose a u := if u \in held F then 1 else 0; pose b u := if F u then 0 else 1.
apply: Rle_trans (probability_le_mean p01 (X := fun S => \Prod_(u : point m) (if u \in S then a u else b u)) _ _) _.
- by move=> S; apply: prod_ge0 => u _; rewrite /a /b; do 2!case: ifP => _; lra.
- move=> S [centres /subsetP inside]; rewrite big1 => [|u _]; first lra.
  by rewrite /a /b; case: ifP => [/inside->|] //; case: ifP => // /centres->.
rewrite mean_product; pose c u := if F u then p_max else 1.
apply: Rle_trans (prod_le _ (G := fun u => exp (beta p_min * a u + - beta p_min) * c u) _) _ => [u _|].
  have := between u; rewrite /a /b /c; case: ifP => [_|out].
    by rewrite Rmult_1_r Rmult_1_r Rplus_opp_r exp_0; case: ifP => _; lra.
  rewrite !Rmult_0_r !Rplus_0_l /beta Ropp_involutive exp_ln; last lra.
  case E: (F u) => [k|] /=; last lra.
  by case/bigcupP: out; exists u; rewrite // E ball_centre.
have -> : \Prod_(u : point m) (if F u is Some k then gain k else 1)
          = exp (beta p_min * total (fun k => INR (lattice_count k)) F) * \Prod_(u : point m) c u.
  rewrite /total big_distrr exp_sum -big_split; apply: eq_bigr => u _; rewrite /c /gain.
  by case: (F u) => [k|] /=; rewrite ?Rmult_0_r ?exp_0; lra.
rewrite big_split -exp_sum -Rmult_assoc -exp_plus; apply: Rmult_le_compat_r.
  by apply: prod_ge0 => u _; rewrite /c; case: ifP => _; lra.
apply: exp_le; rewrite big_split -big_distrr -card_sum sum_const -points_card /=.
have -> : [set u | u \in held F] = held F by apply/setP => u; rewrite inE.
rewrite Rplus_comm Rmult_comm; apply: Rplus_le_compat_l.
exact: Rmult_le_compat_l (beta_ge0 low) (card_held F).
Qed.

(** For any budget B, and with any Z that is at least the sum. *)
Theorem direct_budget B theta Z : 0 <= theta -> disc_sum p_min theta l B <= Z ->
  probability p (fun S => exists C, is_cover l S C /\ cover_cost C <= B)
  <= exp (direct_exponent (points m) B p_min p_max theta Z).
Proof.
move=> theta0 above; have sum0 := disc_sum_ge0 p_min theta l B.
apply: Rle_trans (union_bound p01 (P := @affordable m l B) (B := @fits m B) _) _.
  by move=> S [C [cover cheap]]; apply: cover_family cover cheap.
apply: Rle_trans (sum_le _ (fun F _ => one_family F)) _.
rewrite -big_distrr /direct_exponent Rplus_assoc !exp_plus; apply: Rmult_le_compat_l (exp_ge0 _) _.
have gain0 k : 0 <= gain k by apply: Rmult_le_pos (exp_ge0 _); lra.
apply: Rle_trans (sum_affordable _ _ _ theta0 gain0) _; apply: Rmult_le_compat_l (exp_ge0 _) _.
have -> : class_sum l B (fun k => gain k * exp (- theta * price l k)) = p_max * disc_sum p_min theta l B.
  rewrite /disc_sum /disc_head big_distrr; apply: eq_bigr => k _ /=; case: ifP => _; last lra.
  by rewrite /gain /price Rmult_assoc -exp_plus; congr (_ * exp _); lra.
by rewrite points_card -exp_pow exp_ln; [apply: pow_incr|]; nra.
Qed.

Theorem direct_Pr eps theta Z : 0 <= theta -> disc_sum p_min theta l (budget (points m) eps) <= Z ->
  Pr p eps l <= exp (direct_exponent (points m) (budget (points m) eps) p_min p_max theta Z).
Proof. exact: direct_budget. Qed.

End Direct.
