"""The two ways a request can be turned down."""

from collections.abc import Hashable, Iterable


class InputError(ValueError):
    """A file, network or option cannot be used. The message names the cause and the place."""


class CannotStart(InputError):
    """The network is well formed, but the chosen algorithm has nothing to work with."""

    def __init__(self, message: str, vertices: Iterable[Hashable] = ()) -> None:
        super().__init__(message)
        self.vertices = tuple(vertices)
