(** The procedure Broadcast of the paper's section 4, node by node and step by step.

    The cells are equal and phases count from 0, as the errata ask. A phase starts when
    the last has ended, and the other nodes of the source's cell stay silent. As in the
    paper's analysis, messages do not collide: a node hears every sender within l. *)

From Mebcheck Require Export CellDefinitions.

(** * Labels *)

(** The place of a point when the grid is read row by row. *)
Definition place {m} (u : point m) : nat := (u.2 * m + u.1)%N.

(** The number of points of S that come before u in its cell. *)
Definition rank {m} (K : nat) (S : {set point m}) (u : point m) : nat :=
  #|[set v in S | (cell_of K v == cell_of K u) && (place v < place u)%N]|.

(** The local label numbers all the points of a cell, from 1. *)
Definition label {m} (K : nat) (u : point m) : nat := (rank K setT u + 1)%N.

(** No label is above L = ⌈λ⌉². *)
Definition last_label (m K : nat) : nat := (((m + K - 1) %/ K) ^ 2)%N.

(** M = ⌊γλ²⌋ phases elect pivots, where γ = p_min/2. *)
Definition elections_are (m K : nat) (p_min : R) (M : nat) : Prop :=
  INR M <= p_min / 2 * width m K ^ 2 < INR M + 1.

(** * One node

    In each phase a node waits for the message, becomes active, and is done. The paper's
    counter, which starts at −1, is [ticks] − 1, and its array P is [table]. *)

Inductive stage : Type := Waiting | Active | Done.

Record memory : Type := Memory { stage_of : stage; ticks : nat; table : list nat }.

Section Broadcast.
Context {m : nat}.
Variables (K M : nat) (S : {set point m}) (source : point m).

(** In an election, an active node increments its counter at every step. *)
Definition tick (k : nat) (x : memory) : memory :=
  if x is Memory Active c P then Memory Active (if (k < M)%N then c + 1 else c)%N P else x.

(** It sends if its label is the counter, or after the elections P[k mod M]. *)
Definition has_turn (k : nat) (u : point m) (x : memory) : bool :=
  if x is Memory Active c P then label K u == (if k < M then c - 1 else nth 0 P (k %% M))%N else false.

(** Point v is in range of one of the senders T whose message names a cell of the kind [from]. *)
Definition hears (T : {set point m}) (v : point m) (from : nat * nat -> bool) : bool :=
  [exists u in T, holds (distance u v <= cell_range m K) && from (cell_of K u)].

(** A message from its own cell, be it its own, ends a node's phase, and in an election
    it records the counter. The first message from an adjacent cell makes it active. *)
Definition receive (k : nat) (T : {set point m}) (v : point m) (x : memory) : memory :=
  let own := hears T v (fun e => e == cell_of K v) in
  let near := hears T v (fun e => adjacent e (cell_of K v)) in
  match x with
  | Memory Waiting c P => Memory (if own then Done else if near then Active else Waiting) c P
  | Memory Active c P => if own then Memory Done c (if (k < M)%N then rcons P (c - 1)%N else P) else x
  | Memory Done _ _ => x
  end.

(** * One phase *)

(** The nodes that send in step t + 1 of phase k, from the memories after t steps. The source sends in step 1. *)
Definition senders (k t : nat) (memories : point m -> memory) : {set point m} :=
  [set u in S | (t == 0%N) && (u == source) || has_turn k u (tick k (memories u))].

Fixpoint phase (k : nat) (start : point m -> memory) (t : nat) (v : point m) : memory :=
  if t is t'.+1 then receive k (senders k t' (phase k start t')) v (tick k (phase k start t' v)) else start v.

(** * A run, in which phase k lasts for [steps k] steps *)

Variable steps : nat -> nat.

Fixpoint at_start (k : nat) (v : point m) : memory :=
  if k is k'.+1 then let x := phase k' (at_start k') (steps k') v in Memory Waiting (ticks x) (table x)
  else Memory Waiting 0 nil.

(** The memory of each node after t steps of phase k. *)
Definition state (k t : nat) : point m -> memory := phase k (at_start k) t.

Definition is_over (k t : nat) : Prop := (1 <= t)%N /\ forall v, v \in S -> stage_of (state k t v) <> Active.

(** Each phase ends as soon as the source has sent and no node is active. *)
Definition is_timing : Prop := forall k, is_over k (steps k) /\ forall t, is_over k t -> (steps k <= t)%N.

(** How often u sends in phase k. *)
Definition transmissions (k : nat) (u : point m) : nat := (\sum_(t < steps k) (u \in senders k t (state k t)))%N.

Definition pivots (k : nat) : {set point m} := [set u | (0 < transmissions k u)%N].

(** The energy that u spends in the first T phases. *)
Definition load (T : nat) (u : point m) : R := \Sum_(k : 'I_T) INR (transmissions k u) * cell_range m K ^ 2.

End Broadcast.

(** From whichever node the messages come, every phase ends, and the run has the property Q. *)
Definition in_every_run {m} (K M : nat) (S : {set point m}) (Q : point m -> (nat -> nat) -> Prop) : Prop :=
  forall source, source \in S ->
    (exists steps, is_timing K M S source steps) /\ forall steps, is_timing K M S source steps -> Q source steps.

(** The same, for a property of the phases' lengths alone. *)
Definition steps_satisfy {m} (K M : nat) (Q : (nat -> nat) -> Prop) (S : {set point m}) : Prop :=
  in_every_run K M S (fun _ steps => Q steps).

(** The mean number of steps of the first T phases. *)
Definition amortised (steps : nat -> nat) (T : nat) : R := (\Sum_(k : 'I_T) INR (steps k)) / INR T.

(** Each node has the charge B, and the source M times as much, as the errata ask. *)
Definition within_charge {m} (M : nat) (source : point m) (B : R) (spent : point m -> R) : Prop :=
  forall u, spent u <= if u == source then INR M * B else B.
