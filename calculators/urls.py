from django.urls import path

from calculators import views

urlpatterns = [
    path("calculators/", views.index, name="calculators"),
    path("calculators/<slug:slug>/", views.calculator, name="calculator"),
    path("calculators/<slug:slug>/preview/", views.preview, name="calculator-preview"),
    path("read-number/", views.read_as, name="read-number"),
]
