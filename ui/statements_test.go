package ui_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// belongsInAHeader is true of a declaration, and of a call whose err or ok is tested.
func belongsInAHeader(statement ast.Stmt) bool {
	assignment, ok := statement.(*ast.AssignStmt)
	if !ok {
		return statement == nil
	}
	last := types.ExprString(assignment.Lhs[len(assignment.Lhs)-1])
	return assignment.Tok == token.DEFINE || len(assignment.Rhs) == 1 && (last == "err" || last == "ok")
}

// No linter has this rule.
func TestNoConditionInTheProjectHidesAStatement(t *testing.T) {
	files, checked := token.NewFileSet(), 0
	check := func(node ast.Node) bool {
		var header ast.Stmt
		switch node := node.(type) {
		case *ast.IfStmt:
			header = node.Init
			checked++
		case *ast.SwitchStmt:
			header = node.Init
		}
		if !belongsInAHeader(header) {
			t.Errorf("%v: give this statement a line of its own", files.Position(header.Pos()))
		}
		return true
	}
	err := filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err == nil {
			ast.Inspect(file, check)
		}
		return err
	})
	if err != nil || checked == 0 {
		t.Errorf("%d conditions checked: %v", checked, err)
	}
}
