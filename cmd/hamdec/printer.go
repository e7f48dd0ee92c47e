package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/cmd/hamdec/internal/outfile"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/quote"
	"github.com/hamdec/hamdec/cmd/hamdec/internal/results"
	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/host"
)

// printer writes results as the flags say.
type printer struct {
	question     host.Question
	format, only *choice
	noWitness    bool
	path         string

	out      io.Writer
	file     *outfile.Stream
	buffer   []byte
	headed   bool
	columns  results.Columns // of CSV, as the flags and its first row need
	tally    results.Tally
	skeleton *results.Skeleton // gathers the results in place of buffer
}

func definePrinter(flags *pflag.FlagSet, q host.Question) *printer {
	p, formats := &printer{question: q}, []string{"text", "json", "csv", "input"}
	if q == host.Adjacency {
		formats = append(formats, "edgelist", "graph6")
	}
	var statuses []string
	for _, s := range results.Statuses(q) {
		statuses = append(statuses, string(s))
	}
	p.format = choiceFlag(flags, "format", "f", "", "write results as (default: text, or as the name of the output ends)", formats...)
	p.only = choiceFlag(flags, "only", "", "", "write only the results with this status", statuses...)
	flags.BoolVar(&p.noWitness, "no-witness", false, "leave out the certificates")
	flags.StringVarP(&p.path, "output", "o", "", "write results to `FILE`")
	return p
}

// otherOutputs has the endings that promise something other than results, each with the command to turn to.
var otherOutputs = map[string]string{
	".svg": "draw", ".png": "draw", ".pdf": "draw", ".eps": "draw", ".jpg": "draw", ".jpeg": "draw",
	".mps": "export", ".lp": "export", ".cnf": "export",
}

// open must be followed by close. The inputs are the files that must not be written over.
func (p *printer) open(inputs ...string) (err error) {
	if p.format.value == "" {
		ending := strings.ToLower(filepath.Ext(p.path))
		p.format.value = map[string]string{".json": "json", ".jsonl": "json", ".csv": "csv"}[ending]
		if command := otherOutputs[ending]; command != "" {
			return badf(`results are text, JSON or CSV, which the name %s does not fit; see "hamdec %s", or give --format`,
				quote.Visible(p.path), command)
		}
	}
	p.columns.AtMost = p.question == host.MostCycles
	p.columns.Cycles = p.columns.K && p.question != host.Count
	p.out = os.Stdout
	if p.path == "" || p.path == "-" {
		return nil
	}
	if err := protect(p.path, inputs...); err != nil {
		return err
	}
	p.file, err = outfile.Open(p.path)
	p.out = p.file
	return bad(err)
}

// add counts a result, and holds its text for flush.
func (p *printer) add(r *host.Result, index int, record *input.Record, pipeline string) {
	p.tally.Add(r.Status)
	if p.skeleton != nil {
		p.skeleton.Add(record.Tours, r.Status)
		return
	}
	if p.only.value != "" && p.only.value != string(r.Status) {
		return
	}
	e := results.Entry{Result: *r, Question: p.question, Index: index, Tours: record.Tours, Pipeline: pipeline, Labels: record, Witness: !p.noWitness}
	switch p.format.value {
	case "json":
		p.buffer = e.AppendJSON(p.buffer, "")
	case "csv":
		if !p.headed {
			p.columns = p.columns.For(&e)
		}
		p.head()
		p.buffer = e.AppendCSV(p.buffer, p.columns)
	case "input":
		p.buffer = append(p.buffer, record.Text()...)
	default:
		p.buffer = e.AppendText(p.buffer, p.file != nil)
	}
}

// hides reports whether the output says nothing of an error, which must then be said elsewhere.
func (p *printer) hides(r *host.Result) bool {
	return r.Err != nil && (p.format.value == "input" || p.skeleton != nil || p.only.value != "" && p.only.value != string(r.Status))
}

func (p *printer) head() {
	if p.format.value == "csv" && !p.headed {
		p.buffer = append(p.buffer, results.CSVHeader(p.question, p.columns)...)
		p.headed = true
	}
}

func (p *printer) flush() (err error) {
	if len(p.buffer) > 0 {
		live.aside(func() { _, err = p.out.Write(p.buffer) })
	}
	p.buffer = p.buffer[:0]
	return err
}

// close ends a run that failed with err, or did not, and returns the first error.
func (p *printer) close(err error) error {
	if err == nil && p.skeleton != nil {
		err = p.skeleton.Write(p.out, p.format.value)
		if errors.Is(err, results.ErrUndecided) && p.tally.Of(host.Error) == 0 {
			err = exit{exitUnknown, err}
		}
	}
	if err == nil {
		p.head()
		err = p.flush()
	}
	if p.file != nil {
		if closeErr := p.file.Close(err == nil); err == nil {
			err = closeErr
		}
	}
	return err
}
