(** The model of the paper, from its section 1.1 and Definition 1.

    Everything is finite, so a probability is a finite sum. Numbers are Coq's
    real numbers, and [INR k] is the natural number k as a real. *)

#[export] Set Warnings "-notation-overridden".
From Coq Require Export Reals Relations.
From Coq Require Import ClassicalDescription.
From mathcomp Require Export ssreflect ssrfun ssrbool eqtype ssrnat seq choice fintype finfun bigop finset.
Open Scope R_scope.

(** Sums and products of reals, over a finite type, a list, or the part of a
    finite type that meets a condition. *)

Notation "\Sum_ ( i : T ) F" := (\big[Rplus/0]_(i : T) F)
  (at level 41, F at level 41, i at level 50, format "\Sum_ ( i  :  T )  F") : R_scope.
Notation "\Sum_ ( i <- s ) F" := (\big[Rplus/0]_(i <- s) F)
  (at level 41, F at level 41, i, s at level 50, format "\Sum_ ( i  <-  s )  F") : R_scope.
Notation "\Sum_ ( i | P ) F" := (\big[Rplus/0]_(i | P%B) F)
  (at level 41, F at level 41, i at level 50, format "\Sum_ ( i  |  P )  F") : R_scope.
Notation "\Prod_ ( i : T ) F" := (\big[Rmult/1]_(i : T) F)
  (at level 36, F at level 36, i at level 50, format "\Prod_ ( i  :  T )  F") : R_scope.
Notation "\Prod_ ( i | P ) F" := (\big[Rmult/1]_(i | P%B) F)
  (at level 36, F at level 36, i at level 50, format "\Prod_ ( i  |  P )  F") : R_scope.

Definition log2 (x : R) : R := ln x / ln 2.

(** * The grid

    The grid of side m has the n = m² points (x, y) with x and y in 0 … m − 1. *)

Definition point (m : nat) : finType := [finType of 'I_m * 'I_m].

Definition points (m : nat) : R := INR m ^ 2.

Definition distance {m} (u v : point m) : R :=
  sqrt ((INR u.1 - INR v.1) ^ 2 + (INR u.2 - INR v.2) ^ 2).

(** * Random sets

    Point i is a node with probability [p i], independently of the others. *)

Definition densities {m} (p : point m -> R) (p_min p_max : R) : Prop :=
  0 < p_min /\ p_min <= p_max /\ p_max < 1 /\ forall i, p_min <= p i <= p_max.

(** The probability that the set of nodes is exactly S: the paper's P_R(S). *)
Definition weight {m} (p : point m -> R) (S : {set point m}) : R :=
  \Prod_(i : point m) (if i \in S then p i else 1 - p i).

(** [holds P] is [true] exactly when P is true. *)
Definition holds (P : Prop) : bool := if excluded_middle_informative P then true else false.

(** The probability that the set of nodes has the property E. *)
Definition probability {m} (p : point m -> R) (E : {set point m} -> Prop) : R :=
  \Sum_(S | holds (E S)) weight p S.

(** * Covers *)

Record disc (m : nat) : Type := Disc { centre : point m; radius : R }.
Arguments Disc {m}.
Arguments centre {m}.
Arguments radius {m}.

(** An l-cover of S: each disc has a radius of at least l and its centre on a
    node, and each node lies in a disc. *)
Definition is_cover {m} (l : R) (S : {set point m}) (C : list (disc m)) : Prop :=
  (forall D, List.In D C -> l <= radius D /\ centre D \in S) /\
  (forall v, v \in S -> exists D, List.In D C /\ distance (centre D) v <= radius D).

(** (1). *)
Definition cover_cost {m} (C : list (disc m)) : R := \Sum_(D <- C) radius D ^ 2.

Definition has_cheap_cover {m} (eps l : R) (S : {set point m}) : Prop :=
  exists C, is_cover l S C /\ cover_cost C <= (1 - eps) * points m / PI.

(** Definition 1: Pr[R, ε, l]. *)
Definition Pr {m} (p : point m -> R) (eps l : R) : R := probability p (has_cheap_cover eps l).

(** * Broadcasts

    A range assignment gives point u the range [r u], which is 0 if u is silent. *)

Definition hop {m} (S : {set point m}) (r : point m -> R) (u v : point m) : Prop :=
  u \in S /\ v \in S /\ distance u v <= r u.

(** Only nodes send, and the source reaches every node over directed hops. *)
Definition is_broadcast {m} (S : {set point m}) (source : point m) (r : point m -> R) : Prop :=
  source \in S /\
  (forall u, 0 <= r u) /\
  (forall u, u \notin S -> r u = 0) /\
  (forall v, v \in S -> clos_refl_trans _ (hop S r) source v).

(** Every positive range is at least l. *)
Definition least_range {m} (l : R) (r : point m -> R) : Prop := forall u, r u = 0 \/ l <= r u.

Definition energy {m} (r : point m -> R) : R := \Sum_(u : point m) r u ^ 2.
