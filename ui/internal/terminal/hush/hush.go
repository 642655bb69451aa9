// Package hush keeps bubbletea from asking the terminal for its colour as the
// program starts. That would swallow what was typed ahead of any command, and
// wait five seconds on a terminal that does not answer.
//
// Nothing is asked while CI is set. Go initialises packages in the order of
// their paths, each as soon as its imports are done, so this one comes before
// bubbletea for as long as it imports only syscall.
package hush

import "syscall"

var former, wasSet = syscall.Getenv("CI")

func init() { _ = syscall.Setenv("CI", "true") }

// End puts the environment back, once bubbletea is initialised.
func End() {
	if wasSet {
		_ = syscall.Setenv("CI", former)
	} else {
		_ = syscall.Unsetenv("CI")
	}
}
