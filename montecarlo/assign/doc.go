// Package assign gives ranges to the nodes of a network, so that a source
// reaches them all, or so that their discs cover them all. A range r costs r².
//
// Nothing here checks its own result: package feasible does, with none of this logic.
package assign
