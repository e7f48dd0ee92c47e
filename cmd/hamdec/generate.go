package main

import (
	"context"
	"io"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/internal/family"
)

func generateCommand() *command {
	return &command{
		name: "generate", usage: "--family NAME -n N [FLAGS]", summary: "write random pairs of tours",
		about: `Writes pairs of tours on the vertices 1..N: a tour on each line, a blank line after each pair.
They are the same pairs that bench uses for the same family, size and seed.`,
		examples: []string{
			"hamdec generate --family pyramidal -n 20",
			"hamdec generate --family random -n 512 --count 100 --seed 7 | hamdec solve --directed --only found --no-witness",
		},
		define: func(flags *pflag.FlagSet) action {
			name := choiceFlag(flags, "family", "", "random", "the kind of tours", family.Names...)
			n := flags.IntP("vertices", "n", 0, "the number `N` of vertices")
			pairs := flags.Int("count", 1, "write `K` pairs")
			seed := flags.Uint64("seed", 1, "seed `N` of the generator")
			path := flags.StringP("output", "o", "", "write to `FILE`")
			return func(ctx context.Context, args []string) error {
				if err := wantArguments(args); err != nil {
					return err
				}
				if !flags.Changed("vertices") || *pairs < 0 {
					return badf("-n is needed, and --count must not be negative")
				}
				if err := family.Check(name.value, *n); err != nil {
					return bad(err)
				}
				return writeOutput(*path, func(w io.Writer) (err error) {
					for index := 1; index <= *pairs && err == nil; index++ {
						if err = ctx.Err(); err == nil {
							_, err = w.Write(family.Text(family.Pair(name.value, *n, *seed, index)))
						}
					}
					return err
				})
			}
		},
	}
}
