package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"shufflescope/engine/topology"
	"shufflescope/model"
	"shufflescope/ui/internal/draw/safetext"
	"shufflescope/ui/internal/output/report"
)

type networkReport struct {
	Topology string  `json:"topology"`
	Seed     *uint64 `json:"seed,omitempty"` // of a random network
	Centre   string  `json:"centre"`
	topology.Summary
	Account string `json:"account,omitempty"` // of a file
}

func topologyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "topology SPEC",
		Short: "Describe a network, to check that a file was understood, or write it to a file",
		Long: "Topology counts a network's nodes, edges and components, and what was dropped\n" +
			"from its file. SPEC, like --topology, is one of:\n\n  " +
			strings.Join(topology.Forms(), "\n  "),
		Example: `  shufflescope topology smallworld:2500:6:0.05 --seed 1
  shufflescope topology file:links.csv --min-weight 0.5 --format json
  shufflescope topology file:contacts.csv --replay 5m
  shufflescope topology geometric:200 --seed 1 --out radio.graphml`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("topology takes one SPEC: %s", strings.Join(topology.Forms(), ", "))
			}
			return nil
		},
		ValidArgsFunction: cobra.FixedCompletions(topologyKinds(), cobra.ShellCompDirectiveNoSpace),
	}
	flags := addFields(cmd, fieldsNamed("min-weight", "columns", "range", "rates", "replay", "times", "seed"))
	out := addOutput(cmd, "also write the network to this .csv or .graphml `file`")
	formatFlag := addChoice(cmd, "format", "output format", report.Table, report.JSON)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.scenario()
		format, formatErr := formatFlag.chosen()
		if err = cmp.Or(err, formatErr); err != nil {
			return err
		}
		var net *topology.Network
		if err = fieldsNamed("topology")[0].Set(&s, args[0]); err == nil {
			if err := cmp.Or(checkNetworkName(out), checkOutputs(cmd, flags.inputs(s), out)); err != nil {
				return err
			}
			net, err = buildNetwork(cmd, s)
		}
		if bad := new(model.ParamError); errors.As(err, &bad) {
			err = errors.New(bad.Rule) // SPEC is an argument here, so no flag is to blame
		}
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		r := networkReport{
			Topology: safetext.Line(s.Topology.String()), Centre: safetext.Line(net.Label(net.Centre())),
			Summary: net.Summary(), Account: net.Account(),
		}
		if s.Topology.Random() {
			r.Seed = &s.Seed
		}
		warnOfUnusedReading(cmd, s)
		if out.given() {
			if isOpenAs(cmd.OutOrStdout(), out.path) {
				cmd.SetOut(cmd.ErrOrStderr()) // the network must not be mixed with its description
			}
			if err := writeNetwork(cmd, out, net); err != nil {
				return err
			}
		}
		if format == report.JSON {
			return showJSON(cmd, r)
		}
		return show(cmd, r.table())
	}
	return cmd
}

func (r networkReport) table() string {
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-12s%s\n", name, safetext.Line(value)) }
	line("topology", r.Topology)
	if r.Seed != nil {
		line("seed", fmt.Sprint(*r.Seed))
	}
	if r.Account != "" {
		line("read", r.Account)
	}
	line("nodes", fmt.Sprint(r.Nodes))
	line("edges", fmt.Sprint(r.Edges))
	line("components", fmt.Sprint(r.Components))
	line("degree", fmt.Sprintf("min %d, mean %.2f, max %d", r.MinDegree, r.MeanDegree, r.MaxDegree))
	line("centre", r.Centre)
	line("no new link", fmt.Sprintf("duplicates %d, self-loops %d, weight 0: %d, under --min-weight: %d",
		r.Dropped.Duplicates, r.Dropped.SelfLoops, r.Dropped.ZeroWeight, r.Dropped.Weak))
	if rates := r.Rates; rates != nil {
		line("rates", fmt.Sprintf("min %.3g, median %.3g, mean %.3g, max %.3g; links that work only one way: %d",
			rates.Min, rates.Median, rates.Mean, rates.Max, rates.OneWay))
	}
	if trace := r.Trace; trace != nil {
		line("trace", fmt.Sprintf("%s from %s, with %d contacts", trace.Length, trace.Begins, trace.Contacts))
		line("rounds", fmt.Sprintf("%d of %s, %d of them empty; links in a round: mean %.3g, max %d",
			trace.Rounds, trace.RoundLength, trace.EmptyRounds, trace.MeanLinks, trace.MaxLinks))
	}
	for _, note := range r.Notes {
		line("note", note)
	}
	for _, warning := range r.Warnings {
		line("warning", warning)
	}
	if r.Components > 1 {
		line("warning", fmt.Sprintf("coverage cannot pass %.4g: the largest component has %d nodes; isolated nodes: %d",
			float64(r.LargestComponent)/float64(r.Nodes), r.LargestComponent, r.Isolated))
	}
	return text.String()
}
