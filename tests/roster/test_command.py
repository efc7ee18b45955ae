import json

import pytest
from django.core.management import CommandError, call_command

from tests.support import DATA, assert_refused, reliab


def test_reads_before_setup(tmp_path):
    done = reliab("roster", "-", "--group", "А-1", stdin="1. Ким Олег".encode("cp1251"), RELIAB_DATA=tmp_path)
    assert json.loads(done.stdout) == [
        {"last_name": "Ким", "first_name": "Олег", "middle_name": "", "group": "А-1", "record_book": "", "email": ""}
    ]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [("Ким Олег\nПетров", (), "Row 2"), ("John Smith", (), "--order"), ("Ким Олег", ("--course", 1), "setup")],
)
def test_bad_input_is_one_line(tmp_path, text, options, cause):
    assert_refused(reliab("roster", "-", *options, stdin=text.encode(), RELIAB_DATA=tmp_path), cause)


def test_imports_only_into_a_given_course(course):
    path = str(DATA / "rosters" / "list.ods")
    call_command("roster", path)
    with pytest.raises(CommandError, match="no course"):
        call_command("roster", path, course=course.pk + 1)
    assert not course.enrollments.exists()
    call_command("roster", path, course=course.pk)
    assert course.enrollments.count() == 2
