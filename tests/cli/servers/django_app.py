"""A small Django REST framework service with default settings. It prints its port, and publishes /schema/ as YAML."""

import sys
from wsgiref.simple_server import WSGIRequestHandler, make_server

import django
from django.conf import settings

settings.configure(
    # With DEBUG, Django refuses a POST that lacks its slash. In production it redirects, and nothing is created.
    DEBUG=False,
    SECRET_KEY="test",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    MEDIA_ROOT=sys.argv[1],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": f"{sys.argv[1]}/db.sqlite3"}},
    INSTALLED_APPS=["django.contrib.contenttypes", "django.contrib.auth", "rest_framework", "django_filters"],
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    REST_FRAMEWORK={
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
        "DEFAULT_AUTHENTICATION_CLASSES": [],
    },
)
django.setup()

from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView
from rest_framework import decorators, exceptions, parsers, response, routers, serializers, views, viewsets


class Note(models.Model):
    title = models.CharField(max_length=100)
    done = models.BooleanField(default=False)
    file = models.FileField(blank=True)

    class Meta:
        app_label = "notes"


class NoteSerializer(serializers.ModelSerializer):
    class Meta:
        model = Note
        fields = "__all__"


class LoginSerializer(serializers.Serializer):
    username = serializers.CharField(write_only=True)
    password = serializers.CharField(write_only=True)
    token = serializers.CharField(read_only=True)


class Notes(viewsets.ModelViewSet):
    queryset = Note.objects.order_by("id")
    serializer_class = NoteSerializer
    filterset_fields = {"id": ["in"]}

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @decorators.action(detail=True)
    def download(self, request, pk):
        return FileResponse(self.get_object().file.open())


class Login(views.APIView):
    parser_classes = [parsers.FormParser]
    serializer_class = LoginSerializer

    def post(self, request):
        if request.data["password"] != "p&ss word":
            raise exceptions.PermissionDenied()
        return response.Response({"token": f"for-{request.data['username']}"})


class Quiet(WSGIRequestHandler):
    def log_message(self, *_):
        pass


router = routers.SimpleRouter()
router.register("notes", Notes)
urlpatterns = [*router.urls, path("login/", Login.as_view()), path("schema/", SpectacularAPIView.as_view())]

with connection.schema_editor() as editor:
    editor.create_model(Note)
server = make_server("127.0.0.1", 0, get_wsgi_application(), handler_class=Quiet)
print(server.server_port, flush=True)
server.serve_forever()
