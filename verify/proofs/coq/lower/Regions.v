(** A set of nodes is a free choice of one subset in each region. So the regions
    are independent, and the sets with given counts number a product of binomials. *)

From Coq Require Import Lra.
From mathcomp Require Export binomial.
From Mebcheck Require Export lower.Rounding.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma prod_if (J : finType) (P : pred J) (F : J -> R) :
  \Prod_(j : J) (if P j then F j else 0) = if [forall j, P j] then \Prod_(j : J) F j else 0.
Proof.
case: ifPn => [/forallP all|/forallPn[j /negbTE no]]; first by apply: eq_bigr => j _; rewrite all.
by rewrite (bigD1 j) //= no Rmult_0_l.
Qed.

Section Regions.
Variables (m t : nat) (part : point m -> 'I_t).
Implicit Types (S U A : {set point m}).

Lemma by_regions (x : R) (op : Monoid.com_law x) U F :
  \big[op/x]_(i in U) F i = \big[op/x]_(j : 'I_t) \big[op/x]_(i in U :&: region part j) F i.
Proof. by rewrite (partition_big part predT) //; apply: eq_bigr => j _; apply: eq_bigl => i; rewrite !inE. Qed.

Lemma card_by_regions U : INR #|U| = \Sum_(j : 'I_t) INR #|U :&: region part j|.
Proof. by rewrite -[LHS]Rmult_1_r -sum_const by_regions; apply: eq_bigr => j _; rewrite sum_const Rmult_1_r. Qed.

Lemma sum_by_regions (f : 'I_t -> {set point m} -> R) :
  \Sum_(S : {set point m}) \Prod_(j : 'I_t) f j (S :&: region part j)
  = \Prod_(j : 'I_t) (\big[Rplus/0]_(A : {set point m} | A \subset region part j) f j A).
Proof.
pose split S := [ffun j => S :&: region part j].
pose join (g : {ffun 'I_t -> {set point m}}) := [set i | i \in g (part i)].
rewrite bigA_distr_big_dep (reindex_onto split join) => [|g /familyP inside]; last first.
  apply/ffunP => j; apply/setP => i; rewrite ffunE !inE; apply/andP/idP => [[? /eqP<-] //|ig].
  by have := subsetP (inside j) i ig; rewrite inE => /eqP->.
apply: eq_big => [S|S _]; last by apply: eq_bigr => j _; rewrite ffunE.
apply/esym/andP; split; first by apply/familyP => j; rewrite ffunE; apply: subsetIr.
by apply/eqP/setP => i; rewrite inE ffunE !inE eqxx andbT.
Qed.

Definition has_counts (k : 'I_t -> nat) S : bool := [forall j, #|S :&: region part j| == k j].

Lemma count_inside k U :
  INR #|[set S : {set point m} | (S \subset U) && has_counts k S]|
  = \Prod_(j : 'I_t) INR 'C(#|U :&: region part j|, k j).
Proof.
pose f j A := if (A \subset U) && (#|A| == k j) then 1 else 0.
transitivity (\Sum_(S : {set point m}) \Prod_(j : 'I_t) f j (S :&: region part j)).
  rewrite card_sum; apply: eq_bigr => S _; rewrite prod_if big1 //; congr (if _ then _ else _).
  apply/andP/forallP => [[SU /forallP counts] j|all]; first by rewrite counts (subset_trans (subsetIl _ _) SU).
  split; last by apply/forallP => j; case/andP: (all j).
  by apply/subsetP => i iS; case/andP: (all (part i)) => /subsetP/(_ i) + _; apply; rewrite !inE iS /=.
rewrite sum_by_regions; apply: eq_bigr => j _; rewrite -cards_draws card_sum big_mkcond; apply: eq_bigr => A _.
by rewrite /f subsetI; case: (A \subset U); case: (A \subset region part j).
Qed.

Lemma count_all k : INR #|[set S | has_counts k S]| = \Prod_(j : 'I_t) INR 'C(#|region part j|, k j).
Proof.
have -> : [set S | has_counts k S] = [set S : {set point m} | (S \subset setT) && has_counts k S].
  by apply/setP => S; rewrite !inE subsetT.
by rewrite count_inside; apply: eq_bigr => j _; rewrite setTI.
Qed.

Variable p : point m -> R.

Let local_weight j A := \Prod_(i | i \in region part j) (if i \in A then p i else 1 - p i).
Let local j (E : {set point m} -> Prop) :=
  \big[Rplus/0]_(A : {set point m} | A \subset region part j) (if holds (E A) then local_weight j A else 0).

Lemma probability_local (E : 'I_t -> {set point m} -> Prop) :
  probability p (fun S => forall j, E j (S :&: region part j)) = \Prod_(j : 'I_t) local j (E j).
Proof.
rewrite -sum_by_regions /probability big_mkcond; apply: eq_bigr => S _; rewrite prod_if.
congr (if _ then _ else _); first by apply/holdsP/forallP => all j; apply/holdsP.
rewrite /weight (partition_big part predT) //; apply: eq_bigr => j _.
by apply: eq_big => i; rewrite !inE //= => ->; rewrite andbT.
Qed.

Lemma local_sure j (E : {set point m} -> Prop) : (forall A, E A) -> local j E = 1.
Proof.
move=> sure; pose a i := if i \in region part j then p i else 0; pose b i := 1 - a i.
have <- : \Prod_(i : point m) (a i + b i) = 1 by apply: big1 => i _; rewrite /b; lra.
rewrite -sum_over_sets /local big_mkcond; apply: eq_bigr => A _; have /holdsP-> := sure A.
case: ifPn => [/subsetP inside|/subsetPn[i iA /negbTE out]]; last by rewrite (bigD1 i) //= /a iA out Rmult_0_l.
rewrite /local_weight big_mkcond; apply: eq_bigr => i _; rewrite /b /a.
by case: (i \in A) (inside i) => [->|_] //; case: ifP => _; lra.
Qed.

Theorem regions_independent (E : 'I_t -> {set point m} -> Prop) :
  probability p (fun S => forall j, E j (S :&: region part j))
  = \Prod_(j : 'I_t) probability p (fun S => E j (S :&: region part j)).
Proof.
rewrite probability_local; apply: eq_bigr => j _.
rewrite (@probability_ext _ _ _ (fun S => forall i, i = j -> E i (S :&: region part i))); last first.
  by move=> S; split=> [? i ->|]; last apply.
rewrite (probability_local (fun i A => i = j -> E i A)) [RHS](bigD1 j) // [X in _ = _ _ X]big1 => [|i /eqP ?].
  by rewrite Monoid.mulm1; apply: eq_bigr => A _; do 2!case: holdsP; tauto.
exact: local_sure.
Qed.

End Regions.
