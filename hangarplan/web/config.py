"""How a server is set up. Light enough for `--help` to import."""

from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path
from typing import Final

HOST: Final = "127.0.0.1"
PORT: Final = 8750
UPLOAD_MEGABYTES: Final = 50


@dataclass(frozen=True)
class Config:
    runs: Path
    host: str = HOST
    token: str | None = None
    upload_limit: int = UPLOAD_MEGABYTES * 2**20
    names: tuple[str, ...] = ()  # by which browsers may ask for this machine, besides its own

    def __post_init__(self) -> None:
        if not (self.token or self.is_private):
            raise ValueError("a server that other machines can reach needs a token")

    @property
    def is_private(self) -> bool:
        return is_private(self.host, self.names)


def is_private(host: str, names: tuple[str, ...]) -> bool:
    """Another name on loopback is a proxy's, which lets other machines in as well."""
    return all(map(is_loopback, (host, *names)))


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
