"""The exceptions that the solver raises for input that it cannot use."""

from collections.abc import Hashable, Iterable


class InputError(ValueError):
    """A file, network or option cannot be used. The message names the cause and the place."""


class CannotStart(InputError):
    """The network is well formed, but does not meet the chosen algorithm's preconditions."""

    def __init__(self, message: str, vertices: Iterable[Hashable] = ()) -> None:
        super().__init__(message)
        self.vertices = tuple(vertices)


class CannotSend(InputError):
    """A vertex cannot send the amount that was chosen for it in Step 2′."""

    def __init__(self, message: str, vertex: Hashable) -> None:
        super().__init__(message)
        self.vertex = vertex
