(** Labels and ranks. The nodes of a cell have the ranks 0, 1, 2, …, in the order of their labels. *)

From mathcomp Require Import zify.
From Mebcheck Require Export ProtocolDefinitions cells.Geometry.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope nat_scope.

Lemma place_inj m : injective (@place m).
Proof.
move=> [x y] [x' y'] /(congr1 (edivn^~ m)); rewrite /place /= !edivn_eq //.
by case=> /val_inj-> /val_inj->.
Qed.

Section Ranks.
Variables (m K : nat) (S : {set point m}).
Implicit Types (u v : point m) (e : nat * nat).

Lemma rank_le u v : cell_of K u = cell_of K v -> place u <= place v -> rank K S u <= rank K S v.
Proof.
move=> same uv; apply/subset_leq_card/subsetP => w; rewrite !inE same => /and3P[-> -> wu].
exact: leq_trans uv.
Qed.

Lemma rank_lt u v : u \in S -> cell_of K u = cell_of K v -> place u < place v -> rank K S u < rank K S v.
Proof.
move=> uS same uv; apply/proper_card/properP; split; last by exists u; rewrite inE uS same eqxx ?ltnn.
by apply/subsetP => w; rewrite !inE same => /and3P[-> -> wu]; apply: ltn_trans uv.
Qed.

Lemma rank_inj u v : u \in S -> v \in S -> cell_of K u = cell_of K v -> rank K S u = rank K S v -> u = v.
Proof.
move=> uS vS same E; case: (ltngtP (place u) (place v)) => [|/(rank_lt vS (esym same))|/place_inj //].
  by move/(rank_lt uS same); rewrite E ltnn.
by rewrite E ltnn.
Qed.

Lemma rank_bound u : u \in S -> rank K S u < nodes_in K S (cell_of K u).
Proof.
move=> uS; apply/proper_card/properP; split; last by exists u; rewrite inE uS eqxx ?ltnn.
by apply/subsetP => w; rewrite !inE => /and3P[-> ->].
Qed.

Lemma rank_onto e k : k < nodes_in K S e -> exists u, [/\ u \in S, cell_of K u = e & rank K S u = k].
Proof.
move=> ke; pose ranks := [seq rank K S u | u in [set u in S | cell_of K u == e]].
have [|||_ /(_ k)] := @uniq_min_size _ ranks (iota 0 (nodes_in K S e)).
- rewrite map_inj_in_uniq ?enum_uniq // => u v; rewrite !mem_enum !inE => /andP[uS /eqP ue] /andP[vS /eqP ve].
  by apply: rank_inj; rewrite // ve.
- by move=> _ /imageP[u + ->]; rewrite inE mem_iota => /andP[/rank_bound + /eqP<-].
- by rewrite size_iota size_image.
by rewrite mem_iota ke => /imageP[u]; rewrite inE => /andP[uS /eqP ue] ->; exists u.
Qed.

(** The points of cell e with fewer than k nodes before them, and with exactly k. *)
Definition upto e k := #|[set u | (cell_of K u == e) && (rank K S u < k)]|.
Definition gap (X : {set point m}) e k := #|[set u in X | (cell_of K u, rank K S u) == (e, k)]|.

Lemma upto0 e : upto e 0 = 0.
Proof. by apply: eq_card0 => u; rewrite inE andbF. Qed.

Lemma uptoS e k : upto e k.+1 = upto e k + gap setT e k.
Proof.
rewrite /upto -(cardsID [set u | rank K S u < k]); congr (_ + _); apply: eq_card => u;
  by rewrite !inE ?xpair_eqE ltnS; case: (_ == e); case: ltngtP.
Qed.

Lemma gap_gt0 e k : k < nodes_in K S e -> 0 < gap setT e k.
Proof. by case/rank_onto => u [_ <- <-]; apply/card_gt0P; exists u; rewrite !inE /=. Qed.

Lemma gap_nodes e k : gap S e k <= 1.
Proof.
apply/card_le1_eqP => u v; rewrite !inE !xpair_eqE => /and3P[uS /eqP ue /eqP uk] /and3P[vS /eqP ve /eqP vk].
by apply: rank_inj; rewrite // ?ue ?uk.
Qed.

Lemma gap_holes e k : gap setT e k <= 1 + gap (~: S) e k.
Proof.
apply: leq_trans (leq_add (gap_nodes e k) (leqnn _)); rewrite /gap -(cardsID S).
by apply: leq_add; apply/subset_leq_card/subsetP => u; rewrite !inE //= andbC.
Qed.

Lemma gap_le_cell X e k : gap X e k <= #|cell_points m K e|.
Proof. by apply/subset_leq_card/subsetP => u; rewrite !inE xpair_eqE => /and3P[]. Qed.

Lemma label_upto u : u \in S -> label K u = upto (cell_of K u) (rank K S u).+1.
Proof.
move=> uS; rewrite /upto (cardsD1 u) inE eqxx ltnSn /label addnC; congr (1 + _); apply: eq_card => v.
rewrite !inE ltnS /=; case: (cell_of K v =P _) => same; rewrite ?andbF //=.
rewrite -(inj_eq (@place_inj m)); case: (ltngtP (place v) (place u)) => //= order.
  by rewrite rank_le // ltnW.
by rewrite leqNgt rank_lt.
Qed.

End Ranks.

(** So the label of the node of rank k is known from the gaps. *)
Lemma label_eq m K (S : {set point m}) u k : u \in S -> k < nodes_in K S (cell_of K u) ->
  (label K u == upto K S (cell_of K u) k.+1) = (rank K S u == k).
Proof.
move=> uS /rank_onto[v [vS same <-]]; apply/eqP/eqP => [|<-]; last exact: label_upto.
by rewrite -same -label_upto // => /addIn/rank_inj->; rewrite ?inE.
Qed.
