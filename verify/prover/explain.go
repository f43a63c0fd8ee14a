package prover

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/verify/prover/internal/engine"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// Step is a step of a proof. It says that Claim holds at each point of Where that meets Given and at which Claim
// is defined, because Steps do. The first step is the statement, which it also shows to be defined.
// The texts are written as for [Text]. The manual's page on the prover lists the rules and their fields.
type Step struct {
	Claim string            `json:"claim"`
	Where map[string]string `json:"where,omitempty"`
	Given []string          `json:"given,omitempty"`
	// Defined marks a step that only serves to show that a formula is defined.
	Defined bool `json:"defined,omitempty"`

	Rule string `json:"rule"`
	// Says gives the rule in words.
	Says     string            `json:"says"`
	Variable string            `json:"variable,omitempty"`
	Part     string            `json:"part,omitempty"`
	Value    string            `json:"value,omitempty"`
	With     map[string]string `json:"with,omitempty"`
	Fact     string            `json:"fact,omitempty"`
	Order    int               `json:"order,omitempty"`
	// Boxes counts those of a search, and Bits is its highest precision.
	Boxes int `json:"boxes,omitempty"`
	Bits  int `json:"bits,omitempty"`

	// Steps may be shared by several steps.
	Steps []*Step `json:"steps,omitempty"`
}

// sayings puts each rule into words.
var sayings = map[string]string{
	"empty":         "No point lies there.",
	"intervals":     "The signs of its parts or of its slopes show it, by interval arithmetic.",
	"algebra":       "Exact algebra shows it.",
	"search":        "Branch and bound shows it, {boxes}.",
	"narrow":        "Branch and bound, {boxes}, reduces it to a smaller range.",
	"factors":       "The sides differ by {value}, so only the factors of unknown sign matter.",
	"square":        "It is a quadratic in {part}. Completing the square leaves its leading coefficient and its discriminant.",
	"squaring":      "It is u + v, with u = {part} and v = {value}. It is enough that u is not negative and u^2 exceeds v^2.",
	"logarithms":    "Both sides are positive, so their logarithms may be compared.",
	"contradiction": "No point lies there, since one side condition fails where the others hold.",
	"multiplier":    "By a side condition, {value} times {part} is not negative, so it may be taken from the larger side.",
	"sign":          "One side is always the larger.",
	"cases":         "There are two cases for {part}, by the sign of {value}.",
	"parity":        "There are two cases, since {part} is 1 or -1.",
	"floor":         "{part} is its argument less some {variable}, with 0 <= {variable} < 1.",
	"cut":           "The range of {variable} is cut at {value}.",
	"order":         "There are two cases, by which of {variable} and {value} is larger.",
	"monotone":      "It holds at {variable} = {value}, and the derivative shows that moving away from there does no harm.",
	"substitute":    "Substituting {with} reaches every point.",
	"circle":        "The sine and the cosine of {part} are numbers {variable} and {value} whose squares add up to 1.",
	"concave":       "The larger side less the smaller is concave in {variable}, so the two ends of its range are enough.",
	"base":          "There are three cases for {part}: {value} is positive, or it is 0 and the power is 0 or 1.",
	"roots":         "It is a matter of the sign of {value}, which Sturm's theorem decides by counting roots.",
	"taylor":        "The sides meet at {variable} = {value} to order {order}, so Taylor's theorem shows it from there to {part}. The rest remains.",
	"solve":         "A side condition says that {part} is 0. There is a case for each of its solutions for {variable}.",
	"rays":          "The sides are equal at {with}. Each other point lies on a ray from there, and the variable that moves most is its parameter.",
	"fact":          "By the fact {fact}, with {with}, {part} may be replaced by {value}.",
	"induction":     "By induction on {variable}: it holds at the first value, and each step leaves at least {value} times the margin.",
}

// explainer writes the engine's proofs as steps.
type explainer struct {
	term.Writer
	names []string
	done  map[*engine.Proof]*Step
}

// explain returns the proof of a statement that is proved.
func (r report) explain() *Step {
	x := &explainer{done: map[*engine.Proof]*Step{}}
	x.Writer = term.NewWriter(x.name)
	root := &Step{Rule: "statement", Where: map[string]string{}}
	for _, d := range r.domains {
		x.names, root.Where[d.Name] = append(x.names, d.Name), d.String()
	}
	root.Claim = r.problem.goals[0].Left.String()
	for _, goal := range r.problem.goals {
		root.Claim += fmt.Sprintf(" %s %v", goal.Op, goal.Right)
	}
	for _, condition := range r.problem.given {
		root.Given = append(root.Given, condition.String())
	}
	root.With, root.Steps = x.bindings(r.Bindings), x.steps(slices.Concat(r.Safeguards, r.Proofs), len(r.Safeguards))
	root.Says = "Each of its formulas is defined at every point."
	if len(root.With) > 0 {
		root.Says += " The equations give " + wording.Assignments(root.With) + "."
	}
	return root
}

// name names a variable. Those that the proof brings in get names that are not taken.
func (x *explainer) name(index int) string {
	for i := 1; index >= len(x.names); i++ {
		if name := "u" + strconv.Itoa(i); !slices.Contains(x.names, name) {
			x.names = append(x.names, name)
		}
	}
	return x.names[index]
}

func (x *explainer) text(t *term.Term) string {
	if t == nil {
		return ""
	}
	return x.Formula(t).String()
}

func (x *explainer) bindings(bindings []engine.Binding) map[string]string {
	with := map[string]string{}
	for _, b := range bindings {
		if b.Name == "" {
			b.Name = x.name(b.Index)
		}
		with[b.Name] = x.text(b.Value)
	}
	return with
}

// steps converts proofs, of which so many at the start only show that a formula is defined.
func (x *explainer) steps(proofs []*engine.Proof, defined int) []*Step {
	var steps []*Step
	for i, proof := range proofs {
		if slices.Contains(proofs[:min(i, defined)], proof) && i < defined {
			continue
		}
		if x.done[proof] == nil {
			x.done[proof] = x.step(proof)
		}
		step := x.done[proof]
		if i < defined {
			step = new(*step)
			step.Defined = true
		}
		steps = append(steps, step)
	}
	return steps
}

func (x *explainer) step(p *engine.Proof) *Step {
	s := &Step{
		Claim: x.Relation(p.Claim).String(), Where: map[string]string{}, Rule: p.Rule,
		Variable: x.text(p.Variable), Part: x.text(p.Part), Value: x.text(p.Value), With: x.bindings(p.With),
		Fact: p.Fact, Order: p.Order, Boxes: p.Boxes, Bits: int(p.Bits), Steps: x.steps(p.Parts, p.Defined),
	}
	vars := p.Claim.Term.Vars
	for _, c := range p.Given {
		s.Given, vars = append(s.Given, x.Relation(c).String()), vars|c.Term.Vars
	}
	for i := range vars.All() {
		side := p.Sides[i]
		d := domain{Variable: Variable{Whole: side.Whole}, loOpen: side.Lo.Open, hiOpen: side.Hi.Open}
		if side.Lo.Value != nil {
			d.lo = x.Formula(side.Lo.Value)
		}
		if side.Hi.Value != nil {
			d.hi = x.Formula(side.Hi.Value)
		}
		s.Where[x.name(i)] = d.String()
	}
	if next := s.Steps; s.Rule == "factors" && len(next) == 1 && next[0].Claim == s.Claim {
		return next[0] // Only the order of the terms has changed.
	}
	s.Says = say(s, p)
	return s
}

func say(s *Step, p *engine.Proof) string {
	boxes := fmt.Sprintf("in %d boxes at %d bits", s.Boxes, s.Bits)
	if s.Boxes == 1 {
		boxes = fmt.Sprintf("in one box at %d bits", s.Bits)
	}
	if p.Taylor > 0 {
		boxes += fmt.Sprintf(", %d with a Taylor model", p.Taylor)
	}
	saying := sayings[s.Rule]
	if p.Claim.Term.Op == term.Const && s.Rule == "intervals" {
		saying = "That is exact arithmetic."
	}
	if s.Rule == "algebra" && s.Value != "" {
		saying = "By exact algebra, the sides differ by {value}."
	}
	return strings.NewReplacer(
		"{variable}", s.Variable, "{part}", s.Part, "{value}", s.Value, "{fact}", s.Fact, "{order}", strconv.Itoa(s.Order),
		"{with}", strings.ReplaceAll(wording.Assignments(s.With), " = ", " := "), "{boxes}", boxes,
	).Replace(saying)
}
