(** From a cover of the unit square to a broadcast on the grid.

    Scale its N discs by √n, move each to a node within h of its centre, and widen
    it by 3h. Then join each centre to the source by a chain. Both steps add
    O(N·h·√n) to the cost, which is a small share of n if h is a small share of √n. *)

From Coq Require Import Lra.
From Mebcheck Require Export limit.UnitSquare cells.Chains cells.Dense.
Set Implicit Arguments.
Unset Strict Implicit.

(** A centre outside the square is better off on its border. *)
Lemma nearest_inside a : exists b, 0 <= b <= 1 /\ forall x, 0 <= x <= 1 -> (x - b) ^ 2 <= (x - a) ^ 2.
Proof.
case: (Rle_lt_dec a 0) => ?; first by exists 0; split=> *; nra.
by case: (Rle_lt_dec 1 a) => ?; [exists 1|exists a]; split=> *; nra.
Qed.

Section Scaling.
Variables (m : nat) (S : {set point m}) (h : R).
Hypotheses (hm : 0 < h <= INR m) (near : dense h S).

Definition holds_scaled (c : circle) (v : point m) : Prop :=
  exists x y, [/\ box 0 1 0 1 x y, INR v.1 = INR m * x, INR v.2 = INR m * y
                & (x - cx c) ^ 2 + (y - cy c) ^ 2 <= radius2 c].

Lemma scaled_disc c : 0 <= radius2 c -> exists D,
  [/\ 3 * h <= radius D /\ centre D \in S, forall v, holds_scaled c v -> distance (centre D) v <= radius D
    & radius D ^ 2 <= points m * radius2 c + h * INR m * (3 * radius2 c + 12)].
Proof.
move=> q0; have [a [a01 nearer_x]] := nearest_inside (cx c); have [b [b01 nearer_y]] := nearest_inside (cy c).
have [||u [uS uh]] := @near (INR m * a) (INR m * b); [nra|nra|].
have := sqrt_pos (radius2 c); have := pow2_sqrt _ q0; move: (sqrt _) => r rq r0.
exists (Disc u (INR m * r + 3 * h)); split; rewrite [radius _]/= ?[centre _]/=.
- by split=> //; nra.
- move=> v [x [y [[/nearer_x ? /nearer_y ?] vx vy inside]]]; have := distance_via u v (INR m * a) (INR m * b).
  suff : distance_to v (INR m * a) (INR m * b) <= INR m * r by lra.
  rewrite /distance_to vx vy -!Rmult_minus_distr_l -/(norm _ _) norm_scale; last lra.
  by apply: Rmult_le_compat_l; [|apply: norm_le]; lra.
have : 0 <= h * INR m * (r - 1) ^ 2 by apply: Rmult_le_pos; [nra|apply: pow2_ge_0].
have : h * h <= h * INR m by nra.
by rewrite -rq /points; lra.
Qed.

(** The discs, each with a link from the source. *)
Lemma scaled_discs source L : (forall c, List.In c L -> 0 <= radius2 c) -> exists C,
  [/\ forall D, List.In D C -> 3 * h <= radius D /\ centre D \in S,
      forall c v, List.In c L -> holds_scaled c v -> exists D, List.In D C /\ distance (centre D) v <= radius D
    & cover_cost C + \Sum_(D <- C) 9 * h * (distance source (centre D) + h)
      <= points m * price L + h * INR m * (3 * price L + 39 * INR (size L))].
Proof.
elim: L => [_|c L IH pos]; first by exists [::]; split=> //; rewrite /cover_cost /price !big_nil /=; lra.
have [C [discs cov cost]] := IH (fun c H => pos c (or_intror H)).
have [D [good holds cheap]] := scaled_disc (pos c (or_introl erefl)).
exists (D :: C); split; first by move=> E [<-|/discs].
  move=> e v [<- /holds|/cov H /H[E [? ?]]]; first by exists D; split=> //; left.
  by exists E; split=> //; right.
have : h * (distance source (centre D) + h) <= h * (3 * INR m).
  by apply: Rmult_le_compat_l; have := distance_le_side source (centre D); lra.
by rewrite cover_cost_cons /price !big_cons -/(price L) -[size _]/((size L).+1) S_INR; lra.
Qed.

Lemma scaled_broadcast source L : covers L (box 0 1 0 1) -> source \in S -> exists r,
  is_broadcast S source r /\ least_range (3 * h) r /\
  energy r <= points m * price L + h * INR m * (3 * price L + 39 * INR (size L)).
Proof.
move=> [pos covL] sS; have [C [discs cov cost]] := scaled_discs source pos.
have cover : is_cover (3 * h) S C.
  have axis (z : 'I_m) : exists x, 0 <= x <= 1 /\ INR z = INR m * x.
    have E : INR z = INR m * (INR z / INR m) by field; lra.
    by exists (INR z / INR m); split=> //; have := coordinate_bounds z; nra.
  split=> // v _; have [x [x01 vx]] := axis v.1; have [y [y01 vy]] := axis v.2.
  by have [c [cL inside]] := covL x y (conj x01 y01); apply: cov cL _; exists x, y.
have [||||r [cast [least [_ [_ paid]]]]] :=
  @cover_to_broadcast m S source (3 * h) h C (List.map (fun D => (source, centre D)) C) _ _ near sS cover; try lra.
- by move=> _ /List.in_map_iff[D [<- /discs[]]].
- by move=> D DC; apply: rt_step; apply: (List.in_map (fun D => (source, centre D))).
by exists r; do 2!split=> //; apply: Rle_trans cost; move: paid; rewrite big_map.
Qed.

End Scaling.

Lemma dense_almost_surely p_min p_max k : 0 < k <= 1 -> almost_surely p_min p_max (fun m => dense (k * INR m)).
Proof.
move=> [k0 k1]; apply: (@almost_surely_of_bound _ _ _ (4 / (p_min * k ^ 2 / 36) ^ 2)).
apply: eventually_mono (eventually_large 6 k0) => m big p dens; have [p0 _] := p_min_bounds dens.
apply: Rle_trans (dense_probability dens _); last nra.
have -> : - p_min * (k * INR m) ^ 2 / 36 = - (p_min * k ^ 2 / 36 * points m) by rewrite /points; field.
apply/Rplus_le_compat_l/Ropp_le_contravar/points_exp_le; first by apply: pow_lt; nra.
by have := pow_lt _ 2 k0; nra.
Qed.

(** Even ranges of a fixed share of the side allow a cost of (1 + η)·n/π. *)
Theorem cheap_broadcast_wide p_min p_max eta : 0 < eta -> exists k, 0 < k /\
  almost_surely p_min p_max (fun m S => (exists source, source \in S) /\ forall source, source \in S ->
    exists r, is_broadcast S source r /\ least_range (k * INR m) r /\ energy r <= (1 + eta) * points m / PI).
Proof.
move=> eta0; have inv := Rinv_0_lt_compat _ PI_RGT_0; have d0 : 0 < eta * / PI / 2 by nra.
have [L [cov cheap]] := coverable_unit_square d0.
have [k [k01 kd]] := small_enough (Rabs_pos (3 * price L + 39 * INR (size L))) d0.
exists (3 * k); split; first lra.
apply: almost_surely_mono (dense_almost_surely _ _ k01).
apply: eventually_mono (eventually_large 1 Rlt_0_1) => m m1 S near; split=> [|source sS].
  exact: dense_has_node near.
have [|r [cast [least cost]]] := scaled_broadcast _ near cov sS; first nra.
exists r; rewrite Rmult_assoc; do 2!split=> //; apply: Rle_trans cost _.
move: (3 * price L + _) kd => b kd; have kb : k * b <= eta * / PI / 2 by have := Rle_abs b; nra.
have := Rmult_le_compat_l _ _ _ (pow2_ge_0 (INR m)) kb; have := Rmult_le_compat_l _ _ _ (pow2_ge_0 (INR m)) cheap.
by rewrite /points /Rdiv; lra.
Qed.

Theorem cheap_broadcast p_min p_max eta l : 0 < eta -> small_against_side l ->
  almost_surely p_min p_max (fun m S => (exists source, source \in S) /\ forall source, source \in S ->
    exists r, is_broadcast S source r /\ least_range (l m) r /\ energy r <= (1 + eta) * points m / PI).
Proof.
move=> /(cheap_broadcast_wide p_min p_max)[k [k0 wide]] /(_ k k0) small; apply: almost_surely_mono wide.
apply: eventually_mono small => m lk S [some all]; split=> // source /all[r [cast [least cost]]].
by exists r; do 2!split=> //; move=> u; have := least u; lra.
Qed.
