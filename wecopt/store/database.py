"""Stores studies in SQLite or PostgreSQL."""

import hashlib
import shutil
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

from filelock import Timeout
from sqlalchemy import Connection, NullPool, create_engine, text
from sqlalchemy.exc import OperationalError, SQLAlchemyError

from wecopt.common.errors import WecoptError, missing_extra, option
from wecopt.store import url as urls
from wecopt.store.interface import Store, StudyWriter
from wecopt.store.locking import locked
from wecopt.store.schema import Tables
from wecopt.store.stored_study import HEADER, Codec, StoredStudy
from wecopt.study.trial import Trial


class DatabaseStore(Store):
    def __init__(self, location: str) -> None:
        self._url = urls.parse(location)
        self._file = Path(self._url.database or "") if self._url.get_backend_name() == "sqlite" else None
        self.home = self._file and self._file.parent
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
        with self._snapshot() as tables:
            return tables.names() if tables.exist else []

    def read(self, name: str, trials: bool = True) -> StoredStudy:
        if not self._file or self._file.exists():
            with self._snapshot() as tables:
                if tables.exist and name in tables.names():
                    return self.read_from(tables, name, trials)[1]
        raise self.missing(name)

    @contextmanager
    def claim(self, name: str) -> Iterator[StudyWriter]:
        with self._errors():
            if self._file:
                self._file.parent.mkdir(parents=True, exist_ok=True)
            with self._engine.connect() as connection, self._lock(connection, name):
                with self._lock(connection, "", wait=True):
                    tables = self._tables(connection)
                yield _DatabaseWriter(self, connection, tables, name)

    def read_from(self, tables: Tables, name: str, trials: bool = True) -> tuple[int, StoredStudy]:
        """The study's row, and the study."""
        study = tables.find(name)
        try:
            stored = None if study is None else tables.read(study, trials)
        except WecoptError:
            raise
        except (ValueError, KeyError, TypeError) as error:
            raise WecoptError(f"The study '{name}' in {self} is damaged ({error}). Restore it from a backup.") from None
        if study is None or stored is None:
            raise self.foreign(name)
        return study, stored.called(name)

    def foreign(self, name: str) -> WecoptError:
        return WecoptError(
            f"In {self}, '{name}' is an Optuna study that wecopt did not make. Choose another name: {option('name')}."
        )

    def _tables(self, connection: Connection) -> Tables:
        """Optuna's tables, which it is asked to make if they are not all there."""
        tables = Tables(connection)
        connection.commit()
        if tables.clash:
            raise WecoptError(
                f"The database {self} has a table '{tables.clash}' from another program, or from an old Optuna, and "
                "has been left untouched. Give wecopt a database of its own."
            )
        if self._file:
            # A write-ahead log lets others read during a run, and survives a killed process without a flush.
            connection.execute(text("PRAGMA journal_mode=WAL"))
            connection.execute(text("PRAGMA synchronous=NORMAL"))
            connection.commit()
        if tables.finished:
            return tables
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
                with locked(Path(f"{self._file.resolve()}.{digest.hex()[:12]}.running"), wait):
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
    def _snapshot(self) -> Iterator[Tables]:
        """The tables as they stand at one moment, whatever is written meanwhile."""
        with self._errors(), ExitStack() as stack:
            connection = stack.enter_context(self._engine.connect())
            if not self._file:
                yield Tables(connection.execution_options(isolation_level="REPEATABLE READ"))
                return
            try:
                connection.execute(text("BEGIN"))
                tables = Tables(connection)
            except OperationalError as error:
                if not getattr(error.orig, "sqlite_errorname", "").startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN")):
                    raise
                tables = Tables(stack.enter_context(_without_writing(self._file)))
            yield tables

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except (SQLAlchemyError, OSError) as error:
            cause = urls.scrubbed(str(getattr(error, "orig", None) or error), self._url)
            raise WecoptError(
                f"The store {self} failed: {cause}. Trials already stored are safe. Check that the database is up, "
                "writable and has space, and that the URL is right, then try again."
            ) from None


@contextmanager
def _without_writing(file: Path) -> Iterator[Connection]:
    """SQLite reads through an index file that it makes beside the database, which a read-only folder forbids."""
    with ExitStack() as stack:
        address, log = f"{file.absolute().as_uri()}?immutable=1", Path(f"{file}-wal")
        if log.exists():  # A killed run's last trials are there, and only a copy can take them in.
            folder = stack.enter_context(TemporaryDirectory())
            copies = [shutil.copyfile(part, Path(folder, part.name)) for part in (file, log)]
            address = copies[0].as_uri()
        engine = create_engine("sqlite://", poolclass=NullPool, creator=lambda: sqlite3.connect(address, uri=True))
        yield stack.enter_context(engine.connect())


class _DatabaseWriter(StudyWriter):
    """Each change is one transaction, on the connection that holds the lock."""

    def __init__(self, store: DatabaseStore, connection: Connection, tables: Tables, name: str) -> None:
        self._store, self._connection, self._tables, self.name = store, connection, tables, name
        self._study: int
        self._codec: Codec

    def exists(self) -> bool:
        found = self._tables.find(self.name) is not None
        if found and self.name not in self._tables.names():
            raise self._store.foreign(self.name)
        return found

    def read(self) -> StoredStudy:
        with self._transaction() as tables:
            self._study, stored = self._store.read_from(tables, self.name)
            tables.renumber(self._study)
        self._codec = Codec(stored.attributes[HEADER])
        return stored

    def write(self, stored: StoredStudy) -> None:
        attributes = stored.called(self.name).attributes
        self._codec = Codec(header := attributes.pop(HEADER))
        with self._transaction() as tables:
            if self.exists():
                tables.delete(self._row())
            self._study = tables.create(header)
            for key, value in attributes.items():
                tables.set(self._study, key, value)
            for trial in stored.trials:
                tables.append(self._study, self._codec, trial)

    def append(self, trial: Trial) -> None:
        with self._transaction() as tables:
            tables.append(self._study, self._codec, trial)

    def set(self, key: str, value: Any) -> None:
        with self._transaction() as tables:
            tables.set(self._study, key, value)

    def revise(self, trials: Sequence[Trial]) -> None:
        with self._transaction() as tables:
            tables.revise(self._study, self._codec, trials)

    def delete(self) -> None:
        with self._transaction() as tables:
            tables.delete(self._row())

    def rename(self, to: Self) -> None:
        with self._transaction() as tables:
            tables.rename(self._row(), to.name)

    def _row(self) -> int:
        row = self._tables.find(self.name)
        assert row is not None
        return row

    @contextmanager
    def _transaction(self) -> Iterator[Tables]:
        try:
            yield self._tables
        except BaseException:
            self._connection.rollback()
            raise
        self._connection.commit()
