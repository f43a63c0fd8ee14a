(** The partition and the algorithm OCT, from section 3 of the paper.

    The grid has the side m, and s is the paper's c·√(log n). *)

From Coq Require Export Permutation.
From Mebcheck Require Export Definitions CellDefinitions.

Definition spacing (c : R) (m : nat) : R := c * sqrt (log2 (points m)).

(** On all large grids, E has a probability of at least 1 − 1/n. The paper asks for 1 − 1/n^a, with some a > 0. *)
Definition with_high_probability (p_min p_max : R) (E : forall m, {set point m} -> Prop) : Prop :=
  exists m0 : nat, forall m (p : point m -> R),
    (m0 <= m)%N -> densities p p_min p_max -> 1 - / points m <= probability p (E m).

(** * Shapes

    A triangle has its right angle at (x, y), and two equal legs, which run east
    or west and north or south. An octagon is regular, with the centre (x, y),
    and four of its sides run along the axes. *)

Inductive right_triangle : Type := Triangle (x y leg : R) (east north : bool).
Inductive piece : Type := Leaf (T : right_triangle) | Octagon (x y apothem : R).

Definition sign (forward : bool) : R := if forward then 1 else -1.

Definition inside (below : R -> R -> Prop) (P : piece) (x y : R) : Prop :=
  match P with
  | Leaf (Triangle x0 y0 a east north) =>
      let u := sign east * (x - x0) in let v := sign north * (y - y0) in
      below 0 u /\ below 0 v /\ below (u + v) a
  | Octagon x0 y0 a =>
      let u := Rabs (x - x0) in let v := Rabs (y - y0) in
      below u a /\ below v a /\ below (u + v) (sqrt 2 * a)
  end.

Definition in_piece : piece -> R -> R -> Prop := inside Rle.
Definition in_interior : piece -> R -> R -> Prop := inside Rlt.

(** Each grid point stands at the centre of its own unit square, so the square has the area n. *)
Definition in_square (m : nat) (x y : R) : Prop := - 1/2 <= x <= INR m - 1/2 /\ - 1/2 <= y <= INR m - 1/2.

(** * The partition

    Figure 2 and (22). At the right angle of a triangle of leg a lies a square,
    which holds an octagon and three small triangles. Two large ones are left. *)

Definition large_leg (a : R) : R := a / (1 + sqrt 2).
Definition small_leg (a : R) : R := a / (1 + sqrt 2) ^ 2.
Definition inner_side (a : R) : R := (2 + sqrt 2) * small_leg a.

Definition octagon_of '(Triangle x y a east north) : piece :=
  let half := inner_side a / 2 in Octagon (x + sign east * half) (y + sign north * half) half.

Definition large_triangles '(Triangle x y a east north) : list right_triangle :=
  [:: Triangle (x + sign east * inner_side a) y (large_leg a) east north;
      Triangle x (y + sign north * inner_side a) (large_leg a) east north].

Definition small_triangles '(Triangle x y a east north) : list right_triangle :=
  [:: Triangle x y (small_leg a) east north;
      Triangle (x + sign east * inner_side a) y (small_leg a) (~~ east) north;
      Triangle x (y + sign north * inner_side a) (small_leg a) east (~~ north)].

(** The pieces of a triangle that is k levels above the leaves. Its large
    triangles are one level lower and its small ones two; [0.-1] is 0. *)
Fixpoint pieces (k : nat) (T : right_triangle) : list piece :=
  if k is j.+1 then
    octagon_of T :: flatten (map (pieces j) (large_triangles T)) ++ flatten (map (pieces j.-1) (small_triangles T))
  else [:: Leaf T].

(** The leg x_i of the level i, and k of (23) as corrected: [up κ] is ⌊κ⌋ + 1.
    By the theorem [oct_depth], just the triangles whose leg is at least s are split. *)
Definition leg_at (m i : nat) : R := INR m / (2 + sqrt 2) / (1 + sqrt 2) ^ i.
Definition depth (m : nat) (s : R) : nat := Z.to_nat (up (ln (leg_at m 0 / s) / ln (1 + sqrt 2))).

(** Figure 1 and (21). *)
Definition first_octagon (m : nat) : piece := Octagon ((INR m - 1) / 2) ((INR m - 1) / 2) (INR m / 2).

Definition first_triangles (m : nat) : list right_triangle :=
  let low := - 1/2 in let high := INR m - 1/2 in let a := leg_at m 0 in
  [:: Triangle low low a true true; Triangle high low a false true;
      Triangle low high a true false; Triangle high high a false false].

Definition oct_partition (m : nat) (s : R) : list piece :=
  first_octagon m :: flatten (map (pieces (depth m s)) (first_triangles m)).

(** * The algorithm *)

(** The side of an octagon over √(2 − √2), as before (25). *)
Definition circumradius (apothem : R) : R := 2 * apothem / (1 + sqrt 2) / sqrt (2 - sqrt 2).

Definition oct_range (s : R) (P : piece) : R := if P is Octagon _ _ a then circumradius a + s else sqrt 2 * s.

Definition covered {m} (C : list (disc m)) (v : point m) : Prop :=
  exists D, List.In D C /\ distance (centre D) v <= radius D.

(** A triangle gets a disc if it holds a node, and an octagon if it holds one that C does not cover yet. *)
Definition needs_disc {m} (S : {set point m}) (C : list (disc m)) (P : piece) : Prop :=
  exists v, v \in S /\ in_piece P (INR v.1) (INR v.2) /\ (if P is Octagon _ _ _ then ~ covered C v else True).

(** The disc is on a node of the triangle, or on one within s of the octagon's centre. *)
Definition may_send {m} (s : R) (S : {set point m}) (P : piece) (u : point m) : Prop :=
  u \in S /\ (if P is Octagon x y _ then distance_to u x y <= s else in_piece P (INR u.1) (INR u.2)).

(** [oct_run s S done C]: going through the pieces [done], from the last to the first, OCT can place the discs C. *)
Inductive oct_run {m} (s : R) (S : {set point m}) : list piece -> list (disc m) -> Prop :=
  | oct_start : oct_run s S [::] [::]
  | oct_skip P done C : oct_run s S done C -> ~ needs_disc S C P -> oct_run s S (P :: done) C
  | oct_place P done C u : oct_run s S done C -> needs_disc S C P -> may_send s S P u ->
      oct_run s S (P :: done) (Disc u (oct_range s P) :: C).

(** The paper leaves open the order of the pieces and the choice among the nodes.
    So C is an output of OCT if some order and some choices give it. *)
Definition is_oct {m} (s : R) (S : {set point m}) (C : list (disc m)) : Prop :=
  exists order, Permutation order (oct_partition m s) /\ oct_run s S order C.

(** OCT comes to an end in every order, and each of its outputs has the property Q. *)
Definition oct_ensures {m} (s : R) (S : {set point m}) (Q : list (disc m) -> Prop) : Prop :=
  (forall order, Permutation order (oct_partition m s) -> exists C, oct_run s S order C) /\
  (forall C, is_oct s S C -> Q C).

(** The ranges r keep the discs C, and add nothing to them but hops of the given range. *)
Definition adds_hops {m} (hop_range : R) (C : list (disc m)) (r : point m -> R) : Prop :=
  (forall D, List.In D C -> radius D <= r (centre D)) /\
  (forall u, r u = 0 \/ r u = hop_range \/ exists D, List.In D C /\ centre D = u /\ r u = radius D).

(** * The terms of the cost *)

(** The right side of (20). *)
Definition oct_bound (m : nat) (s : R) : R := \Sum_(P <- oct_partition m s) oct_range s P ^ 2.

(** r and r_i of (25), t_i of (26), and t of (29) as corrected. *)
Definition first_radius (m : nat) : R := sqrt 2 * INR m / ((2 + sqrt 2) * sqrt (2 - sqrt 2)).
Definition radius_at (m i : nat) : R := first_radius m / (1 + sqrt 2) ^ (i + 2).
Definition triangles_at (i : nat) : R := 3 ^ (i + 1) + (-1) ^ i.
Definition leaves (k : nat) : R := 2 * 3 ^ (k + 1) - 2 * (-1) ^ k.

(** The terms of (24) that hold s: the leaves, the cross terms and the padding of the octagons. *)
Definition lower_terms (m : nat) (s : R) : R :=
  leaves (depth m s) * (2 * s ^ 2)
  + \Sum_(i : 'I_(depth m s)) triangles_at i * (2 * s * radius_at m i + s ^ 2)
  + (2 * s * first_radius m + s ^ 2).
