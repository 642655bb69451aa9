// Package sample holds the network files that come with the program. Their paths
// start with "sample:", and mean the same in every folder.
package sample

import (
	"embed"
	"strings"
)

const prefix = "sample:"

//go:embed *.csv
var files embed.FS

// Read returns the sample that a path names, if it names one.
func Read(path string) (data []byte, found bool) {
	name, prefixed := strings.CutPrefix(path, prefix)
	if !prefixed {
		return nil, false
	}
	data, err := files.ReadFile(name)
	return data, err == nil
}

// Has reports whether a path names a sample.
func Has(path string) bool {
	_, found := Read(path)
	return found
}
