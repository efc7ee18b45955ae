from labs.models.assignments import Assignment, Variant
from labs.models.catalog import Device, Scheme, SchemeDevice, SchemeTask, VariantRow, VariantTable
from labs.models.courses import Course, Enrollment, Group
from labs.models.people import AccessCode, User
from labs.models.printing import PrintJob
from labs.models.reports import Mark, Submission, Work
from labs.models.throttling import FailedGuess

__all__ = [
    "AccessCode",
    "Assignment",
    "Course",
    "Device",
    "Enrollment",
    "FailedGuess",
    "Group",
    "Mark",
    "PrintJob",
    "Scheme",
    "SchemeDevice",
    "SchemeTask",
    "Submission",
    "User",
    "Variant",
    "VariantRow",
    "VariantTable",
    "Work",
]
