"""The base of every file model: frozen, closed to unknown keys, and aware of its position."""

from typing import Annotated, Any, ClassVar, Self, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    GetJsonSchemaHandler,
    ModelWrapValidatorHandler,
    PrivateAttr,
    model_validator,
)

from mxrules.problems import NOWHERE, Location

T = TypeVar("T")


class PlacedDict(dict[str, Any]):
    """A mapping that remembers where it, its keys and its values were written."""

    def __init__(self, location: Location = NOWHERE) -> None:
        super().__init__()
        self.location = location
        self.key_at: dict[str, Location] = {}
        self.value_at: dict[str, Location] = {}
        self.merged_keys: set[str] = set()
        """Keys that came through `<<`, which a key written here may replace."""
        self.allowed_keys: tuple[str, ...] = ()
        """Filled in by the model that reads this mapping, to name the nearest right key."""

    def put(self, key: str, value: Any, key_at: Location, value_at: Location) -> None:
        self[key] = value
        self.key_at[key] = key_at
        self.value_at[key] = value_at


class PlacedList(list[Any]):
    """A list that remembers where it and its items were written."""

    def __init__(self, location: Location = NOWHERE) -> None:
        super().__init__()
        self.location = location
        self.value_at: list[Location] = []


def follow(data: Any, path: tuple[str | int, ...]) -> tuple[Any, Location, str]:
    """The value, place and key at the end of `path`, passing over steps that weren't written."""
    location, name = getattr(data, "location", NOWHERE), ""
    for step in path:
        if isinstance(data, PlacedDict) and step in data:
            name = str(step)
            inner = data[name]
            places = data.key_at if isinstance(inner, dict | list) else data.value_at
            data, location = inner, places[name]
        elif isinstance(data, PlacedList) and isinstance(step, int) and step < len(data):
            data, location = data[step], data.value_at[step]
    return data, location, name


class _Written:
    """What a model was read from. It takes no part in comparing models."""

    def __init__(self, data: PlacedDict | None = None) -> None:
        self.data = data

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Written)


class FileModel(BaseModel):
    """A mapping in one of the user's files."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", use_attribute_docstrings=True, defer_build=True
    )

    empty_is_text: ClassVar[tuple[str, ...]] = ()
    """A key left empty is a key left out, except these, which then hold an empty text."""

    _written: _Written = PrivateAttr(default_factory=_Written)

    @model_validator(mode="wrap")
    @classmethod
    def _remember_position(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, PlacedDict):
            return handler(data)
        data.allowed_keys = tuple(field.alias or name for name, field in cls.model_fields.items())
        empty = {key: "" for key in cls.empty_is_text if key in data}
        model = handler(empty | {key: value for key, value in data.items() if value is not None})
        model._written = _Written(data)
        return model

    def where(self, *path: str | int) -> Location:
        """Where this mapping was written, or the value at `path` inside it."""
        assert self.__pydantic_private__ is not None  # as an attribute it is ten times slower
        return follow(self.__pydantic_private__["_written"].data, path)[1]

    def completed_by(self, other: Self) -> Self:
        """A copy with the keys that `other` adds, each still placed where it was written."""
        added = other.model_fields_set - self.model_fields_set
        merged = self.model_copy(update={key: getattr(other, key) for key in sorted(added)})
        data = PlacedDict(self.where())
        for part in filter(None, (other._written.data, self._written.data)):
            for key, value in part.items():
                data.put(key, value, part.key_at[key], part.value_at[key])
        merged._written = _Written(data)
        return merged


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


class _OrOneItem:
    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        listed = handler(schema)
        return {"anyOf": [listed["items"], listed]}


OneOrMore = Annotated[tuple[T, ...], BeforeValidator(_as_list), _OrOneItem()]
"""A list whose brackets may be left out when it has one item."""
