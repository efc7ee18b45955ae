from django.urls import include, path

from reliab_site import views

urlpatterns = [
    path("health/", views.health, name="health"),
    path("", include("labs.urls")),
    path("", include("calculators.urls")),
]

handler400 = "labs.views.errors.bad_request"
handler403 = "labs.views.errors.forbidden"
handler404 = "labs.views.errors.not_found"
handler500 = "labs.views.errors.server_error"
