"""What can go wrong, worded for the person who has to mend it."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input: where it is, what it is and how to mend it."""

    message: str
    place: str = ""
    case: str = ""

    def __str__(self) -> str:
        case = f'case "{self.case}"' if self.case else ""
        location = ", ".join(part for part in (self.place, case) if part)
        return f"{location}: {self.message}" if location else self.message


class InputError(ValueError):
    """The input cannot be calculated. `problems` holds every cause found."""

    def __init__(self, problems: str | Iterable[Problem]) -> None:
        self.problems = (Problem(problems),) if isinstance(problems, str) else tuple(dict.fromkeys(problems))
        super().__init__("\n".join(map(str, self.problems)))


class OutputError(OSError):
    """A result could not be written. Whatever stood at its path is untouched."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known words, or nothing when none is near."""
    spellings = {name.casefold(): name for name in known}
    nearest = [spellings[name] for name in get_close_matches(word.casefold()[:200], spellings, n=3, cutoff=0.7)]
    return " Did you mean " + " or ".join(f'"{name}"' for name in nearest) + "?" if nearest else ""
