"""Makes a group's PDF in a process of its own, so that students' requests never wait for it."""

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable
from datetime import timedelta
from functools import partial

from django.db import connection, transaction
from django.utils import timezone, translation

from calculators.document import Block
from calculators.document.pdf import compile_sheets, prepare_sheet
from labs.models import Assignment, Group, PrintJob, Submission, Variant, Work
from labs.presentation import sheets
from labs.services.standing import Disclosure, Standing
from reliab_site.environment import PACKAGE

MOST_RUNNING = len(PrintJob.Kind)  # One group's whole set at once.
_KEPT_FOR = timedelta(days=1)
_LOW_PRIORITY = getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)

Sheet = tuple[str, Callable[[], Iterable[Block]]]  # Its language, and its content.


def start(assignment: Assignment, group: Group, kind: str, site_address: str) -> PrintJob | None:
    """None while the server is busy with other jobs. Asking again for a running job gives that job."""
    wanted = {"assignment": assignment, "group": group, "kind": kind}
    with transaction.atomic():
        PrintJob.objects.filter(reported_at__lt=timezone.now() - _KEPT_FOR).only("pk").delete()
        running = PrintJob.objects.filter(outcome="", reported_at__gt=timezone.now() - PrintJob.SILENCE)
        if same := running.filter(**wanted).first():
            return same
        if running.count() >= MOST_RUNNING:
            return None
        job = PrintJob.objects.create(language=translation.get_language(), site_address=site_address, **wanted)
    command = ["-m", "reliab_site", "printjob", str(job.pk), "--database-name", str(connection.settings_dict["NAME"])]
    worker = subprocess.Popen(
        [sys.executable, *command], cwd=PACKAGE.parent, stdin=subprocess.DEVNULL, creationflags=_LOW_PRIORITY
    )
    threading.Thread(target=worker.wait, daemon=True).start()
    return job


def recent(assignment: Assignment) -> list[PrintJob]:
    """The latest job of each kind for each group, while its file is kept."""
    jobs = PrintJob.objects.filter(assignment=assignment, reported_at__gt=timezone.now() - _KEPT_FOR)
    latest = {(job.group.name, job.kind): job for job in jobs.defer("pdf").select_related("group").order_by("pk")}
    return [latest[key] for key in sorted(latest)]


def run(job: PrintJob) -> None:
    if hasattr(os, "nice"):
        os.nice(10)

    def report(**fields: object) -> None:
        PrintJob.objects.filter(pk=job.pk).update(reported_at=timezone.now(), **fields)

    try:
        pending, prepared = _sheets(job), []
        for done, (language, content) in enumerate(pending):
            report(done=done, total=len(pending))
            with translation.override(language):
                prepared.append(prepare_sheet(content()))
        with translation.override(job.language):
            pdf = compile_sheets(str(job), prepared) if prepared else b""
        report(done=len(pending), pdf=pdf, outcome="ready" if pdf else "empty")
    except Exception:
        report(outcome="failed")
        raise


def _sheets(job: PrintJob) -> list[Sheet]:
    found = job.assignment.works.filter(enrollment__group=job.group, enrollment__active=True)
    works = sorted(found.select_related("owner", "variant", "enrollment__group"), key=lambda work: work.owner.sort_key)
    if job.kind == PrintJob.Kind.RESULTS:
        counted = [one.counted.id for one in Standing.of_each(works, work__assignment=job.assignment) if one.counted]
        submissions = Submission.objects.in_bulk(counted)
        return [
            (one.work.owner.language or job.language, partial(sheets.result_sheet, one, Disclosure(), job.site_address))
            for one in (submissions[pk] for pk in counted)
        ]
    holders: dict[Variant, list[Work]] = {}
    for work in works:
        holders.setdefault(work.variant, []).append(work)
    sheet = sheets.task_sheet if job.kind == PrintJob.Kind.TASKS else sheets.key_sheet
    in_order = sorted(holders, key=lambda variant: variant.label.zfill(30))
    return [(job.language, partial(sheet, job.assignment, variant, holders[variant])) for variant in in_order]
