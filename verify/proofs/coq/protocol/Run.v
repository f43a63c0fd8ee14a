(** The nodes of a cell act as one.

    They hear the same messages from their own and the adjacent cells, so their
    memories agree. If every cell has M nodes, that memory is a function of the phase
    and of the cell's clock, and the pivot of phase k is the node of rank k mod M. *)

From mathcomp Require Import zify.
From Mebcheck Require Export protocol.Labels protocol.Wave.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope nat_scope.

Section Run.
Variables (m K M : nat) (S : {set point m}) (source : point m).
Hypothesis K0 : 0 < K.
Implicit Types (u v : point m) (e f : nat * nat).

Lemma side_gt0 u : 0 < m.
Proof. exact: leq_ltn_trans (ltn_ord u.1). Qed.

Lemma in_cell u : is_cell K (cell_of K u).
Proof. exact: cell_of_is_cell (side_gt0 u) K0 u. Qed.

Lemma hears_cells T v (from : pred (nat * nat)) : (forall e, from e -> adjacent e (cell_of K v)) ->
  hears K T v from = [exists u in T, from (cell_of K u)].
Proof.
move=> near; apply: eq_existsb => u; congr (_ && _); apply: andb_idl => /near uv.
exact/holdsP/(cell_reach (side_gt0 u) K0).
Qed.

Lemma hears_own T v : hears K T v (fun e => e == cell_of K v) = [exists u in T, cell_of K u == cell_of K v].
Proof. by apply: hears_cells => e /eqP->; apply: adjacent_refl. Qed.

Lemma memories_agree steps k t u v :
  cell_of K u = cell_of K v -> state K M S source steps k t u = state K M S source steps k t v.
Proof.
move=> same.
have keeps j start n : start u = start v -> phase K M S source j start n u = phase K M S source j start n v.
  by move=> E; elim: n => //= n ->; rewrite /receive !hears_own !hears_cells // same.
by apply: (keeps); elim: k => //= k /keeps->.
Qed.

Hypotheses (M0 : 0 < M) (full : forall e, is_cell K e -> M <= nodes_in K S e) (sS : source \in S).

Let home := cell_of K source.

Definition pivot_set k : {set point m} :=
  [set u in S | if cell_of K u == cell_of K source then u == source else rank K S u == k %% M].

(** In an election the counter passes the gap up to the next node, and at first also the value 0. *)
Definition delay k e : nat := if e == cell_of K source then 0 else if k < M then (k == 0) + gap K S setT e k else 1.

(** The elections that a cell has held before phase k, and its memory after n of them. *)
Definition held k e : nat := if e == cell_of K source then 0 else minn k M.

Definition after (s : stage) e n : memory :=
  Memory s ((0 < n) + upto K S e n) (mkseq (fun i => upto K S e i.+1) n).

(** The memory of a cell whose clock shows a. *)
Definition view k e a : memory :=
  let x := after Waiting e (held k e) in
  if a == 0 then x
  else if a <= delay k e then Memory Active (ticks x + if k < M then a - 1 else 0) (table x)
  else after Done e (held k.+1 e).

Let time k := clock K (delay k).

Lemma delay_home k : delay k home = 0.
Proof. by rewrite /delay eqxx. Qed.

Lemma delay_gt0 k e : is_cell K e -> e != home -> 0 < delay k e.
Proof.
move=> /full enough /negbTE away; rewrite /delay away; case: ifP => // kM.
by rewrite addn_gt0 gap_gt0 ?orbT //; apply: leq_trans enough.
Qed.

Lemma pivot_exists k e : is_cell K e -> exists2 u, u \in pivot_set k & cell_of K u = e.
Proof.
move=> eK; case: (boolP (e == home)) => [/eqP->|/negbTE away]; first by exists source; rewrite // inE sS !eqxx.
have [u [uS ue uk]] := rank_onto (leq_trans (ltn_pmod k M0) (full eK)).
by exists u; rewrite // inE uS ue away uk /=.
Qed.

Lemma turn_view k u a : u \in S -> cell_of K u != home ->
  has_turn K M k u (tick M k (view k (cell_of K u) a)) = (rank K S u == k %% M) && (a == delay k (cell_of K u)).
Proof.
move=> uS away; have := delay_gt0 k (in_cell u) away.
rewrite -label_eq //; last exact: leq_trans (ltn_pmod k M0) (full (in_cell u)).
have := @label_upto _ K _ _ uS; set e := cell_of K u => own d0; rewrite /view.
case: (posnP a) => [->|a0] /=; first by rewrite (ltn_eqF d0) andbF.
case: (leqP a) => ad /=; last by rewrite (gtn_eqF ad) andbF.
move: ad; rewrite /delay /held (negbTE away); case: (ltnP k M) => kM ad; last first.
  by rewrite nth_mkseq ?ltn_pmod // (_ : a == 1) ?andbT //; clear -a0 ad; lia.
(* No label of a node lies inside a gap. *)
have grows i j : i <= j -> upto K S e i <= upto K S e j.
  by move=> ij; apply/subset_leq_card/subsetP => v; rewrite !inE => /andP[-> /leq_trans->].
have := grows (rank K S u).+1 k; have := grows k.+1 (rank K S u).+1; have := upto0 K S e.
rewrite modn_small // -own uptoS; have : 0 < label K u by rewrite /label addn1.
by case: (posnP k) ad => [->|]; clear -a0; lia.
Qed.

Section Phase.
Variables (k : nat) (start : point m -> memory).
Hypothesis opening : forall v, start v = view k (cell_of K v) 0.

Lemma senders_view t (memories : point m -> memory) :
  (forall v, memories v = view k (cell_of K v) (time k t (cell_of K v))) ->
  forall u, (u \in senders K M S source k t memories)
            = (u \in pivot_set k) && (time k t (cell_of K u) == delay k (cell_of K u)).
Proof.
move=> seen u; rewrite !inE seen; case uS: (u \in S) => //=; case: ifP => [/eqP->|away].
  rewrite /time clock_home ?delay_home ?in_cell // /view delay_home andbC.
  by case: t {seen} => [|t] /=; rewrite orbF.
rewrite turn_view ?away //; case: (u =P source) away => [->|_]; by rewrite ?eqxx ?andbF.
Qed.

Lemma phase_view t v : phase K M S source k start t v = view k (cell_of K v) (time k t (cell_of K v)).
Proof.
elim: t v => // t IH v; rewrite [LHS]/= IH /receive hears_own hears_cells //.
set e := cell_of K v; have eK : is_cell K e := in_cell v.
have -> : [exists u in senders K M S source k t (phase K M S source k start t), cell_of K u == e]
          = (time k t e == delay k e).
  apply/exists_inP/idP => [[u]|fires]; first by rewrite senders_view // => /andP[_ +] /eqP<-.
  by have [u uP ue] := pivot_exists k eK; exists u; rewrite ?senders_view // ue ?uP.
have -> : [exists u in senders K M S source k t (phase K M S source k start t), adjacent (cell_of K u) e]
          = holds (exists f, [/\ is_cell K f, adjacent f e & time k t f = delay k f]).
  apply/exists_inP/holdsP => [[u]|[f [fK fe /eqP fires]]].
    by rewrite senders_view // => /andP[_ /eqP ?] ?; exists (cell_of K u); split=> //; apply: in_cell.
  by have [u uP uf] := pivot_exists k fK; exists u; rewrite ?senders_view // uf ?uP.
case: (boolP (e == home)) => [/eqP->|away].
  by rewrite /time !clock_home ?delay_home ?in_cell // /view delay_home /held eqxx; case: (t).
have d0 := delay_gt0 k eK away; rewrite [time k t.+1 e]/= -/(time k); move: (holds _) (time k t e) => near a.
rewrite /view; case: a => [|a] /=.
  by rewrite (ltn_eqF d0); case: near => //=; rewrite d0 if_same addn0.
case: (ltngtP a.+1 (delay k e)) => [early|late|now] //=.
  by congr Memory; case: (k < M); rewrite /= ?subn1 /= ?addn1 ?addnS.
move: now; rewrite /delay /held (negbTE away); case: (ltnP k M) => kM now; last first.
  by rewrite (minn_idPr (leqW kM)) addn0.
have E : (0 < k) + upto K S e k + (a.+1 - 1) + 1 = 1 + upto K S e k.+1 by rewrite uptoS; clear -now; lia.
by rewrite (minn_idPl kM) /after mkseqS E addKn.
Qed.

Lemma over_view t : (0 < t /\ forall v, v \in S -> stage_of (phase K M S source k start t v) <> Active)
  <-> all_finished K (delay k) t.
Proof.
have active v : stage_of (phase K M S source k start t v) = Active
                <-> 0 < time k t (cell_of K v) <= delay k (cell_of K v).
  by rewrite phase_view /view; case: posnP => //= _; case: ifP.
apply: iff_trans (quiet_finished (in_cell source) (delay_home k) t); split=> -[t0 quiet]; split=> //.
  by move=> e /(pivot_exists k)[u + <-]; rewrite inE => /andP[/quiet idle _]; apply/negP => /active.
by move=> v _ /active; apply/negP/quiet/in_cell.
Qed.

End Phase.

Definition opens steps k : Prop := forall v, at_start K M S source steps k v = view k (cell_of K v) 0.

Lemma opens_first steps : opens steps 0.
Proof. by move=> v; rewrite /view /held min0n if_same /after /= upto0. Qed.

Lemma opens_next steps k : opens steps k -> all_finished K (delay k) (steps k) -> opens steps k.+1.
Proof.
move=> open all v; rewrite /= (phase_view open) {1 2}/view; have over := all _ (in_cell v).
by rewrite (gtn_eqF (leq_ltn_trans (leq0n _) over)) leqNgt [_ < _]over.
Qed.

Lemma timing_exists : exists steps, is_timing K M S source steps.
Proof.
pose steps k := ex_minn (all_finished_exists (in_cell source) (delay_home k)).
have least k : all_finished K (delay k) (steps k) /\ forall t, all_finished K (delay k) t -> steps k <= t.
  by rewrite /steps; case: ex_minnP => T /holdsP ? H; split=> // t /holdsP/H.
have open k : opens steps k by elim: k => [|k IH]; [apply: opens_first|apply: opens_next IH (proj1 (least k))].
exists steps => k; have [all first] := least k.
by split=> [|t /(over_view (open k))/first //]; apply/(over_view (open k)).
Qed.

Variable steps : nat -> nat.
Hypothesis timing : is_timing K M S source steps.

Lemma run_opens k : opens steps k.
Proof.
elim: k => [|k IH]; first exact: opens_first.
by apply: (opens_next IH); apply/(over_view IH); case: (timing k).
Qed.

Lemma run_transmissions k u : transmissions K M S source steps k u = (u \in pivot_set k).
Proof.
have [/(over_view (run_opens k)) all _] := timing k; rewrite /transmissions.
under eq_bigr => t _ do rewrite (senders_view (phase_view (run_opens k) t)).
by case: (u \in pivot_set k); [rewrite /= sends_once ?all ?in_cell|rewrite big1].
Qed.

Lemma run_steps k : exists2 e, is_cell K e & steps k <= (along home e (delay k)).+1.
Proof.
apply: last_to_finish (in_cell source) (delay_home k) _ _ => t /(over_view (run_opens k)).
by case: (timing k) => _; apply.
Qed.

Lemma run_table k u v : M <= k -> u \in S -> cell_of K u = cell_of K v -> cell_of K v != home -> rank K S u < M ->
  let P := table (state K M S source steps k 0 v) in size P = M /\ nth 0 P (rank K S u) = label K u.
Proof.
move=> /minn_idPr Mk uS same /negbTE away uM; rewrite /state /= run_opens /= /held away Mk.
by rewrite size_mkseq nth_mkseq // -same -label_upto.
Qed.

Lemma run_pivots k : are_pivots K S source (pivots K M S source steps k).
Proof.
have -> : pivots K M S source steps k = pivot_set k by apply/setP => u; rewrite inE run_transmissions lt0b.
split; first by apply/subsetP => u; rewrite inE => /andP[].
split=> [|v _]; first by rewrite inE sS !eqxx.
apply/eqP; rewrite eqn_leq; apply/andP; split; last exact/nodes_inP/pivot_exists/in_cell.
apply/card_le1_eqP => u w; rewrite !inE => /andP[/andP[uS +] /eqP uv] /andP[/andP[wS +] /eqP wv].
by rewrite uv wv; case: ifP => _ /eqP E /eqP E'; [rewrite E|apply: (@rank_inj _ K S); rewrite ?uv ?E].
Qed.

End Run.
