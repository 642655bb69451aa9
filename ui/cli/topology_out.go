package cli

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine/topology"
)

// networkWriter goes by a file's ending. One without any, such as a pipe, gets CSV.
func networkWriter(path string) (write func(*topology.Network, io.Writer) error, csv bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv", "":
		return (*topology.Network).WriteCSV, true
	case ".graphml", ".xml":
		return (*topology.Network).WriteGraphML, false
	}
	return nil, false
}

func checkNetworkName(out *outputFile) error {
	if write, _ := networkWriter(out.path); write == nil {
		return out.reject("the name must end in .csv or .graphml")
	}
	return nil
}

// A meter counts the bytes on their way to a file, and ends the writing once it
// is stopped.
type meter struct {
	to      io.Writer
	stopped func() error
	bytes   int64
	failed  bool // the writing did, not the encoding
}

func (m *meter) Write(data []byte) (count int, err error) {
	if err = m.stopped(); err == nil {
		count, err = m.to.Write(data)
	}
	m.bytes, m.failed = m.bytes+int64(count), err != nil
	return count, err
}

func writeNetwork(cmd *cobra.Command, out *outputFile, net *topology.Network) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	file, err := out.open(ctx, cmd)
	if err != nil {
		return err
	}
	defer file.discard()
	write, csv := networkWriter(out.path)
	written := &meter{to: file, stopped: ctx.Err}
	switch err := write(net, written); {
	case ctx.Err() != nil:
		return ctx.Err()
	case written.failed:
		return failureAt(out.path, err)
	case err != nil:
		return out.reject(err.Error())
	}
	if err := file.commit(); err != nil {
		return err
	}
	if isolated := net.Summary().Isolated; csv && isolated > 0 {
		tellf(cmd, "%s: nodes without links (%d) are written as self-loops; GraphML has no need of that",
			out.path, isolated)
	}
	if net.HasRates() || net.Trace() != nil {
		tellf(cmd, "%s: only the links are written, without their rates or times", out.path)
	}
	if written.bytes > topology.MaxFileBytes {
		tellf(cmd, "warning: %s is over the limit of %d MiB, so shufflescope cannot read it back",
			out.path, topology.MaxFileBytes>>20)
	}
	return nil
}
