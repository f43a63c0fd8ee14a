(** The theorems of section 2 of the paper, and the direct bound.

    They speak only of what Definitions.v defines. The grid has the side m, and so
    [points m] points. #|A| is the size of a set, A :&: B an intersection, and
    'C(n, k) a binomial coefficient. *)

From Coq Require Import Lra.
From mathcomp Require Export binomial.
From Mebcheck Require lower.Theorem2 lower.Tiny.
From Mebcheck Require Export Definitions.

(** * The model *)

(** A broadcast among two or more nodes is an l-cover of the same cost. *)
Theorem cost : forall m (S : {set point m}) source r l,
  (1 < #|S|)%N -> is_broadcast S source r -> least_range l r ->
  exists C, is_cover l S C /\ cover_cost C = energy r.
Proof. exact: Cost.broadcast_cover. Qed.

(** The paper does not set aside a single node, for which that is false. *)
Theorem cost_one_node : forall m (source : point m) l, 0 < l ->
  let r := fun _ : point m => 0 in
  is_broadcast [set source] source r /\ least_range l r /\ energy r = 0 /\
  forall C, is_cover l [set source] C -> l ^ 2 <= cover_cost C.
Proof. exact: Cost.lone_source. Qed.

(** So every bound on Pr is a bound for broadcasts. *)
Theorem broadcast_bound : forall m (p : point m -> R) eps l, (forall i, 0 <= p i <= 1) ->
  probability p (fun S => (1 < #|S|)%N /\
    exists source r, is_broadcast S source r /\ least_range l r /\ energy r <= (1 - eps) * points m / PI)
  <= Pr p eps l.
Proof. exact: Cost.broadcast_probability. Qed.

(** Pr is at least the probability of the empty set. *)
Theorem empty_set : forall m (p : point m -> R) eps l, (forall i, 0 <= p i <= 1) -> eps <= 1 ->
  \Prod_(i : point m) (1 - p i) <= Pr p eps l.
Proof. exact: Tiny.Pr_ge_empty. Qed.

(** On this grid the empty set has the probability 16/81. A Go test holds the value against the program's. *)
Theorem tiny_grid : Pr (fun _ : point 2 => 1 / 3) (1 / 10) 1 = 8 / 9.
Proof. by rewrite Tiny.tiny_Pr; lra. Qed.

(** * Lemma 3 *)

(** The centre (x, y) may be anywhere. *)
Theorem lattice_points : forall m x y r, 0 <= r ->
  INR #|[set v : point m | holds (sqrt ((INR v.1 - x) ^ 2 + (INR v.2 - y) ^ 2) <= r)]| <= PI * (r + 1 / sqrt 2) ^ 2.
Proof. exact: Lattice.disc_points. Qed.

(** The paper's q is the least of the shares kⱼ/nⱼ. Any q from 0 to that will do. *)
Theorem lemma_3 : forall m t (part : point m -> 'I_t) (k : 'I_t -> nat) q eps l,
  (0 < m)%N -> 0 < eps < 1 -> sqrt (exp 1) <= l ->
  0 <= q -> (forall j, q * INR #|region part j| <= INR (k j)) ->
  INR #|[set S | holds ((forall j, #|S :&: region part j| = k j) /\ has_cheap_cover eps l S)]|
  <= Rpower 2 (lambda (points m) q eps l (INR t)) * \Prod_(j : 'I_t) INR 'C(#|region part j|, k j).
Proof. exact: Lemma3.count_lambda. Qed.

(** * The steps to Theorem 2 *)

(** The regions that the steps below assume can always be had. *)
Theorem regions_exist : forall m (p : point m -> R) t, (0 < m)%N -> (0 < t)%N ->
  exists part : point m -> 'I_t, ordered_regions p part.
Proof. exact: Partition.ordered_regions_exist. Qed.

(** (10) and (11). *)
Theorem total_probability : forall m t (p : point m -> R) (part : point m -> 'I_t) delta eps l,
  Pr p eps l = \Sum_(S : {set point m}) weight p S * (if holds (has_cheap_cover eps l S) then 1 else 0) /\
  Pr p eps l = probability p (fun S => well_filled p delta part S /\ has_cheap_cover eps l S)
             + probability p (fun S => ~ well_filled p delta part S /\ has_cheap_cover eps l S).
Proof. exact: Route.Pr_split. Qed.

(** (14). *)
Theorem likeliest_set : forall m t (p : point m -> R) p_min p_max (part : point m -> 'I_t),
  densities p p_min p_max -> ordered_regions p part ->
  forall S S' : {set point m}, (forall j, #|S :&: region part j| = #|S' :&: region part j|) ->
  weight p S <= weight p S' * Rpower (rho p_min p_max) (ceil (points m / INR t)).
Proof. exact: Likeliest.same_counts_weight. Qed.

(** (15). *)
Theorem count_to_probability : forall m t (p : point m -> R) p_min p_max delta (part : point m -> 'I_t),
  densities p p_min p_max -> 0 < delta < 1 -> ordered_regions p part ->
  forall eps l, (0 < m)%N -> 0 < eps < 1 -> sqrt (exp 1) <= l ->
  probability p (fun S => well_filled p delta part S /\ has_cheap_cover eps l S)
  <= filled_bound (points m) eps l delta p_min p_max (INR t).
Proof. exact: Route.filled_lambda. Qed.

(** The regions are independent, and Chernoff's bound holds in each. *)
Theorem chernoff : forall m t (p : point m -> R) (part : point m -> 'I_t) delta,
  (forall i, 0 <= p i <= 1) -> 0 <= delta <= 1 ->
  (forall E : 'I_t -> {set point m} -> Prop,
     probability p (fun S => forall j, E j (S :&: region part j))
     = \Prod_(j : 'I_t) probability p (fun S => E j (S :&: region part j))) /\
  (forall j, let mu := expected p (region part j) in
     probability p (fun S => INR #|S :&: region part j| < (1 - delta) * mu) <= exp (- (delta ^ 2 / 2) * mu)).
Proof. exact: Route.regions_chernoff. Qed.

(** (19). *)
Theorem second_term : forall m t (p : point m -> R) p_min p_max delta (part : point m -> 'I_t),
  densities p p_min p_max -> 0 < delta < 1 -> ordered_regions p part ->
  probability p (fun S => ~ well_filled p delta part S) <= term_2 (points m) delta p_min (INR t).
Proof. exact: Route.underfilled_term. Qed.

(** * The three bounds *)

Theorem lemma_3_route : forall m (p : point m -> R) p_min p_max eps l delta t,
  densities p p_min p_max -> 0 < eps < 1 -> sqrt (exp 1) <= l -> 0 < delta < 1 -> (0 < t <= m * m)%N ->
  Pr p eps l <= route_bound (points m) eps l delta p_min p_max (INR t).
Proof. exact: Route.route. Qed.

(** Theorem 2, with n ≥ n_min for "sufficiently large n". The paper's proof needs
    l ≥ √e as well. This one does not, so the theorem holds as printed. *)
Theorem theorem_2 : forall m (p : point m -> R) p_min p_max delta eps l,
  densities p p_min p_max -> 0 < delta < 1 -> 0 < eps < 1 ->
  l_min eps delta p_min <= l -> n_min eps delta p_min p_max <= points m ->
  let t := region_count eps delta p_min p_max in
  Pr p eps l <= term_1 (points m) eps delta p_min t + term_2 (points m) delta p_min t.
Proof. exact: Theorem2.theorem_2_any_radius. Qed.

(** The direct bound, for any budget B and any Z that is at least its sum. It allows p_max = 1.
    At B = [budget (points m) eps] the left side is Pr[R, ε, l]. *)
Theorem direct_bound : forall m (p : point m -> R) p_min p_max l,
  0 <= p_min < 1 -> 0 <= p_max <= 1 -> (forall i, p_min <= p i <= p_max) -> 0 < l ->
  forall B theta Z, 0 <= theta -> disc_sum p_min theta l B <= Z ->
  probability p (fun S => exists C, is_cover l S C /\ cover_cost C <= B)
  <= exp (direct_exponent (points m) B p_min p_max theta Z).
Proof. exact: Direct.direct_budget. Qed.

(** The two ways in which the program bounds that sum: a head and a tail, or a tail alone. *)
Theorem direct_tail : forall p_min eta l B, 0 <= p_min < 1 -> 0 < l ->
  let theta := theta_at p_min eta in
  (forall K, (0 < K)%N -> 0 < tail_rate p_min eta (INR K) ->
     disc_sum p_min theta l B <= disc_head p_min theta l B K + tail_bound p_min eta (INR K) 1) /\
  (0 < tail_rate p_min eta (l ^ 2) -> disc_sum p_min theta l B <= tail_bound p_min eta (l ^ 2) 2).
Proof. by move=> *; split; [apply: Tail.disc_sum_head_tail|apply: Tail.disc_sum_no_head]. Qed.
