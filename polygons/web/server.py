"""Listening, on this machine only."""

import errno
import socket

from flask import Flask
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from polygons.errors import InputError

ADDRESS = "127.0.0.1"


class _Quiet(WSGIRequestHandler):
    disable_nagle_algorithm = True  # else the end of a reply can wait 40 ms for an acknowledgement

    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """A drag makes dozens of requests a second."""


def listening(app: Flask, port: int) -> BaseWSGIServer:
    """Port 0 takes any that is free. The socket is opened here, since werkzeug would exit if it cannot be."""
    try:
        listener = socket.create_server((ADDRESS, port))
    except OSError as error:
        cause = (
            "is in use, perhaps by another `polygons serve`" if error.errno == errno.EADDRINUSE else "cannot be used"
        )
        raise InputError(f"port {port} {cause}. Choose another with --port, or any free one with --port 0.") from None
    with listener:
        return make_server(ADDRESS, port, app, threaded=True, request_handler=_Quiet, fd=listener.fileno())
