version: v2
# The go_package option of the protocol is frozen with its releases, so the folder is given here.
plugins:
  - local: protoc-gen-go
    out: ..
    opt: &placed
      - module=github.com/hamdec/hamdec
      - Mhamdec/plugin/v1/plugin.proto=github.com/hamdec/hamdec/framework/internal/wire/pb
  - local: protoc-gen-go-grpc
    out: ..
    opt: *placed
