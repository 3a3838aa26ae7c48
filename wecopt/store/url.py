"""Parses and prints database URLs, so that no password is ever shown."""

import re
from urllib.parse import quote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from wecopt.common.errors import WecoptError
from wecopt.common.passwords import holds_password

_DRIVERS = {"sqlite": "sqlite", "postgresql": "postgresql+psycopg", "postgres": "postgresql+psycopg"}


def parse(text: str) -> URL:
    """The URL with its driver named. An error never repeats the text."""
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        url = None
    driver = url and _DRIVERS.get(url.get_backend_name().lower())
    if url and driver == "sqlite" and url.database not in (None, "", ":memory:") and not url.host:
        return url.set(drivername=driver)
    if url and driver and driver != "sqlite" and not _ambiguous(text):
        return url.set(drivername=driver)
    quotes = " It is in quotes that the shell passed on: cmd.exe removes only double ones." * (text[:1] in "'‘“`")
    raise WecoptError(
        f"The store is not a URL that wecopt can use.{quotes} Write sqlite:///file.db or "
        "postgresql://user:password@host:port/database, with any @ in the password as %40 and any ? as %3F, or give "
        "a folder."
    )


def _ambiguous(text: str) -> bool:
    """Whether part of a password could be taken for a host, and so be looked up and shown."""
    login, at, place = text.partition("://")[2].partition("@")
    user, _, password = login.partition(":")
    return bool(at) and ("@" in place or bool(re.search(r"[/?]", user) or re.search(r"^\d*/|\?.*=", password)))


def shown(url: URL) -> str:
    """The URL without its password, which PostgreSQL can then take from PGPASSWORD."""
    query = {key: value for key, value in url.query.items() if not holds_password(f"{key}=")}
    bare = URL.create(url.get_backend_name(), url.username, None, url.host, url.port, url.database, query)
    return bare.render_as_string()


def scrubbed(message: str, url: URL) -> str:
    """A driver's message on one line, with any password taken out."""
    secrets = [url.password, *(value for key, value in url.query.items() if holds_password(f"{key}="))]
    for secret in (str(secret) for secret in secrets if secret):
        message = re.sub(f"{re.escape(secret)}|{re.escape(quote(secret, safe=''))}", "***", message)
    return " ".join(message.strip().partition("\n")[0].split())
