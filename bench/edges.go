package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"strings"

	"github.com/mebcheck/mebcheck/bounds/interval"
)

// edges times nothing. It requires each function's enclosure to hold Arb's far narrower one, at arguments
// next to the places where a reduction changes, and at the precisions where a method or a number of words does.
func (b *bench) edges(arb string) error {
	for _, prec := range []uint{42, 43, 63, 64, 65, 96, 100, 101, 106, 107, 256, 490, 1024, 3322} {
		var input strings.Builder
		var args []interval.Interval
		ln2, _ := interval.FromInt64(2).Ln(prec) // 2 is above 0
		for _, step := range []interval.Interval{interval.FromInt64(1), ln2, interval.Pi(prec)} {
			for _, scale := range []float64{0x1p-64, 0x1p-32, 0x1p-16, 0x1p-8, 0.25, 0.5, 1, 1.5, 2, 1000} {
				for _, e := range []int{5, 17, 32, int(prec) - 2, 2 * int(prec)} {
					for _, sign := range []float64{-1, 1} {
						x := new(big.Float).SetPrec(prec).Mul(step.Lo(), big.NewFloat(scale))
						x.Add(x, new(big.Float).SetMantExp(big.NewFloat(sign*scale), -e))
						args = append(args, argument(&input, x))
					}
				}
			}
		}
		for name, f := range functions {
			p, err := b.execute(input.String(), arb, name, fmt.Sprint(3*prec+200), "0", "0")
			if err != nil {
				return err
			}
			answers := json.NewDecoder(bytes.NewReader(p.output))
			for _, x := range args {
				if err := holdsNext(answers, f, x, prec); err != nil {
					return fmt.Errorf("%s of %s at %d bits: %w", name, x.Lo().Text('p', 0), prec, err)
				}
			}
		}
	}
	return nil
}

func holdsNext(answers *json.Decoder, f function, x interval.Interval, prec uint) error {
	var a answer
	if err := answers.Decode(&a); err != nil {
		return err
	}
	theirs, err := a.enclosure()
	if err != nil {
		return err
	}
	ours, err := f(x, prec)
	if err == nil && (!ours.Contains(theirs) || ours.Accuracy() < int(prec)-5) {
		err = fmt.Errorf("got %v with %d good bits, and Arb %v", ours, ours.Accuracy(), theirs)
	}
	return err
}
