// Package interim lets a built-in plugin say how far it has counted while it is still at work. That is only
// for showing progress: no result rests on it.
package interim

import (
	"context"
	"math/big"
)

type key struct{}

// Listen returns a context under which Count calls hear, which must not keep the number.
func Listen(ctx context.Context, hear func(*big.Int)) context.Context {
	return context.WithValue(ctx, key{}, hear)
}

// Count reports a lower bound. It is quick enough to be called a thousand times a second.
func Count(ctx context.Context, atLeast *big.Int) {
	if hear, ok := ctx.Value(key{}).(func(*big.Int)); ok {
		hear(atLeast)
	}
}
