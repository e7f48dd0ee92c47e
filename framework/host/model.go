package host

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/hamdec/hamdec/framework/graph"
	"github.com/hamdec/hamdec/framework/internal/wire"
	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// modelRun holds the model of one instance, and makes the checked calls to its formulation.
type modelRun struct {
	*plan
	worker *worker
	clock  *clock
	seed   uint64
	g      graph.Graph
	model  *milp.Model
	banned banList
	record *[]Subtour // of an export
}

func (r *stageRun) newModelRun(p *plan, g graph.Graph, c *clock) modelRun {
	return modelRun{plan: p, worker: r.worker, clock: c, seed: r.seed(), g: g, banned: banList{}}
}

// ask runs do with a connection to p, and blames p for any error.
func (m *modelRun) ask(ctx context.Context, p *part, do func(wire.Client, wire.Call) error) error {
	if m.clock.expired() {
		return wire.ErrOutOfTime
	}
	conn, err := m.worker.connect(ctx, p.Entry, m.clock)
	if err == nil {
		params := plugin.Params{Options: p.options, Seed: m.seed}
		err = do(conn.Client, wire.Call{Params: params, Deadline: m.clock.deadline()})
	}
	if err != nil {
		return m.worker.blame(p.Name, err)
	}
	return nil
}

// build asks for the model, unless there is one already.
func (m *modelRun) build(ctx context.Context) error {
	if m.model != nil {
		return nil
	}
	return m.ask(ctx, m.formulation, func(c wire.Client, call wire.Call) (err error) {
		m.model, err = c.Model(ctx, call, m.g)
		return err
	})
}

func (m *modelRun) encode(ctx context.Context, split graph.Split) (point milp.Point, err error) {
	err = m.ask(ctx, m.formulation, func(c wire.Client, call wire.Call) (err error) {
		point, err = c.Point(ctx, call, m.g, split, m.model)
		return err
	})
	return point, err
}

func (m *modelRun) decode(ctx context.Context, point milp.Point) (f *wire.Factors, err error) {
	err = m.ask(ctx, m.formulation, func(c wire.Client, call wire.Call) (err error) {
		f, err = c.Factors(ctx, call, m.g, point)
		return err
	})
	return f, err
}

// cut adds the rows for those of the subtours that are new. Unless point is nil, the rows must
// cut it off: otherwise the loop would meet it again for ever.
func (m *modelRun) cut(ctx context.Context, subtours [][]int32, point milp.Point) error {
	subtours = slices.DeleteFunc(subtours, m.banned.add)
	return m.ask(ctx, m.formulation, func(c wire.Client, call wire.Call) error {
		rows, err := c.Cuts(ctx, call, m.g, subtours, m.model)
		if err != nil {
			return err
		}
		if point != nil && !cutsOff(rows, point) {
			return errors.New("its model has a point with subtours, and its rows for them cut nothing off")
		}
		if m.record != nil {
			m.recordCuts(subtours, len(rows))
		}
		m.model.Rows = append(m.model.Rows, rows...)
		return nil
	})
}

// recordCuts notes where the rows of each subtour will stand, out of so many that are about to be added.
func (m *modelRun) recordCuts(subtours [][]int32, rows int) {
	for i, vertices := range subtours {
		s := Subtour{Vertices: vertices, Row: len(m.model.Rows)}
		if rows%len(subtours) == 0 {
			s.Row += i * rows / len(subtours)
		}
		*m.record = append(*m.record, s)
	}
}

// banList is the set of subtours that have been cut off.
type banList map[[sha256.Size]byte]bool

// add records a subtour, and reports whether it was on record already.
func (b banList) add(subtour []int32) bool {
	sorted := slices.Clone(subtour)
	slices.Sort(sorted)
	packed, _ := binary.Append(nil, binary.LittleEndian, sorted) // cannot fail on []int32
	key := sha256.Sum256(packed)
	known := b[key]
	b[key] = true
	return known
}

func cutsOff(rows []milp.Row, point milp.Point) bool {
	return slices.ContainsFunc(rows, func(r milp.Row) bool { return !r.Holds(point) })
}

// found ends the job with the cycles of f, or blames the plugin that made them.
func (m *modelRun) found(j *job, by *part, f *wire.Factors) error {
	if err := j.found(by.Name, f.Answer(m.g)); err != nil {
		return m.worker.blame(by.Name, err)
	}
	return nil
}
