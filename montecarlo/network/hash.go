package network

import (
	"math/bits"

	"gonum.org/v1/gonum/mathext/prng"
)

// A key selects one random function from counters to 64-bit words.
type key struct{ inner, outer uint64 }

// The independent uses of one seed. Their values are part of what a seed means.
const (
	useNodes = iota + 1
	useSource
	usePoints
	useProfile
)

// golden is 2^64 divided by the golden ratio, made odd.
const golden = 0x9e3779b97f4a7c15

// newKey takes two outputs of SplitMix64. Neither half may be made from the other:
// at would then cancel them at a fixed counter.
func newKey(seed, use uint64) key {
	state := mix(seed+golden) + 2*use*golden
	return key{mix(state), mix(state + golden)}
}

// at is SplitMix64's output at the counter, keyed and mixed once more, so that
// no key's stream is a shift of another's.
func (k key) at(counter uint64) uint64 {
	return mix(mix(counter*golden+k.inner) ^ k.outer)
}

// below is a whole number in [0, n), uniform to within n/2^64.
func (k key) below(counter uint64, n int64) int64 {
	hi, _ := bits.Mul64(k.at(counter), uint64(n))
	return int64(hi)
}

// unit is uniform on the multiples of 2^-53 in [0, 1).
func (k key) unit(counter uint64) float64 { return float64(k.at(counter)>>11) * 0x1p-53 }

// mix is the finaliser of SplitMix64 (Steele, Lea and Flood, 2014), a bijection. What a seed means depends on it.
func mix(z uint64) uint64 { return prng.NewSplitMix64(z - golden).Uint64() }
