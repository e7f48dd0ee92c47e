package textio

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// ParseDuration reads a time limit such as "30s" or "2h". A bare number is seconds.
func ParseDuration(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if seconds, notNumber := strconv.ParseFloat(text, 64); notNumber == nil && seconds >= 0 && seconds < 1e9 {
		d, err = time.Duration(math.Ceil(seconds*float64(time.Second))), nil
	}
	if err != nil || d < 0 {
		return 0, fmt.Errorf(`%q is not a time limit; write one like "500ms", "30s" or "2h"`, text)
	}
	return d, nil
}
