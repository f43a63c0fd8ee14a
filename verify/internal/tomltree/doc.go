// Package tomltree reads TOML into a tree that keeps what decoding into a
// struct loses: the line of every key, the order of keys, and the exact text
// of numbers.
package tomltree
