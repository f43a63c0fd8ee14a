(** Counting lattice points by computation.

    Four quarter turns of the points with x > 0 and y ≥ 0 give every point but the origin.
    So one pass over that quadrant, which tallies the values of x² + y², gives every N(k),
    and tells which k are sums of two squares. *)

From Coq Require Import ZArith FMapPositive.
From mathcomp Require Import zify.
From Mebcheck Require Export Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope nat_scope.

Definition quadrant (M : nat) : seq (nat * nat) := [seq (x, y) | x <- iota 1 M, y <- iota 0 M.+1].

Definition norm2 (v : nat * nat) : nat := v.1 * v.1 + v.2 * v.2.

Definition on_circle (M k : nat) : nat := count (fun v => norm2 v == k) (quadrant M).

Definition inside_circle (M k : nat) : nat := count (fun v => norm2 v < k) (quadrant M).

Lemma inside_circle0 M : inside_circle M 0 = 0.
Proof. exact: count_pred0. Qed.

Lemma inside_circleS M k : inside_circle M k.+1 = inside_circle M k + on_circle M k.
Proof. by rewrite /inside_circle /on_circle; elim: (quadrant M) => //= v s ->; lia. Qed.

Lemma in_quadrant M x y : 0 < x -> x * x + y * y < M.+1 * M.+1 -> (x, y) \in quadrant M.
Proof. by move=> ? ?; apply: allpairs_f; rewrite mem_iota; nia. Qed.

Lemma two_squares_on_circle M x y : 0 < x * x + y * y < M.+1 * M.+1 -> 0 < on_circle M (x * x + y * y).
Proof.
case/andP=> ? ?; rewrite -has_count; apply/hasP; case: (posnP x) => ?.
  by exists (y, x); [apply: in_quadrant; nia|rewrite /norm2 addnC].
by exists (x, y); [apply: in_quadrant|].
Qed.

(** j quarter turns of v, seen from the centre (k, k). *)
Definition turn (k j : nat) (v : nat * nat) : nat * nat :=
  let: (x, y) := v in nth (k, k) [:: (k + x, k + y); (k - y, k + x); (k - x, k - y); (k + y, k - x)] j.

Lemma turn_onto k a b : (a, b) != (k, k) ->
  exists j x y, [/\ j < 4, 0 < x, (a, b) = turn k j (x, y) & squared_gap k a + squared_gap k b = x * x + y * y].
Proof.
have up c : k <= c -> squared_gap k c = (c - k) * (c - k) by rewrite /squared_gap => /eqP ->.
have down c : c <= k -> squared_gap k c = (k - c) * (k - c) by rewrite /squared_gap addnC => /eqP ->.
rewrite xpair_eqE => off.
have [[? ?]|[[? ?]|[[? ?]|[? ?]]]] : k < a /\ k <= b \/ a <= k /\ k < b \/ a < k /\ b <= k \/ k <= a /\ b < k by lia.
- by exists 0, (a - k), (b - k); rewrite (up a) ?(up b); try split; try congr pair; lia.
- by exists 1, (b - k), (k - a); rewrite (down a) ?(up b); try split; try congr pair; lia.
- by exists 2, (k - a), (k - b); rewrite (down a) ?(down b); try split; try congr pair; lia.
- by exists 3, (k - b), (a - k); rewrite (up a) ?(down b); try split; try congr pair; lia.
Qed.

Lemma lattice_count_quadrant M k : k < M.+1 * M.+1 -> lattice_count k <= 1 + 4 * inside_circle M k.+1.
Proof.
move=> small; pose near := [seq v <- quadrant M | norm2 v < k.+1].
have -> : 1 + 4 * inside_circle M k.+1 = size ((k, k) :: [seq turn k j v | j <- iota 0 4, v <- near]).
  by rewrite -cat1s size_cat size_allpairs size_filter.
rewrite /lattice_count cardE -(size_map (fun v : point (2 * k).+1 => (v.1 : nat, v.2 : nat))).
apply: uniq_leq_size => [|w /mapP[v]].
  by rewrite map_inj_uniq ?enum_uniq // => -[a b] [c d] [/ord_inj-> /ord_inj->].
rewrite mem_enum inE => within ->; rewrite in_cons; case: eqP => [//|/eqP/turn_onto[j [x [y [? ? -> same]]]]].
rewrite same in within; apply/orP; right; apply: (allpairs_f (turn k)); first by rewrite mem_iota.
by rewrite mem_filter in_quadrant ?andbT //; lia.
Qed.

(** * The tally, in binary numbers *)

Definition key (k : Z) : positive := Z.to_pos (Z.succ k).

Definition tallied (t : PositiveMap.t nat) (k : Z) : nat := odflt 0 (PositiveMap.find (key k) t).

Definition mark (k : Z) (t : PositiveMap.t nat) : PositiveMap.t nat := PositiveMap.add (key k) (tallied t k).+1 t.

Definition square (x : nat) : Z := Z.square (Z.of_nat x).

Definition tally (M : nat) : PositiveMap.t nat :=
  let column := map square (iota 0 M.+1) in
  foldr (fun a t => foldr (fun b => mark (Z.add a b)) t column) (PositiveMap.empty nat) (map square (iota 1 M)).

Lemma tallied_mark j k t : tallied (mark (Z.of_nat j) t) (Z.of_nat k) = (j == k) + tallied t (Z.of_nat k).
Proof.
rewrite /mark {1}/tallied; case: eqP => [->|?]; first by rewrite PositiveMap.gss.
by rewrite PositiveMap.gso // /key; lia.
Qed.

Lemma tallied_tally M k : tallied (tally M) (Z.of_nat k) = on_circle M k.
Proof.
rewrite /tally /on_circle /quadrant; move: (iota 0 M.+1) => ys.
elim: (iota 1 M) => [|x xs] /=; first by rewrite /tallied PositiveMap.gempty.
rewrite count_cat => <-; move: (foldr _ _ (map square xs)) => t; elim: ys => //= y ys IH.
have -> : Z.add (square x) (square y) = Z.of_nat (norm2 (x, y)) by rewrite /square /norm2 !Z.square_spec /=; lia.
by rewrite tallied_mark IH addnA.
Qed.
