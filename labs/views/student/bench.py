from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse, JsonResponse

from calculators.engine.errors import InputError
from labs.services.admission import bench_is_open
from labs.views.access import Request, own_work


def reading(request: Request, pk: int) -> HttpResponse:
    """What the bench's instruments show for the controls in the query. It stores nothing."""
    work = own_work(request, pk)
    problem = work.variant.problem
    if not problem.virtual_bench:
        raise Http404
    if not bench_is_open(work):
        raise PermissionDenied
    try:
        return JsonResponse(problem.virtual_bench.read(problem.givens, request.GET.dict()))
    except InputError as error:
        return JsonResponse({"error": str(error)}, status=400)
