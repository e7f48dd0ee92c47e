package record

import "slices"

// AreNames reports whether most of the tokens are names.
func AreNames(tokens []Token) bool {
	names := 0
	for _, t := range tokens {
		if t.IsName() {
			names++
		}
	}
	return 2*names > len(tokens)
}

// IsCounting reports whether the tokens are 0, 1, 2, ... or 1, 2, 3, ...
func IsCounting(tokens []Token) bool {
	for i, t := range tokens {
		if t != tokens[0]+Token(i) {
			return false
		}
	}
	return len(tokens) > 0 && (tokens[0] == 0 || tokens[0] == 1)
}

// Sorted returns a sorted copy of the tokens.
func Sorted(tokens []Token) []Token { return slices.Sorted(slices.Values(tokens)) }

// Distinct returns the number of different tokens.
func Distinct(tokens []Token) int {
	if len(tokens) == 0 {
		return 0
	}
	low := slices.Min(tokens)
	span := slices.Max(tokens) - low
	if tooSpreadForFlags := span > 16*Token(len(tokens)); tooSpreadForFlags {
		return len(slices.Compact(Sorted(tokens)))
	}
	count := 0
	seen := make([]bool, span+1)
	for _, t := range tokens {
		if !seen[t-low] {
			seen[t-low] = true
			count++
		}
	}
	return count
}

// IsTour reports whether there are at least three tokens and all differ, but for a return to the start.
func IsTour(tokens []Token) bool {
	tokens = Open(tokens)
	return len(tokens) > 2 && Distinct(tokens) == len(tokens)
}

// SetOf returns a hash that is the same for lists of the same vertices in any order. The vertices 0..n-1
// count as the same as 1..n.
func SetOf(tokens []Token) uint64 {
	tokens = Open(tokens)
	sum := uint64(len(tokens))
	if IsDense(tokens) {
		return sum
	}
	for _, t := range tokens {
		sum += t.Hash()
	}
	return sum
}

// Hash spreads tokens evenly over 64 bits.
func (t Token) Hash() uint64 {
	hash := (uint64(t) + 1) * 0x9e3779b97f4a7c15
	return (hash ^ hash>>29) * 0xbf58476d1ce4e5b9
}

// Alike reports whether two lists have the same vertices.
func Alike(a, b []Token) bool { return SetOf(a) == SetOf(b) }

// Overlap reports whether some of the first tokens of b are in a.
func Overlap(a, b []Token) bool {
	const sample = 16
	return slices.ContainsFunc(b[:min(len(b), sample)], func(t Token) bool { return slices.Contains(a, t) })
}

// IsChain reports whether from and to are the ends of legs of which each starts where the last ended.
func IsChain(from, to []Token) bool {
	return len(from) > 2 && len(from) == len(to) && slices.Equal(from[1:], to[:len(to)-1])
}

// WithoutEmpty returns the tokens without the empty ones at their end.
func WithoutEmpty(tokens []Token) []Token {
	for len(tokens) > 0 && tokens[len(tokens)-1] == Empty {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

// IsNumeral reports whether a text is a whole number.
func IsNumeral(text string) bool {
	_, ok := Whole([]byte(text))
	return ok
}
