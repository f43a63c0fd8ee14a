package protocol

// A Result is what one run measured.
type Result struct {
	Nodes  int     `json:"nodes"`
	Source string  `json:"source"`
	Side   int     `json:"side"`
	Cells  int     `json:"cells"`  // along a side
	Cell   float64 `json:"cell"`   // the width in force
	Labels int     `json:"labels"` // the points of the largest cell
	Range2 float64 `json:"range2"` // l², the cost of a transmission
	Pivots int     `json:"pivots"` // m

	Phases         []Phase `json:"phases"`
	Complete       int     `json:"complete"`        // the phases that reached every node
	AmortizedSteps float64 `json:"amortized_steps"` // the mean steps of a phase
	MaxLoad        float64 `json:"max_load"`        // the most energy spent by one node other than the source
	SourceLoad     float64 `json:"source_load"`
	// Transmissions counts, for each node of the network, how often it sent.
	Transmissions []int32 `json:"-"`

	// The lifetimes count the phases before the first that a node cannot pay for. Each is nil without a
	// battery, or if the run ended sooner.
	Lifetime            *int `json:"lifetime"`              // where the source's battery does not count
	LifetimeWithSource  *int `json:"lifetime_with_source"`  // where it does
	LifetimeFixedPivots *int `json:"lifetime_fixed_pivots"` // of a second run, in which each cell keeps its first pivot

	// CountersAgree is Fact 7: after every step, the nodes of each cell had the same counter and the
	// same array of pivots, and all or none of them were active.
	CountersAgree bool `json:"counters_agree"`
	// Failures names each cell with the first phase of each kind of failure, up to 1,000 cells of a kind.
	Failures []Failure `json:"failures"`
	// FailureCounts is the number of cells with each kind of failure.
	FailureCounts map[FailureKind]int `json:"failure_counts"`
	FailedCells   int                 `json:"failed_cells"` // those with any failure
}

// A Phase is one broadcast.
type Phase struct {
	Phase         int     `json:"phase"`
	Steps         int     `json:"steps"` // up to the last transmission; the source sends in step 1
	Work          float64 `json:"work"`  // the sum of the squared ranges
	Transmissions int     `json:"transmissions"`
	Reached       int     `json:"reached"` // the nodes that heard the message, and the source
	// Feasible is the independent checker's verdict on the senders' ranges. It knows of no collisions.
	Feasible bool `json:"feasible"`
}

// A Transmission is one message.
type Transmission struct {
	Phase, Step int
	Node        int    // the sender's index in the network
	Cell        [2]int // its cell's column and row
	Range2      float64
}

// A FailureKind is a way in which a cell departs from what the paper assumes or claims.
type FailureKind string

// The kinds of failure.
const (
	EmptyCell     FailureKind = "empty_cell"     // it has no node
	TooFewNodes   FailureKind = "too_few_nodes"  // its counter ran past the last label
	NoPivot       FailureKind = "no_pivot"       // the round robin named none of its nodes
	Disagreement  FailureKind = "disagreement"   // Fact 7 failed
	SeveralPivots FailureKind = "several_pivots" // more than one of its nodes sent
	NotActivated  FailureKind = "not_activated"  // none of its nodes heard an adjacent cell
)

// failureKinds lists causes before their effects.
var failureKinds = [...]FailureKind{EmptyCell, TooFewNodes, NoPivot, Disagreement, SeveralPivots, NotActivated}

// A Failure says where and when.
type Failure struct {
	Kind  FailureKind `json:"kind"`
	Phase int         `json:"phase"`
	Cell  [2]int      `json:"cell"`  // its column and row, from 0
	X     [2]int      `json:"x"`     // its least and greatest x
	Y     [2]int      `json:"y"`     // its least and greatest y
	Nodes int         `json:"nodes"` // how many it has
	// Repaired is set where Config.Repair gave the cell a pivot all the same.
	Repaired bool `json:"repaired"`
}
