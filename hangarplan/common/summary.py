"""The base of every typed summary, which becomes a plain dict and JSON at the edge."""

from typing import Any, Self

from pydantic import BaseModel, ConfigDict, SerializerFunctionWrapHandler, model_serializer


class Summary(BaseModel):
    """A part of a summary.json. Its fields are the keys, in their order.

    A field that defaults to None is left out while it is None. Any other is always written.
    """

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    @model_serializer(mode="wrap")
    def _without_absent_keys(self, serialise: SerializerFunctionWrapHandler) -> Any:
        fields = type(self).model_fields
        return {
            name: value
            for name, value in serialise(self).items()
            if value is not None or name not in fields or fields[name].default is not None
        }

    def as_dict(self) -> dict[str, Any]:
        """Return the summary as JSON would hold it, with dates as ISO text."""
        return self.model_dump(mode="json", by_alias=True)

    def changed(self, **values: Any) -> Self:
        """Return a copy in which these fields have other values."""
        return self.model_copy(update=values)
