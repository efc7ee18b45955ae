"""What every command shares: JSON in and out, and bad input as one line with no traceback."""

import json
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError

from calculators.engine.errors import InputError
from calculators.text_files import decode_marked

MAX_INPUT_MEGABYTES = 20
_PARSER_DEPTH, _PARSER_STACK_BYTES = 60_000, 128 * 2**20


class Command(BaseCommand):
    requires_system_checks = []

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, **kwargs)

        def refuse(message: str) -> NoReturn:
            parser.exit(2, f"{subcommand}: {message}\n")

        if parser.called_from_command_line:
            parser.error = refuse  # type: ignore[method-assign]
        return parser

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except (InputError, CommandError) as error:
            raise CommandError(" ".join(str(error).split())) from None
        except DatabaseError as error:
            cause = " ".join(str(error).split())
            raise CommandError(f"The database cannot be used: {cause}. Has `setup` been run for this site?") from None
        except OSError as error:
            raise CommandError(f"{error.filename or self.__module__.rpartition('.')[2]}: {error.strerror}") from None

    def progress(self, message: str) -> None:
        self.stderr.write(message, style_func=str)

    def print_json(self, result: Any) -> None:
        # Escaped to ASCII, which survives any console's code page.
        self.stdout.write(json.dumps(result, allow_nan=False))


def read_input(name: str) -> bytes:
    limit = MAX_INPUT_MEGABYTES * 2**20
    if name == "-":
        content = sys.stdin.buffer.read(limit + 1)
    else:
        with Path(name).open("rb") as file:
            content = file.read(limit + 1)
    if len(content) > limit:
        raise CommandError(f"{name} is larger than the limit of {MAX_INPUT_MEGABYTES} MB.")
    return content


def read_json(name: str) -> Any:
    text = decode_marked(read_input(name))
    if text is None:
        raise CommandError(f"{name} is not text in UTF-8 or UTF-16. Save it as UTF-8.")
    try:
        return _parse_deeply(text)
    except json.JSONDecodeError as error:
        raise CommandError(f"{name} is not JSON: {error.msg}, line {error.lineno}, column {error.colno}.") from None
    except RecursionError:
        raise CommandError(f"{name} is nested too deeply.") from None
    except ValueError:
        raise CommandError(f"{name} holds a number with too many digits.") from None


def _parse_deeply(text: str) -> Any:
    """The parser recurses, and a long series written as nested pairs passes Python's usual limit."""
    usual_depth, usual_stack = sys.getrecursionlimit(), threading.stack_size(_PARSER_STACK_BYTES)
    sys.setrecursionlimit(_PARSER_DEPTH)
    try:
        with ThreadPoolExecutor(1) as thread:
            return thread.submit(json.loads, text, object_pairs_hook=_without_repeats, strict=False).result()
    finally:
        sys.setrecursionlimit(usual_depth)
        threading.stack_size(usual_stack)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise CommandError(f"The name {key!r} stands twice in one JSON object.")
        result[key] = value
    return result
