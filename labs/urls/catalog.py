from django.urls import include, path

from labs.views.instructor import catalog, catalog_schemes, catalog_tables

_PAGES = [
    path("", catalog.catalog, name="catalog"),
    path("devices/", catalog.device, name="catalog-new-device"),
    path("devices/<str:code>/", catalog.device, name="catalog-device"),
    path("schemes/", catalog_schemes.scheme, name="catalog-new-scheme"),
    path("schemes/<str:code>/", catalog_schemes.scheme, name="catalog-scheme"),
    path("tables/<int:table_pk>/", catalog_tables.table, name="catalog-table"),
    path("tables/<int:table_pk>/rows/", catalog_tables.row, name="catalog-new-row"),
    path("tables/<int:table_pk>/rows/<int:number>/", catalog_tables.row, name="catalog-row"),
]
urlpatterns = [path("courses/<int:pk>/catalog/", include(_PAGES))]
