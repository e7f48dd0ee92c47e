package main

import (
	"errors"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/formats/input"
	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/host"
)

// cycleCount is the value of --cycles. Its zero value asks for a decomposition.
type cycleCount struct {
	k    int
	most bool
}

func (c *cycleCount) given() bool { return c.k > 0 || c.most }

func (*cycleCount) Type() string { return "K" }

func (c *cycleCount) String() string {
	switch {
	case c.most:
		return "max"
	case c.k > 0:
		return strconv.Itoa(c.k)
	}
	return ""
}

func (c *cycleCount) Set(text string) error {
	if text == "max" {
		*c = cycleCount{most: true}
		return nil
	}
	k, err := strconv.Atoi(text)
	if errors.Is(err, strconv.ErrRange) && k > 0 {
		return errors.New("no graph holds that many; max finds as many as there are")
	}
	if err != nil || k < 1 {
		return errors.New("it takes a whole number from 1 up, or max")
	}
	*c = cycleCount{k: k}
	return nil
}

// question returns the one to ask in place of host.Decompose.
func (c *cycleCount) question() host.Question {
	if c.most {
		return host.MostCycles
	}
	return host.Decompose
}

// apply turns the task of decomposing a graph into that of finding these cycles in it.
func (c *cycleCount) apply(task host.Task) (_ host.Task, err error) {
	if c.given() {
		g := task.Graph()
		task.Instance, task.Regular = nil, nil
		task.Packing, err = graph.NewPacking(g.N(), g.Edges(), g.Directed(), max(c.k, 1))
	}
	return task, err
}

// defineCycles is for the commands that take graphs of odd degree, and any graph with --cycles.
func (in *inputFlags) defineCycles(flags *pflag.FlagSet) {
	in.oddDegree = true
	flags.Var(&in.cycles, "cycles", "take `K` edge-disjoint Hamiltonian cycles of any graph in place of a decomposition; max is as many as it holds")
}

// task returns what --cycles asks of a record, or else the task of decomposing it.
func (in *inputFlags) task(r *input.Record) (host.Task, error) { return in.cycles.apply(taskOf(r)) }

func taskOf(r *input.Record) host.Task {
	return host.Task{Instance: r.Instance, Regular: r.Regular, Packing: r.Packing}
}
