package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/convert"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/formats/input"
)

func convertCommand() *command {
	return &command{
		name: "convert", usage: "[FILE...] [FLAGS]", summary: "write instances as they were read, in another format",
		about: `Reads instances as solve does, writes them again, and says on standard error how they were read.
By default a pair is written as two tours, and a graph as an edge list; a single tour is shown too.
The formats tsplib and dimacs number the vertices from 1, and those of nauty from 0;
as a graph, a pair is the union of its tours. A graph of uneven degree needs --cycles, with any value.`,
		examples: []string{
			"hamdec convert examples/x.tour examples/y.tour",
			"hamdec generate -n 20 | hamdec convert --to sparse6",
		},
		define: func(flags *pflag.FlagSet) action {
			v := &voice{}
			to := choiceFlag(flags, "to", "", "auto", "the format to write", convert.Formats()...)
			in := defineInput(flags, v)
			in.anyDegree = true
			in.definePairs(flags)
			in.defineCycles(flags)
			path := flags.StringP("output", "o", "", "write to `FILE`")
			flags.BoolVarP(&v.quiet, "quiet", "q", false, "print no notes")
			return func(ctx context.Context, args []string) error {
				if err := protect(*path, args...); err != nil {
					return err
				}
				return writeOutput(*path, func(w io.Writer) error {
					return abandon(ctx, func() error { return convertAll(interruptible{ctx, w}, in, args, to.value) })
				})
			}
		},
	}
}

// loneTour is the error for a tour without a partner. Twice pairs it with itself if there is nothing else.
type loneTour interface {
	error
	Twice() *input.Record
}

func convertAll(w io.Writer, in *inputFlags, files []string, format string) error {
	var text []byte
	var told [2]string
	for r, err := range in.read(files, false) {
		write, describe := convert.Append, convert.Describe
		if lone, ok := errors.AsType[loneTour](err); ok && lone.Twice() != nil {
			r, write = lone.Twice(), convert.AppendTour
			describe = func(r *input.Record) string { return fmt.Sprintf("a single tour on %d vertices", r.Instance.N()) }
		} else if err != nil {
			return bad(err)
		}
		if how := [2]string{r.File, r.Layout()}; how != told {
			told = how
			in.note("%s:%d: %s, read as %s", quote.Visible(r.File), r.Line, describe(r), r.Layout())
		}
		if text, err = write(text[:0], r, format); err != nil {
			return badf("%s:%d: %w", r.File, r.Line, err)
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	return nil
}
