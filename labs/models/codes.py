"""Short random codes that people copy from paper."""

import secrets

from calculators.fields import LATIN_LOOK_ALIKES

# No 0, O, 1, I or L, which are confused in print.
_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
CODE_LENGTH = 10


def new_code() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(CODE_LENGTH))


def printed_code(code: str) -> str:
    return f"{code[:5]}-{code[5:]}"


def typed_code(typed: str) -> str:
    return "".join(character for character in typed.upper().translate(LATIN_LOOK_ALIKES) if character.isalnum())
