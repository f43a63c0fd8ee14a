// Package journal reads and writes the files in which campaigns record their
// trials.
//
// A journal is JSON Lines: a header, then trials, and a plan wherever a later
// run asked for other trials or another shard. Lines are only ever appended.
// Each ends with "crc", the CRC-32 of the campaign's JSON followed by the line
// up to that field, so a line is valid only in a journal of its own campaign.
// A bad last line is what a crash leaves, and is dropped. A bad line anywhere
// else is damage, and the journal is refused.
package journal
