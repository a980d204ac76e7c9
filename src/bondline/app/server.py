"""The web app's server. It answers only its own page, on this machine, and never touches the disk for it."""

import json
import mimetypes
import threading
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import asdict
from importlib import resources, util
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.middleware.base import BaseHTTPMiddleware
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, PlainTextResponse, Response, StreamingResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from bondline.app import pictures
from bondline.app.desk import MAX_UPLOAD, Desk, Shelf, plain
from bondline.app.editing import changed
from bondline.app.form import form_for
from bondline.app.labels import field_label
from bondline.app.worker import Worker
from bondline.core.display import SYSTEMS, showing
from bondline.core.errors import InputError
from bondline.files.toml import read_toml
from bondline.joints import template, template_types

JOBS = ("run", "size", "sweep", "report", "reduce")
HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "frame-ancestors 'none'; base-uri 'none'; form-action 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}
Asked = dict[str, str]


def _guard(port: int) -> Middleware:
    """Refuse other hosts and origins, because another site could reach loopback through the user's browser."""
    hosts = {f"{name}:{port}" for name in ("127.0.0.1", "localhost")}

    async def dispatch(request: Request, answer: Callable[[Request], Awaitable[Response]]) -> Response:
        host, origin = request.headers.get("host"), request.headers.get("origin")
        if host not in hosts or origin not in (None, f"http://{host}"):
            return PlainTextResponse("Bondline answers only its own page.", 403)
        response = await answer(request)
        response.headers.update(HEADERS)
        return response

    return Middleware(BaseHTTPMiddleware, dispatch=dispatch)


async def _body(request: Request) -> bytes:
    data = bytearray()
    async for piece in request.stream():
        data += piece
        if len(data) > MAX_UPLOAD:
            raise InputError(f"a file may have up to {MAX_UPLOAD // 10**6} MB here; the command takes larger ones")
    return bytes(data)


async def _asked(request: Request) -> Asked:
    with suppress(json.JSONDecodeError, UnicodeError, RecursionError):
        asked = json.loads(await _body(request))
        if isinstance(asked, dict) and all(isinstance(value, str) for value in asked.values()):
            units = asked.get("units") if asked.get("units") in SYSTEMS else "si"
            return {"name": "joint.toml", "text": "", "files": "{}", **asked, "units": str(units)}
    raise InputError("the request is not one that the web app sends")


async def _refused(request: Request, error: Exception) -> Response:
    return JSONResponse({"error": str(error)}, 400)


class Page:
    def __init__(self, file: Path | None) -> None:
        self.shelf = Shelf()
        self.opened, self.worker = file and self.shelf.open(file), Worker()
        self._drawing = threading.Lock()  # matplotlib's settings are shared

    def start(self, request: Request) -> Response:
        joints = [{"kind": kind, **_template(kind)} for kind in template_types()]
        return JSONResponse({"joints": joints, "opened": self.opened, "limit": MAX_UPLOAD})

    async def edit(self, request: Request) -> Response:
        """Return the joint file's text, with one key changed if that is asked for, and its form."""
        asked = await _asked(request)
        name, text, case, error = asked["name"], asked["text"], None, None
        if asked.get("key"):
            text = changed(text, asked["key"], asked.get("value", ""), asked.get("unit", ""))
        with (desk := self.shelf.desk(asked["files"])).reading(name, text):
            tables, _ = read_toml(Path(plain(name)))
        with showing(asked["units"], field_label):
            try:
                case = desk.case(name, text)
            except InputError as found:
                error = str(found)
            form = form_for(tables, case, [file for file in desk.files if file.casefold().endswith(".toml")])
        return JSONResponse({"text": text, "form": list(map(asdict, form)), "error": error})

    async def drawing(self, request: Request) -> Response:
        asked = await _asked(request)

        def draw() -> str | None:
            with self._drawing, showing(asked["units"]):
                return pictures.drawing(self.shelf.desk(asked["files"]).case(asked["name"], asked["text"]))

        return JSONResponse({"svg": await run_in_threadpool(draw)})

    async def upload(self, request: Request) -> Response:
        """A joint file goes back as text. Any other is kept, for a joint or a lab test to name."""
        name, data = plain(request.query_params.get("name", "")), await _body(request)
        if name.casefold().endswith(".toml"):
            with Desk({name: data}).reading():
                tables, text = read_toml(Path(name))
            if "joint" in tables:
                return JSONResponse({"name": name, "text": text})
        return JSONResponse({"name": name, "digest": self.shelf.keep(data)})

    async def job(self, request: Request) -> Response:
        """Stream a line of JSON for each step, and a last one with the answer."""
        if (name := request.path_params["name"]) not in JOBS:
            raise InputError("there is no such job")
        asked = await _asked(request)
        events = self.worker.submit(name, self.shelf.desk(asked["files"]), asked)
        return StreamingResponse((json.dumps(event) + "\n" for event in events), media_type="application/x-ndjson")

    async def cancel(self, request: Request) -> Response:
        self.worker.cancel()
        return JSONResponse({})


def _template(kind: str) -> dict[str, Any]:
    sample = template(kind)
    return {"text": sample.text, "use": sample.use, "sketch": sample.sketch, "shapes": pictures.thumbnail(kind)}


def application(page: Page, port: int) -> Starlette:
    plotly = util.find_spec("plotly")
    assert plotly and plotly.origin
    script = Path(plotly.origin).with_name("package_data") / "plotly.min.js"
    posted = {
        "edit": page.edit,
        "drawing": page.drawing,
        "upload": page.upload,
        "cancel": page.cancel,
        "job/{name}": page.job,
    }
    routes = [
        Route("/api/start", page.start),
        *(Route(f"/api/{path}", answer, methods=["POST"]) for path, answer in posted.items()),
        Route("/plotly.js", lambda request: FileResponse(script, media_type="text/javascript")),
        Mount("/", StaticFiles(directory=str(resources.files(__package__) / "static"), html=True)),
    ]
    mimetypes.add_type("text/javascript", ".js")  # Windows may say otherwise
    return Starlette(routes=routes, middleware=[_guard(port)], exception_handlers={InputError: _refused})
