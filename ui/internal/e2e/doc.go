// Package e2e has only tests, which drive the installed binary.
package e2e
