package main

import (
	"bufio"
	"context"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/internal/family"
)

func generateCommand() *command {
	return &command{
		name: "generate", usage: "--family NAME -n N [FLAGS]", summary: "write random pairs of tours, or all",
		about: `Writes pairs of tours on the vertices 1..N: a tour on each line, a blank line after each pair.
They are the same pairs that bench uses for the same family, size and seed. The family "all" is
1..N beside each other tour, once each; with --directed, a tour and its reverse are two.`,
		examples: []string{
			"hamdec generate --family pyramidal -n 20",
			"hamdec generate --family random -n 512 --count 100 --seed 7 | hamdec solve --directed --only found --no-witness",
		},
		define: func(flags *pflag.FlagSet) action {
			name := choiceFlag(flags, "family", "", "random", "the kind of tours", append(slices.Clone(family.Names), "all")...)
			n := flags.IntP("vertices", "n", 0, "the number `N` of vertices")
			pairs := flags.Int("count", 1, "write `K` pairs")
			seed := flags.Uint64("seed", 1, "seed `N` of the generator")
			directed := flags.Bool("directed", false, "with --family all, write each tour in both directions")
			path := flags.StringP("output", "o", "", "write to `FILE`")
			return func(ctx context.Context, args []string) error {
				if err := wantArguments(args); err != nil {
					return err
				}
				if !flags.Changed("vertices") || *pairs < 0 {
					return badf("-n is needed, and --count must not be negative")
				}
				random, all := name.value, name.value == "all"
				if all {
					random = "random" // which has the same sizes
				}
				if err := family.Check(random, *n); err != nil {
					return bad(err)
				}
				if all && flags.Changed("count") {
					return badf("--count does not go with --family all")
				}
				return writeOutput(*path, func(w io.Writer) error {
					out := bufio.NewWriterSize(interruptible{ctx, w}, 64<<10)
					write := func(x, y []int32) bool {
						_, err := out.Write(family.AppendText(out.AvailableBuffer(), x, y))
						return err == nil
					}
					if all {
						x := family.Identity(*n)
						for y := range family.Others(*n, *directed) {
							if !write(x, y) {
								break
							}
						}
					} else {
						for index := range *pairs {
							if !write(family.Pair(name.value, *n, *seed, index+1)) {
								break
							}
						}
					}
					return out.Flush()
				})
			}
		},
	}
}
