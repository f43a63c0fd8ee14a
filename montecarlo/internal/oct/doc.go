// Package oct places the discs of the paper's OCT on a partition, and the chains that make the cover
// a broadcast. It looks only at the nodes near the centres, so the network need not be stored.
package oct
