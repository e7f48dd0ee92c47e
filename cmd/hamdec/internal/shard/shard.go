// Package shard splits a list of instances between processes.
package shard

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Shard is the I-th of K parts, counted from 1. It is a flag value.
type Shard struct{ I, K int }

// Whole is the shard that has everything.
var Whole = Shard{1, 1}

// Has reports whether the instance with an index counted from 1 is in the shard.
func (s Shard) Has(index int) bool { return (index-1)%s.K == s.I-1 }

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.I, s.K) }

// Set reads "I/K".
func (s *Shard) Set(text string) error {
	a, b, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(a)
	k, errK := strconv.Atoi(b)
	if errI != nil || errK != nil || i < 1 || i > k {
		return errors.New("write it as I/K, with I from 1 to K")
	}
	*s = Shard{i, k}
	return nil
}

// Type names the form of the flag's value.
func (Shard) Type() string { return "I/K" }
