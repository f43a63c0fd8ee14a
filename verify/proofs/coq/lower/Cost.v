(** A broadcast is a cover of the same cost, unless the source is the only node.

    Every other node hears a positive range, and so lies in a disc. The source
    lies in its own, since it has to send. *)

From Coq Require Import Lra.
From Mebcheck Require Export lower.LatticeCount.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma distance_zero m (u v : point m) : distance u v <= 0 -> u = v.
Proof.
move/(distance_le _ _ (Rle_refl 0)); rewrite plus_INR !squared_gapE => near.
have := pow2_ge_0 (INR u.1 - INR v.1); have := pow2_ge_0 (INR u.2 - INR v.2) => ? ?.
by apply: injective_projections; apply/ord_inj/INR_eq; nra.
Qed.

Lemma path_ends m (S : {set point m}) r u v : clos_refl_trans _ (hop S r) u v ->
  u = v \/ r u <> 0 /\ exists w, r w <> 0 /\ distance w v <= r w.
Proof.
elim=> {u v} [u v [_ [_ near]]|u|u v w _ [->|[? ?]] _ [<-|[? ?]]]; auto.
case: (Req_dec (r u) 0) => [E|?]; first by left; apply: distance_zero; lra.
by right; split=> //; exists u.
Qed.

Theorem broadcast_cover m (S : {set point m}) source r l :
  (1 < #|S|)%N -> is_broadcast S source r -> least_range l r -> exists C, is_cover l S C /\ cover_cost C = energy r.
Proof.
move=> two [sS [r0 [silent reaches]]] least; pose senders := [seq u <- enum (point m) | holds (r u <> 0)].
have sends u : List.In u senders <-> r u <> 0 by rewrite In_mem mem_filter mem_enum andbT; split=> /holdsP.
exists (map (fun u => Disc u (r u)) senders); split; first split.
- move=> _ /List.in_map_iff[u [<- /sends ru]] /=; split; first by case: (least u).
  by apply/negPn/negP => /silent.
- move=> v vS; suff [w [/sends ? ?]] : exists w, r w <> 0 /\ distance w v <= r w.
    by exists (Disc w (r w)); split=> //; apply: (List.in_map (fun u => Disc u (r u))).
  case: (path_ends (reaches v vS)) => [<-|[]] //; exists source; rewrite distance_self; split=> //.
  move: two; rewrite (cardsD1 source) sS ltnS => /card_gt0P[w /setD1P[/eqP other /reaches/path_ends]].
  by case=> [/esym|[]].
rewrite /cover_cost big_map big_filter big_mkcond big_enum; apply: eq_bigr => u _ /=.
by case: holdsP => // ?; case: (Req_dec (r u) 0) => // ->; lra.
Qed.

Lemma cover_cost_ge m (C : list (disc m)) D : List.In D C -> radius D ^ 2 <= cover_cost C.
Proof.
rewrite /cover_cost; elim: C => // E C IH; rewrite big_cons.
have : 0 <= \Sum_(D <- C) radius D ^ 2 by apply: sum_ge0 => *; apply: pow2_ge_0.
by have := pow2_ge_0 (radius E) => ? ? [<-|/IH]; lra.
Qed.

(** A lone source need not send, but a cover of it needs a disc. *)
Theorem lone_source m (source : point m) l : 0 < l ->
  let r := fun _ : point m => 0 in
  is_broadcast [set source] source r /\ least_range l r /\ energy r = 0 /\
  forall C, is_cover l [set source] C -> l ^ 2 <= cover_cost C.
Proof.
move=> l0 r; split; [|split; [by left|split]].
- split; [exact: set11|split; [by right|split=> // v /set1P->; apply: rt_refl]].
- by apply: big1 => u _; rewrite /r; ring.
move=> C [discs /(_ _ (set11 _))[D [DC _]]]; have := cover_cost_ge DC; have [? _] := discs D DC; nra.
Qed.

Theorem broadcast_probability m (p : point m -> R) eps l : chances p ->
  probability p (fun S => (1 < #|S|)%N /\
    exists source r, is_broadcast S source r /\ least_range l r /\ energy r <= budget (points m) eps)
  <= Pr p eps l.
Proof.
move=> p01; apply: probability_mono => // S [two [source [r [broadcast [least cheap]]]]].
by have [C [? E]] := broadcast_cover two broadcast least; exists C; rewrite E.
Qed.
