"""How a server is set up. This module is light enough for `--help` to import."""

from dataclasses import dataclass
from ipaddress import ip_address
from pathlib import Path
from typing import Final

MEGABYTE: Final = 2**20  # bytes

# These are the defaults of `hangarplan serve`.
HOST: Final = "127.0.0.1"
PORT: Final = 8750
UPLOAD_MEGABYTES: Final = 50


@dataclass(frozen=True)
class Config:
    """The settings of one server."""

    runs: Path
    host: str = HOST
    token: str | None = None
    upload_limit: int = UPLOAD_MEGABYTES * MEGABYTE  # in bytes
    # Browsers may ask for this machine by these names, besides its own.
    allowed_hosts: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not (self.token or self.is_local_only):
            raise ValueError("a server that other machines can reach needs a token")

    @property
    def is_local_only(self) -> bool:
        """Tell whether only this machine can reach the server."""
        return is_local_only(self.host, self.allowed_hosts)


def is_local_only(host: str, allowed_hosts: tuple[str, ...]) -> bool:
    """Tell whether only this machine can reach a server with this address and these names.

    Another name for a server on loopback is a proxy's, which lets other machines in as well.
    """
    return all(map(is_loopback, (host, *allowed_hosts)))


def is_loopback(host: str) -> bool:
    """Tell whether an address or a name always means this machine itself."""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
