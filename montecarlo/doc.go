// Package montecarlo is what experiments say: checked solutions of one network, and
// campaigns of trials with their statistics.
//
// [Solve] runs an algorithm, and then the independent checker. [Simulate] does so for each
// trial of a [Campaign], which alone fixes the results: a [Run] only says how to get them,
// with how many workers, into which journal, and for which [Shard]. [Merge] joins journals,
// and a [Cluster] runs the shards on Slurm.
//
// Every number here is measured or estimated, and none is certified. The package never
// imports bounds, so that the agreement of the two means something.
package montecarlo
