"""A study in optuna-dashboard, served to this machine alone."""

from socketserver import ThreadingMixIn
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

from wecopt.errors import WecoptError, missing_extra
from wecopt.store.frozen import in_memory
from wecopt.store.records import Stored


class _Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True


class _Quiet(WSGIRequestHandler):
    def log_message(self, format: str, *arguments: Any) -> None:
        """Requests are not logged."""


def dashboard_server(stored: Stored, port: int) -> WSGIServer:
    """A server on 127.0.0.1 for a copy of the study. Port 0 takes any free one."""
    try:
        from optuna_dashboard import wsgi
    except ImportError:
        raise missing_extra("The dashboard", "optuna-dashboard", "dashboard") from None
    application = wsgi(in_memory(stored))
    try:
        return make_server("127.0.0.1", port, application, _Server, _Quiet)
    except OSError as error:
        raise WecoptError(f"Cannot serve on port {port}: {error.strerror}. Choose another with --port.") from None
