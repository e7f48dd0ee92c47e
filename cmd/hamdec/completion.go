package main

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/hamdec/hamdec/internal/family"
)

// Each script asks "hamdec completion --words", and offers file names if that has nothing.
var completionScripts = map[string]string{
	"bash": `_hamdec() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do COMPREPLY+=("$(printf %q "$word")"); done \
    < <(hamdec completion --words -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _hamdec hamdec
`,
	"zsh": `#compdef hamdec
_hamdec() {
  local -a found
  found=(${(f)"$(hamdec completion --words -- "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compadd -- $found; else _files; fi
}
if [ "$funcstack[1]" = _hamdec ]; then _hamdec "$@"; else compdef _hamdec hamdec; fi
`,
	"fish": `function __hamdec_words
  set -l current (commandline -ct)
  hamdec completion --words -- (commandline -opc)[2..] "$current" 2>/dev/null
end
complete -c hamdec -n 'count (__hamdec_words) >/dev/null' -f -a '(__hamdec_words)'
`,
}

func completionCommand() *command {
	return &command{
		name: "completion", usage: "bash|zsh|fish", summary: "print a script that completes commands in your shell",
		about: `Prints a script that completes commands, flags, pipelines and plugins. Load it from the shell's
start-up file: source <(hamdec completion bash), the same for zsh, or hamdec completion fish | source.`,
		examples: []string{"hamdec completion bash"},
		define: func(flags *pflag.FlagSet) action {
			words := flags.Bool("words", false, "print the completions of the last argument, for those scripts")
			return func(_ context.Context, args []string) error {
				if *words {
					return write(strings.Join(append(complete(args), ""), "\n"))
				}
				if len(args) != 1 || completionScripts[args[0]] == "" {
					return badf("name one shell: bash, zsh or fish")
				}
				return write(completionScripts[args[0]])
			}
		},
	}
}

// complete returns the words that the last of the arguments may be the start of.
func complete(args []string) []string {
	if len(args) == 0 {
		args = []string{""}
	}
	c, before, start := root(), args[:len(args)-1], args[len(args)-1]
	for len(before) > 0 && c.find(before[0]) != nil {
		c, before = c.find(before[0]), before[1:]
	}
	flags, _ := c.flags()
	var words []string
	switch f := awaitingValue(flags, before); {
	case f != nil:
		words = values(f, configIn(before))
	case strings.HasPrefix(start, "-"):
		flags.VisitAll(func(f *pflag.Flag) { words = append(words, "--"+f.Name) })
		words = append(words, "--help")
	case c.name == "describe" || c.name == "check":
		words = values(&pflag.Flag{Name: "backend"}, configIn(before))
	case c.name == "completion":
		words = []string{"bash", "fish", "zsh"}
	default:
		words = c.subcommandNames()
	}
	return slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, start) })
}

func awaitingValue(flags *pflag.FlagSet, before []string) (f *pflag.Flag) {
	if last := len(before) - 1; last > 0 && before[last] == "=" { // bash splits --flag=value in three
		before = before[:last]
	}
	if len(before) > 0 {
		if word := before[len(before)-1]; len(word) == 2 && word[0] == '-' {
			f = flags.ShorthandLookup(word[1:])
		} else if name, ok := strings.CutPrefix(word, "--"); ok {
			f = flags.Lookup(name)
		}
	}
	if f != nil && f.NoOptDefVal != "" {
		return nil
	}
	return f
}

func configIn(args []string) (file configFlag) {
	if i := slices.IndexFunc(args, func(a string) bool { return a == "-c" || a == "--config" }); i >= 0 && i+1 < len(args) {
		file.path = args[i+1]
	}
	return file
}

// values starts no plugin, so it cannot tell the roles of external ones, and offers them all.
func values(f *pflag.Flag, file configFlag) []string {
	if c, ok := f.Value.(*choice); ok {
		return slices.Clone(c.choices)
	}
	h, err := file.load(false)
	switch {
	case f.Name == "families":
		return slices.Clone(family.Names)
	case err != nil:
	case f.Name == "pipeline" || f.Name == "pipelines":
		return slices.Sorted(maps.Keys(h.Catalogue().Pipelines))
	case f.Name == "backend" || f.Name == "formulation":
		return h.Catalogue().Plugins
	}
	return nil
}
