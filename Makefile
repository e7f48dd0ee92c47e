# Everything that is installed here goes into .tools, but for the Debian packages of "solvers".
VENV := .tools/venv
export PATH := $(CURDIR)/.tools/bin:$(CURDIR)/$(VENV)/bin:$(PATH)

GO_TOOLS := \
	github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0 \
	google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12 \
	google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2

.PHONY: build plugins test race bench timings soak fuzz solvers tools go-tools lint generate dist clean

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/hamdec

# Each built-in plugin as a program of its own.
plugins: build
	CGO_ENABLED=0 go build -o bin/ ./cmd/hamdec-plugin
	bin/hamdec plugins list | awk '/built in/ { print $$1 }' | while read -r name; do \
		ln -f bin/hamdec-plugin "bin/hamdec-plugin-$$name"; done

test:
	go run ./scripts/test

# The tests in which goroutines meet. A race in a plugin process ends it, and so fails a test.
race: export CGO_ENABLED := 1
race: export GORACE := halt_on_error=1 atexit_sleep_ms=0
race:
	go test -race -short ./framework/host ./plugins/sat
	go test -race -short -run 'Seed|Inline|Example' .
	go test -race -short -run 'Scripts/(solve|plugins|export|verify)|Shards' ./cmd/hamdec

bench:
	go test -run '^$$' -bench . ./...

# The README's table. It needs what "solvers" installs, and a C++ compiler.
timings: build
	PATH="$(CURDIR)/bin:$$PATH" scripts/timings.py $(TIMINGS) readme

COUNT := 1000000
SEED := 1
soak:
	go run ./scripts/soak -count $(COUNT) -seed $(SEED)

FUZZTIME := 2m
fuzz:
	set -e; grep -r -o '^func Fuzz[A-Za-z]*' --include='*_test.go' formats internal | while IFS=': ' read -r file _ name; do \
		go test -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x "./$$(dirname $$file)"; done

$(VENV):
	python3 -m venv $(VENV)

solvers: | $(VENV)
	scripts/apt-install.sh cadical libcadical-dev g++ minisat coinor-cbc glpk-utils nauty librsvg2-bin
	$(VENV)/bin/pip install --quiet -r scripts/requirements-solvers.txt -e sdk/python -e plugins/gurobi -e plugins/cpsat

go-tools:
	set -e; for tool in $(GO_TOOLS); do GOBIN="$(CURDIR)/.tools/bin" go install $$tool; done

tools: go-tools solvers
	$(VENV)/bin/pip install --quiet -r scripts/requirements-tools.txt

lint:
	go mod tidy -diff
	.tools/bin/golangci-lint run
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy
	scripts/check-protocol.sh

generate:
	scripts/generate-protocol.sh

dist:
	scripts/dist.sh

clean:
	rm -rf bin dist .tools
