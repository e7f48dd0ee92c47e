package host

import "time"

// startAllowance is how long a stage may wait for plugins to start before the wait counts against
// the time limit. With the grace after the limit it stays under a second.
const startAllowance = 500 * time.Millisecond

// clock times one stage on one instance.
type clock struct {
	began     time.Time
	limit     time.Duration // zero for none
	allowance time.Duration // what is left of startAllowance
}

func startClock(limit time.Duration) *clock {
	return &clock{began: time.Now(), limit: limit, allowance: startAllowance}
}

// deadline returns the zero time if there is no limit.
func (c *clock) deadline() time.Time {
	if c.limit == 0 {
		return time.Time{}
	}
	return c.began.Add(c.limit)
}

func (c *clock) elapsed() time.Duration { return time.Since(c.began) }

func (c *clock) expired() bool { return c.limit > 0 && c.elapsed() >= c.limit }

// excuse takes a wait for a plugin off the clock, as far as the allowance goes.
func (c *clock) excuse(wait time.Duration) {
	if c.limit > 0 {
		wait = min(wait, c.allowance)
		c.allowance -= wait
	}
	c.began = c.began.Add(wait)
}
