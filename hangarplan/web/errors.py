"""The error that ends a request with an HTTP status of our choice."""

from starlette.exceptions import HTTPException


class HttpError(HTTPException):
    """A status, with its causes in words for the planner.

    It is an HTTPException, as FastAPI lets no other kind through while it reads a body.
    """

    def __init__(self, status: int, *faults: str) -> None:
        super().__init__(status, " ".join(faults))
        self.faults = list(faults)
