from django.urls import include, path

from labs.views import accounts, home, reports
from labs.views.instructor import assignments, courses, review, site
from labs.views.student import bench, submitting, worksheet

urlpatterns = [
    path("", include("labs.urls.roster")),
    path("", include("labs.urls.catalog")),
    path("", home.home, name="home"),
    path("sign-in/", accounts.sign_in, name="sign-in"),
    path("sign-out/", accounts.sign_out, name="sign-out"),
    path("code/", accounts.use_code, name="code"),
    path("language/", accounts.set_language, name="language"),
    path("labs/", home.labs, name="labs"),
    path("labs/<slug:slug>/", home.lab, name="lab"),
    path("work/<int:pk>/", worksheet.worksheet, name="work"),
    path("work/<int:pk>/draft/", worksheet.autosave, name="autosave"),
    path("work/<int:pk>/bench/", bench.reading, name="bench"),
    path("work/<int:pk>/submit/", submitting.confirm, name="submit"),
    path("work/<int:pk>/solution/", reports.solution, name="solution"),
    path("work/<int:pk>/printout/", reports.printout, name="printout"),
    path("work/<int:pk>/manage/", assignments.student_work, name="student-work"),
    path("reports/<int:pk>/", reports.report, name="report"),
    path("reports/<int:pk>/sheet.pdf", reports.result_sheet, name="result-sheet"),
    path("reports/<int:pk>/review/", review.review, name="review"),
    path("site/", site.site, name="site"),
    path("courses/new/", courses.new_course, name="new-course"),
    path("courses/<int:pk>/", courses.course, name="course"),
    path("courses/<int:pk>/settings/", courses.course_settings, name="course-settings"),
    path("courses/<int:pk>/assign/<slug:slug>/", assignments.new_assignment, name="new-assignment"),
    path("groups/<int:pk>/", courses.group, name="group"),
    path("assignments/<int:pk>/", assignments.assignment, name="assignment"),
    path("assignments/<int:pk>/settings/", assignments.edit_assignment, name="assignment-settings"),
]
