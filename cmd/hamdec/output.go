package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/outfile"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
)

// writeOutput writes a file whole or not at all, or else to standard output.
func writeOutput(path string, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(os.Stdout)
	}
	return outfile.Write(path, write)
}

// watchOutput says so if a run fails and leaves an older file where its output should be.
func watchOutput(path string, run func() error) error {
	before, missing := os.Stat(path)
	err := run()
	if err != nil && missing == nil && before.Mode().IsRegular() && path != "-" {
		if after, gone := os.Stat(path); gone == nil && after.ModTime().Equal(before.ModTime()) && after.Size() == before.Size() {
			fmt.Fprintf(os.Stderr, "hamdec: nothing was written to %s; what it holds is from before this run\n", quote.Visible(path))
		}
	}
	return err
}

// protect refuses an output file that is also read.
func protect(output string, inputs ...string) error {
	target, err := os.Stat(output)
	if err != nil || !target.Mode().IsRegular() {
		return nil //nolint:nilerr // there is nothing to lose
	}
	for _, name := range append(inputs, "-") {
		source, err := os.Stat(name)
		if name == "-" {
			source, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(source, target) {
			return badf("%s is both input and output; choose another name for the output", output)
		}
	}
	return nil
}

// interruptible is a writer that fails once its context has ended.
type interruptible struct {
	ctx context.Context
	io.Writer
}

func (w interruptible) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(p)
}
