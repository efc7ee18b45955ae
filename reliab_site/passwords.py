from django.contrib.auth.hashers import Argon2PasswordHasher


class ClassroomArgon2(Argon2PasswordHasher):
    """OWASP's minimum for Argon2id. Under Django's defaults a class that signs in at once times out."""

    memory_cost = 19456
    time_cost = 2
    parallelism = 1
