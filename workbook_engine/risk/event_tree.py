"""From a release to its outcomes (Purple Book)."""

from dataclasses import dataclass

from workbook_engine.calc.expression import Value

FIREBALL, EARLY_FLASH_FIRE, JET_FIRE, POOL_FIRE = "fireball", "early flash fire", "jet fire", "pool fire"
FLASH_FIRE, EXPLOSION, TOXIC_CLOUD, NOTHING = "flash fire", "explosion", "toxic cloud", "nothing"
OUTCOMES = (FIREBALL, EARLY_FLASH_FIRE, JET_FIRE, POOL_FIRE, FLASH_FIRE, EXPLOSION, TOXIC_CLOUD, NOTHING)


@dataclass(frozen=True)
class Tree:
    """What follows immediate ignition (None for a substance that does not burn), and what follows none."""

    at_once: str | None
    unlit: str

    def branches(
        self, frequency: Value, immediate: Value, delayed: Value, fireball: Value, explosion: Value
    ) -> dict[str, Value]:
        """The frequency of each outcome. Every chance is conditional on the branch that leads to it."""
        if self.at_once is None:
            return {self.unlit: frequency}
        early = {self.at_once: frequency * immediate}
        if self.at_once == FIREBALL:
            early = {
                FIREBALL: frequency * immediate * fireball,
                EARLY_FLASH_FIRE: frequency * immediate * (1 - fireball),
            }
        late = frequency * (1 - immediate) * delayed
        unlit = frequency * (1 - immediate) * (1 - delayed)
        return early | {FLASH_FIRE: late * (1 - explosion), EXPLOSION: late * explosion, self.unlit: unlit}


def immediate_ignition(size: float, is_sudden: bool, is_gas: bool, is_slow: bool) -> float:
    """Purple Book, table 4.5. `size` is in kg for a sudden release, else in kg/s. A liquefied gas counts as gas."""
    if not is_gas:
        return 0.065
    scaled = size / 100 if is_sudden else size
    return ((0.02, 0.04, 0.09) if is_slow else (0.2, 0.5, 0.7))[(scaled >= 10) + (scaled > 100)]


def background_ignition(size: float, is_sudden: bool) -> float:
    """Late ignition by sources that nobody listed (Cox, Lees and Ang 1990, as quoted in HyRAM+)."""
    return 0.1 if is_sudden or size > 50 else 0.023 if size >= 1 else 0.003
