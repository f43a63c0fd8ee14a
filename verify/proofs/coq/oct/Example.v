(** The pieces at the side 100 with s = 5, where three levels are split, in exact
    numbers. Coq computes them and checks the list at the end of this file. A test
    of the Go package octagons holds that list against the pieces that Go builds. *)

From Coq Require Import Lra.
From Mebcheck Require Import oct.Lengths.

(** The pair (a, b) stands for a + b·√2. Places are measured from the corner (−1/2, −1/2) of the square. *)
Notation number := (Z * Z)%type.
Inductive exact_piece : Type := Tri (x y leg : number) (east north : bool) | Oct (x y apothem : number).

Definition value (p : number) : R := IZR p.1 + IZR p.2 * sqrt 2.
Definition place (p : number) : R := value p - 1/2.

Definition real_piece (P : exact_piece) : piece :=
  match P with
  | Tri x y a east north => Leaf (Triangle (place x) (place y) (value a) east north)
  | Oct x y a => Octagon (place x) (place y) (value a)
  end.

Definition times (p q : number) : number := (p.1 * q.1 + 2 * (p.2 * q.2), p.1 * q.2 + p.2 * q.1)%Z.
Definition step (p : number) (forward : bool) (q : number) : number :=
  if forward then (p.1 + q.1, p.2 + q.2)%Z else (p.1 - q.1, p.2 - q.2)%Z.

Lemma value_times p q : value (times p q) = value p * value q.
Proof. by rewrite /value /times; cbn [fst snd]; rewrite !(plus_IZR, mult_IZR); ring [sqrt2_square]. Qed.

Lemma place_step p e q : place (step p e q) = place p + sign e * value q.
Proof. by case: e; rewrite /place /value /= !(plus_IZR, minus_IZR); ring. Qed.

(** The pieces of a triangle whose leg is twice h. *)
Fixpoint exact_pieces (k : nat) (x y h : number) (e n : bool) : list exact_piece :=
  if k is j.+1 then
    let half := times (2, -1)%Z h in let large := times (-1, 1)%Z h in let small := times (3, -2)%Z h in
    let x' := step x e (times (2, 0)%Z half) in let y' := step y n (times (2, 0)%Z half) in
    Oct (step x e half) (step y n half) half :: exact_pieces j x' y large e n ++ exact_pieces j x y' large e n ++
    exact_pieces j.-1 x y small e n ++ exact_pieces j.-1 x' y small (~~ e) n ++ exact_pieces j.-1 x y' small e (~~ n)
  else [:: Tri x y (times (2, 0)%Z h) e n].

Lemma exact_piecesE k x y h e n :
  map real_piece (exact_pieces k x y h e n) = pieces k (Triangle (place x) (place y) (2 * value h) e n).
Proof.
have two p : value (times (2, 0)%Z p) = 2 * value p by rewrite value_times {1}/value /=; ring.
elim/level_ind: k x y h e n => [|k large small] x y h e n; first by rewrite /= two.
rewrite /= !map_cat !large !small !cats0 -!catA !place_step two.
have -> : value (times (2, -1)%Z h) = inner_side (2 * value h) / 2.
  by rewrite value_times inner_sideE {1}/value /=; field.
have -> : 2 * value (times (-1, 1)%Z h) = large_leg (2 * value h) by rewrite value_times large_legE {1}/value /=; ring.
have -> : 2 * value (times (3, -2)%Z h) = small_leg (2 * value h) by rewrite value_times small_legE {1}/value /=; ring.
by have -> : 2 * (inner_side (2 * value h) / 2) = inner_side (2 * value h) by field.
Qed.

Lemma side_100 : INR 100 = 100.
Proof. by rewrite INR_IZR_INZ. Qed.

Lemma depth_3 : depth 100 5 = 3%N.
Proof.
have root := sqrt2_bounds; have five : 0 < 5 by lra.
have x2 : leg_at 100 2 = 500 - 350 * sqrt 2 by rewrite /leg_at side_100; surd.
have x3 : leg_at 100 3 = 850 * sqrt 2 - 1200 by rewrite /leg_at side_100; surd.
have tight : sqrt 2 < 1.41422 by have := sqrt2_square; nra.
apply/eqP; rewrite eqn_leq ltnNge; apply/andP; split; first by apply/depth_spec => //; lra.
by apply/negP => /(depth_spec 100 5 2 isT five); lra.
Qed.

Definition computed : list exact_piece :=
  let low := (0, 0)%Z in let high := (100, 0)%Z in let h := (50, -25)%Z in
  Oct (50, 0)%Z (50, 0)%Z (50, 0)%Z :: exact_pieces 3 low low h true true ++ exact_pieces 3 high low h false true ++
  exact_pieces 3 low high h true false ++ exact_pieces 3 high high h false false.

Lemma computedE : oct_partition 100 5 = map real_piece computed.
Proof.
rewrite /computed map_cons !map_cat !exact_piecesE /oct_partition depth_3; move: (pieces 3) => f.
rewrite /first_octagon /first_triangles first_legE side_100 /= cats0 /place /value /=.
by congr (Octagon _ _ _ :: _ ++ _ ++ _ ++ _); try congr (f (Triangle _ _ _ _ _)); lra.
Qed.

Definition listed : list exact_piece := [::
  Oct (50, 0) (50, 0) (50, 0);
  Oct (150, -100) (150, -100) (150, -100);
  Oct (-50, 50) (-350, 250) (-350, 250);
  Oct (450, -300) (850, -600) (850, -600);
  Tri (1300, -900) (0, 0) (-1200, 850) true true;
  Tri (-400, 300) (1700, -1200) (-1200, 850) true true;
  Tri (-400, 300) (0, 0) (2900, -2050) true true;
  Tri (1300, -900) (0, 0) (2900, -2050) false true;
  Tri (-400, 300) (1700, -1200) (2900, -2050) true false;
  Oct (1150, -800) (150, -100) (850, -600);
  Tri (2000, -1400) (-700, 500) (-1200, 850) true true;
  Tri (300, -200) (1000, -700) (-1200, 850) true true;
  Tri (300, -200) (-700, 500) (2900, -2050) true true;
  Tri (2000, -1400) (-700, 500) (2900, -2050) false true;
  Tri (300, -200) (1000, -700) (2900, -2050) true false;
  Tri (300, -200) (0, 0) (-1200, 850) true true;
  Tri (-400, 300) (0, 0) (-1200, 850) false true;
  Tri (300, -200) (-700, 500) (-1200, 850) true false;
  Oct (-350, 250) (-50, 50) (-350, 250);
  Oct (150, -100) (1150, -800) (850, -600);
  Tri (1000, -700) (300, -200) (-1200, 850) true true;
  Tri (-700, 500) (2000, -1400) (-1200, 850) true true;
  Tri (-700, 500) (300, -200) (2900, -2050) true true;
  Tri (1000, -700) (300, -200) (2900, -2050) false true;
  Tri (-700, 500) (2000, -1400) (2900, -2050) true false;
  Oct (850, -600) (450, -300) (850, -600);
  Tri (1700, -1200) (-400, 300) (-1200, 850) true true;
  Tri (0, 0) (1300, -900) (-1200, 850) true true;
  Tri (0, 0) (-400, 300) (2900, -2050) true true;
  Tri (1700, -1200) (-400, 300) (2900, -2050) false true;
  Tri (0, 0) (1300, -900) (2900, -2050) true false;
  Tri (0, 0) (300, -200) (-1200, 850) true true;
  Tri (-700, 500) (300, -200) (-1200, 850) false true;
  Tri (0, 0) (-400, 300) (-1200, 850) true false;
  Oct (850, -600) (850, -600) (850, -600);
  Tri (1700, -1200) (0, 0) (-1200, 850) true true;
  Tri (0, 0) (1700, -1200) (-1200, 850) true true;
  Tri (0, 0) (0, 0) (2900, -2050) true true;
  Tri (1700, -1200) (0, 0) (2900, -2050) false true;
  Tri (0, 0) (1700, -1200) (2900, -2050) true false;
  Oct (-550, 400) (850, -600) (850, -600);
  Tri (-1400, 1000) (0, 0) (-1200, 850) false true;
  Tri (300, -200) (1700, -1200) (-1200, 850) false true;
  Tri (300, -200) (0, 0) (2900, -2050) false true;
  Tri (-1400, 1000) (0, 0) (2900, -2050) true true;
  Tri (300, -200) (1700, -1200) (2900, -2050) false false;
  Oct (850, -600) (-550, 400) (850, -600);
  Tri (1700, -1200) (300, -200) (-1200, 850) true false;
  Tri (0, 0) (-1400, 1000) (-1200, 850) true false;
  Tri (0, 0) (300, -200) (2900, -2050) true false;
  Tri (1700, -1200) (300, -200) (2900, -2050) false false;
  Tri (0, 0) (-1400, 1000) (2900, -2050) true true;
  Oct (-50, 100) (150, -100) (150, -100);
  Oct (150, -50) (-350, 250) (-350, 250);
  Oct (-350, 300) (850, -600) (850, -600);
  Tri (-1200, 900) (0, 0) (-1200, 850) false true;
  Tri (500, -300) (1700, -1200) (-1200, 850) false true;
  Tri (500, -300) (0, 0) (2900, -2050) false true;
  Tri (-1200, 900) (0, 0) (2900, -2050) true true;
  Tri (500, -300) (1700, -1200) (2900, -2050) false false;
  Oct (-1050, 800) (150, -100) (850, -600);
  Tri (-1900, 1400) (-700, 500) (-1200, 850) false true;
  Tri (-200, 200) (1000, -700) (-1200, 850) false true;
  Tri (-200, 200) (-700, 500) (2900, -2050) false true;
  Tri (-1900, 1400) (-700, 500) (2900, -2050) true true;
  Tri (-200, 200) (1000, -700) (2900, -2050) false false;
  Tri (-200, 200) (0, 0) (-1200, 850) false true;
  Tri (500, -300) (0, 0) (-1200, 850) true true;
  Tri (-200, 200) (-700, 500) (-1200, 850) false false;
  Oct (450, -250) (-50, 50) (-350, 250);
  Oct (-50, 100) (1150, -800) (850, -600);
  Tri (-900, 700) (300, -200) (-1200, 850) false true;
  Tri (800, -500) (2000, -1400) (-1200, 850) false true;
  Tri (800, -500) (300, -200) (2900, -2050) false true;
  Tri (-900, 700) (300, -200) (2900, -2050) true true;
  Tri (800, -500) (2000, -1400) (2900, -2050) false false;
  Oct (-750, 600) (450, -300) (850, -600);
  Tri (-1600, 1200) (-400, 300) (-1200, 850) false true;
  Tri (100, 0) (1300, -900) (-1200, 850) false true;
  Tri (100, 0) (-400, 300) (2900, -2050) false true;
  Tri (-1600, 1200) (-400, 300) (2900, -2050) true true;
  Tri (100, 0) (1300, -900) (2900, -2050) false false;
  Tri (100, 0) (300, -200) (-1200, 850) false true;
  Tri (800, -500) (300, -200) (-1200, 850) true true;
  Tri (100, 0) (-400, 300) (-1200, 850) false false;
  Oct (-750, 600) (850, -600) (850, -600);
  Tri (-1600, 1200) (0, 0) (-1200, 850) false true;
  Tri (100, 0) (1700, -1200) (-1200, 850) false true;
  Tri (100, 0) (0, 0) (2900, -2050) false true;
  Tri (-1600, 1200) (0, 0) (2900, -2050) true true;
  Tri (100, 0) (1700, -1200) (2900, -2050) false false;
  Oct (650, -400) (850, -600) (850, -600);
  Tri (1500, -1000) (0, 0) (-1200, 850) true true;
  Tri (-200, 200) (1700, -1200) (-1200, 850) true true;
  Tri (-200, 200) (0, 0) (2900, -2050) true true;
  Tri (1500, -1000) (0, 0) (2900, -2050) false true;
  Tri (-200, 200) (1700, -1200) (2900, -2050) true false;
  Oct (-750, 600) (-550, 400) (850, -600);
  Tri (-1600, 1200) (300, -200) (-1200, 850) false false;
  Tri (100, 0) (-1400, 1000) (-1200, 850) false false;
  Tri (100, 0) (300, -200) (2900, -2050) false false;
  Tri (-1600, 1200) (300, -200) (2900, -2050) true false;
  Tri (100, 0) (-1400, 1000) (2900, -2050) false true;
  Oct (150, -100) (-50, 100) (150, -100);
  Oct (-50, 50) (450, -250) (-350, 250);
  Oct (450, -300) (-750, 600) (850, -600);
  Tri (1300, -900) (100, 0) (-1200, 850) true false;
  Tri (-400, 300) (-1600, 1200) (-1200, 850) true false;
  Tri (-400, 300) (100, 0) (2900, -2050) true false;
  Tri (1300, -900) (100, 0) (2900, -2050) false false;
  Tri (-400, 300) (-1600, 1200) (2900, -2050) true true;
  Oct (1150, -800) (-50, 100) (850, -600);
  Tri (2000, -1400) (800, -500) (-1200, 850) true false;
  Tri (300, -200) (-900, 700) (-1200, 850) true false;
  Tri (300, -200) (800, -500) (2900, -2050) true false;
  Tri (2000, -1400) (800, -500) (2900, -2050) false false;
  Tri (300, -200) (-900, 700) (2900, -2050) true true;
  Tri (300, -200) (100, 0) (-1200, 850) true false;
  Tri (-400, 300) (100, 0) (-1200, 850) false false;
  Tri (300, -200) (800, -500) (-1200, 850) true true;
  Oct (-350, 250) (150, -50) (-350, 250);
  Oct (150, -100) (-1050, 800) (850, -600);
  Tri (1000, -700) (-200, 200) (-1200, 850) true false;
  Tri (-700, 500) (-1900, 1400) (-1200, 850) true false;
  Tri (-700, 500) (-200, 200) (2900, -2050) true false;
  Tri (1000, -700) (-200, 200) (2900, -2050) false false;
  Tri (-700, 500) (-1900, 1400) (2900, -2050) true true;
  Oct (850, -600) (-350, 300) (850, -600);
  Tri (1700, -1200) (500, -300) (-1200, 850) true false;
  Tri (0, 0) (-1200, 900) (-1200, 850) true false;
  Tri (0, 0) (500, -300) (2900, -2050) true false;
  Tri (1700, -1200) (500, -300) (2900, -2050) false false;
  Tri (0, 0) (-1200, 900) (2900, -2050) true true;
  Tri (0, 0) (-200, 200) (-1200, 850) true false;
  Tri (-700, 500) (-200, 200) (-1200, 850) false false;
  Tri (0, 0) (500, -300) (-1200, 850) true true;
  Oct (850, -600) (-750, 600) (850, -600);
  Tri (1700, -1200) (100, 0) (-1200, 850) true false;
  Tri (0, 0) (-1600, 1200) (-1200, 850) true false;
  Tri (0, 0) (100, 0) (2900, -2050) true false;
  Tri (1700, -1200) (100, 0) (2900, -2050) false false;
  Tri (0, 0) (-1600, 1200) (2900, -2050) true true;
  Oct (-550, 400) (-750, 600) (850, -600);
  Tri (-1400, 1000) (100, 0) (-1200, 850) false false;
  Tri (300, -200) (-1600, 1200) (-1200, 850) false false;
  Tri (300, -200) (100, 0) (2900, -2050) false false;
  Tri (-1400, 1000) (100, 0) (2900, -2050) true false;
  Tri (300, -200) (-1600, 1200) (2900, -2050) false true;
  Oct (850, -600) (650, -400) (850, -600);
  Tri (1700, -1200) (-200, 200) (-1200, 850) true true;
  Tri (0, 0) (1500, -1000) (-1200, 850) true true;
  Tri (0, 0) (-200, 200) (2900, -2050) true true;
  Tri (1700, -1200) (-200, 200) (2900, -2050) false true;
  Tri (0, 0) (1500, -1000) (2900, -2050) true false;
  Oct (-50, 100) (-50, 100) (150, -100);
  Oct (150, -50) (450, -250) (-350, 250);
  Oct (-350, 300) (-750, 600) (850, -600);
  Tri (-1200, 900) (100, 0) (-1200, 850) false false;
  Tri (500, -300) (-1600, 1200) (-1200, 850) false false;
  Tri (500, -300) (100, 0) (2900, -2050) false false;
  Tri (-1200, 900) (100, 0) (2900, -2050) true false;
  Tri (500, -300) (-1600, 1200) (2900, -2050) false true;
  Oct (-1050, 800) (-50, 100) (850, -600);
  Tri (-1900, 1400) (800, -500) (-1200, 850) false false;
  Tri (-200, 200) (-900, 700) (-1200, 850) false false;
  Tri (-200, 200) (800, -500) (2900, -2050) false false;
  Tri (-1900, 1400) (800, -500) (2900, -2050) true false;
  Tri (-200, 200) (-900, 700) (2900, -2050) false true;
  Tri (-200, 200) (100, 0) (-1200, 850) false false;
  Tri (500, -300) (100, 0) (-1200, 850) true false;
  Tri (-200, 200) (800, -500) (-1200, 850) false true;
  Oct (450, -250) (150, -50) (-350, 250);
  Oct (-50, 100) (-1050, 800) (850, -600);
  Tri (-900, 700) (-200, 200) (-1200, 850) false false;
  Tri (800, -500) (-1900, 1400) (-1200, 850) false false;
  Tri (800, -500) (-200, 200) (2900, -2050) false false;
  Tri (-900, 700) (-200, 200) (2900, -2050) true false;
  Tri (800, -500) (-1900, 1400) (2900, -2050) false true;
  Oct (-750, 600) (-350, 300) (850, -600);
  Tri (-1600, 1200) (500, -300) (-1200, 850) false false;
  Tri (100, 0) (-1200, 900) (-1200, 850) false false;
  Tri (100, 0) (500, -300) (2900, -2050) false false;
  Tri (-1600, 1200) (500, -300) (2900, -2050) true false;
  Tri (100, 0) (-1200, 900) (2900, -2050) false true;
  Tri (100, 0) (-200, 200) (-1200, 850) false false;
  Tri (800, -500) (-200, 200) (-1200, 850) true false;
  Tri (100, 0) (500, -300) (-1200, 850) false true;
  Oct (-750, 600) (-750, 600) (850, -600);
  Tri (-1600, 1200) (100, 0) (-1200, 850) false false;
  Tri (100, 0) (-1600, 1200) (-1200, 850) false false;
  Tri (100, 0) (100, 0) (2900, -2050) false false;
  Tri (-1600, 1200) (100, 0) (2900, -2050) true false;
  Tri (100, 0) (-1600, 1200) (2900, -2050) false true;
  Oct (650, -400) (-750, 600) (850, -600);
  Tri (1500, -1000) (100, 0) (-1200, 850) true false;
  Tri (-200, 200) (-1600, 1200) (-1200, 850) true false;
  Tri (-200, 200) (100, 0) (2900, -2050) true false;
  Tri (1500, -1000) (100, 0) (2900, -2050) false false;
  Tri (-200, 200) (-1600, 1200) (2900, -2050) true true;
  Oct (-750, 600) (650, -400) (850, -600);
  Tri (-1600, 1200) (-200, 200) (-1200, 850) false true;
  Tri (100, 0) (1500, -1000) (-1200, 850) false true;
  Tri (100, 0) (-200, 200) (2900, -2050) false true;
  Tri (-1600, 1200) (-200, 200) (2900, -2050) true true;
  Tri (100, 0) (1500, -1000) (2900, -2050) false false
]%Z.

Example partition_at_100 : oct_partition 100 5 = map real_piece listed.
Proof. by have <- : computed = listed; [vm_compute | exact: computedE]. Qed.
