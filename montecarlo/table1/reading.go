package table1

import (
	"fmt"
	"slices"
	"strings"
)

// A Reading settles what section 4.1 leaves open. Each field takes one of the values that [Choices] lists.
type Reading struct {
	Name string `json:"name"` // of a named reading, or "custom"

	Base      string `json:"log_base"`
	LogOf     string `json:"log_of"`
	Round     string `json:"round"`
	Range     string `json:"range"`
	Border    string `json:"border"`
	Source    string `json:"source"`
	Removal   string `json:"removal"`
	Ties      string `json:"ties"`
	Statistic string `json:"statistic"`
}

// A Choice is one thing that the paper leaves open.
type Choice struct {
	Name     string
	Question string
	Values   []string // the most literal first

	field func(*Reading) *string
}

// Choices lists what a reading settles.
func Choices() []Choice {
	words := strings.Fields
	return []Choice{
		{"log-base", "the base in λ = log n", words("2 e 10"), func(r *Reading) *string { return &r.Base }},
		{"log-of", "whether that n is the number of points or the side", words("n side"), func(r *Reading) *string { return &r.LogOf }},
		{"round", "how λ is made whole", words("none down nearest up"), func(r *Reading) *string { return &r.Round }},
		{"range", "l = √2·λ as in section 4.1, or 2√2·λ as in cell-alg", words("sqrt2 2sqrt2"), func(r *Reading) *string { return &r.Range }},
		{"border", "cells at the border", words("sliver even"), func(r *Reading) *string { return &r.Border }},
		{"source", "which node is the source", words("random centre corner"), func(r *Reading) *string { return &r.Source }},
		{"removal", "which ranges are redundant", words("redundant leaves idle shrink none"), func(r *Reading) *string { return &r.Removal }},
		{"ties", "the order of equal edges in the MST", words("flat rows shuffled"), func(r *Reading) *string { return &r.Ties }},
		{"statistic", "min, mean and max of the ratios, or ratios of those of the costs", words("ratios costs"), func(r *Reading) *string { return &r.Statistic }},
	}
}

func (c Choice) check(value string) error {
	if c.field == nil || !slices.Contains(c.Values, value) {
		return fmt.Errorf("%q is no value for %s: use one of %s", value, c.Name, strings.Join(c.Values, ", "))
	}
	return nil
}

// Literal is the reading that departs least from the paper's words.
func Literal() Reading {
	r := Reading{Name: "literal"}
	for _, c := range Choices() {
		*c.field(&r) = c.Values[0]
	}
	return r
}

// Readings lists the named readings, the literal one first.
func Readings() []Reading {
	natural := Literal()
	natural.Name, natural.Base = "natural", "e"
	truncated := natural
	truncated.Name, truncated.Round = "truncated", "down"
	small := natural
	small.Name, small.LogOf, small.Round, small.Removal = "small-cells", "side", "nearest", "leaves"
	decimal := Literal()
	decimal.Name, decimal.Base, decimal.Round, decimal.Removal = "decimal", "10", "up", "leaves"
	return []Reading{Literal(), natural, truncated, small, decimal}
}

// Named returns the reading of a name.
func Named(name string) (Reading, error) {
	var names []string
	for _, r := range Readings() {
		if strings.EqualFold(strings.TrimSpace(name), r.Name) {
			return r, nil
		}
		names = append(names, r.Name)
	}
	return Reading{}, fmt.Errorf("there is no reading %q: use one of %s", name, strings.Join(names, ", "))
}

// With returns the reading with one choice changed, under the name that it then has.
func (r Reading) With(c Choice, value string) (Reading, error) {
	value = strings.ToLower(strings.TrimSpace(value))
	if err := c.check(value); err != nil {
		return r, err
	}
	*c.field(&r) = value
	for _, named := range Readings() {
		if r.Name = named.Name; r == named {
			return r, nil
		}
	}
	r.Name = "custom"
	return r, nil
}

// Flags writes the choices in which the reading departs from the literal one, as on the command line.
func (r Reading) Flags() string {
	var flags []string
	for _, c := range Choices() {
		if value := *c.field(&r); value != c.Values[0] {
			flags = append(flags, "--"+c.Name+" "+value)
		}
	}
	return strings.Join(flags, " ")
}

// String gives the name and every choice.
func (r Reading) String() string {
	var choices []string
	for _, c := range Choices() {
		choices = append(choices, c.Name+" "+*c.field(&r))
	}
	return fmt.Sprintf("%s (%s)", r.Name, strings.Join(choices, ", "))
}

func (r Reading) validate() error {
	for _, c := range Choices() {
		if err := c.check(*c.field(&r)); err != nil {
			return err
		}
	}
	return nil
}

func (r Reading) ofCosts() bool { return r.Statistic == "costs" }

// everyReading lists all combinations of the choices.
func everyReading() []Reading {
	all := []Reading{Literal()}
	for _, c := range Choices() {
		for _, r := range all {
			for _, value := range c.Values[1:] {
				other, _ := r.With(c, value) // The value is one of its own.
				all = append(all, other)
			}
		}
	}
	return all
}
