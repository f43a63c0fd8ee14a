// Package arenas lets a program that imports it run under "ulimit -v", as batch systems set it.
//
// Where a C compiler is at hand, Go links package net, which the flag parser imports, to the C library.
// That reserves an arena of 64 MB for each thread, and under a limit on address space soon leaves Go none.
// It reads the setting that prevents this only when a program starts, so the program starts again.
package arenas
