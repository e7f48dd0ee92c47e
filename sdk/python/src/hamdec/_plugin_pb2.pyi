from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Sense(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    SENSE_UNSPECIFIED: _ClassVar[Sense]
    SENSE_AT_MOST: _ClassVar[Sense]
    SENSE_AT_LEAST: _ClassVar[Sense]
    SENSE_EQUAL: _ClassVar[Sense]

class Status(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    STATUS_UNSPECIFIED: _ClassVar[Status]
    STATUS_FOUND: _ClassVar[Status]
    STATUS_NONE: _ClassVar[Status]
    STATUS_ADJACENT: _ClassVar[Status]
    STATUS_NON_ADJACENT: _ClassVar[Status]
    STATUS_COUNTED: _ClassVar[Status]
SENSE_UNSPECIFIED: Sense
SENSE_AT_MOST: Sense
SENSE_AT_LEAST: Sense
SENSE_EQUAL: Sense
STATUS_UNSPECIFIED: Status
STATUS_FOUND: Status
STATUS_NONE: Status
STATUS_ADJACENT: Status
STATUS_NON_ADJACENT: Status
STATUS_COUNTED: Status

class Instance(_message.Message):
    __slots__ = ("n", "directed", "x", "y", "ends", "k", "packing")
    N_FIELD_NUMBER: _ClassVar[int]
    DIRECTED_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    ENDS_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    PACKING_FIELD_NUMBER: _ClassVar[int]
    n: int
    directed: bool
    x: _containers.RepeatedScalarFieldContainer[int]
    y: _containers.RepeatedScalarFieldContainer[int]
    ends: _containers.RepeatedScalarFieldContainer[int]
    k: int
    packing: bool
    def __init__(self, n: _Optional[int] = ..., directed: _Optional[bool] = ..., x: _Optional[_Iterable[int]] = ..., y: _Optional[_Iterable[int]] = ..., ends: _Optional[_Iterable[int]] = ..., k: _Optional[int] = ..., packing: _Optional[bool] = ...) -> None: ...

class Subtour(_message.Message):
    __slots__ = ("vertices",)
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    vertices: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, vertices: _Optional[_Iterable[int]] = ...) -> None: ...

class Rows(_message.Message):
    __slots__ = ("lengths", "senses", "rhs", "columns", "coefs")
    LENGTHS_FIELD_NUMBER: _ClassVar[int]
    SENSES_FIELD_NUMBER: _ClassVar[int]
    RHS_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    COEFS_FIELD_NUMBER: _ClassVar[int]
    lengths: _containers.RepeatedScalarFieldContainer[int]
    senses: _containers.RepeatedScalarFieldContainer[Sense]
    rhs: _containers.RepeatedScalarFieldContainer[int]
    columns: _containers.RepeatedScalarFieldContainer[int]
    coefs: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, lengths: _Optional[_Iterable[int]] = ..., senses: _Optional[_Iterable[_Union[Sense, str]]] = ..., rhs: _Optional[_Iterable[int]] = ..., columns: _Optional[_Iterable[int]] = ..., coefs: _Optional[_Iterable[int]] = ...) -> None: ...

class Model(_message.Message):
    __slots__ = ("lower", "upper", "rows")
    LOWER_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    lower: _containers.RepeatedScalarFieldContainer[int]
    upper: _containers.RepeatedScalarFieldContainer[int]
    rows: Rows
    def __init__(self, lower: _Optional[_Iterable[int]] = ..., upper: _Optional[_Iterable[int]] = ..., rows: _Optional[_Union[Rows, _Mapping]] = ...) -> None: ...

class Table(_message.Message):
    __slots__ = ("entries",)
    class EntriesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    ENTRIES_FIELD_NUMBER: _ClassVar[int]
    entries: _containers.ScalarMap[str, str]
    def __init__(self, entries: _Optional[_Mapping[str, str]] = ...) -> None: ...

class Value(_message.Message):
    __slots__ = ("bool_value", "int_value", "float_value", "string_value", "table_value")
    BOOL_VALUE_FIELD_NUMBER: _ClassVar[int]
    INT_VALUE_FIELD_NUMBER: _ClassVar[int]
    FLOAT_VALUE_FIELD_NUMBER: _ClassVar[int]
    STRING_VALUE_FIELD_NUMBER: _ClassVar[int]
    TABLE_VALUE_FIELD_NUMBER: _ClassVar[int]
    bool_value: bool
    int_value: int
    float_value: float
    string_value: str
    table_value: Table
    def __init__(self, bool_value: _Optional[bool] = ..., int_value: _Optional[int] = ..., float_value: _Optional[float] = ..., string_value: _Optional[str] = ..., table_value: _Optional[_Union[Table, _Mapping]] = ...) -> None: ...

class Option(_message.Message):
    __slots__ = ("name", "help", "default_value", "min", "max", "choices")
    NAME_FIELD_NUMBER: _ClassVar[int]
    HELP_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_VALUE_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    CHOICES_FIELD_NUMBER: _ClassVar[int]
    name: str
    help: str
    default_value: Value
    min: float
    max: float
    choices: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., help: _Optional[str] = ..., default_value: _Optional[_Union[Value, _Mapping]] = ..., min: _Optional[float] = ..., max: _Optional[float] = ..., choices: _Optional[_Iterable[str]] = ...) -> None: ...

class Params(_message.Message):
    __slots__ = ("options", "seed", "time_limit")
    class OptionsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: Value
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[Value, _Mapping]] = ...) -> None: ...
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    TIME_LIMIT_FIELD_NUMBER: _ClassVar[int]
    options: _containers.MessageMap[str, Value]
    seed: int
    time_limit: float
    def __init__(self, options: _Optional[_Mapping[str, Value]] = ..., seed: _Optional[int] = ..., time_limit: _Optional[float] = ...) -> None: ...

class DescribeRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class DescribeResponse(_message.Message):
    __slots__ = ("name", "role", "version", "summary", "options", "exact", "integers", "lazy", "skips", "counts", "any_degree", "any_graph", "differences")
    NAME_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    EXACT_FIELD_NUMBER: _ClassVar[int]
    INTEGERS_FIELD_NUMBER: _ClassVar[int]
    LAZY_FIELD_NUMBER: _ClassVar[int]
    SKIPS_FIELD_NUMBER: _ClassVar[int]
    COUNTS_FIELD_NUMBER: _ClassVar[int]
    ANY_DEGREE_FIELD_NUMBER: _ClassVar[int]
    ANY_GRAPH_FIELD_NUMBER: _ClassVar[int]
    DIFFERENCES_FIELD_NUMBER: _ClassVar[int]
    name: str
    role: str
    version: str
    summary: str
    options: _containers.RepeatedCompositeFieldContainer[Option]
    exact: bool
    integers: bool
    lazy: bool
    skips: _containers.RepeatedScalarFieldContainer[str]
    counts: bool
    any_degree: bool
    any_graph: bool
    differences: bool
    def __init__(self, name: _Optional[str] = ..., role: _Optional[str] = ..., version: _Optional[str] = ..., summary: _Optional[str] = ..., options: _Optional[_Iterable[_Union[Option, _Mapping]]] = ..., exact: _Optional[bool] = ..., integers: _Optional[bool] = ..., lazy: _Optional[bool] = ..., skips: _Optional[_Iterable[str]] = ..., counts: _Optional[bool] = ..., any_degree: _Optional[bool] = ..., any_graph: _Optional[bool] = ..., differences: _Optional[bool] = ...) -> None: ...

class ProbeRequest(_message.Message):
    __slots__ = ("params",)
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    params: Params
    def __init__(self, params: _Optional[_Union[Params, _Mapping]] = ...) -> None: ...

class ProbeResponse(_message.Message):
    __slots__ = ("found", "missing")
    FOUND_FIELD_NUMBER: _ClassVar[int]
    MISSING_FIELD_NUMBER: _ClassVar[int]
    found: str
    missing: str
    def __init__(self, found: _Optional[str] = ..., missing: _Optional[str] = ...) -> None: ...

class SolveRequest(_message.Message):
    __slots__ = ("instances", "params", "cancel_after", "queries")
    INSTANCES_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    CANCEL_AFTER_FIELD_NUMBER: _ClassVar[int]
    QUERIES_FIELD_NUMBER: _ClassVar[int]
    instances: _containers.RepeatedCompositeFieldContainer[Instance]
    params: Params
    cancel_after: float
    queries: _containers.RepeatedCompositeFieldContainer[Query]
    def __init__(self, instances: _Optional[_Iterable[_Union[Instance, _Mapping]]] = ..., params: _Optional[_Union[Params, _Mapping]] = ..., cancel_after: _Optional[float] = ..., queries: _Optional[_Iterable[_Union[Query, _Mapping]]] = ...) -> None: ...

class Query(_message.Message):
    __slots__ = ("through", "list", "stop_at")
    THROUGH_FIELD_NUMBER: _ClassVar[int]
    LIST_FIELD_NUMBER: _ClassVar[int]
    STOP_AT_FIELD_NUMBER: _ClassVar[int]
    through: _containers.RepeatedCompositeFieldContainer[Path]
    list: int
    stop_at: int
    def __init__(self, through: _Optional[_Iterable[_Union[Path, _Mapping]]] = ..., list: _Optional[int] = ..., stop_at: _Optional[int] = ...) -> None: ...

class Path(_message.Message):
    __slots__ = ("vertices",)
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    vertices: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, vertices: _Optional[_Iterable[int]] = ...) -> None: ...

class Answer(_message.Message):
    __slots__ = ("status", "z", "w", "reason", "iterations", "seconds", "error", "combination", "costs", "count", "listed", "cycles")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    Z_FIELD_NUMBER: _ClassVar[int]
    W_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    COMBINATION_FIELD_NUMBER: _ClassVar[int]
    COSTS_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    LISTED_FIELD_NUMBER: _ClassVar[int]
    CYCLES_FIELD_NUMBER: _ClassVar[int]
    status: Status
    z: _containers.RepeatedScalarFieldContainer[int]
    w: _containers.RepeatedScalarFieldContainer[int]
    reason: str
    iterations: int
    seconds: float
    error: str
    combination: Combination
    costs: Costs
    count: bytes
    listed: _containers.RepeatedScalarFieldContainer[int]
    cycles: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, status: _Optional[_Union[Status, str]] = ..., z: _Optional[_Iterable[int]] = ..., w: _Optional[_Iterable[int]] = ..., reason: _Optional[str] = ..., iterations: _Optional[int] = ..., seconds: _Optional[float] = ..., error: _Optional[str] = ..., combination: _Optional[_Union[Combination, _Mapping]] = ..., costs: _Optional[_Union[Costs, _Mapping]] = ..., count: _Optional[bytes] = ..., listed: _Optional[_Iterable[int]] = ..., cycles: _Optional[_Iterable[int]] = ...) -> None: ...

class Combination(_message.Message):
    __slots__ = ("x", "y", "tours")
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    TOURS_FIELD_NUMBER: _ClassVar[int]
    x: int
    y: int
    tours: _containers.RepeatedCompositeFieldContainer[WeightedTour]
    def __init__(self, x: _Optional[int] = ..., y: _Optional[int] = ..., tours: _Optional[_Iterable[_Union[WeightedTour, _Mapping]]] = ...) -> None: ...

class WeightedTour(_message.Message):
    __slots__ = ("weight", "tour")
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    TOUR_FIELD_NUMBER: _ClassVar[int]
    weight: int
    tour: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, weight: _Optional[int] = ..., tour: _Optional[_Iterable[int]] = ...) -> None: ...

class Costs(_message.Message):
    __slots__ = ("ends", "values")
    ENDS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    ends: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, ends: _Optional[_Iterable[int]] = ..., values: _Optional[_Iterable[int]] = ...) -> None: ...

class SolveResponse(_message.Message):
    __slots__ = ("answers",)
    ANSWERS_FIELD_NUMBER: _ClassVar[int]
    answers: _containers.RepeatedCompositeFieldContainer[Answer]
    def __init__(self, answers: _Optional[_Iterable[_Union[Answer, _Mapping]]] = ...) -> None: ...

class BuildModelRequest(_message.Message):
    __slots__ = ("instance", "params")
    INSTANCE_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    instance: Instance
    params: Params
    def __init__(self, instance: _Optional[_Union[Instance, _Mapping]] = ..., params: _Optional[_Union[Params, _Mapping]] = ...) -> None: ...

class BuildModelResponse(_message.Message):
    __slots__ = ("model",)
    MODEL_FIELD_NUMBER: _ClassVar[int]
    model: Model
    def __init__(self, model: _Optional[_Union[Model, _Mapping]] = ...) -> None: ...

class DecodePointRequest(_message.Message):
    __slots__ = ("instance", "point", "params")
    INSTANCE_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    instance: Instance
    point: _containers.RepeatedScalarFieldContainer[int]
    params: Params
    def __init__(self, instance: _Optional[_Union[Instance, _Mapping]] = ..., point: _Optional[_Iterable[int]] = ..., params: _Optional[_Union[Params, _Mapping]] = ...) -> None: ...

class DecodePointResponse(_message.Message):
    __slots__ = ("split", "factors")
    SPLIT_FIELD_NUMBER: _ClassVar[int]
    FACTORS_FIELD_NUMBER: _ClassVar[int]
    split: _containers.RepeatedScalarFieldContainer[bool]
    factors: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, split: _Optional[_Iterable[bool]] = ..., factors: _Optional[_Iterable[int]] = ...) -> None: ...

class EncodeSplitRequest(_message.Message):
    __slots__ = ("instance", "split", "params")
    INSTANCE_FIELD_NUMBER: _ClassVar[int]
    SPLIT_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    instance: Instance
    split: _containers.RepeatedScalarFieldContainer[bool]
    params: Params
    def __init__(self, instance: _Optional[_Union[Instance, _Mapping]] = ..., split: _Optional[_Iterable[bool]] = ..., params: _Optional[_Union[Params, _Mapping]] = ...) -> None: ...

class EncodeSplitResponse(_message.Message):
    __slots__ = ("point",)
    POINT_FIELD_NUMBER: _ClassVar[int]
    point: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, point: _Optional[_Iterable[int]] = ...) -> None: ...

class BuildCutsRequest(_message.Message):
    __slots__ = ("instance", "subtours", "params")
    INSTANCE_FIELD_NUMBER: _ClassVar[int]
    SUBTOURS_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    instance: Instance
    subtours: _containers.RepeatedCompositeFieldContainer[Subtour]
    params: Params
    def __init__(self, instance: _Optional[_Union[Instance, _Mapping]] = ..., subtours: _Optional[_Iterable[_Union[Subtour, _Mapping]]] = ..., params: _Optional[_Union[Params, _Mapping]] = ...) -> None: ...

class BuildCutsResponse(_message.Message):
    __slots__ = ("rows",)
    ROWS_FIELD_NUMBER: _ClassVar[int]
    rows: Rows
    def __init__(self, rows: _Optional[_Union[Rows, _Mapping]] = ...) -> None: ...

class OpenModelRequest(_message.Message):
    __slots__ = ("model", "params")
    MODEL_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    model: Model
    params: Params
    def __init__(self, model: _Optional[_Union[Model, _Mapping]] = ..., params: _Optional[_Union[Params, _Mapping]] = ...) -> None: ...

class OpenModelResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class SolveModelRequest(_message.Message):
    __slots__ = ("rows", "start", "time_limit")
    ROWS_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TIME_LIMIT_FIELD_NUMBER: _ClassVar[int]
    rows: Rows
    start: _containers.RepeatedScalarFieldContainer[int]
    time_limit: float
    def __init__(self, rows: _Optional[_Union[Rows, _Mapping]] = ..., start: _Optional[_Iterable[int]] = ..., time_limit: _Optional[float] = ...) -> None: ...

class SolveModelResponse(_message.Message):
    __slots__ = ("status", "point", "reason")
    STATUS_FIELD_NUMBER: _ClassVar[int]
    POINT_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    status: Status
    point: _containers.RepeatedScalarFieldContainer[int]
    reason: str
    def __init__(self, status: _Optional[_Union[Status, str]] = ..., point: _Optional[_Iterable[int]] = ..., reason: _Optional[str] = ...) -> None: ...

class CloseModelRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class CloseModelResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class ImproveRequest(_message.Message):
    __slots__ = ("instance", "split", "params")
    INSTANCE_FIELD_NUMBER: _ClassVar[int]
    SPLIT_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    instance: Instance
    split: _containers.RepeatedScalarFieldContainer[bool]
    params: Params
    def __init__(self, instance: _Optional[_Union[Instance, _Mapping]] = ..., split: _Optional[_Iterable[bool]] = ..., params: _Optional[_Union[Params, _Mapping]] = ...) -> None: ...

class ImproveResponse(_message.Message):
    __slots__ = ("split", "subtours")
    SPLIT_FIELD_NUMBER: _ClassVar[int]
    SUBTOURS_FIELD_NUMBER: _ClassVar[int]
    split: _containers.RepeatedScalarFieldContainer[bool]
    subtours: _containers.RepeatedCompositeFieldContainer[Subtour]
    def __init__(self, split: _Optional[_Iterable[bool]] = ..., subtours: _Optional[_Iterable[_Union[Subtour, _Mapping]]] = ...) -> None: ...
