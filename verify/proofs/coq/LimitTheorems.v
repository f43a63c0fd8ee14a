(** The optimum is (1 + o(1))·n/π. These theorems are not in the paper, which leaves the
    factor between 1 and 1.1204. The least range l is a function of the side m = √n. *)

From Mebcheck Require Export CellDefinitions.
From Mebcheck Require limit.Optimum.

(** There are nodes, and from each there is a broadcast of cost at most (1 + η)·n/π. *)
Theorem cheap_broadcast : forall p_min p_max eta (l : nat -> R), 0 < eta -> small_against_side l ->
  almost_surely p_min p_max (fun m S => (exists source, source \in S) /\ forall source, source \in S ->
    exists r, is_broadcast S source r /\ least_range (l m) r /\ energy r <= (1 + eta) * points m / PI).
Proof. exact: Scaling.cheap_broadcast. Qed.

(** If l grows as well, the cheapest cover and the cheapest broadcast both lie between (1 ± η)·n/π. *)
Theorem optimum_limit : forall p_min p_max eta (l : nat -> R), 0 < eta -> tends_to_infinity l -> small_against_side l ->
  almost_surely p_min p_max (fun m S =>
    let low := (1 - eta) * points m / PI in
    let high := (1 + eta) * points m / PI in
    (exists source, source \in S) /\
    (forall C, is_cover (l m) S C -> low < cover_cost C) /\
    (exists C, is_cover (l m) S C /\ cover_cost C <= high) /\
    forall source, source \in S ->
      (forall r, is_broadcast S source r -> least_range (l m) r -> low < energy r) /\
      (exists r, is_broadcast S source r /\ least_range (l m) r /\ energy r <= high)).
Proof. exact: Optimum.optimum_limit. Qed.

(** l = n^(1/4) meets both hypotheses. *)
Example ranges_exist : tends_to_infinity (fun m => sqrt (INR m)) /\ small_against_side (fun m => sqrt (INR m)).
Proof. exact: Optimum.fourth_root_range. Qed.
