(** The claims of section 4 on the procedure Broadcast, with constants in place of O(·).

    Each has the hypotheses of Lemma 5: K cells a side, of the width λ = [width m K], with
    the range l = [cell_range m K]. The first M = ⌊γλ²⌋ phases elect. *)

From Mebcheck Require Export ProtocolDefinitions.
From Mebcheck Require protocol.Lifetime.

(** The nodes of a cell always have the same stage, counter and array P. Outside the source's cell, the pivot of
    phase k is the node with the label j_(k mod M), where j₀ < j₁ < … are the labels of the cell's nodes. After
    the elections, P is the list of those M labels. *)
Theorem fact_7 : forall m K M (p : point m -> R) p_min p_max c,
  densities p p_min p_max -> wide_cells m K p_min c -> elections_are m K p_min M ->
  (forall (S : {set point m}) source steps k t u v, cell_of K u = cell_of K v ->
     state K M S source steps k t u = state K M S source steps k t v) /\
  1 - / points m <= probability p (fun S => in_every_run K M S (fun source steps =>
    forall k u, u \in S -> cell_of K u <> cell_of K source ->
      transmissions K M S source steps k u = (if rank K S u == k %% M then 1 else 0)%N /\
      forall v, cell_of K v = cell_of K u -> (M <= k)%N -> (rank K S u < M)%N ->
        let P := table (state K M S source steps k 0 v) in size P = M /\ nth 0%N P (rank K S u) = label K u)).
Proof. exact: Time.pivots_known. Qed.

(** Every phase is a run of cell-alg: one node of each cell sends, once. That is a broadcast, and its work is 8n. *)
Theorem work : forall m K M (p : point m -> R) p_min p_max c,
  densities p p_min p_max -> wide_cells m K p_min c -> elections_are m K p_min M ->
  1 - / points m <= probability p (fun S => in_every_run K M S (fun source steps =>
    forall k, let P := pivots K M S source steps k in
      (forall u, (transmissions K M S source steps k u <= 1)%N) /\ are_pivots K S source P /\
      is_broadcast S source (cell_alg K P) /\ energy (cell_alg K P) = 8 * points m)).
Proof. exact: Time.work_whp. Qed.

(** Let the charge B pay for q ≥ 1 transmissions. The protocol then makes M·q ≥ p_min·B/33 broadcasts. No sequence
    of broadcasts on the same charges, with any ranges, is longer than 23B. So the factor is at most 759/p_min. *)
Theorem theorem_9 : forall m K M (p : point m -> R) p_min p_max c B q,
  densities p p_min p_max -> wide_cells m K p_min c -> elections_are m K p_min M ->
  (1 <= q)%N -> INR q * cell_range m K ^ 2 <= B < (INR q + 1) * cell_range m K ^ 2 ->
  p_min / 33 * B <= INR (M * q) /\
  1 - / points m <= probability p (fun S => in_every_run K M S (fun source steps =>
    (forall k, is_broadcast S source (cell_alg K (pivots K M S source steps k))) /\
    within_charge M source B (load K M S source steps (M * q)) /\
    forall T (r : 'I_T -> point m -> R), (forall k, is_broadcast S source (r k)) ->
      within_charge M source B (fun u => \Sum_(k : 'I_T) r k u ^ 2) -> INR T <= 23 * B)).
Proof. exact: Lifetime.lifetime_whp. Qed.

(** (33): after the elections there are no delays, and a broadcast takes at most K = 2√2·√n/l steps. *)
Theorem hops : forall m K M (p : point m -> R) p_min p_max c,
  densities p p_min p_max -> wide_cells m K p_min c -> elections_are m K p_min M ->
  1 - / points m <= probability p (steps_satisfy K M (fun steps =>
    forall k, (M <= k)%N -> (steps k <= K)%N)) /\
  INR K <= 3 * INR m / cell_range m K.
Proof. exact: Time.hops_whp. Qed.

(** The mean steps of the first T phases, for all T at once. The last line has the paper's form. *)
Theorem theorem_10 : forall m K M (p : point m -> R) p_min p_max c,
  densities p p_min p_max -> wide_cells m K p_min c -> elections_are m K p_min M ->
  1 - 2 / points m <= probability p (steps_satisfy K M (fun steps =>
    forall T, (1 <= T)%N ->
      amortised steps T <= ((INR K + 2) * width m K ^ 2 + INR K) / INR T + INR K /\
      ((20 <= K)%N -> amortised steps T <= (INR K * width m K ^ 2 + INR K) / INR T + INR K) /\
      amortised steps T <= 2 * cell_range m K * INR m / INR T + 3 * INR m / cell_range m K)).
Proof. exact: Time.amortised_whp. Qed.

(** Any one broadcast takes at most K(L + 1) ≤ l√n steps. *)
Theorem corollary_11 : forall m K M (p : point m -> R) p_min p_max c,
  densities p p_min p_max -> wide_cells m K p_min c -> elections_are m K p_min M ->
  1 - / points m <= probability p (steps_satisfy K M (fun steps =>
    forall k, (steps k <= K * (last_label m K + 1))%N)) /\
  INR (K * (last_label m K + 1)) <= cell_range m K * INR m.
Proof. exact: Time.single_whp. Qed.

(** The hypotheses can be met. *)
Example hypotheses_met : densities (fun _ : point 1024 => 1 / 2) (1 / 2) (1 / 2) /\
  wide_cells 1024 4 (1 / 2) 32 /\ elections_are 1024 4 (1 / 2) (128 * 128).
Proof. exact: Time.hypotheses_example. Qed.
