"""Short random codes that people copy from paper."""

import secrets

# No 0, O, 1, I or L, which are confused in print.
_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
_FROM_CYRILLIC = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY")
CODE_LENGTH = 10


def new_code() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(CODE_LENGTH))


def printed_code(code: str) -> str:
    return f"{code[:5]}-{code[5:]}"


def typed_code(typed: str) -> str:
    return "".join(character for character in typed.upper().translate(_FROM_CYRILLIC) if character.isalnum())
