package feasible

type judge struct{}

func (j *judge) reaches(_, _ int32) bool                       { return false }
func (j *judge) doubt(_, _, r2 float64) (inner, outer float64) { return r2, r2 }
