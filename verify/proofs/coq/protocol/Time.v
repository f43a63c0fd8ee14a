(** Fact 7, the work, (33), Theorem 10 and Corollary 11, from the description of a run. *)

From Coq Require Import Lra.
From mathcomp Require Import zify.
From Mebcheck Require Export protocol.Run protocol.Delays cells.Theorem6 common.Limits.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma INR_sum T (F : 'I_T -> nat) : INR (\sum_(k < T) F k) = \Sum_(k : 'I_T) INR (F k).
Proof. exact: (big_morph INR plus_INR). Qed.

Section Steps.
Local Open Scope nat_scope.
Variables (m K M : nat) (S : {set point m}) (source : point m) (steps : nat -> nat).
Hypotheses (K0 : 0 < K) (M0 : 0 < M) (full : forall e, is_cell K e -> M <= nodes_in K S e).
Hypotheses (sS : source \in S) (timing : is_timing K M S source steps).

Let home := cell_of K source.

Lemma steps_le k b G : (forall c, is_cell K c -> delay K M S source k c <= b + G c) ->
  exists2 e, is_cell K e & steps k <= 1 + (K - 1) * b + along home e G.
Proof.
move=> le; have [e eK time] := run_steps K0 M0 full sS timing k; exists e => //.
by apply: leq_trans time _; rewrite -addnA ltnS; apply: along_le => //; apply: in_cell.
Qed.

Lemma steps_le_const k b : (forall c, is_cell K c -> delay K M S source k c <= b) -> steps k <= 1 + (K - 1) * b.
Proof.
move=> le; have [|e _] := @steps_le k b (fun _ => 0); first by move=> c /le; rewrite addn0.
by rewrite /along big1 ?addn0.
Qed.

Lemma steps_after_elections k : M <= k -> steps k <= K.
Proof.
move=> Mk; apply: leq_trans (@steps_le_const k 1 _) _; last by rewrite muln1 subnKC.
by move=> c _; rewrite /delay (ltnNge k) Mk; case: ifP.
Qed.

Lemma steps_any_phase k : steps k <= K * (last_label m K + 1).
Proof.
apply: leq_trans (@steps_le_const k (last_label m K + 1) _) _; last first.
  by rewrite -[K in _ <= K * _](subnKC K0) mulnDl leq_add2r mul1n addn1.
move=> c /(cell_size (side_gt0 source) K0)/andP[_ size]; rewrite /delay; case: ifP => // _.
case: ifP => _; last by rewrite addn1.
by rewrite addnC leq_add ?leq_b1 //; apply: leq_trans (gap_le_cell _ _ _ _ _) size.
Qed.

Lemma steps_election k : exists e : point K, steps k <= K + (k == 0) * K + holes K S home (as_cell e) k.
Proof.
have [|_ /as_cell_onto[e <-] time] := @steps_le k (1 + (k == 0)) (fun c => gap K S (~: S) c k).
  by move=> c _; have := gap_holes K S c k; rewrite /delay; do 2?case: ifP => _; clear; lia.
by exists e; apply: leq_trans time _; rewrite leq_add2r; case: (k == 0); clear -K0; lia.
Qed.

Lemma steps_total T : exists ends : {ffun 'I_M -> point K},
  \sum_(k < T) steps k <= T * K + K + \sum_(k < M) holes K S home (as_cell (ends k)) k.
Proof.
have [ends time] := fin_all_exists (fun k : 'I_M => steps_election k); exists (finfun ends).
have first : \sum_(k < M) (k == 0 :> nat) * K = K.
  by rewrite -(prednK M0) big_ord_recl big1 // addn0 mul1n.
have excess : \sum_(k < M) (steps k - K) <= K + \sum_(k < M) holes K S home (as_cell (finfun ends k)) k.
  rewrite -[K in _ <= K + _]first -big_split; apply: leq_sum => k _.
  by rewrite leq_subLR addnA ffunE.
rewrite -addnA; apply: leq_trans (leq_add (leqnn _) excess).
apply: (@leq_trans (\sum_(k < T) (K + (steps k - K)))); first by apply: leq_sum => k _; rewrite -leq_subLR.
rewrite big_split sum_nat_const card_ord leq_add2l.
rewrite (big_ord_widen _ (fun k => steps k - K) (leq_addr M T)) (big_ord_widen _ (fun k => steps k - K) (leq_addl T M)).
rewrite big_mkcond [X in _ <= X]big_mkcond; apply: leq_sum => k _; case: ifP => // _.
by case: (ltnP k M) => // /steps_after_elections; rewrite leq_subLR addn0.
Qed.

Lemma amortised_le x T : short_delays K M x S -> 0 < T -> (amortised steps T <= (x + INR K) / INR T + INR K)%R.
Proof.
move=> short /INR_gt0 T0; have [ends /INR_leq] := steps_total T.
have [s E] := as_cell_onto (in_cell K0 source); have := short s ends.
rewrite E -/home !plus_INR mult_INR (@INR_sum T) => ? ?; rewrite /amortised.
have -> : ((x + INR K) / INR T + INR K = (x + INR K + INR T * INR K) / INR T)%R by field; lra.
by apply: Rmult_le_compat_r; [apply/Rlt_le/Rinv_0_lt_compat|lra].
Qed.

End Steps.

Section Random.
Variables (m K M : nat) (p : point m -> R) (p_min p_max c : R).
Hypotheses (dens : densities p p_min p_max) (wide : wide_cells m K p_min c) (are : elections_are m K p_min M).

Let m0 : (0 < m)%N. Proof. by case: (wide_cells_facts dens wide). Qed.
Let K0 : (0 < K)%N. Proof. by case: (wide_cells_facts dens wide). Qed.
Let w16 : 16 <= width m K. Proof. by case: (wide_cells_facts dens wide). Qed.

Lemma elections_gt0 : (0 < M)%N.
Proof. by apply/ltP/INR_lt; have := elections_many dens wide are; rewrite /=; lra. Qed.

Let M0 := elections_gt0.

Definition enough_nodes (S : {set point m}) : Prop := forall e, is_cell K e -> (M <= nodes_in K S e)%N.

Lemma filled_enough S : filled K p_min S -> enough_nodes S.
Proof. by move=> full e /full ?; apply/leP/INR_le; case: are; lra. Qed.

Lemma every_run S (Q : point m -> (nat -> nat) -> Prop) : enough_nodes S ->
  (forall source steps, source \in S -> is_timing K M S source steps -> Q source steps) -> in_every_run K M S Q.
Proof. by move=> full H source sS; split=> [|steps]; [apply: timing_exists|apply: H]. Qed.

(** What holds of every run with M nodes in each cell holds with high probability, by Lemma 5. *)
Lemma runs_whp (Q : {set point m} -> point m -> (nat -> nat) -> Prop) :
  (forall S source steps, enough_nodes S -> source \in S -> is_timing K M S source steps -> Q S source steps) ->
  1 - / points m <= probability p (fun S => in_every_run K M S (Q S)).
Proof.
move=> H; apply: Rle_trans (filled_whp dens wide) (probability_mono (densities_chances dens) _).
by move=> S /filled_enough full; apply: every_run => // source steps; apply: H.
Qed.

Lemma pivots_known :
  (forall (S : {set point m}) source steps k t u v, cell_of K u = cell_of K v ->
     state K M S source steps k t u = state K M S source steps k t v) /\
  1 - / points m <= probability p (fun S => in_every_run K M S (fun source steps =>
    forall k u, u \in S -> cell_of K u <> cell_of K source ->
      transmissions K M S source steps k u = (if rank K S u == k %% M then 1 else 0)%N /\
      forall v, cell_of K v = cell_of K u -> (M <= k)%N -> (rank K S u < M)%N ->
        let P := table (state K M S source steps k 0 v) in size P = M /\ nth 0%N P (rank K S u) = label K u)).
Proof.
split=> [S source|]; first exact: memories_agree.
apply: runs_whp => S source steps full sS timing k u uS /eqP away; split=> [|v same Mk uM].
  by rewrite run_transmissions // inE uS (negbTE away).
by apply: run_table; rewrite // same.
Qed.

Lemma run_broadcast S source steps k : enough_nodes S -> source \in S -> is_timing K M S source steps ->
  let r := cell_alg K (pivots K M S source steps k) in is_broadcast S source r /\ energy r = 8 * points m.
Proof.
move=> full sS timing; apply: cell_alg_feasible => // [e /full|]; [exact: leq_trans|exact: run_pivots].
Qed.

Lemma work_whp : 1 - / points m <= probability p (fun S => in_every_run K M S (fun source steps =>
  forall k, let P := pivots K M S source steps k in
    (forall u, (transmissions K M S source steps k u <= 1)%N) /\ are_pivots K S source P /\
    is_broadcast S source (cell_alg K P) /\ energy (cell_alg K P) = 8 * points m)).
Proof.
apply: runs_whp => S source steps full sS timing k; split=> [u|]; first by rewrite run_transmissions ?leq_b1.
by split; [apply: run_pivots|apply: run_broadcast].
Qed.

(** K and λ in the paper's letters: K = 2√2·√n/l, and 2√2·Kλ² = l√n. *)
Lemma paper_letters : INR K <= 3 * INR m / cell_range m K /\ 2 * (INR K * width m K ^ 2) <= cell_range m K * INR m.
Proof.
have := Rlt_sqrt2_0; have /(_ ltac:(lra)) := sqrt_sqrt 2; have k0 := INR_gt0 K0; have w := w16.
rewrite -(width_side m K0) /cell_range; move: (sqrt 2) (width m K) w => s l l16 s2 s0.
have sb : 1 <= s <= 3 / 2 by nra.
split; last by have : 0 <= (s - 1) * (INR K * l ^ 2); [apply: Rmult_le_pos; nra|lra].
apply: (Rmult_le_reg_r (2 * s)); first lra.
have -> : 3 * (INR K * l) / (2 * s * l) * (2 * s) = 3 * INR K by field; lra.
by nra.
Qed.

Lemma hops_whp : 1 - / points m <= probability p (fun S => in_every_run K M S (fun _ steps =>
  forall k, (M <= k)%N -> (steps k <= K)%N)) /\ INR K <= 3 * INR m / cell_range m K.
Proof.
split; last by case: paper_letters.
by apply: runs_whp => S source steps full sS timing; apply: (steps_after_elections K0 M0 full sS).
Qed.

Lemma single_whp : 1 - / points m <= probability p (fun S => in_every_run K M S (fun _ steps =>
  forall k, (steps k <= K * (last_label m K + 1))%N)) /\ INR (K * (last_label m K + 1)) <= cell_range m K * INR m.
Proof.
split; first by apply: runs_whp => S source steps full sS timing; apply: (steps_any_phase K0 M0 full sS).
apply: Rle_trans (proj2 paper_letters); have k0 := INR_gt0 K0; have w := w16.
have : 0 <= INR ((m + K - 1) %/ K) <= width m K + 1.
  split; first exact: pos_INR.
  have [+ _] := INR_quotient (m + K - 1) K0; have /INR_leq := leq_subr 1 (m + K).
  by rewrite plus_INR -(width_side m K0); nra.
rewrite mult_INR plus_INR /last_label -mulnn mult_INR [INR 1]/=; move: (INR (_ %/ _)) => q qw.
have : q * q + 1 <= 2 * width m K ^ 2 by nra.
by nra.
Qed.

Lemma amortised_whp : 1 - 2 / points m <= probability p (fun S => in_every_run K M S (fun _ steps =>
  forall T, (1 <= T)%N ->
    amortised steps T <= ((INR K + 2) * width m K ^ 2 + INR K) / INR T + INR K /\
    ((20 <= K)%N -> amortised steps T <= (INR K * width m K ^ 2 + INR K) / INR T + INR K) /\
    amortised steps T <= 2 * cell_range m K * INR m / INR T + 3 * INR m / cell_range m K)).
Proof.
have p01 := densities_chances dens; pose x := INR (paths K) * width m K ^ 2.
apply: Rle_trans (Rle_trans _ _ _ (probability_and (filled K p_min) (short_delays K M x) p01) _).
  by have := filled_whp dens wide; have := short_delays_whp dens wide are; rewrite -/x; lra.
apply: probability_mono => // S [/filled_enough full short]; apply: every_run => // source steps sS timing T T0.
have mean := amortised_le K0 M0 full sS timing short T0; have inv := Rinv_0_lt_compat _ (INR_gt0 T0).
have w2 : 1 <= width m K ^ 2 by have := w16; nra.
have more : x <= (INR K + 2) * width m K ^ 2 by rewrite /x /paths; case: ifP => _; rewrite ?plus_INR ?[INR 2]/=; lra.
have weaker y : x + INR K <= y -> amortised steps T <= y / INR T + INR K.
  by move/(Rmult_le_compat_r _ _ _ (Rlt_le _ _ inv)); move: mean; rewrite /Rdiv; lra.
split; first by apply: weaker; lra.
split; first by move=> K20; apply: weaker; rewrite /x /paths K20; lra.
have [few long] := paper_letters; apply: Rle_trans (weaker (2 * cell_range m K * INR m) _) _; last lra.
by have /INR_leq /= k1 := K0; move: (width m K ^ 2) w2 more long => t; nra.
Qed.

End Random.

Lemma hypotheses_example : densities (fun _ : point 1024 => 1 / 2) (1 / 2) (1 / 2) /\
  wide_cells 1024 4 (1 / 2) 32 /\ elections_are 1024 4 (1 / 2) (128 * 128).
Proof.
split; first by rewrite /densities; do 3?split=> *; lra.
split; first exact: wide_cells_example.
by rewrite /elections_are /width mult_INR !INR_IZR_INZ /=; lra.
Qed.
