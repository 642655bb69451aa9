package netfile

import (
	"regexp"
	"strings"

	"shufflescope/engine/internal/table"
)

// A kind of file is known by one of its first lines.
type kind struct {
	line *regexp.Regexp
	read func(*reader) error // nil if it is refused
	// The refusal's name for it, and a way to convert it that keeps the network.
	name, advice string
}

func readable(line string, read func(*reader) error) kind {
	return kind{line: regexp.MustCompile(`(?i)^(` + line + `)`), read: read}
}

func foreign(line, name, advice string) kind {
	return kind{line: regexp.MustCompile(`(?i)^(` + line + `)`), name: name, advice: advice}
}

// viaNetworkX is advice to convert the graph that a Python expression gives.
// JSON takes any attributes, some of which GraphML would reject.
func viaNetworkX(graph string) string {
	return `convert it with NetworkX: json.dump(nx.node_link_data(` + graph + `), open("out.json", "w"))`
}

// viaAwk is advice to print the links under a header, which leaves no guessing.
func viaAwk(flags, program string) string {
	return `list its links with: awk ` + flags + `'BEGIN {print "source\ttarget"} ` + program + `' FILE`
}

const tuple = `[(\[][^()\[\],]+,[^()\[\]]+[)\]]`

const asEdgeList = "export the links as CSV, with Source and Target columns"

var kinds = []kind{
	readable(`<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)`, (*reader).readXML),
	foreign(`(strict\s+)?(di)?graph\b[^\[]*\{|(strict\s+)?digraph(\s+"[^"]*")?$`, "Graphviz DOT",
		"convert it with Graphviz: gv2gml FILE > out.gml"),
	readable(`graph\s*\[|creator\s+"`, (*reader).readGML),
	readable(`\{\s*($|["}])|\[\s*($|[\[{\]])`, (*reader).readJSON),
	foreign(`\*(vertices|network)\b`, "Pajek", viaNetworkX(`nx.read_pajek("FILE")`)),
	foreign(`p\s+(edges?|col|sp|max|min|asn|mat)\s+\d+\s+\d+$`, "DIMACS",
		viaAwk("", `$1=="e" || $1=="a" {print $2 "\t" $3}`)),
	foreign(`p\s+(tw|td|cep|ds)\s+\d+\s+\d+$`, "DIMACS, in the PACE dialect",
		viaAwk("", `/^[0-9]/ {print $1 "\t" $2}`)),
	foreign(`nodedef>`, "GDF", "open it in Gephi, and export it as GraphML"),
	foreign(`dl([\s,]+n\s*=.*)?$|\*node\s+data$`, "UCINET DL or VNA", "open it in Gephi, and export it as GraphML"),
	foreign(`leda\.graph$`, "LEDA", viaNetworkX(`nx.read_leda("FILE")`)),
	foreign(`>>graph6<<`, "graph6", viaNetworkX(`nx.read_graph6("FILE")`)),
	foreign(`>>sparse6<<`, "sparse6", viaNetworkX(`nx.read_sparse6("FILE")`)),
	foreign(`(node_coord|edge_weight|edge_data)_section$`, "TSPLIB",
		"keep only its rows of id, x and y, and give --range"),
	foreign(`\$node_\(\d+\)\s+set\s|\$ns_?\s|set\s+ns\s`, "an ns-2 script",
		"write its positions as rows of id, x and y, and give --range"),
	foreign(`topology:\s*\(\s*\d+\s+nodes`, "BRITE", `keep only the rows under "Edges:", and give --columns 2,3`),
	foreign(`\?SNDlib|<number of (zones|nodes)>|33D32945\s+STP`, "SNDlib, TNTP or SteinLib", asEdgeList),
	foreign(`version https://git-lfs`, "a Git LFS pointer", "fetch the file with git lfs pull"),
	// Two tuples on a line, with no blank after a comma between them, are two nodes.
	foreign(`\[`+tuple+`|`+tuple+`([,\]]*$|,\s+`+tuple+`|,`+tuple+`,`+tuple+`)`, "a list of Python tuples",
		"write one link a row, without the brackets and quotes"),
}

// findKind returns the method that reads the text, or a refusal that names it.
func findKind(text string) (func(*reader) error, error) {
	const longestStart = 1000 // bytes of a line that are looked at
	number, looked, previous := 0, 0, ""
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSpace(line)
		// DIMACS comments start with c, and DOT's with a slash; either may run long.
		if line == "" || table.IsComment(line) || line == "c" || strings.HasPrefix(line, "c ") ||
			strings.HasPrefix(line, "//") || strings.HasPrefix(line, "* ") {
			continue
		}
		line = line[:min(len(line), longestStart)]
		start := line
		if (line[0] == '[' || line[0] == '{') && strings.Contains(strings.ToLower(previous), "graph") {
			start = previous + " " + line // the bracket may have a line of its own
		}
		for _, k := range kinds {
			switch {
			case !k.line.MatchString(start):
			case k.read != nil:
				return k.read, nil
			default:
				return nil, refuse(number, k.name, k.advice)
			}
		}
		previous, looked = line, looked+1
		if looked == table.LongestPreamble {
			break
		}
	}
	return (*reader).readTable, nil
}

func refuse(line int, name, advice string) error {
	return table.Errorf(line, "this is %s, which is not read; %s", name, advice)
}
