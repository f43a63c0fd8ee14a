package table1

// A Table is the rerun of Table 1 under one reading.
type Table struct {
	Rows       []Row    `json:"rows"` // p = 0.2 and then p = 0.5, each by rising side
	Reading    Reading  `json:"reading"`
	Seed       uint64   `json:"seed,string"`
	Confidence float64  `json:"confidence"`
	Columns    []Column `json:"columns"`
	// Between is the verdict on the introduction's "always between 2 and 3".
	Between Column `json:"between_2_and_3"`
	Gap     Gap    `json:"gap"`
}

// A Verdict says whether a column came out as published. It rests on sampling.
type Verdict string

// The verdicts.
const (
	Reproduced    Verdict = "reproduced"     // every row agrees
	NotReproduced Verdict = "not reproduced" // some row differs by more than chance allows
	Undecided     Verdict = "undecided"      // this number of instances cannot tell
)

// A Column is the verdict on one column of the published table.
type Column struct {
	Name     string  `json:"name"` // feasible, min, mean or max
	P        float64 `json:"p,omitempty"`
	Verdict  Verdict `json:"verdict"`
	Agree    int     `json:"agree"` // the rows that show no difference
	Rows     int     `json:"rows"`
	Evidence string  `json:"evidence"`
}

// A Gap is the root mean square, over the rows, of the rerun's relative difference from the paper.
// A row without a mean counts as 1.
type Gap struct {
	Feasible float64 `json:"feasible"`
	Mean     float64 `json:"mean"`
	Total    float64 `json:"total"` // of both together
}
