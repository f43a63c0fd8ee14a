// Package cli is the command line of mebcheck, a file a command.
// A command parses its flags, calls one library function and prints.
package cli
