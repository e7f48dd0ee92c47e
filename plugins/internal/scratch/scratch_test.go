package scratch

import (
	"slices"
	"testing"
)

func TestArraysAreZeroedAndApart(t *testing.T) {
	for round := range 50 {
		s := Get()
		var arrays [][]int32
		for i := range 8 {
			array := Make[int32](s, (round*i)%13)
			if len(array) != (round*i)%13 || cap(array) != len(array) || slices.ContainsFunc(array, func(v int32) bool { return v != 0 }) {
				t.Fatalf("round %d: %v", round, array)
			}
			for j := range array {
				array[j] = int32(i + 1)
			}
			arrays = append(arrays, array)
		}
		for i, array := range arrays {
			if slices.ContainsFunc(array, func(v int32) bool { return v != int32(i+1) }) {
				t.Fatalf("round %d: array %d was written over: %v", round, i, array)
			}
		}
		s.Release()
	}
}
