(** The regions of the proof of Theorem 2 exist: sort the n points by their
    probability, and put the point of rank r into the region ⌊rt/n⌋. *)

From Coq Require Import Lra.
From mathcomp Require Import path div zify.
From Mebcheck Require Export lower.Rounding.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma ranking (T : finType) (p : T -> R) :
  exists2 rank : T -> 'I_#|T|, bijective rank & forall u v, (rank u < rank v)%N -> p u <= p v.
Proof.
pose le u v := holds (p u <= p v); pose s := sort le (enum T).
have listed u : u \in s by rewrite mem_sort mem_enum.
have small u : (index u s < #|T|)%N by rewrite cardE -(size_sort le) index_mem.
exists (fun u => Ordinal (small u)) => [|u v /= uv].
  apply: inj_card_bij; last by rewrite card_ord.
  by move=> u v [E]; rewrite -(nth_index u (listed u)) E nth_index.
have trans : ssrbool.transitive le by move=> a b c /holdsP ? /holdsP ?; apply/holdsP; lra.
have tot : total le by move=> a b; rewrite /le; do 2!case: holdsP => //; lra.
exact/holdsP/(sorted_ltn_index trans (sort_sorted tot (enum T))).
Qed.

Lemma card_between n a b : (b <= n)%N -> #|[set r : 'I_n | (a <= r < b)%N]| = (b - a)%N.
Proof.
move=> bn; rewrite -[RHS]muln1 -sum_nat_const_nat (big_nat_widen _ _ _ _ _ bn) big_geq_mkord -sum1_card.
by apply: eq_bigl => r; rewrite inE andbC.
Qed.

Section Cuts.
Variables n t : nat.
Hypotheses (n0 : (0 < n)%N) (t0 : (0 < t)%N).

(** The first rank of region j, which is ⌈jn/t⌉. *)
Let cut j := ((j * n + t.-1) %/ t)%N.

Lemma cut_le j r : (cut j <= r)%N = (j <= r * t %/ n)%N.
Proof. by rewrite /cut -ltnS ltn_divLR // leq_divRL // mulSn; move: (j * n)%N (r * t)%N => a b; lia. Qed.

Lemma cut_bounds j : INR j * (INR n / INR t) <= INR (cut j) < INR j * (INR n / INR t) + 1.
Proof.
have tR : 0 < INR t by apply/lt_0_INR/ltP.
have [/INR_leq + /INR_leq] : (j * n <= cut j * t)%N /\ (cut j * t + 1 <= j * n + t)%N.
  have := divn_eq (j * n + t.-1) t; have := ltn_pmod (j * n + t.-1) t0; rewrite -/(cut j).
  by move: (_ %% _)%N => a; move: (cut j * t)%N => b; move: (j * n)%N => c; lia.
rewrite !plus_INR !mult_INR [INR 1]/=; have {1 2}-> : INR n = INR n / INR t * INR t by field; lra.
by move: (_ / _) => x; split; nra.
Qed.

Lemma block_size j : (j < t)%N ->
  floor (INR n / INR t) <= INR #|[set r : 'I_n | (r * t %/ n == j)%N]| <= ceil (INR n / INR t).
Proof.
move=> jt; have -> : [set r : 'I_n | (r * t %/ n == j)%N] = [set r : 'I_n | (cut j <= r < cut j.+1)%N].
  by apply/setP => r; rewrite !inE ltnNge !cut_le -leqNgt eqn_leq andbC.
have rises : (cut j <= cut j.+1)%N by rewrite leq_div2r // leq_add2r leq_mul2r leqnSn orbT.
rewrite card_between; last by rewrite cut_le mulKn.
have := cut_bounds j; have := cut_bounds j.+1; rewrite S_INR => ? ?.
by split; [apply: floor_le|apply: le_ceil]; rewrite (minus_INR _ _ (leP rises)); lra.
Qed.

End Cuts.

Theorem ordered_regions_exist m (p : point m -> R) t : (0 < m)%N -> (0 < t)%N ->
  exists part : point m -> 'I_t, ordered_regions p part.
Proof.
move=> m0 t0; have n0 : (0 < #|point m|)%N by rewrite card_point muln_gt0 m0.
have [rank onto rising] := ranking p.
have small u : (rank u * t %/ #|point m| < t)%N by rewrite ltn_divLR // mulnC ltn_pmul2l.
exists (fun u => Ordinal (small u)); split=> [j|u v /= uv].
  have := block_size n0 t0 (ltn_ord j); rewrite -(on_card_preimset (onW_bij _ onto)) -points_card.
  by congr (_ <= INR _ <= _); apply: eq_card => u; rewrite !inE.
apply: rising; move: uv; rewrite !ltnNge; apply: contra => vu.
by apply: leq_div2r; apply: leq_mul.
Qed.
