"""A study in optuna-dashboard, served to this machine alone."""

from collections.abc import Callable
from contextlib import suppress
from socketserver import ThreadingMixIn
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

from wecopt.common.errors import WecoptError, missing_extra, option
from wecopt.store.optuna_copy import in_memory
from wecopt.store.stored_study import StoredStudy


class _Server(ThreadingMixIn, WSGIServer):
    daemon_threads = True


class _Quiet(WSGIRequestHandler):
    def log_message(self, format: str, *arguments: Any) -> None:
        """Requests are not logged."""


def serve(stored: StoredStudy, port: int, announce: Callable[[str], None]) -> None:
    """Announce the study's address, and serve it until Ctrl-C."""
    with dashboard_server(stored, port) as server, suppress(KeyboardInterrupt):
        announce(f"http://127.0.0.1:{server.server_port}/dashboard/studies/0")
        server.serve_forever()


def dashboard_server(stored: StoredStudy, port: int) -> WSGIServer:
    """A server on 127.0.0.1 for a copy of the study. Port 0 takes any free one."""
    try:
        from optuna_dashboard import wsgi
    except ImportError:
        raise missing_extra("The dashboard", "optuna-dashboard", "dashboard") from None
    application = wsgi(in_memory(stored))
    try:
        return make_server("127.0.0.1", port, application, _Server, _Quiet)
    except OSError as error:
        remedy = f"Choose another with {option('port')}."
        raise WecoptError(f"Cannot serve on port {port}: {error.strerror}. {remedy}") from None
