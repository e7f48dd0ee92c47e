package scan

import (
	"encoding/binary"
	"math/bits"
)

// Lines of numbers are nearly all of the input, so they are read eight bytes at a time. Each byte of such a
// word is first xored with '0', which turns a digit into its value.
const (
	zeros     = 0x3030303030303030
	blanks    = 0x1010101010101010 // ' ' ^ '0' in each byte
	overNine  = 0x7676767676767676 // carries into the top bit of a byte that is above 9
	topBits   = 0x8080808080808080
	gatherLow = 0x0102040810204080 // moves the lowest bit of each byte into the top byte

	mostDigits = 18
)

// wordAt returns the eight bytes at the start of a text, each xored with '0'.
func wordAt(text []byte) uint64 { return binary.LittleEndian.Uint64(text) ^ zeros }

// nonDigits sets the top bit of each byte of a word that is no digit.
func nonDigits(word uint64) uint64 { return ((word + overNine) | word) & topBits }

// number returns the value of the first bytes of a word, each of which is a digit. It joins neighbours to
// numbers of two digits, then of four, and then of eight.
func number(word uint64, length int) token {
	word <<= (64 - 8*length) & 63
	word = (word * (10<<8 + 1) >> 8) & 0x00ff00ff00ff00ff
	word = (word * (100<<16 + 1) >> 16) & 0x0000ffff0000ffff
	return token(word * (10000<<32 + 1) >> 32)
}

// wholeNumbers appends the numbers of a line that has nothing else but blanks and commas, or blanks,
// semicolons and tabs. Commas beside the latter two may be decimal commas.
func wholeNumbers(line []byte, cells []token) (_ []token, ok bool) {
	var commas, semicolons bool
	if len(line) > 128 {
		line, cells = spacedNumbers(line, cells)
	}
	for i := 0; i < len(line) && len(cells) <= mostInRow; i++ {
		if i+8 <= len(line) {
			// Up to seven digits and a blank are read at once, with no branch on how many they are.
			word := wordAt(line[i:])
			length := bits.TrailingZeros64(nonDigits(word)) / 8
			after := byte(word >> (8 * length & 63))
			if length > 0 && after == ' '^'0' {
				cells = append(cells, number(word, length))
				i += length
				continue
			}
		}
		start, sum := i, token(0)
		for ; i < len(line) && isDigit(line[i]); i++ {
			sum = 10*sum + token(line[i]-'0')
		}
		if i > start {
			cells = append(cells, sum)
		}
		switch {
		case i-start > mostDigits:
			return nil, false
		case i == len(line) || line[i] == ' ':
		case line[i] == ',':
			commas = true
		case line[i] == ';' || line[i] == '\t':
			semicolons = true
		default:
			return nil, false
		}
	}
	return cells, !commas || !semicolons
}

// spacedNumbers reads numbers that are each followed by one blank, and returns the rest of the line. It
// finds the blanks of 64 bytes first, so that no number has to wait for the end of the last.
func spacedNumbers(line []byte, cells []token) (rest []byte, _ []token) {
	start := 0
	for at := 0; at+72 <= len(line) && len(cells) <= mostInRow; at += 64 {
		var ends, foreign uint64 // a bit for each byte that is no digit; not zero if one of those is no blank
		block := line[at : at+64]
		for i := 0; i < 64; i += 8 {
			word := wordAt(block[i:])
			marks := nonDigits(word) >> 7
			ends |= (marks * gatherLow >> 56) << i
			foreign |= (word ^ blanks) & (marks * 0xff)
		}
		for ; ends != 0; ends &= ends - 1 {
			end := at + bits.TrailingZeros64(ends)
			fitsInWord := uint(end-start-1) <= 7
			if foreign != 0 || !fitsInWord {
				return line[start:], cells
			}
			cells = append(cells, number(wordAt(line[start:]), end-start))
			start = end + 1
		}
	}
	return line[start:], cells
}
