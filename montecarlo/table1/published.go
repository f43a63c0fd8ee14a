package table1

// Published is a row of Table 1 as Calamoneri, Clementi, Monti, Rossi and Silvestri print it.
type Published struct {
	Trials   int     `json:"trials"`
	Feasible int     `json:"feasible"`
	Min      float64 `json:"min"`
	Mean     float64 `json:"mean"`
	Max      float64 `json:"max"`
}

// PaperTrials is the number of instances behind each published row.
const PaperTrials = 1000

// halfUnit is the most that printing three places has moved a published ratio.
const halfUnit = 0.0005

func publishedRows() []Row {
	row := func(side int, p float64, feasible int, least, mean, most float64) Row {
		return Row{Side: side, P: p, Paper: Published{PaperTrials, feasible, least, mean, most}}
	}
	return []Row{
		row(13, 0.2, 744, 2.044, 2.072, 2.118),
		row(20, 0.2, 892, 1.896, 2.092, 2.145),
		row(25, 0.2, 762, 2.040, 2.127, 2.164),
		row(30, 0.2, 740, 2.163, 2.217, 2.242),
		row(50, 0.2, 858, 2.313, 2.398, 2.450),
		row(100, 0.2, 967, 2.300, 2.347, 2.352),
		row(13, 0.5, 1000, 2.544, 2.808, 3.086),
		row(20, 0.5, 999, 2.506, 2.666, 2.994),
		row(25, 0.5, 998, 2.341, 2.617, 2.808),
		row(30, 0.5, 997, 2.512, 2.610, 2.666),
		row(50, 0.5, 999, 2.673, 2.824, 2.949),
		row(100, 0.5, 1000, 2.604, 2.659, 2.702),
	}
}
