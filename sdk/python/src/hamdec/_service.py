"""The methods of the plugin protocol, in terms of a plugin."""

from __future__ import annotations

import itertools
import math
import os
import threading
import time
import traceback
import urllib.parse
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import grpc
from google.protobuf.message import Message

from hamdec import _plugin_pb2 as pb
from hamdec import _wire
from hamdec._roles import (
    Adjacency,
    Answer,
    Backend,
    Call,
    Census,
    CountingSolver,
    Formulation,
    Heuristic,
    MissingError,
    PackingCounter,
    PackingFormulation,
    PackingSolver,
    Plugin,
    Query,
    RegularCounter,
    RegularFormulation,
    RegularSolver,
    Session,
    Solver,
)

Role = TypeVar("Role", bound=Plugin)

_SERVING = b"\x08\x01"  # a grpc.health.v1.HealthCheckResponse


def _explain(error: Exception) -> str:
    if isinstance(error, MissingError):  # no fault of the code, so a traceback would only hide the cause
        return str(error)
    traceback.print_exc()
    return f"{type(error).__name__}: {error}"


class Service:
    """Each method with a capital name is the one of that name in plugin.proto."""

    def __init__(self, plugin: Plugin) -> None:
        self._plugin = plugin
        self._session: Session | None = None
        self._params = pb.Params()  # of the open model

    def handler(self) -> grpc.GenericRpcHandler:
        service = pb.DESCRIPTOR.services_by_name["PluginService"]
        handlers: dict[str, grpc.RpcMethodHandler[Any, Any]] = {
            method.name: grpc.unary_unary_rpc_method_handler(
                self._guard(getattr(self, method.name)),
                request_deserializer=getattr(pb, method.input_type.name).FromString,
                response_serializer=getattr(pb, method.output_type.name).SerializeToString,
            )
            for method in service.methods
        }
        return grpc.method_handlers_generic_handler(service.full_name, handlers)

    def _guard(self, method: Callable[[Any, Call], Message]) -> Callable[[Any, grpc.ServicerContext], Message]:
        """Give a method its Call, and turn its exceptions into gRPC statuses."""

        def handle(request: Any, context: grpc.ServicerContext) -> Message:
            params = getattr(request, "params", self._params)
            limit = getattr(getattr(request, "params", request), "time_limit", 0)
            call = Call(_wire.options(params), params.seed, limit or math.inf)
            context.add_callback(call.cancel)
            try:
                return method(request, call)
            except Exception as error:
                if call.expired():
                    context.abort(grpc.StatusCode.DEADLINE_EXCEEDED, "out of time")
                context.abort(grpc.StatusCode.UNKNOWN, _explain(error)[:1000])

        return handle

    def _as(self, role: Callable[..., Role]) -> Role:
        if not isinstance(self._plugin, role):  # type: ignore[arg-type]
            raise TypeError(f"the plugin is a {_wire.role_of(self._plugin)}")
        return self._plugin  # type: ignore[return-value]

    def Describe(self, request: pb.DescribeRequest, call: Call) -> pb.DescribeResponse:
        return _wire.describe(self._plugin)

    def Probe(self, request: pb.ProbeRequest, call: Call) -> pb.ProbeResponse:
        try:
            return pb.ProbeResponse(found=self._plugin.probe(call))
        except MissingError as error:
            return pb.ProbeResponse(missing=str(error) or "something is missing")

    def Solve(self, request: pb.SolveRequest, call: Call) -> pb.SolveResponse:
        response, batch = pb.SolveResponse(), Call({})
        timer = threading.Timer(request.cancel_after, batch.cancel)
        if request.cancel_after:
            timer.start()
        with call.interrupting(batch.cancel):
            for instance, query in itertools.zip_longest(request.instances, request.queries):
                one = Call(call.options, call.seed, request.params.time_limit or math.inf)
                with batch.interrupting(one.cancel):
                    answer = self._answer(instance, query, one)
                # A solver that was cut short may take that for the end of its search.
                # A count that has run out of time is still a lower bound.
                expired = one.expired() if query is None or answer.error else batch.expired()
                if not expired or answer.status in (pb.STATUS_FOUND, pb.STATUS_NON_ADJACENT):
                    response.answers.append(answer)
                if expired:
                    break
        timer.cancel()
        return response

    def _answer(self, instance: pb.Instance, query: pb.Query | None, call: Call) -> pb.Answer:
        began = time.perf_counter()
        try:
            if query is not None:
                answer = _wire.pack_census(self._count(instance, _wire.query(query), call), call.expired())
            elif isinstance(self._plugin, Adjacency):
                answer = _wire.pack_verdict(self._plugin.decide(_wire.instance(instance), call))
            else:
                answer = _wire.pack_answer(self._solve(instance, call))
        except Exception as error:
            answer = pb.Answer(error=_explain(error))
        answer.seconds = time.perf_counter() - began
        return answer

    def _solve(self, instance: pb.Instance, call: Call) -> Answer:
        if instance.packing:
            return self._as(PackingSolver).solve_packing(_wire.packing(instance), call)
        if instance.k:
            return self._as(RegularSolver).solve_regular(_wire.regular(instance), call)
        return self._as(Solver).solve(_wire.instance(instance), call)

    def _count(self, instance: pb.Instance, query: Query, call: Call) -> Census:
        if instance.packing:
            return self._as(PackingCounter).count_packing(_wire.packing(instance), query, call)
        if instance.k:
            return self._as(RegularCounter).count_regular(_wire.regular(instance), query, call)
        return self._as(CountingSolver).count(_wire.instance(instance), query, call)

    def BuildModel(self, request: pb.BuildModelRequest, call: Call) -> pb.BuildModelResponse:
        if request.instance.packing:
            model = self._as(PackingFormulation).model_packing(_wire.packing(request.instance), call)
        elif request.instance.k:
            model = self._as(RegularFormulation).model_regular(_wire.regular(request.instance), call)
        else:
            model = self._as(Formulation).model(_wire.instance(request.instance), call)
        return pb.BuildModelResponse(model=_wire.pack_model(model))

    def DecodePoint(self, request: pb.DecodePointRequest, call: Call) -> pb.DecodePointResponse:
        if request.instance.packing:
            factors = self._as(PackingFormulation).split_packing(_wire.packing(request.instance), request.point, call)
            return pb.DecodePointResponse(factors=factors)
        if request.instance.k:
            g = _wire.regular(request.instance)
            return pb.DecodePointResponse(factors=self._as(RegularFormulation).split_regular(g, request.point, call))
        split = self._as(Formulation).split(_wire.instance(request.instance), list(request.point), call)
        return pb.DecodePointResponse(split=map(bool, split))

    def EncodeSplit(self, request: pb.EncodeSplitRequest, call: Call) -> pb.EncodeSplitResponse:
        point = self._as(Formulation).point(_wire.instance(request.instance), list(request.split), call)
        return pb.EncodeSplitResponse(point=None if point is None else map(int, point))

    def BuildCuts(self, request: pb.BuildCutsRequest, call: Call) -> pb.BuildCutsResponse:
        subtours = [list(subtour.vertices) for subtour in request.subtours]
        if request.instance.packing:
            rows = self._as(PackingFormulation).cuts_packing(_wire.packing(request.instance), subtours, call)
        elif request.instance.k:
            rows = self._as(RegularFormulation).cuts_regular(_wire.regular(request.instance), subtours, call)
        else:
            rows = self._as(Formulation).cuts(_wire.instance(request.instance), subtours, call)
        return pb.BuildCutsResponse(rows=_wire.pack_rows(rows))

    def OpenModel(self, request: pb.OpenModelRequest, call: Call) -> pb.OpenModelResponse:
        self.close()
        self._session = self._as(Backend).open(_wire.unpack_model(request.model), call)
        self._params.CopyFrom(request.params)
        return pb.OpenModelResponse()

    def SolveModel(self, request: pb.SolveModelRequest, call: Call) -> pb.SolveModelResponse:
        if self._session is None:
            raise ValueError("no model is open")
        outcome = self._session.solve(_wire.unpack_rows(request.rows), list(request.start) or None, call)
        return pb.SolveModelResponse(status=_wire.status(outcome.status), point=outcome.point, reason=outcome.reason)

    def CloseModel(self, request: pb.CloseModelRequest, call: Call) -> pb.CloseModelResponse:
        self.close()
        return pb.CloseModelResponse()

    def Improve(self, request: pb.ImproveRequest, call: Call) -> pb.ImproveResponse:
        better = self._as(Heuristic).improve(_wire.instance(request.instance), list(request.split), call)
        return pb.ImproveResponse(
            split=None if better.split is None else map(bool, better.split),
            subtours=[pb.Subtour(vertices=subtour) for subtour in better.subtours],
        )

    def close(self) -> None:
        session, self._session = self._session, None
        if session is not None:
            session.close()


def _plain_method(service: str, method: str, reply: bytes, called: threading.Event) -> grpc.GenericRpcHandler:
    def handle(request: bytes, context: grpc.ServicerContext) -> bytes:
        called.set()
        return reply

    return grpc.method_handlers_generic_handler(service, {method: grpc.unary_unary_rpc_method_handler(handle)})


def listen(service: Service, path: str, shutdown: threading.Event) -> grpc.Server:
    server = grpc.server(
        ThreadPoolExecutor(2),  # one for the plugin, and one for Shutdown
        handlers=[
            service.handler(),
            _plain_method("grpc.health.v1.Health", "Check", _SERVING, threading.Event()),
            _plain_method("plugin.GRPCController", "Shutdown", b"", shutdown),
        ],
        options=[("grpc.max_receive_message_length", -1), ("grpc.max_send_message_length", -1)],
    )
    server.add_insecure_port("unix:" + urllib.parse.quote(os.fsencode(path)))
    server.start()
    return server
