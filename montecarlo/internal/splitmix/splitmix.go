// Package splitmix holds the one mixing function behind the hashes of networks and trials.
package splitmix

// Mix is the finaliser of SplitMix64 (Steele, Lea and Flood, 2014), a bijection.
// What a seed means depends on it.
func Mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
