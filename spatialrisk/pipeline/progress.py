"""How a run tells its caller where it is."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from spatialrisk.language import Text

Listener = Callable[[float, Text], None]
Item = TypeVar("Item")


@dataclass(frozen=True)
class Progress:
    """One stretch of the way from 0 to 1."""

    listener: Listener | None = None
    start: float = 0.0
    end: float = 1.0

    def tell(self, fraction: float, message: Text) -> None:
        """Report a point within this stretch."""
        if self.listener:
            self.listener(self.start + fraction * (self.end - self.start), message)

    def part(self, start: float, end: float) -> "Progress":
        """Return a stretch within this one."""
        length = self.end - self.start
        return Progress(self.listener, self.start + start * length, self.start + end * length)

    def reporter(self, message: Text) -> Callable[[float], None]:
        """Return a function that reports a fraction of this stretch."""
        return lambda fraction: self.tell(fraction, message)

    def through(self, items: Sequence[Item], message: Callable[[Item], Text]) -> Iterator[Item]:
        """Yield each item, having reported it."""
        for number, item in enumerate(items):
            self.tell(number / len(items), message(item))
            yield item
