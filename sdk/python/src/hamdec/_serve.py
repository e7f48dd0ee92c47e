"""The life of a plugin process: the handshake, the server, and the end."""

from __future__ import annotations

import contextlib
import io
import os
import shutil
import signal
import sys
import threading
from typing import NoReturn

from hamdec._roles import Plugin

_PROTOCOL = 1


def _take_stdout() -> int | None:
    """If the host started this process, keep standard output for the handshake and return it.

    Descriptor 1 then leads to standard error, which also catches what C libraries print. What print()
    has buffered so far goes there too. The cookie is removed so that no child mistakes itself for the
    plugin.
    """
    if os.environ.pop("HAMDEC_PLUGIN", None) != "hamiltonian-decomposition":
        return None
    handshake = os.dup(1)
    os.dup2(2, 1)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    return handshake


_handshake = _take_stdout()


def _host_is_alive(parent: int) -> bool:
    try:
        os.kill(int(os.environ.get("HAMDEC_HOST_PID", parent)), 0)
    except ProcessLookupError:
        return False
    except PermissionError:
        pass
    return os.getppid() == parent


def serve(plugin: Plugin) -> NoReturn:
    """Serve the plugin to the host that started this process, and exit when it says so or is gone.

    Run by hand, it says what the plugin is and exits with status 1.
    """
    from hamdec._service import Service, listen  # only now, since gRPC is slow to load
    from hamdec._wire import describe

    info = describe(plugin)
    if _handshake is None:
        sys.exit(
            f"This is {info.name} {info.version}, a {info.role} plugin for hamdec (protocol {_PROTOCOL}): "
            f"{info.summary}\nhamdec starts it when a pipeline needs it. Name it in a config file, or put it on\n"
            f"PATH as hamdec-plugin-{info.name}, and test it with: hamdec plugins check {info.name}"
        )
    signal.signal(signal.SIGINT, lambda *_: None)  # the host decides what an interrupt means
    parent, service, shutdown = os.getppid(), Service(plugin), threading.Event()
    path = os.path.join(os.environ["PLUGIN_UNIX_SOCKET_DIR"], "plugin.sock")
    server = listen(service, path, shutdown)
    os.write(_handshake, os.fsencode(f"1|{_PROTOCOL}|unix|{path}|grpc\n"))

    while not shutdown.wait(0.1):
        if not _host_is_alive(parent):
            shutil.rmtree(os.environ.get("HAMDEC_SCRATCH", ""), ignore_errors=True)
            with contextlib.suppress(OSError):  # unless this process leads no group
                os.killpg(os.getpid(), signal.SIGKILL)
            os._exit(1)
    server.stop(grace=None)
    service.close()
    sys.exit(0)
