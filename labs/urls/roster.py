from django.urls import path

from labs.views.instructor import roster

urlpatterns = [path("courses/<int:pk>/import/", roster.import_list, name="import-roster")]
