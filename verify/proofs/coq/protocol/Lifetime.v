(** Theorem 9.

    A pivot sends in one phase out of M, so the protocol lasts for M·⌊B/l²⌋ phases,
    which is a fixed share of B. Nothing lasts for much longer, whatever its ranges
    are: a range r reaches at most 11r² other points, so a broadcast costs 1/11 for
    each node, and each node brings the charge B. *)

From Coq Require Import Lra.
From Mebcheck Require Export protocol.Time.
From Mebcheck Require lower.Lattice.
Set Implicit Arguments.
Unset Strict Implicit.

Section AnyBroadcast.
Variables (m : nat) (S : {set point m}) (source : point m).
Implicit Types u v : point m.

Lemma distance_ge1 u v : u != v -> 1 <= distance u v.
Proof.
have axis (x y : 'I_m) : x != y -> 1 <= (INR x - INR y) ^ 2.
  by rewrite -val_eqE neq_ltn => /orP[] /INR_leq; rewrite S_INR /=; nra.
case: u v => [x y] [x' y']; rewrite xpair_eqE negb_and => differ; rewrite -sqrt_1; apply: sqrt_le_1_alt.
by have := pow2_ge_0 (INR x - INR x'); have := pow2_ge_0 (INR y - INR y'); case/orP: differ => /axis /=; lra.
Qed.

Definition others u r : {set point m} := [set v | holds (distance v u <= r)] :\ u.

Lemma others_few u r : INR #|others u r| <= 11 * r ^ 2.
Proof.
case: (set_0Vmem (others u r)) => [->|[v]]; first by rewrite cards0 /=; nra.
rewrite !inE => /andP[/distance_ge1 far /holdsP near]; have r0 : 0 <= r by lra.
have := @Lattice.disc_points m (INR u.1) (INR u.2) r r0.
rewrite (cardsD1 u) inE -/(distance u u) distance_self -[_ :\ u]/(others u r); case: holdsP => // _.
have s : 0 <= 1 / sqrt 2 <= 71 / 100.
  have := Rlt_sqrt2_0; have /(_ ltac:(lra)) := sqrt_sqrt 2; move: (sqrt 2) => s s2 s0.
  by have : 1 / s * s = 1; [field; lra|move: (1 / s) => t; have : 141 / 100 <= s; nra].
have : PI * (r + 1 / sqrt 2) ^ 2 <= 4 * (r + 71 / 100) ^ 2.
  by apply: Rmult_le_compat (Rlt_le _ _ PI_RGT_0) (pow2_ge_0 _) PI_4 _; apply: pow_incr; lra.
by rewrite plus_INR [INR true]/=; nra.
Qed.

Lemma broadcast_energy r : is_broadcast S source r -> INR #|S :\ source| <= 11 * energy r.
Proof.
case=> _ [_ [_ reaches]].
have heard u v : clos_refl_trans _ (hop S r) u v -> v = u \/ exists w, v \in others w (r w).
  elim=> {u v} [u v [_ [_ near]]|u|u v w _ + _ [->|]]; auto.
  by case: (v =P u) => [|/eqP other]; [left|right; exists u; rewrite !inE other distance_sym; apply/holdsP].
rewrite /energy big_distrr /=; apply: Rle_trans (sum_le _ (fun u _ => others_few u (r u))).
rewrite -(big_morph INR plus_INR (erefl : INR 0 = 0)); apply/INR_leq.
apply: (@leq_trans #|\bigcup_u others u (r u)|).
  by apply/subset_leq_card/subsetP => v /setD1P[/eqP other /reaches/heard[|[w ?]]] //; apply/bigcupP; exists w.
elim/big_ind2: _ => // [|a A b B Aa Bb]; first by rewrite cards0.
exact: leq_trans (leq_card_setU A B) (leq_add Aa Bb).
Qed.

Lemma any_lifetime M B T (r : 'I_T -> point m -> R) : 127 <= INR M <= INR #|S| -> 0 <= B -> source \in S ->
  (forall k, is_broadcast S source (r k)) -> within_charge M source B (fun u => \Sum_(k : 'I_T) r k u ^ 2) ->
  INR T <= 23 * B.
Proof.
rewrite (cardsD1 source) => + B0 sS casts paid; rewrite sS plus_INR [INR true]/= => many.
have need : INR T * INR #|S :\ source| <= 11 * (\Sum_(k : 'I_T) energy (r k)).
  by rewrite -[T in INR T]card_ord -sum_const big_distrr; apply: sum_le => k _; apply: broadcast_energy.
have stock : \Sum_(k : 'I_T) energy (r k) <= INR M * B + INR #|S :\ source| * B.
  rewrite exchange_big (bigD1 source) //; apply: Rplus_le_compat; first by have := paid source; rewrite eqxx.
  rewrite -sum_const big_mkcond [X in _ <= X]big_mkcond; apply: sum_le => u _; have := paid u; rewrite !inE.
  case: eqP => _ /=; first lra.
  case: ifP => // /negbT out _; apply/Req_le/big1 => k _.
  by have [_ [_ [-> //]]] := casts k; move=> _; ring.
move: (INR #|_|) many need stock => s many need stock.
by apply: (Rmult_le_reg_r s); nra.
Qed.

End AnyBroadcast.

Lemma one_turn_each M q i : (\sum_(k < M * q) (i == k %% M) <= q)%N.
Proof.
elim: q => [|q IH]; first by rewrite muln0 big_ord0.
rewrite mulnSr big_split_ord /= -[q.+1]addn1 leq_add //.
under eq_bigr => k _ do rewrite mulnC modnMDl modn_small // eq_sym.
rewrite -big_mkcond sum1dep_card; apply/card_le1_eqP => j k; rewrite !inE => /eqP ji /eqP ki.
by apply: ord_inj; rewrite ji.
Qed.

Theorem lifetime_whp m K M (p : point m -> R) p_min p_max c B q :
  densities p p_min p_max -> wide_cells m K p_min c -> elections_are m K p_min M ->
  (1 <= q)%N -> INR q * cell_range m K ^ 2 <= B < (INR q + 1) * cell_range m K ^ 2 ->
  p_min / 33 * B <= INR (M * q) /\
  1 - / points m <= probability p (fun S => in_every_run K M S (fun source steps =>
    (forall k, is_broadcast S source (cell_alg K (pivots K M S source steps k))) /\
    within_charge M source B (load K M S source steps (M * q)) /\
    forall T (r : 'I_T -> point m -> R), (forall k, is_broadcast S source (r k)) ->
      within_charge M source B (fun u => \Sum_(k : 'I_T) r k u ^ 2) -> INR T <= 23 * B)).
Proof.
move=> dens wide are /INR_leq; rewrite [INR 1]/= => q1 charge; have [m0 K0 _ _] := wide_cells_facts dens wide.
have [_ M127] := elections_many dens wide are; have M0 := elections_gt0 dens wide are.
have l0 := pow2_ge_0 (cell_range m K); have B0 : 0 <= B by nra.
split.
  have [p0 _] := p_min_bounds dens; case: are => _ few; rewrite mult_INR.
  have : B <= 2 * INR q * cell_range m K ^ 2 by nra.
  rewrite cell_range_square; move: (width m K ^ 2) few => w few /(Rmult_le_compat_l _ _ _ (Rlt_le _ _ p0)).
  have : 0 <= INR q * (33 * INR M - 16 * p_min * w) by apply: Rmult_le_pos; lra.
  lra.
apply: (runs_whp dens wide are) => S source steps full sS timing; split; [|split].
- by move=> k; case: (run_broadcast dens wide are k full sS timing).
- move=> u; rewrite /load -big_distrl -INR_sum; under eq_bigr do rewrite run_transmissions //.
  have spends n : (\sum_(k < M * q) (u \in pivot_set K M S source k) <= n)%N ->
      INR (\sum_(k < M * q) (u \in pivot_set K M S source k)) * cell_range m K ^ 2 <= INR n * cell_range m K ^ 2.
    by move/INR_leq; apply: Rmult_le_compat_r.
  case: ifP => who.
    apply: Rle_trans (spends (M * q)%N _) _; last by rewrite mult_INR Rmult_assoc; apply: Rmult_le_compat_l; lra.
    by rewrite -[X in (_ <= X)%N]card_ord -sum1_card; apply: leq_sum => k _; apply: leq_b1.
  apply: Rle_trans (spends q _) _; last lra.
  apply: leq_trans (one_turn_each M q (rank K S u)); apply: leq_sum => k _.
  by rewrite inE who; case: (u \in S); case: ifP.
move=> T r; apply: any_lifetime => //; split=> //; apply/INR_leq/(leq_trans (full _ (in_cell K0 source))).
by rewrite nodes_inE; apply/subset_leq_card/subsetIl.
Qed.
