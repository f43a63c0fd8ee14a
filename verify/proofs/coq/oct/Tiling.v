(** The pieces tile the square.

    One list of pieces refines another if it covers the same points, and no point
    is in more of its interiors. One split refines its triangle: that is linear
    arithmetic. The rest follows by induction. *)

From Coq Require Import Lra.
From Mebcheck Require Export oct.Lengths.

Definition closed_at (x y : R) (P : piece) : bool := holds (in_piece P x y).
Definition open_at (x y : R) (P : piece) : bool := holds (in_interior P x y).

Definition refines (Ps Qs : list piece) : Prop := forall x y,
  has (closed_at x y) Ps = has (closed_at x y) Qs /\ (count (open_at x y) Ps <= count (open_at x y) Qs)%N.

Lemma refines_refl Ps : refines Ps Ps.
Proof. by []. Qed.

Lemma refines_trans {Ps Qs Rs} : refines Qs Rs -> refines Ps Qs -> refines Ps Rs.
Proof. by move=> QR PQ x y; have [-> le] := PQ x y; have [-> /(leq_trans le)] := QR x y. Qed.

Lemma refines_cat Ps Qs Ps' Qs' : refines Ps Qs -> refines Ps' Qs' -> refines (Ps ++ Ps') (Qs ++ Qs').
Proof.
by move=> H H' x y; rewrite !has_cat !count_cat; have [-> ?] := H x y; have [-> ?] := H' x y; rewrite leq_add.
Qed.

Lemma refines_cons P Ps Qs : refines Ps Qs -> refines (P :: Ps) (P :: Qs).
Proof. exact: (refines_cat [:: P] [:: P]). Qed.

Lemma refines_each f Ts :
  (forall T, List.In T Ts -> refines (f T) [:: Leaf T]) -> refines (flatten (map f Ts)) (map Leaf Ts).
Proof.
elim: Ts => [|T Ts IH] H //; apply: (refines_cat _ [:: _]); first by apply: H; left.
by apply: IH => U ?; apply: H; right.
Qed.

Lemma has_In {A} (f : pred A) s : reflect (exists a, List.In a s /\ f a) (has f s).
Proof.
have -> : has f s = List.existsb f s by elim: s => //= a s ->.
by apply: (iffP idP) => /List.existsb_exists.
Qed.

(** An octagon is cut out by eight half-planes. *)
Definition half_planes (below : R -> R -> Prop) (u v a d : R) : Prop :=
  (below u a /\ below (- u) a /\ below v a /\ below (- v) a) /\
  (below (u + v) d /\ below (u - v) d /\ below (v - u) d /\ below (- u - v) d).

Lemma in_octagon {x0 y0 a x y} : in_piece (Octagon x0 y0 a) x y <-> half_planes Rle (x - x0) (y - y0) a (sqrt 2 * a).
Proof. by rewrite /in_piece /half_planes /=; split_Rabs; split; lra. Qed.

Lemma in_open_octagon {x0 y0 a x y} :
  in_interior (Octagon x0 y0 a) x y -> half_planes Rlt (x - x0) (y - y0) a (sqrt 2 * a).
Proof. by rewrite /in_interior /half_planes /=; split_Rabs; lra. Qed.

Lemma inner_diagonal a : sqrt 2 * (inner_side a / 2) = sqrt 2 * a - a.
Proof. by rewrite inner_sideE; surd. Qed.

(** Turns what is known and wanted about pieces into linear inequalities, and decides them. *)
Ltac linear :=
  repeat match goal with
  | H : in_piece (Octagon _ _ _) _ _ |- _ => move/in_octagon: H => H
  | H : in_interior (Octagon _ _ _) _ _ |- _ => move/in_open_octagon: H => H
  | |- in_piece (Octagon _ _ _) _ _ => apply/in_octagon
  end;
  unfold half_planes, in_piece, in_interior, inside, sign, negb in *;
  rewrite -> ?inner_diagonal, ?inner_sideE, ?large_legE, ?small_legE, ?first_legE in *; lra.

(** Goes through the interiors that a point may be in, and drops the cases that cannot be. *)
Ltac each_interior :=
  rewrite /= /open_at; repeat (case: holdsP => [?|_]; first try (exfalso; linear)).

Definition split_once (T : right_triangle) : list piece :=
  octagon_of T :: map Leaf (large_triangles T) ++ map Leaf (small_triangles T).

Lemma split_covers T x y : in_piece (Leaf T) x y -> has (closed_at x y) (split_once T).
Proof.
case: T => x0 y0 a e n H; apply/(has_nthP (Leaf (Triangle 0 0 0 e n))).
pose u := sign e * (x - x0); pose v := sign n * (y - y0); pose w := inner_side a; pose b := small_leg a.
have [?|?] := Rle_lt_dec w u; [exists 1%N |
have [?|?] := Rle_lt_dec w v; [exists 2%N |
have [?|?] := Rle_lt_dec (u + v) b; [exists 3%N |
have [?|?] := Rle_lt_dec (w - u + v) b; [exists 4%N |
have [?|?] := Rle_lt_dec (u + w - v) b; [exists 5%N | exists 0%N]]]]] => //.
all: by apply/holdsP; rewrite [nth _ _ _]/=; subst u v w b; destruct e, n; linear.
Qed.

Lemma split_within {T P} x y : 0 <= leg T -> List.In P (split_once T) ->
  (in_piece P x y -> in_piece (Leaf T) x y) /\ (in_interior P x y -> in_interior (Leaf T) x y).
Proof.
case: T => x0 y0 a e n /= /sqrt2_times root.
by case=> [<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]]; split=> H; destruct e, n; linear.
Qed.

Lemma split_disjoint T x y : 0 <= leg T -> (count (open_at x y) (split_once T) <= 1)%N.
Proof. by case: T => x0 y0 a [] [] /= /sqrt2_times root; each_interior. Qed.

Lemma split_refines T : 0 <= leg T -> refines (split_once T) [:: Leaf T].
Proof.
move=> a0 x y; split.
  rewrite [RHS]orbF; apply/idP/holdsP; last exact: split_covers.
  by case/has_In=> P [/(split_within x y a0)[within _] /holdsP].
have [/has_In[P [/(split_within x y a0)[_ within] /holdsP/within/holdsP H]]|] :=
  boolP (has (open_at x y) (split_once T)).
  by rewrite [X in (_ <= X)%N]/= /(open_at x y (Leaf T)) H; apply: split_disjoint.
by rewrite has_count -leqNgt => /leq_trans; apply.
Qed.

Lemma pieces_refine k T : 0 <= leg T -> refines (pieces k T) [:: Leaf T].
Proof.
elim/level_ind: k T => [|k large small] T a0 //; have root := sqrt2_times a0.
apply: (refines_trans (split_refines T a0)); apply/refines_cons/refines_cat; apply: refines_each => U.
- by move/leg_large=> E; apply: large; rewrite E large_legE; lra.
- by move/leg_small=> E; apply: small; rewrite E small_legE; lra.
Qed.

(** * The first cut *)

Definition first_cut (m : nat) : list piece := first_octagon m :: map Leaf (first_triangles m).

Lemma partition_refines m s : refines (oct_partition m s) (first_cut m).
Proof.
apply/refines_cons/refines_each => U /leg_first E; apply: pieces_refine.
by rewrite E first_legE; have := sqrt2_times (pos_INR m); have := pos_INR m; lra.
Qed.

Lemma first_cut_covers m x y : in_square m x y <-> has (closed_at x y) (first_cut m).
Proof.
have root := sqrt2_times (pos_INR m); rewrite /in_square /first_cut /first_octagon; split; last first.
  by case/has_In=> P [[<-|[<-|[<-|[<-|[<-|[]]]]]] /holdsP H]; linear.
move=> H; apply/(has_nthP (first_octagon m)); pose a := leg_at m 0.
have [?|?] := Rle_lt_dec (x + y + 1) a; [exists 1%N |
have [?|?] := Rle_lt_dec (INR m - x + y) a; [exists 2%N |
have [?|?] := Rle_lt_dec (INR m + x - y) a; [exists 3%N |
have [?|?] := Rle_lt_dec (2 * INR m - 1 - x - y) a; [exists 4%N | exists 0%N]]]] => //.
all: by apply/holdsP; rewrite [nth _ _ _]/=; subst a; linear.
Qed.

Lemma first_cut_disjoint m x y : (count (open_at x y) (first_cut m) <= 1)%N.
Proof. by have root := sqrt2_times (pos_INR m); rewrite /first_cut /first_octagon; each_interior. Qed.

(** * The whole partition *)

Lemma partition_covers m s x y : in_square m x y <-> exists P, List.In P (oct_partition m s) /\ in_piece P x y.
Proof.
apply: (iff_trans (first_cut_covers m x y)); have [<- _] := partition_refines m s x y.
by split=> [/has_In[P [? /holdsP]]|[P [? /holdsP ?]]]; [|apply/has_In]; exists P.
Qed.

Lemma count_once {A} (f : pred A) s i j a b : (count f s <= 1)%N ->
  List.nth_error s i = Some a -> List.nth_error s j = Some b -> f a -> f b -> i = j.
Proof.
have found t k c : List.nth_error t k = Some c -> f c -> (0 < count f t)%N.
  by move=> /(List.nth_error_In t k) ? ?; rewrite -has_count; apply/has_In; exists c.
elim: s i j => [|c s IH] [|i] [|j] //= once.
- by case=> E /found H fa /H; move: once; rewrite E fa; case: count.
- by move=> /found H [E] /H + fb; move: once; rewrite E fb; case: count.
- by move=> *; congr S; apply: IH => //; apply: leq_trans once; apply: leq_addl.
Qed.

Lemma partition_disjoint m s i j P Q x y :
  List.nth_error (oct_partition m s) i = Some P -> List.nth_error (oct_partition m s) j = Some Q ->
  in_interior P x y -> in_interior Q x y -> i = j.
Proof.
move=> iP jQ /holdsP inP /holdsP inQ; apply: (count_once (open_at x y) _ _ _ _ _ _ iP jQ inP inQ).
by have [_ /leq_trans] := partition_refines m s x y; apply; apply: first_cut_disjoint.
Qed.

Lemma partition_tiles m s x y :
  (in_square m x y <-> exists P, List.In P (oct_partition m s) /\ in_piece P x y) /\
  (forall i j P Q, List.nth_error (oct_partition m s) i = Some P -> List.nth_error (oct_partition m s) j = Some Q ->
     in_interior P x y -> in_interior Q x y -> i = j).
Proof. by split=> [|i j P Q]; [apply: partition_covers | apply: partition_disjoint]. Qed.
