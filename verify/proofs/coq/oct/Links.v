(** From covering to broadcasting: where the chains run, and what they cost.

    A chain joins the source to the centre of the square. Others join the centre
    of each octagon to the four corners of the square around it. Those corners
    are the right angles of the triangle that was split and of its five parts,
    so the message comes to every piece. A last short chain takes it to the
    centre of the piece's disc. The chains of a triangle of leg x_j cost
    O(s·x_j + s²), which is the paper's sum, and a multiple of the terms of
    lower order. *)

From Coq Require Import Lra.
From Mebcheck Require Export oct.Cover oct.Growth cells.Chains.

Lemma sum_le_In {A} (F G : A -> R) l : (forall a, List.In a l -> F a <= G a) -> \Sum_(a <- l) F a <= \Sum_(a <- l) G a.
Proof.
elim: l => [|a l IH] H; rewrite ?big_nil ?big_cons; first lra.
by apply: Rplus_le_compat; [apply: H; left | apply: IH => b ?; apply: H; right].
Qed.

Lemma sum_scale {A} (F : A -> R) c l : \Sum_(a <- l) c * F a = c * \Sum_(a <- l) F a.
Proof. by rewrite big_distrr. Qed.

(** The right angle of U is a corner of the square around the octagon P. *)
Definition at_corner (P : piece) '(Triangle x' y' _ _ _) : Prop :=
  if P is Octagon x y a then exists e n, x' = x + sign e * a /\ y' = y + sign n * a else False.

Lemma split_corners T U : List.In U (T :: large_triangles T ++ small_triangles T) -> at_corner (octagon_of T) U.
Proof.
case: T => x y a e n [<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]] /=;
  [exists (~~ e), (~~ n) | exists e, (~~ n) | exists (~~ e), n
  | exists (~~ e), (~~ n) | exists e, (~~ n) | exists (~~ e), n].
all: by case: e; case: n => /=; lra.
Qed.

Lemma first_corners m U : List.In U (first_triangles m) -> at_corner (first_octagon m) U.
Proof.
case=> [<-|[<-|[<-|[<-|[]]]]]; [exists false, false | exists true, false | exists false, true | exists true, true].
all: by rewrite /=; lra.
Qed.

Lemma padding_ge {s P} : 0 < s -> well_sized s P -> s ^ 2 <= padding s P.
Proof. by move=> s0; case: P => [T _|x y a /Rlt_le a0] /=; [|have := circumradius_ge a0]; nra. Qed.

Section Links.
Context {m : nat} (s : R) (S : {set point m}) (source : point m).
Hypotheses (m0 : (0 < m)%N) (s0 : 0 < s) (near : nodes_near s S) (source_node : source \in S).

Notation link := (point m * point m)%type.

(** A node that stands for the place (x, y). *)
Definition relay (x y : R) : point m := odflt source [pick u in S | holds (distance_to u x y <= s)].

Lemma relay_node x y : relay x y \in S.
Proof. by rewrite /relay; case: pickP => // u /andP[]. Qed.

Lemma relay_near {x y} : in_square m x y -> distance_to (relay x y) x y <= s.
Proof.
case/near=> u [node /holdsP close]; rewrite /relay; case: pickP => [v /andP[_ /holdsP] //|/(_ u)].
by rewrite node close.
Qed.

Definition hub (P : piece) : point m := match P with Leaf (Triangle x y _ _ _) | Octagon x y _ => relay x y end.

Lemma hub_node P : hub P \in S.
Proof. by case: P => [[]|] *; apply: relay_node. Qed.

Definition spoke (x y a : R) (d : bool * bool) : list link :=
  let corner := relay (x + sign d.1 * a) (y + sign d.2 * a) in [:: (relay x y, corner); (corner, relay x y)].

Definition spokes (P : piece) : list link :=
  if P is Octagon x y a then flatten (map (spoke x y a) [:: (true, true); (true, false); (false, true); (false, false)])
  else [::].

Lemma spokes_nodes P e : List.In e (spokes P) -> e.1 \in S /\ e.2 \in S.
Proof. by case: P => // x y a /In_flatten[d [_ [<-|[<-|[]]]]]; rewrite !relay_node. Qed.

Lemma spokes_join {P U} :
  at_corner P U -> List.In (hub P, hub (Leaf U)) (spokes P) /\ List.In (hub (Leaf U), hub P) (spokes P).
Proof.
case: U P => x' y' ? ? ? [] // x y a [e [n [-> ->]]].
by split; apply/In_flatten; exists (e, n); case: e; case: n => /=; tauto.
Qed.

(** * The message comes to every piece *)

Section Reach.
Variable reached : point m -> Prop.
Let carries (Ps : list piece) := forall P u v, List.In P Ps -> List.In (u, v) (spokes P) -> reached u -> reached v.

Lemma pieces_reached k T P :
  carries (pieces k T) -> reached (hub (Leaf T)) -> List.In P (pieces k T) -> reached (hub P).
Proof.
elim/level_ind: k T => [|k large small] T carry corner; first by case=> // <-.
have {}carry_here := carry (octagon_of T) _ _ (or_introl erefl).
have middle : reached (hub (octagon_of T)).
  by have [_ /carry_here] := spokes_join (split_corners T T (or_introl erefl)); apply.
have part U : List.In U (large_triangles T) \/ List.In U (small_triangles T) -> reached (hub (Leaf U)).
  by move=> /In_cat H; have [/carry_here + _] := spokes_join (split_corners T U (or_intror H)); apply.
case/In_pieces=> [<- //|[U [H]]|[U [H]]]; [apply: large | apply: small]; try by apply: part; tauto.
- by move=> Q u v ?; apply: carry; right; apply/In_cat; left; apply/In_flatten; exists U.
- by move=> Q u v ?; apply: carry; right; apply/In_cat; right; apply/In_flatten; exists U.
Qed.

Lemma partition_reached P :
  carries (oct_partition m s) -> reached (hub (first_octagon m)) -> List.In P (oct_partition m s) -> reached (hub P).
Proof.
move=> carry middle [<- //|/In_flatten[U [H]]]; apply: pieces_reached.
- by move=> Q u v ?; apply: carry; right; apply/In_flatten; exists U.
- by have [/(carry _ _ _ (or_introl erefl)) + _] := spokes_join (first_corners m U H); apply.
Qed.

End Reach.

(** * The cost of the chains *)

Definition price (links : list link) : R := \Sum_(e <- links) s * (distance e.1 e.2 + s).

Lemma price_cat l l' : price (l ++ l') = price l + price l'.
Proof. exact: big_cat. Qed.

Lemma spoke_price {x y a} d :
  List.In (Octagon x y a) (oct_partition m s) -> price (spoke x y a d) <= 6 * padding s (Octagon x y a).
Proof.
move=> H; have /Rlt_le a0 := partition_sized m0 s0 H; have wide := circumradius_ge a0.
have offset b : - a <= sign b * a <= a by case: b => /=; lra.
have := relay_near (centre_in_square m0 s0 H).
have := relay_near (octagon_in_square _ _ m0 s0 H (offset d.1) (offset d.2)).
rewrite /price !big_cons big_nil /=; move: (sign d.1 * a) (sign d.2 * a) (offset d.1) (offset d.2) => dx dy ? ?.
move: (relay x y) (relay _ _) => u v vs us; rewrite (distance_sym v u).
have : norm (x + dx - x) (y + dy - y) <= 2 * a by apply: norm_le; nra.
have := distance_via u v x y; have := distance_to_triangle v (x + dx) (y + dy) x y.
move=> ? ? ?; have : distance u v <= 2 * s + 2 * circumradius a by lra.
by nra.
Qed.

Lemma spokes_price P : List.In P (oct_partition m s) -> price (spokes P) <= 24 * padding s P.
Proof.
case: P => [T _|x y a H]; first by rewrite /price big_nil /=; nra.
rewrite /price big_flatten big_map; apply: Rle_trans (sum_le _ (fun d _ => spoke_price d H)) _.
by rewrite !big_cons big_nil; lra.
Qed.

Lemma all_spokes : exists links,
  (forall e, List.In e links <-> exists P, List.In P (oct_partition m s) /\ List.In e (spokes P)) /\
  price links <= 24 * lower_terms m s.
Proof.
exists (flatten (map spokes (oct_partition m s))); split; first exact: In_flatten.
by rewrite -sum_padding -sum_scale /price big_flatten big_map; apply/sum_le_In/spokes_price.
Qed.

Lemma hub_near_sender {P u} : List.In P (oct_partition m s) -> may_send s S P u -> distance (hub P) u <= 2 * s.
Proof.
case: P => [[x y a e n]|x y a] H [_ place]; apply: Rle_trans (distance_via _ _ x y) _; rewrite /hub; last first.
  by have := relay_near (centre_in_square m0 s0 H); lra.
have size : 0 < a < s := partition_sized m0 s0 H.
have /relay_near : in_square m x y.
  by apply/(partition_covers m s); eexists; split; first exact: H; rewrite /in_piece /=; lra.
suff : distance_to u x y <= s by lra.
by apply: norm_le; [lra | move: place; rewrite /in_piece; case: (e); case: (n) => /=; nra].
Qed.

(** The last chains, from the hub of each piece to the centre of its disc. *)
Lemma last_links {done C} : oct_run s S done C -> (forall P, List.In P done -> List.In P (oct_partition m s)) ->
  exists links, [/\ forall e, List.In e links -> e.1 \in S /\ e.2 \in S,
    forall D, List.In D C -> exists P, List.In P (oct_partition m s) /\ List.In (hub P, centre D) links
    & price links <= 3 * \Sum_(P <- done) padding s P].
Proof.
elim=> [|P Ps C' _ IH _|P Ps C' u _ IH _ sends] among; first by exists [::]; rewrite /price !big_nil; split=> //; lra.
all: have [links [nodes joins cheap]] := IH (fun Q H => among Q (or_intror H)).
all: have H := among P (or_introl erefl); have pad := padding_ge s0 (partition_sized m0 s0 H); rewrite big_cons.
  by exists links; split=> //; nra.
exists ((hub P, u) :: links); split.
- by move=> e [<-|/nodes //]; rewrite hub_node; case: sends.
- by move=> D [<-|/joins[Q [*]]]; [exists P | exists Q]; split=> //; [left | right].
- by have := hub_near_sender H sends; rewrite /price big_cons -/(price links) [(_, _).1]/= [(_, _).2]/=; nra.
Qed.

Lemma source_price : price [:: (source, hub (first_octagon m))] <= 2 * lower_terms m s.
Proof.
rewrite -sum_padding /price big_seq1 big_cons; set rest := bigop _ _ _.
have : 0 <= rest.
  apply: Rle_trans (sum_le_In (fun _ => 0) _ _ _); first by rewrite big1 //; lra.
  by move=> P H; have := padding_ge s0 (partition_sized m0 s0 (or_intror H)); nra.
have := distance_le_side source (hub (first_octagon m)); have := first_radius_bounds m.
by rewrite first_radiusE /=; nra.
Qed.

Lemma oct_links {C} : is_oct s S C ->
  exists links, [/\ forall e, List.In e links -> e.1 \in S /\ e.2 \in S,
    forall D, List.In D C -> clos_refl_trans _ (fun u v => List.In (u, v) links) source (centre D)
    & price links <= 29 * lower_terms m s].
Proof.
case=> order [same run]; have [ends [nodes joins cheap]] := last_links run (fun P => Permutation_in P same).
have [inner [among total]] := all_spokes; exists ((source, hub (first_octagon m)) :: inner ++ ends); split.
- move=> e [<-|/In_cat[/among[P [_]]|]]; [|exact: spokes_nodes | exact: nodes].
  by rewrite hub_node.
- move=> D /joins[P [H final]]; apply: (rt_trans _ _ _ (hub P)); last by apply: rt_step; right; apply/In_cat; right.
  apply: partition_reached H; last by apply: rt_step; left.
  move=> Q u v ? ? before; apply: rt_trans before _; apply: rt_step; right.
  by apply/In_cat; left; apply/among; exists Q.
- rewrite -cat1s !price_cat; have := source_price.
  by move: cheap; rewrite (sum_permutation _ same) sum_padding; lra.
Qed.

End Links.

(** Hops of the leaves' range √2·s run along the links, if nodes are within a third of that range of every point. *)
Lemma oct_chains {m s} {S : {set point m}} {source C} : (0 < m)%N -> 0 < s ->
  nodes_near s S -> dense (sqrt 2 * s / 3) S -> source \in S -> is_oct s S C ->
  exists r, is_broadcast S source r /\ least_range s r /\ adds_hops (sqrt 2 * s) C r /\
    energy r <= cover_cost C + 145 * lower_terms m s.
Proof.
move=> m0 s0 near close node oct; have root := sqrt2_times (Rlt_le _ _ s0).
have [links [nodes joins cheap]] := oct_links s S source m0 s0 near node oct.
have [||r [? [? [keeps [ranges cost]]]]] :=
  @cover_to_broadcast m S source s _ C links _ _ close node (oct_is_cover m0 s0 oct) nodes joins.
- lra.
- lra.
exists r; do 3!split=> //; first by split=> //; have -> : sqrt 2 * s = 3 * (sqrt 2 * s / 3) by field.
apply/(Rle_trans _ _ _ cost)/Rplus_le_compat_l; apply: (Rle_trans _ (5 * price s links)); last lra.
rewrite -sum_scale; apply: sum_le => e _; have := distance_ge0 e.1 e.2.
by move: (sqrt 2 * s) root => z; nra.
Qed.
