(** From a cover to a broadcast, by chains of short hops.

    Where every place has a node within h, a segment of length d is followed by
    at most d/h + 1 hops of range 3h: mark places at most h apart along it, and
    take a node near each. A node with several discs sends with the largest. *)

From Coq Require Import Lra.
From Mebcheck Require Export common.Plane common.Probability.
Set Implicit Arguments.
Unset Strict Implicit.

Section Chains.
Variables (m : nat) (S : {set point m}).
Implicit Types (C : list (disc m)) (u v w : point m).

Lemma cover_cost_cons D C : cover_cost (D :: C) = radius D ^ 2 + cover_cost C.
Proof. exact: big_cons. Qed.

Lemma cover_cost_cat C C' : cover_cost (C ++ C') = cover_cost C + cover_cost C'.
Proof. exact: big_cat. Qed.

(** * Discs as ranges *)

Fixpoint largest C u : R :=
  if C is D :: C' then (if centre D == u then Rmax (radius D) (largest C' u) else largest C' u) else 0.

Lemma largest_ge0 C u : 0 <= largest C u.
Proof. by elim: C => [|D C IH] /=; [lra|case: ifP => // _; apply: Rle_trans (Rmax_r _ _)]. Qed.

Lemma largest_ge C D : List.In D C -> radius D <= largest C (centre D).
Proof.
elim: C => //= E C IH [->|/IH H]; first by rewrite eqxx; apply: Rmax_l.
by case: ifP => // _; apply: Rle_trans (Rmax_r _ _).
Qed.

Lemma largest_cases C u : largest C u = 0 \/ exists D, [/\ List.In D C, centre D = u & largest C u = radius D].
Proof.
elim: C => [|E C IH] /=; first by left.
have rest : largest C u = 0 \/ exists D, [/\ E = D \/ List.In D C, centre D = u & largest C u = radius D].
  by case: IH => [|[D [? ? ?]]]; [left|right; exists D; split=> //; right].
by case: eqP => // Eu; rewrite /Rmax; case: Rle_dec => // _; right; exists E; split=> //; left.
Qed.

Lemma largest_energy C : energy (largest C) <= cover_cost C.
Proof.
elim: C => [|D C IH]; first by rewrite /energy /cover_cost big_nil big1 => [|u _ /=]; lra.
rewrite cover_cost_cons; apply: Rle_trans (Rplus_le_compat_l _ _ _ IH).
rewrite /energy (bigD1 (centre D)) // [X in _ <= _ + X](bigD1 (centre D)) //= -Rplus_assoc eqxx.
apply: Rplus_le_compat; first by rewrite /Rmax; case: Rle_dec => _ /=; nra.
by apply: sum_le => u; rewrite eq_sym => /negbTE->; lra.
Qed.

(** The message gets from u to v under any ranges that hold the discs C. *)
Definition carries C u v : Prop :=
  forall r, (forall D, List.In D C -> radius D <= r (centre D)) -> clos_refl_trans _ (hop S r) u v.

Lemma carries_incl C C' u v : List.incl C C' -> carries C u v -> carries C' u v.
Proof. by move=> sub H r big; apply: H => D /sub /big. Qed.

(** * Chains *)

Variable h : R.
Hypotheses (h0 : 0 < h) (near : dense h S).

Definition relays C : Prop := forall D, List.In D C -> radius D = 3 * h /\ centre D \in S.

(** The places (x + j·dx, y + j·dy), for j up to n, are at most h apart. *)
Lemma chain_along u x y dx dy n : u \in S -> distance_to u x y <= h -> norm dx dy <= h ->
  (forall j, (j <= n)%N -> 0 <= x + INR j * dx <= INR m /\ 0 <= y + INR j * dy <= INR m) ->
  forall v, v \in S -> distance_to v (x + (INR n + 1) * dx) (y + (INR n + 1) * dy) <= h ->
  exists C, [/\ relays C, carries C u v & cover_cost C = (INR n + 1) * (9 * h ^ 2)].
Proof.
move=> uS uxy short.
have step w v t : w \in S -> v \in S -> distance_to w (x + t * dx) (y + t * dy) <= h ->
    distance_to v (x + (t + 1) * dx) (y + (t + 1) * dy) <= h -> carries [:: Disc w (3 * h)] w v.
  move=> wS vS wh vh r /(_ _ (or_introl erefl)) /= big; apply: rt_step; do 2!split=> //.
  have := distance_via w v (x + t * dx) (y + t * dy).
  have := distance_to_triangle v (x + (t + 1) * dx) (y + (t + 1) * dy) (x + t * dx) (y + t * dy).
  have -> : norm (x + (t + 1) * dx - (x + t * dx)) (y + (t + 1) * dy - (y + t * dy)) = norm dx dy.
    by congr norm; ring.
  lra.
elim: n => [|n IH] inside v vS vh.
  exists [:: Disc u (3 * h)]; split; first by move=> D [<-|].
    by apply: (step _ _ 0); rewrite // !Rmult_0_l !Rplus_0_r.
  by rewrite /cover_cost big_seq1 /=; ring.
have [xin yin] := inside _ (leqnn _); have [w [wS wh]] := near xin yin.
have [||C [rel uw cost]] := IH (fun j jn => inside j (leqW jn)) w; rewrite -?S_INR //.
exists (Disc w (3 * h) :: C); split; first by move=> D [<-|/rel].
  move=> r big; apply: rt_trans (uw r (fun D DC => big D (or_intror DC))) _.
  by apply: (step _ _ _ wS vS wh vh) => D [<-|] //; apply: big; left.
by rewrite cover_cost_cons cost !S_INR /=; ring.
Qed.

Lemma chain u v : u \in S -> v \in S ->
  exists C, [/\ relays C, carries C u v & cover_cost C <= 9 * h * (distance u v + h)].
Proof.
move=> uS vS; have [q [q0 dq]] : exists q, 0 <= q /\ distance u v = q * h.
  by exists (distance u v / h); split; [apply: Rle_mult_inv_pos => //; apply: distance_ge0|field; lra].
have [n nq] := whole_part q q0; have n0 := pos_INR n.
have [k [k0 kn]] : exists k, 0 < k /\ (INR n + 1) * k = 1.
  by exists (/ (INR n + 1)); split; [apply: Rinv_0_lt_compat|field]; lra.
have [||||C [rel uv cost]] :=
  @chain_along u (INR u.1) (INR u.2) (k * (INR v.1 - INR u.1)) (k * (INR v.2 - INR u.2)) n uS _ _ _ v vS.
- by rewrite -[distance_to _ _ _]/(distance u u) distance_self; lra.
- rewrite norm_scale -?[norm _ _]/(distance v u) 1?distance_sym ?dq; last lra.
  have : k * q <= 1 by nra.
  nra.
- move=> j /leP/le_INR jn; rewrite -!Rmult_assoc; have : 0 <= INR j * k <= 1 by have := pos_INR j; nra.
  move: (INR j * k) => t t01; clear -t01; split.
    by have := coordinate_bounds u.1; have := coordinate_bounds v.1; nra.
  by have := coordinate_bounds u.2; have := coordinate_bounds v.2; nra.
- rewrite -!Rmult_assoc kn !Rmult_1_l !Rplus_minus -[distance_to _ _ _]/(distance v v) distance_self; lra.
exists C; split=> //; rewrite cost dq.
have : 0 <= (q - INR n) * h ^ 2 by apply: Rmult_le_pos; nra.
lra.
Qed.

Lemma chains (links : list (point m * point m)) : (forall e, List.In e links -> e.1 \in S /\ e.2 \in S) ->
  exists C, [/\ relays C, forall e, List.In e links -> carries C e.1 e.2
              & cover_cost C <= \Sum_(e <- links) 9 * h * (distance e.1 e.2 + h)].
Proof.
elim: links => [|e links IH] ends.
  by exists [::]; split=> //; rewrite /cover_cost !big_nil; lra.
have [uS vS] := ends e (or_introl erefl); have [C [rel uv cost]] := chain uS vS.
have [C' [rel' all cost']] := IH (fun f H => ends f (or_intror H)).
exists (C ++ C'); split; first by move=> D /List.in_app_iff[/rel|/rel'].
  move=> f [<-|/all]; last by apply: carries_incl; apply/List.incl_appr/List.incl_refl.
  by apply: carries_incl uv; apply/List.incl_appl/List.incl_refl.
by rewrite cover_cost_cat big_cons; lra.
Qed.

End Chains.

(** If links between nodes lead from the source to every centre of a cover, a chain
    along each link makes the cover a broadcast. *)
Theorem cover_to_broadcast m (S : {set point m}) source l h C (links : list (point m * point m)) :
  0 < h -> 0 <= l <= 3 * h -> dense h S -> source \in S -> is_cover l S C ->
  (forall e, List.In e links -> e.1 \in S /\ e.2 \in S) ->
  (forall D, List.In D C -> clos_refl_trans _ (fun u v => List.In (u, v) links) source (centre D)) ->
  exists r, is_broadcast S source r /\ least_range l r /\ (forall D, List.In D C -> radius D <= r (centre D)) /\
    (forall u, r u = 0 \/ r u = 3 * h \/ exists D, List.In D C /\ centre D = u /\ r u = radius D) /\
    energy r <= cover_cost C + \Sum_(e <- links) 9 * h * (distance e.1 e.2 + h).
Proof.
move=> h0 lh near sS [discs covers] ends linked; have [C' [rel carried cost]] := chains h0 near ends.
pose r := largest (C ++ C').
have big D : List.In D C -> radius D <= r (centre D) by move=> DC; apply/largest_ge/List.in_or_app; left.
have big' D : List.In D C' -> radius D <= r (centre D) by move=> DC; apply/largest_ge/List.in_or_app; right.
have cases u : r u = 0 \/
    u \in S /\ l <= r u /\ (r u = 3 * h \/ exists D, List.In D C /\ centre D = u /\ r u = radius D).
  rewrite /r; case: (largest_cases (C ++ C') u) => [|[D [/List.in_app_iff DC <- ->]]]; [by left|right].
  case: DC => [DC|/rel[-> ?]]; last by split=> //; split; [lra|left].
  by have [? ?] := discs D DC; do 2!split=> //; right; exists D.
exists r; split; [split=> //; split; [exact: largest_ge0|split]|split; [|split=> //; split]].
- by move=> u; case: (cases u) => // -[->].
- move=> v vS; have [D [DC Dv]] := covers v vS; apply: (@rt_trans _ _ _ (centre D)).
    elim: (linked D DC) => [u w /carried/(_ r big') //|u|u w x _ uw _]; [exact: rt_refl|exact: rt_trans].
  by apply: rt_step; have [_ ?] := discs D DC; do 2!split=> //; apply: Rle_trans (big D DC).
- by move=> u; have := cases u; tauto.
- by move=> u; have := cases u; tauto.
by apply: Rle_trans (largest_energy _) _; rewrite cover_cost_cat; lra.
Qed.
