package highs

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/ebitengine/purego"
)

// library is the part of the C API that is used. None of these has more arguments than purego can
// pass on any platform, which Highs_passMip does.
type library struct {
	version        func() string
	create         func() uintptr
	destroy        func(h uintptr)
	intSize        func(h uintptr) int32
	setOption      func(h uintptr, name, value string) int32
	setDouble      func(h uintptr, name string, value float64) int32
	addVars        func(h uintptr, count int32, lower, upper []float64) int32
	setIntegrality func(h uintptr, from, to int32, kinds []int32) int32
	setCosts       func(h uintptr, from, to int32, costs []float64) int32
	addRows        func(h uintptr, count int32, lower, upper []float64,
		entries int32, starts, columns []int32, coefs []float64) int32
	setCallback   func(h, callback, user uintptr) int32
	startCallback func(h uintptr, kind int32) int32
	run           func(h uintptr) int32
	clearSolver   func(h uintptr) int32
	modelStatus   func(h uintptr) int32
	intInfo       func(h uintptr, name string, value *int32) int32
	solution      func(h uintptr, columns, columnDuals, rows, rowDuals []float64) int32
}

func load(path string) (*library, error) {
	handle, err := openLibrary(path)
	if err != nil {
		return nil, err
	}
	lib := &library{}
	for _, f := range []struct {
		name string
		into any
	}{
		{"version", &lib.version},
		{"create", &lib.create},
		{"destroy", &lib.destroy},
		{"getSizeofHighsInt", &lib.intSize},
		{"setStringOptionValue", &lib.setOption},
		{"setDoubleOptionValue", &lib.setDouble},
		{"addVars", &lib.addVars},
		{"changeColsIntegralityByRange", &lib.setIntegrality},
		{"changeColsCostByRange", &lib.setCosts},
		{"addRows", &lib.addRows},
		{"setCallback", &lib.setCallback},
		{"startCallback", &lib.startCallback},
		{"run", &lib.run},
		{"clearSolver", &lib.clearSolver},
		{"getModelStatus", &lib.modelStatus},
		{"getIntInfoValue", &lib.intInfo},
		{"getSolution", &lib.solution},
	} {
		address, err := findSymbol(handle, "Highs_"+f.name)
		if err != nil {
			return nil, fmt.Errorf("%s is not HiGHS, or is too old: it has no Highs_%s", path, f.name)
		}
		purego.RegisterFunc(f.into, address)
	}
	if lib.intSize(0) != 4 {
		return nil, errors.New(path + " was built with 64-bit indices (HIGHSINT64), which are not supported")
	}
	return lib, nil
}

// running maps the handle of each run under way to its context.
var running sync.Map

func watch(ctx context.Context, handle uintptr) (stop func()) {
	running.Store(handle, ctx)
	return func() { running.Delete(handle) }
}

// interruptCallback is made once, since purego never frees a callback. It writes its flag on every
// call, because HiGHS keeps the flag from one run to the next.
var interruptCallback = sync.OnceValue(func() uintptr {
	return purego.NewCallback(func(_, _, _ uintptr, interrupt *int32, handle uintptr) uintptr {
		if interrupt != nil {
			*interrupt = 0
			if ctx, ok := running.Load(handle); ok && ctx.(context.Context).Err() != nil {
				*interrupt = 1
			}
		}
		return 0
	})
})
