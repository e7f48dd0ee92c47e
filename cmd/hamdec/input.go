package main

import (
	"context"
	"iter"
	"os"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/hamdec/hamdec/formats/input"
)

// inputFlags say how instances are read.
type inputFlags struct {
	*voice
	directed bool
	cycles   cycleCount
	format   *choice
	column   string
	pairs    *choice
	index    int // for the commands that take one instance
	// anyDegree is set by the commands that take a Record with Regular in place of Instance.
	anyDegree bool
	// oddDegree is set by those that take a Packing too.
	oddDegree bool
}

func defineInput(flags *pflag.FlagSet, v *voice) *inputFlags {
	in := &inputFlags{voice: v, pairs: &choice{}}
	flags.BoolVar(&in.directed, "directed", false, "read tours and edge lists as directed")
	in.format = choiceFlag(flags, "input-format", "", "auto", "read the input as", append([]string{"auto"}, input.Formats()...)...)
	flags.StringVar(&in.column, "column", "", "take the tours of a table or an object from this heading, key or number from 1 (`NAME`[,NAME...])")
	return in
}

// definePairs is for the commands that take a set of tours too.
func (in *inputFlags) definePairs(flags *pflag.FlagSet) {
	in.pairs = choiceFlag(flags, "pairs", "", "consecutive", "take the tours two at a time, or pair each with the first or with all others", "consecutive", "first", "all")
}

func defineOneInput(flags *pflag.FlagSet, v *voice) *inputFlags {
	in := defineInput(flags, v)
	flags.IntVar(&in.index, "index", 0, "take the `I`-th instance of the input, from 1 (default: the first)")
	return in
}

func (in *inputFlags) options(keepText bool) input.Options {
	return input.Options{
		Directed:  in.directed,
		Format:    in.format.value,
		Column:    in.column,
		Pairs:     in.pairs.value,
		AnyDegree: in.anyDegree,
		OddDegree: in.oddDegree,
		AnyGraph:  in.cycles.given(),
		KeepText:  keepText,
		Note:      in.tell,
	}
}

// tell shows a note on how the input was read, or a warning, which even --quiet does not hide.
func (in *inputFlags) tell(text string, doubt bool) {
	if doubt {
		say("warning: %s", text)
	} else {
		in.note("note: %s", text)
	}
}

// read returns the instances in the files, or on standard input.
func (in *inputFlags) read(files []string, keepText bool) iter.Seq2[*input.Record, error] {
	if len(files) == 0 {
		files = []string{"-"}
	}
	sources := make([]input.Source, len(files))
	for i, name := range files {
		sources[i].Name = name
		if name == "-" {
			sources[i] = input.Source{Name: "stdin", Reader: os.Stdin}
			if term.IsTerminal(int(os.Stdin.Fd())) {
				in.note("reading from the terminal; end with Ctrl-D")
			}
		}
	}
	return input.Read(sources, in.options(keepText))
}

// one returns the instance that --index chooses, and its index.
func (in *inputFlags) one(ctx context.Context, flags *pflag.FlagSet) (chosen *input.Record, index int, err error) {
	if flags.Changed("index") && in.index < 1 {
		return nil, 0, badf("--index counts from 1")
	}
	var found *input.Record
	index = max(in.index, 1)
	err = abandon(ctx, func() error {
		count := 0
		for r, err := range in.read(flags.Args(), false) {
			count++
			if err != nil {
				return bad(err)
			}
			if count == index {
				found = r
			}
			if count > index {
				in.note("note: the input has several instances; this is the first, and --index chooses another")
			}
			if count > index || count == in.index {
				break
			}
		}
		if found == nil {
			return badf("there is no instance %d: the input has %d", index, count)
		}
		return nil
	})
	if err != nil {
		return nil, 0, err
	}
	return found, index, nil
}
