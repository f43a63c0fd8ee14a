(** The theorems of the paper's section 3, on the partition and on OCT.

    The words are those of Definitions.v and OctDefinitions.v. Here n is
    [points m], and [spacing c m] is c·√(log n), with the c of Lemma 5. *)

From Mebcheck Require Export OctDefinitions.
From Mebcheck Require oct.Theorem4 oct.Example.

(** (23): the levels that are split, those below k, are the ones whose leg is at least s. *)
Theorem oct_depth m s i : (0 < m)%N -> 0 < s -> (leg_at m i < s <-> (depth m s <= i)%N).
Proof. exact: Lengths.depth_spec. Qed.

(** The pieces cover the square and stay within it, and no two share a point of their interiors. *)
Theorem oct_tiling m s x y :
  (in_square m x y <-> exists P, List.In P (oct_partition m s) /\ in_piece P x y) /\
  (forall i j P Q, List.nth_error (oct_partition m s) i = Some P -> List.nth_error (oct_partition m s) j = Some Q ->
     in_interior P x y -> in_interior Q x y -> i = j).
Proof. exact: Tiling.partition_tiles. Qed.

(** (20). With high probability OCT finds every node that it needs. Its discs then cover all nodes,
    each has a range of at least s, and they cost at most 2s² for a leaf and (r + s)² for an octagon. *)
Theorem oct_cover p_min p_max c : 0 < p_min -> 16 / p_min <= c ->
  with_high_probability p_min p_max (fun m S => oct_ensures (spacing c m) S (fun C =>
    is_cover (spacing c m) S C /\ cover_cost C <= oct_bound m (spacing c m))).
Proof. exact: Theorem4.cover_whp. Qed.

(** (24), as corrected: the right side of (20), with its octagons grouped by level. *)
Theorem oct_terms m s : oct_bound m s =
  first_radius m ^ 2 + \Sum_(i : 'I_(depth m s)) triangles_at i * radius_at m i ^ 2 + lower_terms m s.
Proof. exact: Levels.oct_bound_by_level. Qed.

(** (28) to (31): on large grids the other terms are at most n^0.63, and so they are o(n). *)
Theorem lower_order c eta : 0 < c -> 0 < eta -> exists m0 : nat, forall m, (m0 <= m)%N ->
  lower_terms m (spacing c m) <= Rpower (points m) 0.63 /\ Rpower (points m) 0.63 <= eta * points m.
Proof. exact: Theorem4.lower_terms_order. Qed.

(** Theorem 4, with the constant π/(2√2) of the exact t_i. So on large grids the cost is
    below the paper's 1.1204·n/π, and its printed 1.12·n/π, with no further term. *)
Theorem theorem_4 p_min p_max c : 0 < p_min -> 16 / p_min <= c ->
  with_high_probability p_min p_max (fun m S => oct_ensures (spacing c m) S (fun C =>
    is_cover (spacing c m) S C /\
    cover_cost C <= PI / (2 * sqrt 2) * (points m / PI) + Rpower (points m) 0.63 /\
    cover_cost C <= 1.1108 * (points m / PI))).
Proof. exact: Theorem4.cost_whp. Qed.

(** From covering to broadcasting. Whichever node is the source, hops of the range √2·s
    turn the discs of OCT into a broadcast, for at most n^0.63 more. *)
Theorem oct_broadcast p_min p_max c : 0 < p_min -> 16 / p_min <= c ->
  with_high_probability p_min p_max (fun m S => oct_ensures (spacing c m) S (fun C =>
    forall source, source \in S -> exists r,
      is_broadcast S source r /\ least_range (spacing c m) r /\ adds_hops (sqrt 2 * spacing c m) C r /\
      energy r <= cover_cost C + Rpower (points m) 0.63 /\ energy r <= 1.1108 * (points m / PI))).
Proof. exact: Theorem4.broadcast_whp. Qed.
