package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"shufflescope/model"
	"shufflescope/ui/internal/output/figure"
	"shufflescope/ui/internal/output/safefile"
)

// An outputFile is a file that a flag may name. A command passes all of its own
// to checkOutputs before the work starts, and then opens or writes each once,
// under the context from interruptible.
type outputFile struct {
	flag, path string
	isFigure   bool
	isText     bool         // whatever its name
	style      *figureStyle // of a file that is drawn
}

func addOutput(cmd *cobra.Command, help string) *outputFile {
	o := &outputFile{flag: "out", isText: true}
	cmd.Flags().StringVar(&o.path, o.flag, "", help)
	return o
}

func (o *outputFile) given() bool { return o.path != "" }

func (o *outputFile) reject(rule string) error { return model.Reject(o.flag, o.path, rule) }

// checkOutputs refuses outputs that cannot be written, or that would overwrite an
// input, each other, or the file that standard output goes to.
func checkOutputs(cmd *cobra.Command, inputs []string, outputs ...*outputFile) error {
	for i, o := range outputs {
		if o.style != nil {
			if err := o.style.parse(o.given()); err != nil {
				return err
			}
		}
		if !o.given() {
			continue
		}
		if err := figure.CheckName(o.path); o.isFigure && err != nil {
			return o.reject(err.Error())
		}
		if err := safefile.Check(o.path); err != nil {
			return o.reject("cannot write there: " + err.Error())
		}
		for _, input := range inputs {
			if input != "" && safefile.Same(o.path, input) {
				return o.reject("that would overwrite an input file")
			}
		}
		for _, other := range outputs[:i] {
			if other.given() && safefile.Same(o.path, other.path) {
				return o.reject(fmt.Sprintf("--%s %s names the same file", other.flag, other.path))
			}
		}
		rowsGoToStdout := !slices.ContainsFunc(outputs, (*outputFile).takesTheRows)
		if o.isFigure && rowsGoToStdout && isOpenAs(cmd.OutOrStdout(), o.path) {
			return o.reject("standard output goes to the same file")
		}
	}
	for _, o := range outputs {
		if o.isText && slices.Contains(notText, strings.ToLower(filepath.Ext(o.path))) {
			tellf(cmd, "warning: %s will hold text, whatever its ending; "+
				"a spreadsheet opens a .csv, and --plot draws a figure", o.path)
		}
	}
	return nil
}

// notText are endings that promise what --out does not write.
var notText = []string{".pdf", ".png", ".svg", ".gif", ".jpg", ".xlsx", ".xls", ".ods", ".parquet", ".gz", ".zip"}

func (o *outputFile) takesTheRows() bool { return o.given() && !o.isFigure }

func isOpenAs(w io.Writer, path string) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	open, _ := file.Stat()
	named, err := os.Stat(path)
	return err == nil && os.SameFile(open, named) && named.Mode()&os.ModeDevice == 0
}

// An openOutput is a file being written, or else standard output.
type openOutput struct {
	io.Writer
	path string
	file *safefile.File
}

// open gives standard output if no file was named. The caller defers discard.
func (o *outputFile) open(ctx context.Context, cmd *cobra.Command) (*openOutput, error) {
	if !o.given() {
		return &openOutput{Writer: cmd.OutOrStdout()}, nil
	}
	file, err := safefile.Create(ctx, o.path)
	if errors.Is(err, context.Canceled) {
		return nil, err
	} else if err != nil {
		return nil, o.reject("cannot write there: " + err.Error())
	}
	return &openOutput{file, o.path, file}, nil
}

// commit puts the file in place. Until then, what was there is untouched.
func (o *openOutput) commit() error {
	if o.file == nil {
		return nil
	}
	return failureAt(o.path, o.file.Commit())
}

func (o *openOutput) discard() {
	if o.file != nil {
		o.file.Discard()
	}
}

func (o *openOutput) onTerminal() bool {
	return isTerminal(o.Writer) || o.file != nil && isTerminal(o.file.File)
}

// write is open and commit in one, for output that is ready all at once.
func (o *outputFile) write(ctx context.Context, cmd *cobra.Command, data []byte) error {
	if !o.given() {
		return show(cmd, string(data))
	}
	return failureAt(o.path, safefile.Write(ctx, o.path, data))
}

// draw makes and writes a figure, if a file was named.
func (o *outputFile) draw(ctx context.Context, makeFigure func() figure.Figure) error {
	if !o.given() {
		return nil
	}
	drawn := makeFigure().With(o.style.options)
	data, err := drawn.Render(o.path)
	if err == nil {
		err = safefile.Write(ctx, o.path, data)
	}
	if err == nil && drawn.OffScale() {
		tell(o.style.cmd, "the figure leaves out the points at 0, for which a logarithmic axis has no place")
	}
	return failureAt(o.path, err)
}

func failureAt(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case path == "":
		return failure{err}
	}
	return failure{fmt.Errorf("%s: %w", path, err)}
}

// tellAllButLast gives each error a line, as each may say where a file was kept.
// The last one is returned, for Main to tell.
func tellAllButLast(cmd *cobra.Command, errs ...error) (last error) {
	for _, err := range errs {
		if err != nil && last != nil {
			tell(cmd, last.Error())
		}
		last = cmp.Or(err, last)
	}
	return last
}

// underNohup is read before any handler is installed, as one would undo nohup.
var underNohup = signal.Ignored(syscall.SIGHUP)

// interruptible is cancelled by Ctrl+C, SIGTERM or a hang-up. A second Ctrl+C kills
// as usual. A second hang-up does not, as both the shell and the kernel send one.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	if underNohup {
		return ctx, stop
	}
	ctx, stopHangups := signal.NotifyContext(ctx, syscall.SIGHUP)
	context.AfterFunc(ctx, stop)
	return ctx, func() { stopHangups(); stop() }
}
