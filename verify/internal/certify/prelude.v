From Coq Require Import Reals Lra Lia Psatz.
From Flocq Require Raux.
From Interval Require Import Tactic.
Open Scope R_scope.
Unset Lia Cache. Unset Nra Cache.

Definition whole (x : R) : Prop := exists k : Z, x = IZR k.

Definition floor (x : R) : R := IZR (Raux.Zfloor x).

Definition ceil (x : R) : R := IZR (Raux.Zceil x).

Definition log2 (x : R) : R := ln x / ln 2.

Definition log10 (x : R) : R := ln x / ln 10.

(* P holds at each whole number from a to b. *)
Definition for_each (a b : R) (P : R -> Prop) : Prop := forall i, whole i -> a <= i -> i <= b -> P i.

(* Where x to the power y is defined. *)
Definition has_power (x y : R) : Prop := 0 < x \/ (x = 0 /\ 0 <= y) \/ (x < 0 /\ whole y).

(* x to the power y. Rpower alone is wrong unless x is positive. *)
Definition power (x y : R) : R :=
  if Rlt_dec 0 x then Rpower x y else if Req_EM_T y (floor y) then powerRZ x (Raux.Zfloor y) else 0.

(* f a, f (a + 1), ..., f b, joined by op. *)
Definition fold (op : R -> R -> R) (empty a b : R) (f : R -> R) : R :=
  nat_rect (fun _ => R) empty (fun j rest => op rest (f (a + INR j))) (Z.to_nat (Raux.Zfloor (b - a + 1))).

Definition Sum := fold Rplus 0.

Definition Product := fold Rmult 1.

Definition factorial (n : R) : R := Product 1 n (fun i => i).

Definition binomial (n k : R) : R := if Rlt_dec k 0 then 0 else Product 1 k (fun i => (n - i + 1) / i).

Local Ltac known := match goal with H : ?p |- ?q => constr_eq p q; exact H end.

Local Lemma same_power a b n : a = b -> a ^ n = b ^ n.
Proof. now intros ->. Qed.

(* Replaces each outermost part of a formula for which there is an equation. *)
Local Ltac replacing :=
  first [ match goal with H : ?a = _ |- ?b = _ => constr_eq a b; exact H end
        | lazymatch goal with
          | |- _ + _ = _ => eapply (f_equal2 Rplus); replacing
          | |- _ - _ = _ => eapply (f_equal2 Rminus); replacing
          | |- _ * _ = _ => eapply (f_equal2 Rmult); replacing
          | |- _ / _ = _ => eapply (f_equal2 Rdiv); replacing
          | |- - _ = _ => eapply (f_equal Ropp); replacing
          | |- _ ^ _ = _ => eapply same_power; replacing
          | |- ?a = _ => exact (eq_refl a)
          end ].

Local Lemma same_sides (a a' b b' : R) : a = a' -> b = b' -> a' = b' -> a = b.
Proof. congruence. Qed.

Local Ltac flatten := eapply same_sides; [replacing | replacing | ].

(* Shows that the divisors which field lists are not 0. *)
Local Ltac divisors :=
  repeat match goal with H : _ = _ |- _ => clear H end; repeat split;
  first [ known | apply Rgt_not_eq; unfold Rgt; known | lra ].

Local Lemma even_le x n : Nat.even n = true -> 0 <= x ^ n.
Proof. intros [k ->]%Nat.even_spec. rewrite pow_mult. apply pow_le, pow2_ge_0. Qed.

Local Lemma even_lt x n : Nat.even n = true -> x <> 0 -> 0 < x ^ n.
Proof. intros E N. destruct (even_le x n E) as [P | P]; [exact P | now destruct (pow_nonzero x n N)]. Qed.

Local Lemma quotient_le a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros. apply Rmult_le_pos; auto with real. Qed.

(* Finds the sign of a sum or a product from the signs of its parts. *)
Local Ltac signs :=
  first [ known
        | lazymatch goal with |- 0 <= _ => apply Rlt_le; known | |- _ <> 0 => apply Rgt_not_eq; unfold Rgt; known end
        | lazymatch goal with
          | |- 0 < IZR _ => apply IZR_lt; reflexivity
          | |- 0 <= IZR _ => apply IZR_le; discriminate
          | |- IZR _ <> 0 => apply not_0_IZR; discriminate
          | |- 0 < _ + _ => first [apply Rplus_lt_le_0_compat; signs | apply Rplus_le_lt_0_compat; signs]
          | |- 0 <= _ + _ => apply Rplus_le_le_0_compat; signs
          | |- 0 < _ * _ => apply Rmult_lt_0_compat; signs
          | |- 0 <= _ * _ => apply Rmult_le_pos; signs
          | |- _ * _ <> 0 => apply Rmult_integral_contrapositive_currified; signs
          | |- 0 < _ / _ => apply Rdiv_lt_0_compat; signs
          | |- 0 <= _ / _ => apply quotient_le; signs
          | |- _ / _ <> 0 => apply Rmult_integral_contrapositive_currified; [ | apply Rinv_neq_0_compat]; signs
          | |- 0 < _ ^ _ => first [apply pow_lt; signs | apply even_lt; [reflexivity | signs]]
          | |- 0 <= _ ^ _ => first [apply even_le; reflexivity | apply pow_le; signs]
          | |- _ ^ _ <> 0 => apply pow_nonzero; signs
          end ].

Local Lemma lt_as b a : a = b -> 0 < b -> 0 < a.
Proof. now intros ->. Qed.

Local Lemma le_as b a : a = b -> 0 <= b -> 0 <= a.
Proof. now intros ->. Qed.

Local Lemma ne_as b a : a = b -> b <> 0 -> a <> 0.
Proof. now intros ->. Qed.

Local Lemma gap_lt a b : 0 < b - a <-> a < b.
Proof. lra. Qed.

Local Lemma gap_le a b : 0 <= b - a <-> a <= b.
Proof. lra. Qed.

Local Lemma eq_by m {a b c d} : a = b -> d - c = m * (b - a) -> c = d.
Proof. intros ->. lra. Qed.

Local Lemma gap_ne a b : b - a <> 0 <-> a <> b.
Proof. lra. Qed.

Local Lemma whole_number k : whole (IZR k).
Proof. now exists k. Qed.

Local Lemma whole_as b a : a = b -> whole b -> whole a.
Proof. now intros ->. Qed.

Local Lemma whole_add {a b} : whole a -> whole b -> whole (a + b).
Proof. intros [j ->] [k ->]. rewrite <- plus_IZR. apply whole_number. Qed.

Local Lemma whole_sub {a b} : whole a -> whole b -> whole (a - b).
Proof. intros [j ->] [k ->]. rewrite <- minus_IZR. apply whole_number. Qed.

Local Lemma whole_mul {a b} : whole a -> whole b -> whole (a * b).
Proof. intros [j ->] [k ->]. rewrite <- mult_IZR. apply whole_number. Qed.

Local Lemma whole_neg {a} : whole a -> whole (- a).
Proof. intros [k ->]. rewrite <- opp_IZR. apply whole_number. Qed.

Local Lemma whole_pow {a} n : whole a -> whole (a ^ n).
Proof. intros [k ->]. rewrite pow_IZR. apply whole_number. Qed.

Local Lemma whole_from (P : R -> Prop) a : P (IZR a) -> (forall k, whole k -> IZR (a + 1) <= k -> P k) ->
  forall k, whole k -> IZR a <= k -> P k.
Proof.
  intros First Rest k [j ->] L%le_IZR. destruct (Z.eq_dec j a) as [-> | N]; [exact First | ].
  apply Rest; [apply whole_number | apply IZR_le; lia].
Qed.

Local Lemma whole_induction (P : R -> Prop) {a} : whole a -> P a -> (forall k, whole k -> a <= k -> P k -> P (k + 1)) ->
  forall k, whole k -> a <= k -> P k.
Proof.
  intros [i ->] Base Step k [j ->] L%le_IZR. revert j L. apply Z.le_ind; [now intros ? ? -> | exact Base | ].
  intros j L Hj. rewrite succ_IZR. apply Step; [apply whole_number | now apply IZR_le | exact Hj].
Qed.

Local Lemma floor_le x : floor x <= x.
Proof. apply Raux.Zfloor_lb. Qed.

Local Lemma floor_gt x : x < floor x + 1.
Proof. apply Raux.Zfloor_ub. Qed.

Local Lemma ceil_ge x : x <= ceil x.
Proof. apply Raux.Zceil_ub. Qed.

Local Lemma ceil_lt x : ceil x < x + 1.
Proof. unfold ceil, Raux.Zceil. rewrite opp_IZR. generalize (Raux.Zfloor_ub (- x)). lra. Qed.

Local Lemma floor_is {k x} : whole k -> k <= x -> x < k + 1 -> floor x = k.
Proof. intros [j ->] L U. apply (f_equal IZR), Raux.Zfloor_imp. rewrite plus_IZR. lra. Qed.

Local Lemma ceil_is {k x} : whole k -> k - 1 < x -> x <= k -> ceil x = k.
Proof. intros [j ->] L U. apply (f_equal IZR), Raux.Zceil_imp. rewrite minus_IZR. lra. Qed.

Local Lemma min_abs a b : Rmin a b = (a + b - Rabs (a - b)) / 2.
Proof. unfold Rmin, Rabs. destruct Rle_dec, Rcase_abs; lra. Qed.

Local Lemma max_abs a b : Rmax a b = (a + b + Rabs (a - b)) / 2.
Proof. unfold Rmax, Rabs. destruct Rle_dec, Rcase_abs; lra. Qed.

Local Lemma exp_above x : 1 + x <= exp x.
Proof. apply exp_ineq1_le. Qed.

Local Lemma exp_below x : (1 - x) * exp x <= 1.
Proof.
  assert (E : exp (- x) * exp x = 1) by (rewrite <- exp_plus, Rplus_opp_l; apply exp_0).
  generalize (exp_above (- x)) (exp_pos x). nra.
Qed.

Local Lemma ln_below {x} : 0 < x -> ln x <= x - 1.
Proof. intros P. generalize (exp_above (ln x)). rewrite exp_ln; lra. Qed.

Local Lemma ln_above {x} : 0 < x -> x - 1 <= x * ln x.
Proof. intros P. generalize (exp_below (ln x)). rewrite exp_ln; lra. Qed.

Local Lemma power_positive {x} : 0 < x -> forall y, power x y = Rpower x y.
Proof. intros P y. unfold power. now destruct Rlt_dec. Qed.

Local Lemma power_whole x k : power x (IZR k) = powerRZ x k.
Proof.
  unfold power, floor. rewrite Raux.Zfloor_IZR.
  destruct Rlt_dec; [now rewrite powerRZ_Rpower | now destruct Req_EM_T].
Qed.

Local Lemma power_natural n x y : y = IZR (Z.of_nat n) -> power x y = x ^ n.
Proof. intros ->. now rewrite power_whole, pow_powerRZ. Qed.

Local Lemma power_add {x a b} y : whole a -> whole b -> x <> 0 \/ 0 <= a /\ 0 <= b -> y = a + b ->
  power x y = power x a * power x b.
Proof.
  intros [j ->] [k ->] C ->. rewrite <- plus_IZR, !power_whole.
  destruct C as [N | [J%le_IZR K%le_IZR]]; [now apply powerRZ_add | ].
  rewrite <- (Z2Nat.id j), <- (Z2Nat.id k), <- Nat2Z.inj_add, <- !pow_powerRZ by assumption. apply pow_add.
Qed.

Local Lemma power_inverse n x y : y = - IZR (Z.of_nat n) -> power x y = 1 / x ^ n.
Proof. intros ->. rewrite <- opp_IZR, power_whole, powerRZ_neg', <- pow_powerRZ. lra. Qed.

Local Lemma power_negative x {y} : whole y -> power x y = power (-1) y * power (- x) y.
Proof. intros [k ->]. rewrite !power_whole, <- powerRZ_mult. f_equal. ring. Qed.

Local Lemma sign_square {y} : whole y -> power (-1) y ^ 2 = 1.
Proof.
  intros [k ->]. rewrite power_whole, <- (powerRZ_R1 k). replace 1 with (-1 * -1) by ring. rewrite powerRZ_mult. ring.
Qed.

Local Lemma sign_bound {y} : whole y -> -1 <= power (-1) y <= 1.
Proof. intros E%sign_square. nra. Qed.

Local Lemma power_of_zero {y} : 0 < y -> power 0 y = 0.
Proof.
  intros P. unfold power. destruct Rlt_dec; [lra | ]. destruct Req_EM_T as [E | ]; [ | easy].
  rewrite E in P. apply lt_IZR in P. destruct (Raux.Zfloor y); try easy. apply pow_i, Pos2Nat.is_pos.
Qed.

Local Lemma power_sign {x} y : 0 <= x -> 0 <= power x y.
Proof.
  intros [P | <-]; [rewrite (power_positive P); apply Rlt_le, exp_pos | ].
  unfold power. destruct Rlt_dec; [lra | ]. destruct Req_EM_T; [ | lra].
  destruct (Raux.Zfloor y); simpl; rewrite ?pow_i, ?Rinv_0 by apply Pos2Nat.is_pos; lra.
Qed.

Local Lemma power_gt {x} y : 0 < x -> 0 < power x y.
Proof. intros P. rewrite (power_positive P). apply exp_pos. Qed.

Local Lemma root_power p q {x y} : 0 <= x -> 0 < y -> y * IZR (Z.of_nat q) = IZR (Z.of_nat p) -> q <> O -> power x y ^ q = x ^ p.
Proof.
  rewrite <- !INR_IZR_INZ. intros [P | <-] Y E Q.
  - now rewrite <- Rpower_pow, (power_positive P), Rpower_mult, E, Rpower_pow by (try apply power_gt; assumption).
  - assert (0 < INR q) by (apply lt_0_INR; lia).
    rewrite (power_of_zero Y), !pow_i; [easy | apply INR_lt; simpl; nra | lia].
Qed.

Local Lemma root_relation q {x} : 0 <= x -> power x (1 / IZR (Z.of_nat (S q))) ^ S q = x.
Proof.
  intros P. assert (0 < IZR (Z.of_nat (S q))) by (apply IZR_lt; lia).
  rewrite (root_power 1 (S q) P); [ring | apply Rdiv_lt_0_compat; lra | change (Z.of_nat 1) with 1%Z; field; lra | easy].
Qed.

Local Lemma root_le {a b} n : 0 <= b -> a ^ S n <= b ^ S n -> a <= b.
Proof.
  intros B L. apply Rnot_lt_le. intros G. enough (b ^ S n < a ^ S n) by lra.
  clear L. induction n; [lra | ]. generalize (pow_le b (S n) B). change (?x ^ S (S n)) with (x * x ^ S n). nra.
Qed.

Local Lemma root_is p q {x v} y : 0 <= x -> 0 <= v -> 0 < y /\ y * IZR (Z.of_nat (S q)) = IZR (Z.of_nat p) ->
  v ^ S q = x ^ p -> power x y = v.
Proof.
  intros X V [Y E] F. rewrite <- (root_power p (S q) X Y E) in F by easy.
  apply Rle_antisym; apply (root_le q); try lra. now apply power_sign.
Qed.

Local Lemma sqrt_is {x v} : 0 <= v -> v ^ 2 = x -> sqrt x = v.
Proof. intros V <-. now apply sqrt_pow2. Qed.

Local Lemma below_one {r x} n : r ^ S n = x -> x <= 1 -> r <= 1.
Proof. intros <- L. apply (root_le n); [ | rewrite pow1]; lra. Qed.

Local Lemma has_power_base {x} y : 0 < x -> has_power x y.
Proof. now left. Qed.

Local Lemma has_power_both {x y} : 0 <= x -> 0 <= y -> has_power x y.
Proof. unfold has_power. lra. Qed.

Local Lemma has_power_whole {x y} : whole y -> x <> 0 \/ 0 <= y -> has_power x y.
Proof. unfold has_power. intros W C. destruct (Rlt_or_le x 0); [tauto | lra]. Qed.

Local Lemma logs_one : 1 = exp 0.
Proof. now rewrite exp_0. Qed.

Local Lemma logs_ln {x} : 0 < x -> x = exp (ln x).
Proof. intros. now rewrite exp_ln. Qed.

Local Lemma logs_mul {x y a b} : x = exp a -> y = exp b -> x * y = exp (a + b).
Proof. intros -> ->. now rewrite exp_plus. Qed.

Local Lemma logs_div {x y a b} : x = exp a -> y = exp b -> x / y = exp (a - b).
Proof. intros -> ->. unfold Rminus. now rewrite exp_plus, exp_Ropp. Qed.

Local Lemma logs_power {x a} y : x = exp a -> power x y = exp (y * a).
Proof. intros ->. rewrite (power_positive (exp_pos a)). unfold Rpower. now rewrite ln_exp. Qed.

Local Lemma logs_pow {x a} n : x = exp a -> x ^ n = exp (IZR (Z.of_nat n) * a).
Proof. intros ->. rewrite <- INR_IZR_INZ, <- Rpower_pow by apply exp_pos. unfold Rpower. now rewrite ln_exp. Qed.

Local Lemma logs_sqrt {x a} : x = exp a -> sqrt x = exp (a / 2).
Proof. intros ->. apply sqrt_is; [apply Rlt_le, exp_pos | ]. simpl. rewrite Rmult_1_r, <- exp_plus. f_equal. lra. Qed.

Local Lemma ln_is x a {u} : x = exp a -> u = x -> ln u = a.
Proof. intros -> ->. apply ln_exp. Qed.

Local Lemma exp_is x a {u} : x = exp a -> u = a -> exp u = x.
Proof. now intros -> ->. Qed.

Local Lemma fold_empty op empty {a b} f : b < a -> fold op empty a b f = empty.
Proof.
  intros L. unfold fold. replace (Z.to_nat _) with O; [easy | ].
  enough (Raux.Zfloor (b - a + 1) < 1)%Z by lia. apply lt_IZR. generalize (Raux.Zfloor_lb (b - a + 1)). lra.
Qed.

Local Lemma fold_last op empty {a b} c f : whole (b - a) -> a <= b -> c = b - 1 -> fold op empty a b f = op (fold op empty a c f) (f b).
Proof.
  intros [k E] L ->. unfold fold. replace (b - 1 - a + 1) with (IZR k) by lra. rewrite E, <- plus_IZR, !Raux.Zfloor_IZR.
  assert (0 <= k)%Z by (apply le_IZR; lra). replace (Z.to_nat (k + 1)) with (S (Z.to_nat k)) by lia.
  simpl. do 2 f_equal. rewrite INR_IZR_INZ, Z2Nat.id by easy. lra.
Qed.

Local Lemma factorial_ge n : 1 <= Product 1 n (fun i => i).
Proof. unfold Product, fold. induction (Z.to_nat _) as [ | j]; simpl; [lra | generalize (pos_INR j); nra]. Qed.

Local Lemma binomial_is n {k} : 0 <= k -> binomial n k = Product 1 k (fun i => (n - i + 1) / i).
Proof. intros. unfold binomial. destruct Rlt_dec; [lra | easy]. Qed.

Local Lemma binomial_none n {k} : k < 0 -> binomial n k = 0.
Proof. intros. unfold binomial. now destruct Rlt_dec. Qed.

(* a (a + d) (a + 2 d) ..., with k factors, in the integers that Coq multiplies fast. *)
Local Definition progression (a d : Z) : nat -> BigZ.BigZ.t :=
  nat_rect _ BigZ.BigZ.one (fun j rest => BigZ.BigZ.mul rest (BigZ.BigZ.of_Z (a + d * Z.of_nat j))).

Local Lemma progression_step a d j :
  IZR (BigZ.BigZ.to_Z (progression a d (S j))) = IZR (BigZ.BigZ.to_Z (progression a d j)) * (IZR a + IZR d * INR j).
Proof.
  unfold progression. cbn [nat_rect].
  now rewrite BigZ.BigZ.spec_mul, BigZ.BigZ.spec_of_Z, mult_IZR, plus_IZR, mult_IZR, <- INR_IZR_INZ.
Qed.

Local Lemma factorial_value k v {x} : x = IZR k -> BigZ.BigZ.to_Z (progression 1 1 (Z.to_nat k)) = v -> factorial x = IZR v.
Proof.
  intros -> <-. unfold factorial, Product, fold. replace (IZR k - 1 + 1) with (IZR k) by ring. rewrite Raux.Zfloor_IZR.
  induction (Z.to_nat k) as [ | j E]; [reflexivity | ]. rewrite progression_step, <- E. cbn [nat_rect]. ring.
Qed.

Local Lemma binomial_value n k v {x y} : x = IZR n -> y = IZR (Z.of_N k) ->
  BigZ.BigZ.eqb (BigZ.BigZ.mul (BigZ.BigZ.of_Z v) (progression 1 1 (N.to_nat k))) (progression n (-1) (N.to_nat k)) = true ->
  binomial x y = IZR v.
Proof.
  rewrite BigZ.BigZ.spec_eqb, BigZ.BigZ.spec_mul, BigZ.BigZ.spec_of_Z. intros -> -> E%Z.eqb_eq%(f_equal IZR).
  rewrite mult_IZR in E. rewrite binomial_is by (apply IZR_le; lia). unfold Product, fold.
  replace (IZR (Z.of_N k) - 1 + 1) with (IZR (Z.of_N k)) by ring. rewrite Raux.Zfloor_IZR.
  replace (Z.to_nat _) with (N.to_nat k) by lia. revert E. generalize (IZR v).
  induction (N.to_nat k) as [ | j Before]; intros w; [change (w * 1 = 1 -> 1 = w); lra | ].
  assert (Positive : forall j, 0 < IZR (BigZ.BigZ.to_Z (progression 1 1 j))).
  { intros i. induction i as [ | i]; [exact Rlt_0_1 | rewrite progression_step; generalize (pos_INR i); nra]. }
  specialize (Positive j). pose proof (pos_INR j). rewrite !progression_step. cbn [nat_rect].
  set (top := IZR (BigZ.BigZ.to_Z (progression n _ j))) in *. set (bottom := IZR (BigZ.BigZ.to_Z (progression 1 1 j))) in *.
  intros E. rewrite (Before (top / bottom)) by (field; lra).
  apply (Rmult_eq_reg_r (bottom * (1 + 1 * INR j))); [rewrite E; field; lra | nra].
Qed.

Local Lemma slope_number c x : derivable_pt_lim (fun _ => c) x 0.
Proof. apply derivable_pt_lim_const. Qed.

Local Lemma slope_self x : derivable_pt_lim (fun y => y) x 1.
Proof. apply derivable_pt_lim_id. Qed.

Local Lemma slope_add {f g x a b} : derivable_pt_lim f x a -> derivable_pt_lim g x b -> derivable_pt_lim (fun y => f y + g y) x (a + b).
Proof. apply derivable_pt_lim_plus. Qed.

Local Lemma slope_sub {f g x a b} : derivable_pt_lim f x a -> derivable_pt_lim g x b -> derivable_pt_lim (fun y => f y - g y) x (a - b).
Proof. apply derivable_pt_lim_minus. Qed.

Local Lemma slope_mul {f g x a b} : derivable_pt_lim f x a -> derivable_pt_lim g x b ->
  derivable_pt_lim (fun y => f y * g y) x (a * g x + f x * b).
Proof. apply derivable_pt_lim_mult. Qed.

Local Lemma slope_div {f g x a b} : derivable_pt_lim f x a -> derivable_pt_lim g x b -> g x <> 0 ->
  derivable_pt_lim (fun y => f y / g y) x ((a * g x - b * f x) / (g x * g x)).
Proof. apply derivable_pt_lim_div. Qed.

Local Lemma slope_of {f x a} h {b} : derivable_pt_lim f x a -> derivable_pt_lim h (f x) b -> derivable_pt_lim (fun y => h (f y)) x (b * a).
Proof. apply derivable_pt_lim_comp. Qed.

Local Lemma slope_neg x : derivable_pt_lim Ropp x (-1).
Proof. apply (derivable_pt_lim_opp _ _ _ (slope_self x)). Qed.

Local Lemma slope_pow n x : derivable_pt_lim (fun y => y ^ n) x (IZR (Z.of_nat n) * x ^ pred n).
Proof. rewrite <- INR_IZR_INZ. apply derivable_pt_lim_pow. Qed.

Local Lemma slope_ln {x} : 0 < x -> derivable_pt_lim ln x (1 / x).
Proof. unfold Rdiv. rewrite Rmult_1_l. apply derivable_pt_lim_ln. Qed.

Local Lemma slope_sqrt {x} : 0 < x -> derivable_pt_lim sqrt x (1 / (2 * sqrt x)).
Proof. unfold Rdiv. rewrite Rmult_1_l. apply derivable_pt_lim_sqrt. Qed.

Local Lemma slope_atan x : derivable_pt_lim atan x (1 / (1 + x ^ 2)).
Proof. unfold Rdiv. rewrite Rmult_1_l. apply derivable_pt_lim_atan. Qed.

Local Lemma slope_power c {x} : 0 < x -> derivable_pt_lim (fun y => power y c) x (c * power x (c - 1)).
Proof.
  intros P. rewrite (power_positive P). apply (derivable_pt_lim_locally_ext (fun y => Rpower y c) _ x 0 (x + 1)); [lra | | ].
  - intros y [Y _]. now rewrite (power_positive Y).
  - now apply derivable_pt_lim_power.
Qed.

Local Lemma slope_exponent {b} x : 0 < b -> derivable_pt_lim (power b) x (power b x * ln b).
Proof.
  intros P. rewrite (power_positive P). apply (derivable_pt_lim_ext (Rpower b)); [intros; now rewrite (power_positive P) | ].
  replace (ln b) with (1 * ln b + x * 0) by ring.
  exact (slope_of exp (slope_mul (slope_self x) (slope_number (ln b) x)) (derivable_pt_lim_exp _)).
Qed.

(* The mean value theorem. s is 1 for a function that rises, and -1 for one that falls. *)
Local Lemma moves_strictly s f d a b : a < b -> (forall y, a <= y <= b -> derivable_pt_lim f y (d y)) ->
  (forall y, a < y < b -> 0 < s * d y) -> 0 < s * (f b - f a).
Proof. intros L D P. destruct (MVT_cor2 f d a b L D) as (c & -> & C%P). nra. Qed.

Local Lemma moves s f d a b : a <= b -> (forall y, a <= y <= b -> derivable_pt_lim f y (d y)) ->
  (forall y, a < y < b -> 0 <= s * d y) -> 0 <= s * (f b - f a).
Proof. intros [L | ->] D P; [ | lra]. destruct (MVT_cor2 f d a b L D) as (c & -> & C%P). nra. Qed.
