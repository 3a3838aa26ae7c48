"""Database URLs, handled so that no password is ever shown."""

import re
from urllib.parse import quote

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from wecopt.errors import WecoptError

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
    if url and driver and driver != "sqlite" and text.partition("?")[0].count("@") <= 1 and "@" not in (url.host or ""):
        return url.set(drivername=driver)
    raise WecoptError(
        "The store is not a URL that wecopt can use. Write sqlite:///file.db or "
        "postgresql://user:password@host:port/database, with any @ in the password as %40, or give a folder."
    )


def shown(url: URL) -> str:
    """The URL without its password, which PostgreSQL can then take from PGPASSWORD."""
    query = {key: value for key, value in url.query.items() if "password" not in key.lower()}
    bare = URL.create(url.get_backend_name(), url.username, None, url.host, url.port, url.database, query)
    return bare.render_as_string()


def scrubbed(message: str, url: URL) -> str:
    """A driver's message on one line, with any password taken out."""
    secrets = [url.password, *(value for key, value in url.query.items() if "password" in key.lower())]
    for secret in (str(secret) for secret in secrets if secret):
        message = re.sub(f"{re.escape(secret)}|{re.escape(quote(secret, safe=''))}", "***", message)
    return " ".join(message.strip().partition("\n")[0].split())
