(** The discs of OCT cover every node, and cost at most the right side of (20). *)

From Coq Require Import Lra Classical_Prop.
From Mebcheck Require Export oct.Tiling common.Plane.

(** * Each disc holds its piece *)

(** The farthest points of an octagon are its corners, such as (a, t) with t = (√2 − 1)·a. *)
Lemma octagon_in_circle {x0 y0 a x y} : in_piece (Octagon x0 y0 a) x y -> norm (x - x0) (y - y0) <= circumradius a.
Proof.
case=> [ua [va diagonal]]; have u0 := Rabs_pos (x - x0); have v0 := Rabs_pos (y - y0).
have a0 : 0 <= a by lra.
apply: norm_le; first by have := circumradius_ge a0; lra.
rewrite -(pow2_abs (x - x0)) -(pow2_abs (y - y0)) circumradius_square.
move: (Rabs (x - x0)) (Rabs (y - y0)) u0 v0 ua va diagonal => u v u0 v0 ua va.
have [t [t0 -> ->]] : exists t, [/\ 0 <= t, sqrt 2 * a = a + t & (4 - 2 * sqrt 2) * a ^ 2 = a ^ 2 + t ^ 2].
  by exists (sqrt 2 * a - a); have := sqrt2_times a0; split; [lra | lra | ring [sqrt2_square]].
move=> diagonal; have [?|?] := Rle_lt_dec u t; first nra.
have [?|?] := Rle_lt_dec v t; first nra.
have : 0 <= (u - t) * (a - u) by nra.
have : 0 <= (v - t) * (a - v) by nra.
have : 0 <= (a + t) * (a + t - u - v) by nra.
lra.
Qed.

Lemma triangle_diameter {T x y x' y' s} :
  leg T <= s -> in_piece (Leaf T) x y -> in_piece (Leaf T) x' y' -> norm (x - x') (y - y') <= sqrt 2 * s.
Proof.
move=> small H H'; have [dx dy] : - s <= x - x' <= s /\ - s <= y - y' <= s.
  by case: T small H H' => x0 y0 a [] []; rewrite /in_piece /=; lra.
apply: norm_le; first by have := sqrt2_bounds; nra.
have -> : (sqrt 2 * s) ^ 2 = 2 * s ^ 2 by ring [sqrt2_square].
by nra.
Qed.

Lemma range_ge {s P} : 0 < s -> well_sized s P -> s <= oct_range s P.
Proof.
move=> s0; case: P => [T _|x y a /Rlt_le a0] /=; first by have := sqrt2_bounds; nra.
by have := circumradius_ge a0; lra.
Qed.

Lemma sum_permutation {A} (F : A -> R) {l l'} : Permutation l l' -> \Sum_(a <- l) F a = \Sum_(a <- l') F a.
Proof. by elim=> *; rewrite ?big_cons; lra. Qed.

(** The square around an octagon of the partition lies in the whole square, since the midpoints of its sides do. *)
Lemma octagon_in_square {m s x y a} u v : (0 < m)%N -> 0 < s -> List.In (Octagon x y a) (oct_partition m s) ->
  - a <= u <= a -> - a <= v <= a -> in_square m (x + u) (y + v).
Proof.
move=> m0 s0 H ua va; have root := sqrt2_times (Rlt_le _ _ (partition_sized m0 s0 H)).
have : in_square m (x + u) y by apply/(partition_covers m s); exists (Octagon x y a); split=> //; linear.
have : in_square m x (y + v) by apply/(partition_covers m s); exists (Octagon x y a); split=> //; linear.
by rewrite /in_square; lra.
Qed.

(** Every point of the partitioned square has a node within s. *)
Definition nodes_near {m} (s : R) (S : {set point m}) : Prop :=
  forall x y, in_square m x y -> exists u, u \in S /\ distance_to u x y <= s.

Section Runs.
Context {m : nat} {s : R} {S : {set point m}}.
Hypotheses (m0 : (0 < m)%N) (s0 : 0 < s).

Lemma disc_holds_piece {P u} {v : point m} :
  well_sized s P -> may_send s S P u -> in_piece P (INR v.1) (INR v.2) -> distance u v <= oct_range s P.
Proof.
case: P => [T [_ /Rlt_le small] [_]|x y a _ [_ near] /octagon_in_circle]; first exact: triangle_diameter.
by have := distance_via u v x y; rewrite /oct_range {2}/distance_to /norm; lra.
Qed.

Lemma run_discs {done C D} : oct_run s S done C -> List.In D C ->
  exists P, [/\ List.In P done, may_send s S P (centre D) & radius D = oct_range s P].
Proof.
elim=> [|P ? ? _ IH _|P ? ? u _ IH _ sends] //.
- by case/IH=> Q [*]; exists Q; split=> //; right.
- by case=> [<-|/IH[Q [*]]]; [exists P | exists Q]; split=> //; [left | right].
Qed.

Lemma run_covers {done C P v} : oct_run s S done C -> List.In P done -> well_sized s P ->
  v \in S -> in_piece P (INR v.1) (INR v.2) -> covered C v.
Proof.
move=> run + sized node vP; elim: run => [|Q ? C' _ IH skip|Q ? C' u _ IH _ sends] // [E|/IH] //.
- by apply: NNPP => open; apply: skip; exists v; rewrite E; do 2!split=> //; case: (P).
- by exists (Disc u (oct_range s Q)); split; [left | rewrite E in sends *; apply: disc_holds_piece].
- by case=> D [*]; exists D; split=> //; right.
Qed.

Lemma run_cost {done C} : oct_run s S done C -> cover_cost C <= \Sum_(P <- done) oct_range s P ^ 2.
Proof.
rewrite /cover_cost; elim=> [|P *|P *]; rewrite ?big_nil ?big_cons ?[radius (Disc _ _)]/=; try lra.
by have := pow2_ge_0 (oct_range s P); lra.
Qed.

Lemma oct_is_cover {C} : is_oct s S C -> is_cover s S C.
Proof.
case=> order [same run]; split=> [D /(run_discs run)[P [/(Permutation_in _ same) H [node _] ->]]|v node].
  by split=> //; apply/range_ge/(partition_sized m0 s0 H).
have /(partition_covers m s)[P [H vP]] : in_square m (INR v.1) (INR v.2).
  by have := coordinate_bounds v.1; have := coordinate_bounds v.2; rewrite /in_square; lra.
exact: (run_covers run (Permutation_in _ (Permutation_sym same) H) (partition_sized m0 s0 H)).
Qed.

Lemma oct_cost {C} : is_oct s S C -> cover_cost C <= oct_bound m s.
Proof. by case=> order [same /run_cost]; rewrite (sum_permutation _ same). Qed.

Lemma centre_in_square {x y a} : List.In (Octagon x y a) (oct_partition m s) -> in_square m x y.
Proof.
move=> H; have a0 : 0 < a := partition_sized m0 s0 H.
by rewrite -[x]Rplus_0_r -[y]Rplus_0_r; apply: (octagon_in_square _ _ m0 s0 H); lra.
Qed.

(** Where nodes are near every point, each piece that needs a disc has a node for it. *)
Lemma oct_ends order : nodes_near s S -> Permutation order (oct_partition m s) -> exists C, oct_run s S order C.
Proof.
move=> near same; have {same} := fun P => Permutation_in P same.
elim: order => [|P done IH] among; first by exists [::]; apply: oct_start.
have [|C run] := IH; first by move=> Q ?; apply: among; right.
have [needs|?] := classic (needs_disc S C P); last by exists C; apply: oct_skip.
suff [u ?] : exists u, may_send s S P u by eexists; apply: (oct_place _ _ _ _ _ u run).
have := among P (or_introl erefl); case: (P) needs => [T [v [? [? _]]] _|x y a _ /centre_in_square/near] //.
by exists v.
Qed.

End Runs.
