"""A store in SQLite or PostgreSQL."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout
from sqlalchemy import Connection, NullPool, create_engine, text
from sqlalchemy.exc import SQLAlchemyError

from wecopt.errors import WecoptError, missing_extra
from wecopt.store import url as urls
from wecopt.store.base import Log, Store
from wecopt.store.records import HEADER, Codec, Stored
from wecopt.store.schema import Tables
from wecopt.study.trial import Trial


class _Writer:
    def __init__(self, connection: Connection, tables: Tables, study: int, codec: Codec) -> None:
        self._connection, self._tables, self._study, self._codec = connection, tables, study, codec

    def append(self, trial: Trial) -> None:
        self._tables.append(self._study, self._codec, trial)
        self._connection.commit()

    def set(self, key: str, value: Any) -> None:
        self._tables.set(self._study, key, value)
        self._connection.commit()


class DatabaseStore(Store):
    def __init__(self, location: str) -> None:
        self._url = urls.parse(location)
        self._file = Path(self._url.database or "") if self._url.get_backend_name() == "sqlite" else None
        self._options = {"timeout": 30} if self._file else {"connect_timeout": 10}
        try:
            self._engine = create_engine(self._url, poolclass=NullPool, connect_args=self._options)
        except ImportError:
            raise missing_extra("A PostgreSQL store", "psycopg[binary]", "postgresql") from None

    def __str__(self) -> str:
        return urls.shown(self._url)

    def names(self) -> list[str]:
        if self._file and not self._file.exists():
            return []
        with self._connect() as connection:
            tables = Tables(connection)
            return tables.names() if tables.exist else []

    def read(self, name: str) -> Stored:
        if name not in self.names():
            raise self.missing(name)
        with self._connect() as connection:
            return self._read(Tables(connection), name)[1]

    @contextmanager
    def open(self, name: str, header: dict[str, Any]) -> Iterator[tuple[Stored, Log]]:
        with self._connect(create=True) as connection, self._lock(connection, name):
            with self._lock(connection, "", wait=True):
                tables = self._tables(connection)
            if tables.find(name) is None:
                tables.create(header)
            study, stored = self._read(tables, name)
            connection.commit()
            yield stored, _Writer(connection, tables, study, Codec(stored.attributes[HEADER]))

    def _read(self, tables: Tables, name: str) -> tuple[int, Stored]:
        study = tables.find(name)
        try:
            stored = None if study is None else tables.read(study)
        except WecoptError:
            raise
        except (ValueError, KeyError, TypeError) as error:
            raise WecoptError(f"The study '{name}' in {self} is damaged ({error}). Restore it from a backup.") from None
        if study is None or stored is None:
            raise WecoptError(f"In {self}, '{name}' is an Optuna study that wecopt did not make. Use another --name.")
        return study, stored

    def _tables(self, connection: Connection) -> Tables:
        """Optuna's tables, which it is asked to make if they are not all there."""
        if self._file:
            # A write-ahead log lets others read during a run, and survives a killed process without a flush.
            connection.execute(text("PRAGMA journal_mode=WAL"))
            connection.execute(text("PRAGMA synchronous=NORMAL"))
        ready = self._engine.dialect.has_table(connection, "alembic_version")
        connection.commit()
        if not ready:
            import optuna

            url = self._url.render_as_string(hide_password=False)
            optuna.storages.RDBStorage(url, engine_kwargs={"connect_args": self._options}).engine.dispose()
        return Tables(connection)

    @contextmanager
    def _lock(self, connection: Connection, name: str, wait: bool = False) -> Iterator[None]:
        """A lock that ends with the process. The empty name stands for the tables themselves."""
        digest = hashlib.sha256(f"wecopt:{name}".encode()).digest()
        if self._file:
            try:
                with FileLock(f"{self._file}.{digest.hex()[:12]}.running", timeout=-1 if wait else 0):
                    yield
            except Timeout:
                raise self.busy(name) from None
            return
        key = {"key": int.from_bytes(digest[:8], signed=True)}
        if connection.scalar(text(f"SELECT pg_{'' if wait else 'try_'}advisory_lock(:key)"), key) is False:
            raise self.busy(name)
        yield
        connection.execute(text("SELECT pg_advisory_unlock(:key)"), key)

    @contextmanager
    def _connect(self, create: bool = False) -> Iterator[Connection]:
        try:
            if create and self._file:
                self._file.parent.mkdir(parents=True, exist_ok=True)
            with self._engine.connect() as connection:
                yield connection
        except (SQLAlchemyError, OSError) as error:
            cause = urls.scrubbed(str(getattr(error, "orig", None) or error), self._url)
            raise WecoptError(
                f"The store {self} failed: {cause}. Trials already stored are safe. Check that the database is up, "
                "writable and has space, and that the URL is right, then run the command again."
            ) from None
