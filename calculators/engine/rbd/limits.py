"""How much may be asked. Work is counted, never timed, so the same input is refused on every machine or on none."""

from calculators.engine.errors import InputError, gettext_noop

MAX_ELEMENTS = 25_000
MAX_BLOCKS = 75_000  # Groups and mentions of elements together. Depth has no limit of its own.
MAX_TIMES = 10_000
MAX_TRIALS = 1_000_000
MAX_SEED = 2**53  # Beyond it, JSON readers round.
MAX_STANDBY_UNITS = 200
MAX_STANDBY_STATES = 256
MAX_SETS = 50_000
MAX_SET_NAMES = 1_000_000
MAX_IMPORTANCE_VALUES = 1_000_000  # Elements times time points.

# Within these, every life ends at a time that a float can hold.
MIN_SCALE, MAX_SCALE = 1e-90, 1e90
MIN_SHAPE, MAX_SHAPE = 0.05, 1e6
MAX_MU, MAX_SIGMA = 200, 10

MAX_STEPS = 180_000  # Of building decision diagrams and Markov chains.
MAX_SET_STEPS = 8_000_000  # Of finding the minimal sets of decision diagrams.
MAX_WORK = 8_000_000_000  # In units of one arithmetic operation on one number of an array.
CALL_WORK = 700  # What a numpy call costs before it touches a number.
MAX_CELLS = 16_000_000  # Floats held at once; longer jobs go in slices.

TOO_TANGLED = gettext_noop("The diagram is too interconnected to be solved exactly. Simplify it, or use Monte Carlo.")
TOO_MUCH_WORK = gettext_noop("This is too much work for one calculation. Ask for fewer results, times or trials.")


class ExhaustedError(InputError):
    pass


class Budget:
    def __init__(self, amount: float, refusal: str) -> None:
        self.left = amount
        self._refusal = refusal

    def spend(self, amount: float) -> None:
        self.left -= amount
        if self.left < 0:
            raise ExhaustedError(self._refusal)
