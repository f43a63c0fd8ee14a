(** (14): two sets with the same counts differ in probability by at most ρ^⌈n/t⌉.

    The logarithm of a set's probability is a constant plus the log odds of its
    nodes. In region j those lie between two levels, and the upper level of one
    region is the lower level of the next. So the differences telescope. *)

From Coq Require Import Lra.
From Mebcheck Require Export lower.Regions.
Set Implicit Arguments.
Unset Strict Implicit.

Definition log_odds (x : R) : R := ln x - ln (1 - x).

Lemma log_odds_mono x y : 0 < x -> x <= y -> y < 1 -> log_odds x <= log_odds y.
Proof. by move=> *; have := @ln_mono x y; have := @ln_mono (1 - y) (1 - x); rewrite /log_odds; lra. Qed.

Lemma exp_log_odds x : 0 < x < 1 -> exp (log_odds x) = x / (1 - x).
Proof. by move=> ?; rewrite exp_plus exp_Ropp !exp_ln //; lra. Qed.

Lemma ln_rho p_min p_max : 0 < p_min < 1 -> 0 < p_max < 1 -> ln (rho p_min p_max) = log_odds p_max - log_odds p_min.
Proof. by move=> ? ?; rewrite -[RHS]ln_exp exp_plus exp_Ropp !exp_log_odds // /rho; congr ln; field; lra. Qed.

Section Likeliest.
Variables (m t : nat) (p : point m -> R) (p_min p_max : R) (part : point m -> 'I_t).
Hypotheses (dens : densities p p_min p_max) (ordered : ordered_regions p part).
Implicit Types S : {set point m}.

Let w i := log_odds (p i).
Let level (j : nat) := \big[Rmax/log_odds p_min]_(i | (part i < j)%N) w i.

Lemma weight_odds S : weight p S = \Prod_(i : point m) (1 - p i) * exp (\big[Rplus/0]_(i in S) w i).
Proof.
rewrite exp_sum [X in _ * X]big_mkcond -big_split; apply: eq_bigr => i _ /=; have [? [? [? /(_ i) ?]]] := dens.
by case: ifP => _; rewrite ?exp_log_odds; try field; lra.
Qed.

Lemma level_le j y : level j <= y <-> log_odds p_min <= y /\ forall i, (part i < j)%N -> w i <= y.
Proof.
rewrite /level max_le; split=> -[? H]; split=> // i; last by move=> _ /H.
by apply: H; apply/In_mem/mem_index_enum.
Qed.

Lemma region_gap S S' (j : 'I_t) : #|S :&: region part j| = #|S' :&: region part j| ->
  \big[Rplus/0]_(i in S :&: region part j) w i
  <= \big[Rplus/0]_(i in S' :&: region part j) w i + ceil (points m / INR t) * (level j.+1 - level j).
Proof.
move=> same; have [? [? [? between]]] := dens; have [/(_ j)[_ size] rising] := ordered.
have /level_le[lowest below] := Rle_refl (level j.+1).
have : level j <= level j.+1 by apply/level_le; split=> // i /ltnW/below.
have : \big[Rplus/0]_(i in S :&: region part j) w i <= INR #|S' :&: region part j| * level j.+1.
  by rewrite -same -sum_const; apply: sum_le => i; rewrite !inE => /andP[_ /eqP E]; apply: below; rewrite E.
have : INR #|S' :&: region part j| * level j <= \big[Rplus/0]_(i in S' :&: region part j) w i.
  rewrite -sum_const; apply: sum_le => i; rewrite !inE => /andP[_ /eqP<-]; have ? := between i.
  by apply/level_le; split=> [|u /rising ?]; [|have ? := between u]; apply: log_odds_mono; lra.
have /INR_leq/Rle_trans/(_ size) := subset_leq_card (subsetIr S' (region part j)).
nra.
Qed.

Theorem same_counts_weight S S' : (forall j, #|S :&: region part j| = #|S' :&: region part j|) ->
  weight p S <= weight p S' * Rpower (rho p_min p_max) (ceil (points m / INR t)).
Proof.
move=> same; have [? [? [? between]]] := dens; rewrite !weight_odds Rmult_assoc -exp_plus.
apply: Rmult_le_compat_l; first by apply: prod_ge0 => i _; have := between i; lra.
apply: exp_le; rewrite (by_regions part _ S) (by_regions part _ S') ln_rho; try lra.
apply: Rle_trans (sum_le _ (fun j _ => region_gap (same j))) _.
rewrite big_split -big_distrr; apply: Rplus_le_compat_l; apply: Rmult_le_compat_l.
  apply: Rle_trans (proj1 (ceil_bounds _)); apply: Rmult_le_pos (points_ge0 m) _.
  by case: (pos_INR t) => [/Rinv_0_lt_compat|<-]; rewrite ?Rinv_0; lra.
have -> n : \Sum_(j : 'I_n) (level j.+1 - level j) = level n - level 0.
  by elim: n => [|n IH]; rewrite ?big_ord0 ?big_ord_recr /= ?IH; lra.
have /level_le[? _] := Rle_refl (level 0).
suff : level t <= log_odds p_max by lra.
by apply/level_le; split=> [|i _]; [|have ? := between i]; apply: log_odds_mono; lra.
Qed.

End Likeliest.
