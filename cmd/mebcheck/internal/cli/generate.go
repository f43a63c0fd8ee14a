package cli

import (
	"io"

	"github.com/spf13/cobra"
)

type generateResult struct {
	Nodes int `json:"nodes"`
}

func newGenerateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate NETWORK --out FILE",
		Short: "Write the nodes of a network as CSV",
		Long: `Write the nodes of a network as CSV, with the columns id, x and y, and the default source first.
With --nodes, the file reads back as the same network.

` + networkHelp,
		Example: `  mebcheck generate --side 100 --p 0.5 --seed 1 --out grid.csv
  mebcheck generate --side 100 --p-min 0.2 --p-max 0.8 --profile patches --out patches.csv
  mebcheck generate --points 1000 --out -`,
		Args: noNodeFile,
	}
	choice := newNetworkFlags(cmd)
	path := cmd.Flags().StringP("out", "o", "", "`file` to write, or - for standard output")
	require(cmd, "out")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		out, err := a.prepareCSV(*path, choice.inputs()...)
		if err != nil {
			return err
		}
		net, err := choice.load(a)
		if err != nil {
			return err
		}
		if err := out.write(func(w io.Writer) error { return net.Write(cmd.Context(), w) }); err != nil {
			return err
		}
		return emit(a, generateResult{net.Len()}, func(p *page) {
			p.linef("Wrote %s to %s (%s).", countNodes(net.Len()), out.path, choice.describe(net))
		})
	}
	return cmd
}
