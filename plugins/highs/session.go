package highs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/hamdec/hamdec/framework/milp"
	"github.com/hamdec/hamdec/framework/plugin"
)

// Values from highs_c_api.h.
const (
	callFailed                 = -1
	modelInfeasible            = 8
	modelUnboundedOrInfeasible = 9 // which means infeasible, since every column is bounded
	pointFeasible              = 2
	mipInterrupt               = 6
)

// session is one HiGHS instance. HiGHS keeps its thread pool with the thread that calls it, so all
// calls are made from one.
type session struct {
	lib     *library
	columns []milp.Column
	options plugin.Options
	calls   chan func()
	handle  uintptr
}

func newSession(lib *library, columns []milp.Column, o plugin.Options) *session {
	s := &session{lib: lib, columns: columns, options: o, calls: make(chan func())}
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		for call := range s.calls {
			call()
		}
	}()
	return s
}

func (s *session) onThread(call func()) {
	done := make(chan struct{})
	s.calls <- func() { call(); close(done) }
	<-done
}

func (s *session) Close() error {
	s.onThread(func() { s.lib.destroy(s.handle) })
	close(s.calls)
	return nil
}

func (s *session) set(name, value string) error {
	if s.lib.setOption(s.handle, name, value) == callFailed {
		return fmt.Errorf("HiGHS refuses the option %s = %q", name, value)
	}
	return nil
}

func (s *session) load(model *milp.Model, p plugin.Params) error {
	s.handle = s.lib.create()
	err := errors.Join(
		s.set("output_flag", "false"),
		s.set("threads", "1"),
		s.set("random_seed", strconv.FormatUint(p.Seed%math.MaxInt32, 10)),
		s.set("mip_max_improving_sols", "1"), // any point will do
	)
	native := p.Options.Table("native")
	for _, name := range slices.Sorted(maps.Keys(native)) {
		err = errors.Join(err, s.set(name, native[name]))
	}
	if err != nil {
		return err
	}
	count := int32(len(model.Columns))
	lower, upper, integer := make([]float64, count), make([]float64, count), make([]int32, count)
	for i, c := range model.Columns {
		lower[i], upper[i], integer[i] = float64(c.Lower), float64(c.Upper), 1
	}
	if s.lib.addVars(s.handle, count, lower, upper) == callFailed ||
		s.lib.setIntegrality(s.handle, 0, count-1, integer) == callFailed ||
		s.lib.setCallback(s.handle, interruptCallback(), s.handle) == callFailed ||
		s.lib.startCallback(s.handle, mipInterrupt) == callFailed {
		return errors.New("HiGHS refuses the model")
	}
	return s.add(model.Rows)
}

// add needs rows from a merger, which name no column twice: that corrupts the heap of HiGHS.
func (s *session) add(rows []milp.Row) error {
	if len(rows) == 0 {
		return nil
	}
	lower, upper, starts := make([]float64, len(rows)), make([]float64, len(rows)), make([]int32, len(rows))
	var columns []int32
	var coefs []float64
	for i, r := range rows {
		lower[i], upper[i], starts[i] = float64(r.RHS), float64(r.RHS), int32(len(columns))
		switch r.Sense {
		case milp.AtMost:
			lower[i] = math.Inf(-1)
		case milp.AtLeast:
			upper[i] = math.Inf(1)
		}
		for _, t := range r.Terms {
			columns = append(columns, t.Column)
			coefs = append(coefs, float64(t.Coef))
		}
	}
	status := s.lib.addRows(s.handle, int32(len(rows)), lower, upper, int32(len(columns)), starts, columns, coefs)
	if status == callFailed {
		return errors.New("HiGHS refuses the rows")
	}
	return nil
}

func (s *session) Solve(ctx context.Context, rows []milp.Row, start milp.Point) (outcome plugin.Outcome, err error) {
	s.onThread(func() { outcome, err = s.solve(ctx, rows, start) })
	return outcome, err
}

func (s *session) solve(ctx context.Context, rows []milp.Row, start milp.Point) (plugin.Outcome, error) {
	if err := errors.Join(s.add(rows), s.aimAt(start)); err != nil {
		return plugin.Outcome{}, err
	}
	stopWatching := watch(ctx, s.handle)
	defer stopWatching()
	outcome, err := s.run(ctx)
	if outcome.Status == plugin.None && s.options.Bool("confirm") {
		return s.runWithOtherPresolve(ctx)
	}
	return outcome, err
}

// runWithOtherPresolve solves the model again from scratch, with presolve off unless it was off before. Most
// wrong claims of infeasibility that HiGHS has made came from presolve.
func (s *session) runWithOtherPresolve(ctx context.Context) (plugin.Outcome, error) {
	usual, other := cmp.Or(s.options.Table("native")["presolve"], "choose"), "off"
	if usual == "off" {
		other = "on"
	}
	s.lib.clearSolver(s.handle)
	if err := s.set("presolve", other); err != nil {
		return plugin.Outcome{}, err
	}
	outcome, err := s.run(ctx)
	return outcome, cmp.Or(err, s.set("presolve", usual))
}

// aimAt makes the objective the distance from the start in the 0/1 columns. HiGHS would drop an
// infeasible start, but this way its first relaxation is whole wherever no new row is broken.
func (s *session) aimAt(start milp.Point) error {
	if len(start) != len(s.columns) || !s.options.Bool("follow_start") {
		return nil
	}
	costs := make([]float64, len(start))
	for i, c := range s.columns {
		if c != (milp.Column{Upper: 1}) {
			continue
		}
		costs[i] = 1
		if start[i] > 0 {
			costs[i] = -1
		}
	}
	if s.lib.setCosts(s.handle, 0, int32(len(costs)-1), costs) == callFailed {
		return errors.New("HiGHS refuses the objective")
	}
	return nil
}

func (s *session) run(ctx context.Context) (plugin.Outcome, error) {
	// The interrupt is not polled in presolve, but the time limit is.
	limit := math.Inf(1)
	if native, err := strconv.ParseFloat(s.options.Table("native")["time_limit"], 64); err == nil {
		limit = native
	}
	if deadline, ok := ctx.Deadline(); ok {
		limit = min(limit, max(time.Until(deadline).Seconds(), 0))
	}
	s.lib.setDouble(s.handle, "time_limit", limit)
	began := time.Now()
	failed := s.lib.run(s.handle) == callFailed
	status := s.lib.modelStatus(s.handle)
	var pointStatus int32
	s.lib.intInfo(s.handle, "primal_solution_status", &pointStatus)
	inTime := time.Since(began).Seconds() < limit
	switch {
	case ctx.Err() != nil:
		return plugin.Outcome{}, ctx.Err()
	case failed:
		return plugin.Outcome{}, fmt.Errorf("HiGHS failed, with model status %d", status)
	case (status == modelInfeasible || status == modelUnboundedOrInfeasible) && inTime:
		return plugin.Outcome{Status: plugin.None}, nil
	case pointStatus != pointFeasible: // the values at hand are then those of an earlier run
		if !inTime {
			return plugin.Outcome{Reason: "time limit reached"}, nil
		}
		return plugin.Outcome{Reason: fmt.Sprintf("HiGHS model status %d", status)}, nil
	}
	values, point := make([]float64, len(s.columns)), make(milp.Point, len(s.columns))
	s.lib.solution(s.handle, values, nil, nil, nil)
	for i, v := range values {
		point[i] = int32(math.Round(v))
	}
	return plugin.Outcome{Status: plugin.Found, Point: point}, nil
}
